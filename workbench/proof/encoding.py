"""A program as a circuit that makes one scan per clock. It mirrors `runtime.evaluator`.

The latches start in the ready state. At the first clock an input may put the cold start, with its
power-up scan already made, in place of a scan.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import reduce
from itertools import permutations

from ...runtime.model import expressions as x
from ...runtime.model.program import Program, Role, Rung
from ...runtime.model.values import Type
from . import arithmetic
from .arithmetic import Arithmetic, Word
from .circuit import HIGH, LOW, Circuit, inverted
from .runs import Goal, Runner
from .timers import EXACT, Clock, TimerModel, Timing

_MAX_ORDERED = 40  # timers; each pair takes two latches


class Model:
    def __init__(self, runner: Runner, timing: Timing = EXACT) -> None:
        self.program: Program = runner.program
        self.circuit = circuit = Circuit()
        self._math = math = Arithmetic(circuit)
        ready, cold = runner.state_at("ready"), runner.state_at("cold")
        first = circuit.latch(HIGH)
        circuit.drive(first, LOW)
        self.cold_start = circuit.input()
        is_cold = circuit.both(first, self.cold_start)
        self._cold, self._is_cold = cold, is_cold

        self.clock = clock = Clock(circuit, timing)
        self.timers = {
            timer.slot: TimerModel(clock, timer, ready[timer.slot])
            for rung in self.program.rungs
            for timer in rung.timers
        }
        self.inputs: dict[int, Word] = {}
        self.state: dict[int, Word] = {}  # by slot; at the end, as the scan leaves it
        latches: dict[int, Word] = {}
        for point in self.program.points:
            slot, low = point.slot, point.type.low
            size = arithmetic.width(low, point.type.high)
            if point.is_input:
                # ABC leaves an input that does not matter at zero, so zero is the ready value.
                at_rest = arithmetic.constant(int(ready[slot]) - low)
                start = arithmetic.bits_of(at_rest, (point.type.high - low).bit_length())
                self.inputs[slot] = tuple(circuit.input() ^ bit for bit in start)
                self.state[slot] = self._any_value(self.inputs[slot], point.type)
            elif point.role is not Role.TIMER:
                start = arithmetic.bits_of(arithmetic.constant(int(ready[slot])), size)
                latches[slot] = tuple(map(circuit.latch, start))
                self.state[slot] = arithmetic.from_bits(latches[slot], low)

        self._run_restarts()
        for rung in self.program.rungs:
            self._run_rung(rung)

        for slot, word in self.state.items():
            self.state[slot] = math.choose(is_cold, arithmetic.constant(int(cold[slot])), word)
        for slot, bits in latches.items():
            for latch, bit in zip(
                bits, arithmetic.bits_of(self.state[slot], len(bits)), strict=True
            ):
                circuit.drive(latch, bit)
        for slot, timer in self.timers.items():
            timer.load(is_cold, cold[slot])
            timer.store()

    def target(self, goal: Goal, *, ordered: bool = False) -> int:
        """High in a scan that meets the goal, with its assumptions kept so far.

        If `ordered`, loosened timers with one preset run out in the order in which they began.
        """
        circuit = self.circuit
        held, met = self._all_true(goal.assumptions), self._all_true(goal.slots) ^ (not goal.wanted)
        if ordered:
            held = circuit.both(held, self.timers_in_order(circuit.cone([held, met]).latches))
        if held != HIGH:
            so_far = circuit.latch(HIGH)
            held = circuit.both(so_far, held)
            circuit.drive(so_far, held)
        return circuit.both(held, met)

    def timers_in_order(self, latches: Collection[int]) -> int:
        """High if the timers among these latches keep their order in this scan."""
        timers = [
            (timer, timer.gone_by(self._cold[slot]))
            for slot, timer in self.timers.items()
            if timer.loosened_preset and timer.latches[0] & ~1 in latches
        ]
        return self.circuit.all(
            one.stays_ahead_of(other, self._is_cold, gone >= other_gone)
            for (one, gone), (other, other_gone) in permutations(timers[:_MAX_ORDERED], 2)
            if one.loosened_preset == other.loosened_preset
        )

    def inputs_of(self, frame: Mapping[int, int]) -> dict[int, int]:
        """Raw values by slot. The frame gives the circuit's inputs, and those left out are zero."""
        values = {}
        for slot, bits in self.inputs.items():
            kind = self.program.points[slot].type
            offset = sum((frame.get(bit & ~1, 0) ^ bit & 1) << n for n, bit in enumerate(bits))
            values[slot] = min(kind.low + offset, kind.high)
        return values

    def _any_value(self, bits: Word, kind: Type) -> Word:
        """The bits count up from the type's lowest value, and stop at its highest."""
        span = kind.high - kind.low
        offset = self._math.least(arithmetic.from_bits(bits, 0), arithmetic.constant(span))
        return arithmetic.fitted(
            self._math.add(offset, arithmetic.constant(kind.low)), kind.low, kind.high
        )

    def _all_true(self, slots: Iterable[int]) -> int:
        return self.circuit.all(self.state[slot][0] for slot in slots)

    def _run_restarts(self) -> None:
        for restart in self.program.restarts:
            trigger = self.state[restart.trigger][0]
            for slot in restart.slots:
                if slot in self.timers:
                    self.timers[slot].restart(trigger)
                else:
                    safe = arithmetic.constant(int(self.program.points[slot].safe))
                    self.state[slot] = self._math.choose(trigger, safe, self.state[slot])

    def _run_rung(self, rung: Rung) -> None:
        value = self._value(rung.expr)
        self.state |= {node.slot: self._value(node.operand) for node in x.memories(rung.expr)}
        for timer in rung.timers:
            value = arithmetic.truth(self.timers[timer.slot].run(value[0]))
        coil = self.program.points[rung.slot].type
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
                now, before = self._value(expr.operand), self.state[expr.slot]
                return arithmetic.truth(math.compare(">" if expr.rising else "<", now, before))
