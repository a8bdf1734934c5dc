"""What a panel is shown, and what it may ask for. Plain data, live or simulated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

# `input`, `output` and `coil` are changes of a point. A `force` with no value lifts the force.
EVENT_KINDS = ("input", "output", "coil", "command", "force", "sealed", "alarm", "device", "run")
ACTIONS = ("press", "hold", "release", "set", "force", "unforce", "acknowledge", "restart")
CONNECTING = "connecting"  # the detail of a device that has neither answered nor failed yet


class DeviceStatus(NamedTuple):
    name: str
    healthy: bool
    age_ms: int | None  # of its last good data; None if there has been none
    detail: str  # the cause, while it is not healthy


class Event(NamedTuple):
    """For a use of a sealed button, `value` is its number in the register, `detail` the reason."""

    scan: int  # the first that saw it
    time: float  # seconds: since 1970 when live, since the start when simulated
    kind: str
    subject: str  # a point, a device or an alarm
    value: str = ""
    detail: str = ""


class Alarm(NamedTuple):
    """It is listed until it is both over and acknowledged."""

    name: str  # a point of kind alarm, or one of the runtime's own, which have a space in them
    time: float
    en: str
    zh: str
    active: bool = True
    acknowledged: bool = False


class ScanStats(NamedTuple):
    """Lateness is of a scan's start. The figures cover the whole run."""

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
    """`press` lasts `hold_ms`; `hold` lasts until `release`; `set` is for other unwired inputs.

    `acknowledge` names an alarm, and `unforce` a point; with no subject they mean all of them.
    `restart` starts a halted runtime again, cold.
    """

    action: str
    subject: str = ""
    value: str = ""  # for `set` and `force`, as the point's type formats it
    reason: str = ""  # needed to press or hold a sealed button
    hold_ms: int = 500
