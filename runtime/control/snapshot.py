"""What a panel is shown, and what it may ask for. It is plain data, live or simulated.

This data is stored and sent, so it does not depend on the language. `event_text` translates events,
and `tr_english` translates `DeviceStatus.detail` and `Snapshot.halted`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..messages import english

# `input`, `output` and `coil` are changes of a point. A `force` with no value removes the force.
EVENT_KINDS = ("input", "output", "coil", "command", "force", "sealed", "alarm", "device", "run")
ACTIONS = ("press", "hold", "release", "set", "force", "unforce", "acknowledge", "restart")
CONNECTING = english("connecting")  # the detail of a device that has not yet answered or failed
DEVICE_ALARM = "device "  # a device's alarm is named by this and the device's name
INVARIANT_ALARM = "invariant "  # a simulation names an alarm by this and the invariant's name
# The reasons that the runtime gives in place of an operator.
PANEL_LOST = english("the panel closed or stopped answering")  # for a release of a button
FORCED = "forced"  # for a use of a sealed button
AS_REGISTERED = english("to agree with the seal register")  # for the correction of a forced count


class DeviceStatus(NamedTuple):
    name: str
    healthy: bool
    age_ms: int | None  # of its last good data; None if there has been none
    detail: str  # the cause, while it is not healthy


class Event(NamedTuple):
    """One entry of the journal.

    For a use of a sealed button, `value` is its number in the register, and `detail` is the reason.
    """

    scan: int  # the first scan that saw it
    time: float  # seconds: since 1970 when live, since the start when simulated
    kind: str
    subject: str  # a point, a device or an alarm
    value: str = ""
    detail: str = ""


class Alarm(NamedTuple):
    """An alarm, in both languages. It is listed until it is both cleared and acknowledged."""

    name: str  # a point of kind alarm, or one of the runtime's own, which have a space in them
    time: float
    en: str
    zh: str
    active: bool = True
    acknowledged: bool = False


def is_own_alarm(name: str) -> bool:
    """Tells an alarm of the runtime from that of a point.

    The name of a station or an item may have a space. The last part of a point's name never has.
    """
    return " " in name.rpartition(".")[2] or name.startswith(INVARIANT_ALARM)


class ScanStats(NamedTuple):
    """The timing of the scans of a whole run. Lateness is measured at the start of a scan."""

    scans: int = 0
    overruns: int = 0  # scans that ended after the next one was due
    late_p50_ms: float = 0.0
    late_p99_ms: float = 0.0
    late_max_ms: float = 0.0
    busy_p50_ms: float = 0.0
    busy_max_ms: float = 0.0


class Snapshot(NamedTuple):
    scan: int
    time: float
    state: Sequence[int]
    forces: Mapping[int, int] = MappingProxyType({})
    alarms: tuple[Alarm, ...] = ()
    events: tuple[Event, ...] = ()  # the latest, oldest first
    devices: tuple[DeviceStatus, ...] = ()
    stats: ScanStats = ScanStats()
    halted: str = ""  # why the runtime is in its safe state, until a `restart`


class Command(NamedTuple):
    """One action of an operator.

    `press` lasts `hold_ms`, and `hold` lasts until `release`. `set` is for other unwired inputs.
    `acknowledge` names an alarm, and `unforce` a point; with no subject they mean all of them.
    `restart` starts a halted runtime again, cold.
    """

    action: str
    subject: str = ""
    value: str = ""  # for `set` and `force`, as the point's type formats it
    reason: str = ""  # needed to press or hold a sealed button
    hold_ms: int = 500
