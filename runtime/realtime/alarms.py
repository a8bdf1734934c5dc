"""The runtime's own alarms, and one journal entry for each change in a device's health.

An alarm carries its text in both languages, because a panel may use another language than the
runtime. The name of a new alarm needs a space, no dot, and an entry in `control.event_text`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..control.event_text import device_failure
from ..control.logbook import Logbook
from ..control.property_labels import own_alarm_in_chinese
from ..control.snapshot import CONNECTING, DEVICE_ALARM, DeviceStatus
from ..journal.ledger import Notice
from ..model.program import DEVICE_OK, Program


def load_chinese() -> None:
    """Loads the Chinese texts. Call it before the first scan, so that no scan reads a file."""
    own_alarm_in_chinese(device_failure("", CONNECTING), {})


def raise_own(
    logbook: Logbook, name: str, text: str, labels: Mapping[str, str] | None = None
) -> None:
    """Raises one of the runtime's own alarms, with a text that `english` made.

    `labels` gives the Chinese for the properties that the text may name.
    """
    if not logbook.is_active(name):  # some are raised on every scan, so translate only once
        logbook.raise_alarm(name, text, own_alarm_in_chinese(text, labels or {}))


def announce(logbook: Logbook, config: str, notices: Sequence[Notice]) -> None:
    """Says what happened to the state folder and its values before this run."""
    for notice in notices:
        if notice.alarm:
            raise_own(logbook, notice.alarm, notice.text)
        else:
            logbook.note("run", config, "owner", notice.text)


class HealthWatch:
    """Records each change in the health of a device or the link, and keeps its alarm."""

    def __init__(self, program: Program, logbook: Logbook) -> None:
        self._program = program
        self._logbook = logbook
        self._healthy: dict[str, bool] = {}  # as last recorded

    def update(self, statuses: Sequence[DeviceStatus], inputs: Mapping[int, int]) -> None:
        """Records the changes since the last scan.

        A device's `ok` input is used in preference to its status, because the input also shows a
        short failure that has already ended.
        """
        for name, reports_healthy, _, detail in statuses:
            ok_input = self._program.find(name, DEVICE_OK)
            healthy = reports_healthy
            if ok_input:
                healthy = bool(inputs.get(ok_input.slot, reports_healthy))
            if healthy == self._healthy.get(name):
                continue
            starting = name not in self._healthy and (reports_healthy or detail == CONNECTING)
            if starting and not healthy:
                continue  # its first data has not reached the scan yet, which is not a failure
            self._healthy[name] = healthy
            if healthy:
                self._logbook.note("device", name, "ok")
                self._logbook.clear_alarm(DEVICE_ALARM + name)
            else:
                self._logbook.note("device", name, "failed", detail)
                raise_own(self._logbook, DEVICE_ALARM + name, device_failure(name, detail))
