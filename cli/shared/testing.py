"""What `test` and `commission` share: their options, the live run, and the exit status."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import tr
from ...workbench.records.record import Record
from ...workbench.scenarios.player import FAILED, PASSED, SKIPPED
from ...workbench.scenarios.scenario import Scenario
from . import status
from .live import say

if TYPE_CHECKING:
    from ...workbench.commissioning.session import LiveRun

STATUSES = {PASSED: status.GOOD, FAILED: status.FAILED, SKIPPED: status.UNDECIDED}
ResumeOption = Annotated[
    bool, typer.Option("--resume", help=tr("Play only what the last live run did not finish."))
]
FailedOption = Annotated[
    bool, typer.Option("--failed", help=tr("Play only what did not pass in the last live run."))
]


def live_session(
    scenarios: Sequence[Scenario], record: Record, *, manual: bool, resume: bool, failed: bool
) -> LiveRun:
    """Prepares a live run. It connects to nothing yet."""
    from ...workbench.commissioning.saved_run import SavedRun
    from ...workbench.commissioning.session import LiveRun
    from ...workbench.commissioning.stand_in import StandInConnection
    from ...workbench.live.play import Assistant
    from ...workbench.live.tester import Tester

    is_plan = all(each.preparation and each.config is scenarios[0].config for each in scenarios)
    saved = SavedRun(scenarios, record) if is_plan else None
    kept = {}
    if resume or failed:
        if saved is None:
            flag = "--failed" if failed else "--resume"
            raise typer.BadParameter(tr("it needs the plan of one config."), param_hint=flag)
        finished = (PASSED,) if failed else (PASSED, FAILED)
        kept = {n: each for n, each in saved.read().items() if each.status in finished}
    assistant = Assistant(_tell, _have_done) if manual else None
    tester = Tester(record.role, record.tolerance_ms, record.preparation, assistant)
    if record.stand_in:
        tester.connect = StandInConnection
    return LiveRun(scenarios, record, tester, say, kept, saved)


def yes_or_no(question: str) -> bool | None:
    """Asks until it gets an answer. Returns None if nobody can answer."""
    from ...runtime.reading.text import plain

    while True:
        try:
            answer = plain(input(tr("{question} (y/n) ", question=question)))
        except (EOFError, OSError, RuntimeError, UnicodeDecodeError):
            say("")
            return None
        if answer in ("y", "yes", "是", "好"):
            return True
        if answer in ("n", "no", "否", "不"):
            return False


def _tell(request: str) -> None:
    say(tr("At the bench, {request}.", request=request))


def _have_done(sentence: str) -> bool:
    say(tr("At the bench: {sentence}", sentence=sentence))
    return bool(yes_or_no(tr("Is it done? Answer n to leave this test out.")))
