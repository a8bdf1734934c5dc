"""Replays one run, with its own logic or with other logic, and sums up the differences."""

from __future__ import annotations

from typing import NamedTuple

from ..config.loader import Config
from ..messages import tr
from ..messages.errors import Position, mistake
from ..model.program import Point, Program
from ..reading.durations import format_duration
from .playback import Playback, ReplayMismatch, differences
from .reader import Journal, Run

MAX_LISTED = 40


class ReplayResult(NamedTuple):
    run: Run
    program: Program  # the one that was replayed
    unrecorded_inputs: list[Point]
    listed: list[ReplayMismatch]  # the first differences; empty if the replay is identical
    unlisted: int  # how many more there are
    outputs: list[str]  # the name of every output that differs


def replay_run(journal: Journal, run: Run, other: Config | None = None) -> ReplayResult:
    """Replays a run with its recorded program, or with the logic of `other`."""
    program = None if other is None else _substitute(other, journal.program(run))
    playback = Playback(journal, run, program)
    listed: list[ReplayMismatch] = []
    unlisted = 0
    outputs: dict[str, None] = {}  # a set that keeps its order
    for mismatch in differences(playback):
        if len(listed) < MAX_LISTED:
            listed.append(mismatch)
        else:
            unlisted += 1
        if mismatch.point.is_output:
            outputs[mismatch.point.name] = None
    unrecorded = playback.unrecorded_inputs()
    return ReplayResult(run, playback.engine.program, unrecorded, listed, unlisted, list(outputs))


def _substitute(other: Config, recorded: Program) -> Program:
    """Returns the program of `other` that replaces the recorded one, or raises InputError."""
    program = other.program
    where = Position(str(other.path))
    if program.period_ms != recorded.period_ms:
        message = tr(
            "the journal was recorded with 'scan: {period}'. Use the same.",
            period=format_duration(recorded.period_ms),
        )
        raise mistake(where, message)
    if program.stations != recorded.stations:
        if not recorded.stations:
            raise mistake(where, tr("the journal's stations are: none. Use the same."))
        names = ", ".join(recorded.stations)
        raise mistake(where, tr("the journal's stations are: {names}. Use the same.", names=names))
    if recorded.only_station:
        return program.for_station(recorded.only_station)
    return program
