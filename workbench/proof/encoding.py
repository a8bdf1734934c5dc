"""A program as a circuit that makes one scan per clock. It mirrors `runtime.scan.evaluator`.

The latches start in the ready state. At the first clock the input `cold_start` may load the state
of a cold start, after its power-up scan, in place of a scan. So one proof covers both starts.

The program's inputs are made first. So programs with the same inputs can be given the same frames.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import reduce
from itertools import permutations

from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Rung
from ...runtime.model.values import BOOL, Type
from . import arithmetic
from .arithmetic import Arithmetic, Word
from .circuit import HIGH, LOW, Circuit, inverted
from .runs import Goal, Runner
from .timers import EXACT, Clock, TimerModel, Timing, is_wide

_MAX_ORDERED = 40  # timers; each pair takes two latches


class Model:
    """The circuit of one program, with one choice of exact or relaxed timers."""

    def __init__(self, runner: Runner, timing: Timing = EXACT) -> None:
        circuit = Circuit()
        self.program: Program = runner.program
        self.circuit = circuit
        self._math = Arithmetic(circuit)
        ready = runner.state_at("ready")
        self._cold = runner.state_at("cold")
        first = circuit.latch(HIGH)
        circuit.drive(first, LOW)
        self.cold_start = circuit.input()
        self._is_cold = circuit.both(first, self.cold_start)
        self.skips_idle_scans = circuit.input()
        self.inputs: dict[int, Word] = {}
        self.state: dict[int, Word] = {}  # by slot; at the end, as the scan leaves it
        self._slot_of: dict[int, int] = {}  # of each input node
        for point in self.program.points:
            if point.is_input:
                self._add_input(point, int(ready[point.slot]))

        self.clock = Clock(circuit, timing)
        self.timers = {
            timer.slot: TimerModel(self.clock, timer, ready[timer.slot])
            for rung in self.program.rungs
            for timer in rung.timers
        }
        self._latches: dict[int, Word] = {}
        written = {rung.slot for rung in self.program.rungs}
        written |= {node.slot for rung in self.program.rungs for node in x.memories(rung.expr)}
        for point in self.program.points:
            if point.slot in written and not point.is_input:
                self._add_latches(point, int(ready[point.slot]))

        self._run_restarts()
        for rung in self.program.rungs:
            self._run_rung(rung)
        self.skipped: Word = ()  # the number of idle scans that follow this one in the same clock
        if timing.skipping:
            self._skip_idle_scans()
        self._store()

    def target(
        self, goal: Goal, *, ordered: bool = False, twins: Iterable[tuple[int, int]] = ()
    ) -> int:
        """Returns a signal that is high in a scan that meets the goal and has kept its assumptions.

        If `ordered`, relaxed timers with the same preset must end in the order in which they began.
        `twins` asks the same of some pairs of timers only, given by their slots.
        """
        circuit = self.circuit
        held = circuit.all([self.all_true(goal.assumptions), *map(self._in_order, twins)])
        all_true = self.all_true(goal.slots)
        met = all_true if goal.wanted else inverted(all_true)
        if ordered:
            held = circuit.both(held, self.timers_in_order(circuit.cone([held, met]).latches))
        if held != HIGH:
            so_far = circuit.latch(HIGH)
            held = circuit.both(so_far, held)
            circuit.drive(so_far, held)
        return circuit.both(held, met)

    def timers_in_order(self, latches: Collection[int]) -> int:
        """Returns a signal that is high if the timers among these latches keep their order."""
        slots = [
            slot
            for slot, timer in self.timers.items()
            if timer.relaxed_preset and timer.latches[0] & ~1 in latches
        ]
        return self._in_order(slots[:_MAX_ORDERED])

    def _in_order(self, slots: Iterable[int]) -> int:
        timers = [
            (self.timers[slot], self.timers[slot].gone_by(self._cold[slot])) for slot in slots
        ]
        return self.circuit.all(
            one.stays_ahead_of(other, self._is_cold, gone >= other_gone)
            for (one, gone), (other, other_gone) in permutations(timers, 2)
            if one.relaxed_preset == other.relaxed_preset > 0
        )

    def inputs_of(self, frame: Mapping[int, int]) -> dict[int, int]:
        """Converts the circuit's inputs at one clock to the program's raw inputs, by slot.

        A circuit input that the frame leaves out is zero. Inputs at their ready values are omitted.
        """
        values = {}
        slots = {
            self._slot_of[node] for node, bit in frame.items() if bit and node in self._slot_of
        }
        for slot in sorted(slots):
            signals = self.inputs[slot]
            kind = self.program.points[slot].type
            offset = 0
            for place, signal in enumerate(signals):
                bit = frame.get(signal & ~1, 0) ^ (signal & 1)
                offset += bit << place
            values[slot] = min(kind.low + offset, kind.high)
        return values

    def latches_holding(self, slot: int, raw: int) -> list[int]:
        """Returns the latch nodes that are high when the slot holds this value."""
        timer = self.timers.get(slot)
        latches = timer.latches if timer else self._latches.get(slot, ())
        word = timer.encoded(raw) if timer else arithmetic.constant(raw)
        bits = arithmetic.bits_of(word, len(latches))
        return [latch & ~1 for latch, bit in zip(latches, bits, strict=True) if bit != latch & 1]

    def _add_input(self, point: Point, ready: int) -> None:
        # ABC leaves an input that does not matter at zero, so zero is made to mean the ready value.
        kind = point.type
        ready_offset = arithmetic.constant(ready - kind.low)
        ready_bits = arithmetic.bits_of(ready_offset, (kind.high - kind.low).bit_length())
        bits = tuple(self.circuit.input() ^ bit for bit in ready_bits)
        self.inputs[point.slot] = bits
        self._slot_of |= {bit & ~1: point.slot for bit in bits}
        self.state[point.slot] = self._any_value(bits, kind)

    def _add_latches(self, point: Point, ready: int) -> None:
        size = arithmetic.width(point.type.low, point.type.high)
        ready_bits = arithmetic.bits_of(arithmetic.constant(ready), size)
        latches = tuple(map(self.circuit.latch, ready_bits))
        self._latches[point.slot] = latches
        self.state[point.slot] = arithmetic.from_bits(latches, point.type.low)

    def _skip_idle_scans(self) -> None:
        """Does what `Engine.step` and `Engine.skip` do: time passes until a timer ends.

        It may begin one scan sooner, because it ignores the coils that the next scan does not read.
        """
        circuit = self.circuit
        timers = self.timers.values()
        idle = [self.skips_idle_scans, inverted(self._is_cold)]
        idle += [inverted(self.state[restart.trigger][0]) for restart in self.program.restarts]
        idle += [inverted(timer.is_reset()) for timer in timers]
        for slot in sorted(_remembered(self.program).intersection(self._latches)):
            latches = self._latches[slot]
            bits = arithmetic.bits_of(self.state[slot], len(latches))
            idle += [inverted(circuit.differ(a, b)) for a, b in zip(bits, latches, strict=True)]
        idle.append(circuit.any(timer.advancing for timer in timers))
        scans = self._math.least_of([(timer.advancing, timer.left) for timer in timers])
        self.skipped = self._math.choose(circuit.all(idle), scans, arithmetic.constant(0))
        for timer in timers:
            timer.skip(self.skipped)

    def _store(self) -> None:
        """Drives the latches with the result of the scan, or with the state of a cold start."""
        for slot, word in self.state.items():
            cold = arithmetic.constant(int(self._cold[slot]))
            self.state[slot] = self._math.choose(self._is_cold, cold, word)
        for slot, latches in self._latches.items():
            bits = arithmetic.bits_of(self.state[slot], len(latches))
            for latch, bit in zip(latches, bits, strict=True):
                self.circuit.drive(latch, bit)
        for slot, timer in self.timers.items():
            timer.load(self._is_cold, self._cold[slot])
            timer.store()

    def _any_value(self, bits: Word, kind: Type) -> Word:
        """Makes a value of the type: its lowest value plus the bits, but at most its highest."""
        span = kind.high - kind.low
        offset = self._math.least(arithmetic.from_bits(bits, 0), arithmetic.constant(span))
        return arithmetic.fitted(
            self._math.add(offset, arithmetic.constant(kind.low)), kind.low, kind.high
        )

    def all_true(self, slots: Iterable[int]) -> int:
        return self.circuit.all(self.state[slot][0] for slot in slots)

    def _run_restarts(self) -> None:
        for restart in self.program.restarts:
            trigger = self.state[restart.trigger][0]
            for slot in restart.slots:
                if slot in self.timers:
                    self.timers[slot].restart(trigger)
                elif slot in self._latches:
                    safe = arithmetic.constant(int(self.program.points[slot].safe))
                    self.state[slot] = self._math.choose(trigger, safe, self.state[slot])

    def _run_rung(self, rung: Rung) -> None:
        value = self._value(rung.expr)
        self.state |= {node.slot: self._value(node.operand) for node in x.memories(rung.expr)}
        for timer in rung.timers:
            value = arithmetic.truth(self.timers[timer.slot].run(value[0]))
        coil = self.program.points[rung.slot].type
        if self.clock.timing.local and coil == BOOL and is_wide(self.program, rung):
            value = arithmetic.truth(self.circuit.input())
        if rung.expr.type.high > coil.high:
            value = self._math.least(value, arithmetic.constant(coil.high))
        if rung.expr.type.low < coil.low:
            value = self._math.greatest(value, arithmetic.constant(coil.low))
        self.state[rung.slot] = arithmetic.fitted(value, coil.low, coil.high)

    def _test(self, expr: x.Expr) -> int:
        return self._value(expr)[0]

    def _value(self, expr: x.Expr) -> Word:
        math = self._math
        match expr:
            case x.Const():
                return arithmetic.constant(int(expr.value))
            case x.Ref() if expr.slot in self.timers:  # only a lemma reads a timer
                return self.timers[expr.slot].count
            case x.Ref() | x.Last():
                return self.state[expr.slot]
            case x.Not():
                return arithmetic.truth(inverted(self._test(expr.operand)))
            case x.And():
                return arithmetic.truth(self.circuit.all(map(self._test, expr.operands)))
            case x.Or():
                return arithmetic.truth(self.circuit.any(map(self._test, expr.operands)))
            case x.Compare():
                left, right = self._value(expr.left), self._value(expr.right)
                return arithmetic.truth(math.compare(expr.op, left, right))
            case x.Arith():
                result = reduce(math.operation(expr.op), map(self._value, expr.operands))
                return arithmetic.fitted(result, expr.type.low, expr.type.high)
            case x.Select():
                result = self._value(expr.otherwise)
                for condition, value in reversed(expr.rows):
                    result = math.choose(self._test(condition), self._value(value), result)
                return result
            case x.Edge():
                now = self._value(expr.operand)
                before = self.state[expr.slot]
                return arithmetic.truth(math.compare(">" if expr.rising else "<", now, before))


def _remembered(program: Program) -> set[int]:
    """Returns the slots that a scan reads before it writes them."""
    written: set[int] = set()
    read: set[int] = set()
    for rung in program.rungs:
        read |= {contact.slot for contact in x.contacts(rung.expr)} - written
        read |= {node.slot for node in x.memories(rung.expr)}
        written.add(rung.slot)
    return read
