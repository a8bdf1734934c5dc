"""Goals, which a search looks for, and runs of the real engine, which may meet them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...runtime.model.program import Program
from ...runtime.scan.engine import Engine
from ..bench import STARTS, Bench


class Goal(NamedTuple):
    """A kind of scan to search for.

    If `wanted`, all the slots must be true after the scan. Otherwise at least one must be false.
    The slots in `assumptions` must be true after every scan up to and including that one.
    """

    slots: tuple[int, ...]
    wanted: bool
    assumptions: tuple[int, ...]

    def allows(self, state: list[int]) -> bool:
        return all(state[slot] for slot in self.assumptions)

    def met(self, state: list[int]) -> bool:
        return all(state[slot] for slot in self.slots) == self.wanted


class Stretch(NamedTuple):
    """Several scans with the same inputs. `inputs` has the raw values that differ from ready."""

    inputs: Mapping[int, int]
    scans: int


class Trajectory(NamedTuple):
    """A run: its start, `ready` or `cold`, and the inputs of every scan after that."""

    start: str
    stretches: tuple[Stretch, ...]

    @property
    def scans(self) -> int:
        """The number of scans, including the power-up scan of a cold start."""
        power_up = 1 if self.start == "cold" else 0
        return power_up + sum(stretch.scans for stretch in self.stretches)


class Runner:
    """Plays runs on the engine that `blockpost run` uses."""

    def __init__(self, program: Program, starts: Mapping[str, Sequence[int]] | None = None) -> None:
        """`starts` replaces the program's own starting states."""
        self.program = program
        self._starts = starts or {
            start: tuple(Bench(program, start=start).engine.state) for start in STARTS
        }
        self.at_rest = {
            p.slot: int(self._starts["ready"][p.slot]) for p in program.points if p.is_input
        }

    def state_at(self, start: str) -> list[int]:
        return list(self._starts[start])

    def stretch(self, inputs: Mapping[int, int], scans: int) -> Stretch:
        return Stretch({s: raw for s, raw in inputs.items() if raw != self.at_rest[s]}, scans)

    def state_after(self, run: Trajectory) -> list[int]:
        engine = self.engine_at(run.start)
        for stretch in run.stretches:
            self.play(engine, stretch)
        return engine.state

    def play(self, engine: Engine, stretch: Stretch) -> None:
        for slot, raw in self.at_rest.items():
            engine.set(slot, stretch.inputs.get(slot, raw))
        engine.advance(stretch.scans)

    def engine_at(self, start: str) -> Engine:
        engine = Engine(self.program)
        engine.state[:] = self._starts[start]
        return engine

    def reaching(self, goal: Goal, run: Trajectory) -> Trajectory | None:
        """Returns the run up to the first scan that meets the goal, or None if no scan does."""
        return next((part for _, part in self.meetings([goal], run)), None)

    def meetings(self, goals: list[Goal], run: Trajectory) -> Iterator[tuple[Goal, Trajectory]]:
        """Yields each goal that the run meets, with the run up to that scan.

        Neighbouring stretches with the same inputs are joined.
        """
        for state, done, last in self.scans(run):
            goals = [goal for goal in goals if goal.allows(state)]
            for goal in [goal for goal in goals if goal.met(state)]:
                goals.remove(goal)
                yield goal, Trajectory(run.start, (*done, *last))
            if not goals:
                return

    def scans(
        self, run: Trajectory
    ) -> Iterator[tuple[list[int], list[Stretch], tuple[Stretch, ...]]]:
        """Plays the run, and skips its idle scans.

        After each other scan it yields the state, the finished stretches, and the current one.
        """
        engine = self.engine_at(run.start)
        state = engine.state
        done: list[Stretch] = []
        if run.start == "cold":
            yield state, done, ()
        for inputs, scans in run.stretches:
            before = done[-1].inputs if done else {}
            for slot in (*before, *inputs):
                state[slot] = inputs.get(slot, self.at_rest[slot])
            begin = engine.scans
            end = begin + scans
            if done and inputs == before:
                begin -= done.pop().scans
            while engine.scans < end:
                idle = engine.step()
                yield state, done, (Stretch(inputs, engine.scans - begin),)
                engine.skip(min(idle, end - engine.scans))
            done.append(Stretch(inputs, end - begin))
