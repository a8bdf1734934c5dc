"""Timers in gates: exact, or relaxed so that a proof need not count every scan.

A relaxed timer counts the ticks of a clock that all of them share, and that may tick in any scan.
If it ticked once every `grain` scans, a preset of n scans would span n / grain ticks, rounded up or
down. So the timer may end at either count, and a free input, `may_end`, chooses the scan.

Every real run is therefore also a run of the relaxed circuit, and a proof there holds for the real
timers. The reverse is not true: a run found there counts only after the real engine repeats it.
"""

from __future__ import annotations

from typing import NamedTuple

from ...runtime.model.expressions import contacts
from ...runtime.model.program import Program, Role, Rung, Timer
from . import arithmetic
from .arithmetic import Arithmetic, Word
from .circuit import LOW, Circuit, inverted

_ALWAYS_EXACT = 3  # scans; such a short timer usually decides a race, and is cheap to count
_COARSE_TICK_MS = 200
_MANY_SCOPES = 6


class Timing(NamedTuple):
    """Timers of up to `exact_up_to` scans are exact. The others tick every `grain` scans.

    With `skipping`, an idle scan may be followed by all the idle scans after it, in the same clock.
    With `local`, a coil that reads many points may have any value. Like a relaxed timer, that only
    adds runs. It keeps the rest of a long line out of a proof about its direction.
    """

    grain: int
    exact_up_to: int = _ALWAYS_EXACT
    skipping: bool = False
    local: bool = False


EXACT = Timing(1)
SKIPPING = Timing(1, skipping=True)


def timings(program: Program) -> list[Timing]:
    """Lists the timings to try, in order. In the first, every long timer may end at any time."""
    presets = {timer.scans for rung in program.rungs for timer in rung.timers}
    longest = max(presets, default=0)
    if longest <= _ALWAYS_EXACT:
        return [EXACT]
    shorter = max((scans for scans in presets if scans <= longest // 4), default=0)
    mixed = [Timing(longest + 1, shorter)] if shorter > _ALWAYS_EXACT else []
    grains = sorted({longest // 8, _COARSE_TICK_MS // program.period_ms}, reverse=True)
    coarse = [Timing(grain) for grain in grains if 1 < grain < longest]
    # Such a proof often depends on timers that must last longer than the link's timeout.
    near_timeout = 3 * program.link_timeout_ms // program.period_ms
    is_long_line = len(program.stations) == 2 and any(is_wide(program, r) for r in program.rungs)
    local = [Timing(longest + 1, near_timeout, local=True)] if is_long_line else []
    return [Timing(longest + 1), *local, *mixed, EXACT, *coarse]


def is_wide(program: Program, rung: Rung) -> bool:
    """Tells whether a rung of the logic reads the points of many sections or tracks."""
    scopes = {program.points[contact.slot].scope for contact in contacts(rung.expr)}
    return program.points[rung.slot].role is Role.COIL and len(scopes) >= _MANY_SCOPES


class Clock:
    """The tick that all relaxed timers count. It is a free input of the circuit."""

    def __init__(self, circuit: Circuit, timing: Timing) -> None:
        self.circuit = circuit
        self.timing = timing
        self.tick = circuit.input()


class TimerModel:
    """One timer in the circuit.

    Its state is the elapsed time: zero before it begins, and `_end` after it ends. Between these,
    an exact timer holds the number of scans, and a relaxed timer holds 1 plus the number of ticks.
    """

    def __init__(self, clock: Clock, timer: Timer, count: int) -> None:
        self._clock = clock
        self._timer = timer
        self._circuit = clock.circuit
        self._math = Arithmetic(clock.circuit)
        self._grain = clock.timing.grain if timer.scans > clock.timing.exact_up_to else 1
        if self._grain == 1:
            self._end = timer.scans
        else:
            # The most ticks that can come in the scans before its last one, rounded up.
            most_ticks = (timer.scans - 1 + self._grain - 1) // self._grain
            self._end = most_ticks + 2
        start = arithmetic.bits_of(self.encoded(count), self._end.bit_length())
        self.latches = tuple(map(self._circuit.latch, start))
        self._gone = arithmetic.from_bits(self.latches, 0)
        self.may_end = self._circuit.input()
        self._restarted = self._begun = self._ended = self._counting = LOW
        self.ending = LOW  # high in the scan in which the timer reaches its end
        self.advancing = LOW  # high in a scan that it counts

    @property
    def relaxed_preset(self) -> int:
        """The preset in scans if the timer is relaxed, and zero if it is exact."""
        return self._timer.scans if self._grain > 1 else 0

    def restart(self, when: int) -> None:
        self._restarted = self._circuit.either(self._restarted, when)
        self.load(when, 0)

    def load(self, when: int, count: int) -> None:
        """Sets the timer to a count of the real engine, in the scans in which `when` is high."""
        self._gone = self._math.choose(when, self.encoded(count), self._gone)

    def stays_ahead_of(self, other: TimerModel, forget: int, ahead_then: bool) -> int:
        """Returns a signal that is low if the other timer ended first although it began no sooner.

        Real timers with the same preset never do that. In a scan with `forget` high, the order
        becomes `ahead_then`.
        """
        circuit = self._circuit
        was_ahead = circuit.latch()
        undisturbed = inverted(circuit.either(self._restarted, other._restarted))
        ahead = circuit.any(
            [circuit.both(was_ahead, undisturbed), inverted(other._begun), self._ended]
        )
        ahead = circuit.either(inverted(other._counting), circuit.both(self._counting, ahead))
        ahead = circuit.choose(forget, int(ahead_then), ahead)
        circuit.drive(was_ahead, ahead)
        return inverted(circuit.all([ahead, other._has_ended(), inverted(self._has_ended())]))

    def gone_by(self, count: int) -> int:
        """Converts a count of the real engine to elapsed scans. A release timer counts down."""
        return self._timer.scans - count if self._timer.kind == "release" else count

    def scans_left(self, count: int) -> int:
        """Returns how many more scans a timer of the real engine has to count."""
        return self._timer.scans - self.gone_by(count)

    @property
    def count(self) -> Word:
        """The count that the real engine has. It is right only for an exact timer."""
        return self.left if self._timer.kind == "release" else self._gone

    @property
    def left(self) -> Word:
        """The number of scans that an exact timer has still to count."""
        left = self._math.subtract(arithmetic.constant(self._end), self._gone)
        return arithmetic.fitted(left, 0, self._end)

    def is_reset(self) -> int:
        """Returns a signal that is high if this scan took a timer that had begun back to zero."""
        return self._circuit.both(self._begun, inverted(self._counting))

    def skip(self, scans: Word) -> None:
        """Adds idle scans to an exact timer. They must not be more than it has left."""
        scans = arithmetic.fitted(scans, 0, self._end)
        added = self._math.choose(self.advancing, scans, arithmetic.constant(0))
        self._gone = arithmetic.fitted(self._math.add(self._gone, added), 0, self._end)

    def store(self) -> None:
        """Drives the latches with the state that the scan leaves."""
        bits = arithmetic.bits_of(self._gone, len(self.latches))
        for latch, bit in zip(self.latches, bits, strict=True):
            self._circuit.drive(latch, bit)

    def run(self, energised: int) -> int:
        """Adds the gates for one scan, and returns the timer's output."""
        circuit = self._circuit
        math = self._math
        begun = circuit.any(self._gone)
        ended = self._has_ended()
        if self._timer.kind == "pick":
            counting = energised
            output = circuit.both(energised, ended)
        elif self._timer.kind == "release":
            counting = inverted(energised)
            output = circuit.either(energised, inverted(ended))
        else:
            output = circuit.both(circuit.either(energised, begun), inverted(ended))
            counting = circuit.either(energised, output)
        later = math.choose(ended, arithmetic.constant(self._end), self._advanced())
        self._gone = arithmetic.fitted(
            math.choose(counting, later, arithmetic.constant(0)), 0, self._end
        )
        self._begun = begun
        self._ended = ended
        self._counting = counting
        self.advancing = circuit.both(counting, inverted(ended))
        self.ending = circuit.both(self.advancing, self._has_ended())
        return output

    def _has_ended(self) -> int:
        return self._math.compare(">=", self._gone, arithmetic.constant(self._end))

    def _advanced(self) -> Word:
        """Returns the state after one more scan of counting."""
        math = self._math
        if self._grain == 1:
            return math.add(self._gone, arithmetic.constant(1))
        begun = math.greatest(self._gone, arithmetic.constant(1))
        later = math.add(begun, arithmetic.truth(self._clock.tick))
        due = math.compare(">", later, arithmetic.constant(self._timer.scans // self._grain))
        ends = self._circuit.both(due, self.may_end)
        return math.choose(ends, arithmetic.constant(self._end), later)

    def encoded(self, count: int) -> Word:
        """Converts a count of the real engine to this model's state."""
        gone = self.gone_by(count)
        if self._grain > 1 and gone > 0:
            gone = self._end if gone == self._timer.scans else 1 + gone // self._grain
        return arithmetic.constant(gone)
