"""The runtime's own alarms, and one entry for each change in a device's health."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..control.logbook import Logbook
from ..control.snapshot import CONNECTING, DeviceStatus
from ..model.program import DEVICE_OK, Program

DEVICE_ALARM = "device "  # and the device's name

# Each name has a space, so it is never that of a point.
ALARMS = {
    "store missing": (
        "no stored state was found, as on a first run: a restrictive start",
        "未找到保存的状态（首次运行或存储丢失），按限制状态启动",
    ),
    "store damaged": (
        "the store was damaged ({}): a restrictive start",
        "存储已损坏（{}），按限制状态启动",
    ),
    "store incomplete": (
        "nothing usable was stored for {}: a restrictive start for these",
        "{} 没有可用的保存值，按限制状态启动",
    ),
    "journal failed": ("the journal cannot be written: {}", "日志无法写入：{}"),
    "journal stalled": (
        "what must survive a restart could not be written to the disk: {}",
        "须保存的状态无法写入磁盘：{}",
    ),
    "scan watchdog": (
        "the watchdog tripped: a scan was {} late, and the limit is {}",
        "看门狗动作：扫描迟到 {}，限值为 {}",
    ),
    "invariant broken": ("the invariant '{}' is broken ({})", "不变式“{}”被破坏（{}）"),
    "internal error": ("an error inside blockpost: {}", "blockpost 内部错误：{}"),
    "panel unavailable": ("no panel can attach: {}", "控制台无法连接：{}"),
}


def raise_own(logbook: Logbook, name: str, *details: object) -> str:
    """Returns the English text."""
    english, chinese = (text.format(*details) for text in ALARMS[name])
    logbook.raise_alarm(name, english, chinese)
    return english


class HealthWatch:
    def __init__(self, program: Program, logbook: Logbook) -> None:
        self._program, self._logbook = program, logbook
        self._healthy: dict[str, bool] = {}

    def judge(self, statuses: Sequence[DeviceStatus], inputs: Mapping[int, int]) -> None:
        """A device's contact is believed over its status: it also shows a failure that is over."""
        for name, healthy, _, detail in statuses:
            contact = self._program.find(name, DEVICE_OK)
            seen = bool(inputs.get(contact.slot, healthy)) if contact else healthy
            starting = name not in self._healthy and (healthy or detail == CONNECTING)
            if seen == self._healthy.get(name) or (starting and not seen):
                continue
            self._healthy[name] = seen
            self._logbook.note("device", name, "ok" if seen else "failed", "" if seen else detail)
            if seen:
                self._logbook.clear_alarm(DEVICE_ALARM + name)
            else:
                self._logbook.raise_alarm(
                    DEVICE_ALARM + name, f"{name} has failed: {detail}", f"{name} 故障：{detail}"
                )
