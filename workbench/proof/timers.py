"""Timers in gates: exact, or loosened so that a proof need not count every scan.

A loosened timer counts the ticks of a clock that all of them share, and that may tick in any scan.
Were it to tick once every `grain` scans, a preset of n scans would span n / grain ticks, rounded
up or down; so the timer may end at either count. Every real run is thus a run of the loosened
circuit too, and what is proved there holds in fact. The reverse is not so: a run found there counts
only once the real engine has repeated it.
"""

from __future__ import annotations

from typing import NamedTuple

from ...runtime.model.program import Program, Timer
from . import arithmetic
from .arithmetic import Arithmetic, Word
from .circuit import LOW, Circuit, inverted

_ALWAYS_EXACT = 3  # scans; so short a timer stands for a race, and costs little
_COARSE_TICK_MS = 200


class Timing(NamedTuple):
    """Timers of up to `exact_up_to` scans are exact. The others tick every `grain` scans."""

    grain: int
    exact_up_to: int = _ALWAYS_EXACT


EXACT = Timing(1)


def timings(program: Program) -> list[Timing]:
    """Those worth trying. In the first, every long timer may end at any time."""
    presets = {timer.scans for rung in program.rungs for timer in rung.timers}
    longest = max(presets, default=0)
    if longest <= _ALWAYS_EXACT:
        return [EXACT]
    shorter = max((scans for scans in presets if scans <= longest // 4), default=0)
    mixed = [Timing(longest + 1, shorter)] if shorter > _ALWAYS_EXACT else []
    grains = sorted({longest // 8, _COARSE_TICK_MS // program.period_ms}, reverse=True)
    coarse = [Timing(grain) for grain in grains if 1 < grain < longest]
    return [Timing(longest + 1), *mixed, EXACT, *coarse]


class Clock:
    def __init__(self, circuit: Circuit, timing: Timing) -> None:
        self.circuit, self.timing = circuit, timing
        self.tick = circuit.input()


class TimerModel:
    """Its state is the time gone by: zero when it has not begun, and `_end` when it has run out."""

    def __init__(self, clock: Clock, timer: Timer, count: int) -> None:
        self._clock, self._timer = clock, timer
        self._circuit, self._math = clock.circuit, Arithmetic(clock.circuit)
        self._grain = clock.timing.grain if timer.scans > clock.timing.exact_up_to else 1
        self._end = timer.scans if self._grain == 1 else -((1 - timer.scans) // self._grain) + 2
        start = arithmetic.bits_of(self._encoded(count), self._end.bit_length())
        self.latches = tuple(map(self._circuit.latch, start))
        self._gone = arithmetic.from_bits(self.latches, 0)
        self.may_end = self._circuit.input()
        self._restarted = self._begun = self._ended = self._counting = LOW

    @property
    def loosened_preset(self) -> int:
        """Zero if it is exact."""
        return self._timer.scans if self._grain > 1 else 0

    def restart(self, when: int) -> None:
        self._restarted = self._circuit.either(self._restarted, when)
        self.load(when, 0)

    def load(self, when: int, count: int) -> None:
        """Takes a count of the real engine's."""
        self._gone = self._math.choose(when, self._encoded(count), self._gone)

    def stays_ahead_of(self, other: TimerModel, forget: int, ahead_then: bool) -> int:
        """High unless the other, with the same preset, has run out first though it began no sooner.

        Real timers never do that. In a scan with `forget` high, the order becomes `ahead_then`.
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
        return inverted(circuit.all([ahead, other._run_out(), inverted(self._run_out())]))

    def gone_by(self, count: int) -> int:
        """In scans, for a count of the real engine's."""
        return self._timer.scans - count if self._timer.kind == "release" else count

    def store(self) -> None:
        bits = arithmetic.bits_of(self._gone, len(self.latches))
        for latch, bit in zip(self.latches, bits, strict=True):
            self._circuit.drive(latch, bit)

    def run(self, energised: int) -> int:
        """One scan. Returns the timer's output."""
        circuit, math = self._circuit, self._math
        begun, ended = circuit.any(self._gone), self._run_out()
        if self._timer.kind == "pick":
            counting, output = energised, circuit.both(energised, ended)
        elif self._timer.kind == "release":
            counting, output = inverted(energised), circuit.either(energised, inverted(ended))
        else:
            output = circuit.both(circuit.either(energised, begun), inverted(ended))
            counting = circuit.either(energised, output)
        later = math.choose(ended, arithmetic.constant(self._end), self._advanced())
        self._gone = arithmetic.fitted(
            math.choose(counting, later, arithmetic.constant(0)), 0, self._end
        )
        self._begun, self._ended, self._counting = begun, ended, counting
        return output

    def _run_out(self) -> int:
        return self._math.compare(">=", self._gone, arithmetic.constant(self._end))

    def _advanced(self) -> Word:
        math = self._math
        if self._grain == 1:
            return math.add(self._gone, arithmetic.constant(1))
        begun = math.greatest(self._gone, arithmetic.constant(1))
        later = math.add(begun, arithmetic.truth(self._clock.tick))
        due = math.compare(">", later, arithmetic.constant(self._timer.scans // self._grain))
        ends = self._circuit.both(due, self.may_end)
        return math.choose(ends, arithmetic.constant(self._end), later)

    def _encoded(self, count: int) -> Word:
        gone = self.gone_by(count)
        if self._grain > 1 and gone > 0:
            gone = self._end if gone == self._timer.scans else 1 + gone // self._grain
        return arithmetic.constant(gone)
