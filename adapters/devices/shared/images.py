"""One device's process images, and its health. The scan and the device's task meet only here.

`Inputs` holds the last data from the device, and `Outputs` the last values from the scan. Each
checks its own age whenever it is read. So each becomes safe even if the thread that should refresh
it has hung, and no timer is needed. Times are seconds on the monotonic clock.

**Health.** A device starts as not healthy, with the cause `CONNECTING`. After that:

- It is *healthy* while its last recorded data is no older than `timeout`. For a client, the age
  counts from when the read began, so a slow reply is not fresh. If the device has a `sign_of_life`,
  that must also have changed within `timeout`. A server that has nothing to receive has no limit.
- Its data is *stale* when it is older than that. The next look at the image then fails the device.
  A temporary fault, such as a bad frame, fails nothing by itself. `suspect` only keeps it as the
  cause to report if the data becomes stale.
- It has *failed* when its data is stale, or when its task calls `fail` for a lasting fault.

**What the scan sees.** `take` returns one `Reading`, which holds both the values and the health,
so the two always change in the same scan. For a failed device this is `stale`: not healthy, and
every input at its safe value. After each failure, `take` returns `stale` at least once, even if
the device has already recovered. So the logic cannot miss a short failure.

There is one state in between. If a master has written only some of a server's inputs, the scan
sees those values and safe values for the others, and the device is not healthy.

**Recovery.** Only `record` makes a device healthy. A client's task calls it after two good
exchanges in a row that were fast enough (see `polling`). A server calls it for each write of an
input, and says whether any input is still missing (see `server_memory`). With a `sign_of_life`,
`record` also ignores the data until that value has changed twice.

**Outputs** have their safe values before the first `publish`, when the next one is overdue, and
after `withdraw`. At those times the heartbeat stops too.

**Locks.** No lock here is held during I/O, so a device cannot make the scan wait for it.

- The lock of `Inputs` guards the reading, the cause and the times. The scan, the device's task and
  any caller of `status` take it. `suspect` only assigns one name, and `settled` only reads, so
  they take no lock.
- The scan never takes the lock of `Outputs`: `publish` replaces the values and their time limit in
  one assignment. That lock is for `cells`, which a server may call from several threads.
- A server takes the lock of its `Served` first, and these locks inside it. No code here takes a
  second lock, so there is no deadlock.
"""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....runtime.config.wiring.io_map import Device, Wire
from ....runtime.control.snapshot import CONNECTING, DeviceStatus
from ....runtime.messages import english
from ....runtime.reading.durations import format_duration
from .failures import explain, joined
from .memory import Cells, put_level

BEAT_S = 0.1
Clock = Callable[[], float]
Levels = tuple[int | None, ...]  # one for each of an image's addresses; None if it is not known


class Reading(NamedTuple):
    healthy: bool
    values: dict[int, int]  # raw, by slot
    levels: Levels


def decode(wires: Sequence[Wire], levels: Levels) -> dict[int, int]:
    """Returns raw values by slot. A point is safe unless its wires agree on exactly one value."""
    values = {wire.point.slot: wire.point.safe for wire in wires}
    given: dict[int, int] = {}
    for wire, level in zip(wires, levels, strict=True):
        raw = None if level is None else wire.meaning(level)
        if raw is None:
            continue
        slot = wire.point.slot
        agrees = given.get(slot, raw) == raw
        given[slot] = raw if agrees else wire.point.safe
    return values | given


class Inputs:
    """The data from one device, and its health. The sign of life is the last of `addresses`."""

    def __init__(
        self, device: Device, wires: Sequence[Wire], clock: Clock = time.monotonic
    ) -> None:
        self.device = device
        self.wires = wires
        self._clock = clock
        life = [device.sign_of_life] if device.sign_of_life else []
        self.addresses = [*(wire.address for wire in wires), *life]
        needs_data = self.addresses or not device.is_server
        self.timeout_s = device.timeout_ms / 1000 if needs_data else math.inf
        self._lock = threading.Lock()
        unknown = (None,) * len(wires)
        self.stale = Reading(False, decode(wires, unknown), unknown)
        self._reading = self.stale
        self._failure_unseen = False
        self._cause = CONNECTING
        self._suspicion = ""  # the last temporary fault since the last data
        self._good_at: float | None = None
        self._life: int | None = None
        self._life_at = -math.inf  # when it was first read, or last seen to change
        self._life_changes = 0

    def record(self, levels: Levels, at: float, lacking: str = "") -> None:
        """Stores data that was true at `at`. `lacking` says why the device is still not healthy."""
        reading = self._reading
        wanted = levels[: len(self.wires)]
        healthy = not lacking
        if reading is self.stale or wanted != reading.levels or healthy != reading.healthy:
            reading = Reading(healthy, decode(self.wires, wanted), wanted)
        with self._lock:
            self._expire()
            self._suspicion = ""
            if self.device.sign_of_life and not self._is_alive(levels[-1], at):
                return
            self._reading = reading
            self._good_at = at
            if lacking:
                self._cause = lacking

    def suspect(self, cause: str) -> None:
        """Notes a temporary fault. It is reported as the cause if the data becomes stale."""
        self._suspicion = cause

    def fail(self, cause: str) -> None:
        with self._lock:
            self._drop(cause)
            self._life = None

    def take(self) -> Reading:
        """Returns the reading for one scan. Every failure is returned at least once."""
        with self._lock:
            self._expire()
            failed = self._failure_unseen
            self._failure_unseen = False
            return self.stale if failed else self._reading

    def peek(self) -> Reading:
        """Returns the present reading, and leaves an unseen failure for the next `take`."""
        with self._lock:
            self._expire()
            return self._reading

    def settled(self) -> bool:
        """True once it has been healthy, or has failed."""
        return self._good_at is not None or self._cause != CONNECTING

    def status(self) -> DeviceStatus:
        with self._lock:
            self._expire()
            age = None if self._good_at is None else round((self._clock() - self._good_at) * 1000)
            return DeviceStatus(self.device.name, self._reading.healthy, age, self._cause)

    def _is_alive(self, life: int | None, at: float) -> bool:
        """Notes the sign of life. True once it has changed twice, each time within `timeout`.

        One change is not enough, because a PLC may only have cleared its memory.
        """
        if self._life is None or at - self._life_at > self.timeout_s:
            self._life_changes = 0
        if self._life is None:
            self._life_at = at
        elif life != self._life:
            self._life_at = at
            self._life_changes += 1
        self._life = life
        if life is None or at - self._life_at > self.timeout_s:
            self._drop(self._lifeless())
            return False
        return self._life_changes >= 2

    def _expire(self) -> None:
        """Fails the device if its data or its sign of life is too old. Call it under the lock."""
        if self._reading is self.stale or self._good_at is None:
            return
        oldest = self._clock() - self.timeout_s
        if self._good_at < oldest and self.device.is_server:
            self._drop(self._master_is_silent())
        elif self._good_at < oldest:
            self._drop(self._suspicion or explain(TimeoutError(), self.device))
        elif self.device.sign_of_life and self._life_at < oldest:
            self._drop(self._suspicion or self._lifeless())

    def _drop(self, cause: str) -> None:
        if self._reading is not self.stale:
            self._failure_unseen = True
        self._reading = self.stale
        self._cause = cause

    def _master_is_silent(self) -> str:
        timeout = format_duration(self.device.timeout_ms)
        return english("the master has written no input for {time}.", time=timeout)

    def _lifeless(self) -> str:
        return joined(
            english(
                "its sign of life, {address}, has not changed for {time}.",
                address=self.device.sign_of_life,
                time=format_duration(self.device.timeout_ms),
            ),
            english("The PLC may be in STOP, or the connection lost."),
        )


class Outputs:
    """The values for one device. They stay valid for `silence_s` after each `publish`."""

    def __init__(
        self, device: Device, wires: Sequence[Wire], silence_s: float, clock: Clock = time.monotonic
    ) -> None:
        self._heartbeat = device.heartbeat
        self.wires = wires
        self._silence_s = silence_s
        self._clock = clock
        beat = [device.heartbeat] if device.heartbeat else []
        self.addresses = [*(wire.address for wire in wires), *beat]
        self._slots = [wire.point.slot for wire in wires]
        self._safe = [wire.point.safe for wire in wires]
        self._published = self._safe, -math.inf  # the raw values, and when they expire
        self._lock = threading.Lock()  # an S7 server has a thread for each master
        self._encoded_values: list[int] | None = None
        self._encoded: Cells = {}
        self._beat_s = min(BEAT_S, device.timeout_ms / 4000)
        self._beats = 0
        self._beat_at = -math.inf

    def publish(self, state: Sequence[int]) -> bool:
        """Takes the outputs from a scan's state. Returns True if any has changed."""
        values = [state[slot] for slot in self._slots]
        before, _ = self._published
        self._published = values, self._clock() + self._silence_s
        return values != before

    def withdraw(self) -> None:
        self._published = self._safe, -math.inf

    def cells(self) -> Cells:
        """Returns what the device should hold now. The caller must not change the result.

        The heartbeat advances only while the scan publishes.
        """
        with self._lock:
            values, until = self._published
            now = self._clock()
            if now > until:
                values = self._safe
            elif now - self._beat_at >= self._beat_s:
                self._beats += 1
                self._beat_at = now
            if values != self._encoded_values:
                self._encoded_values = values
                self._encoded = {}
                for wire, raw in zip(self.wires, values, strict=True):
                    put_level(self._encoded, wire.address, wire.level(raw))
            cells = self._encoded
            if self._heartbeat:
                cells = dict(cells)
                put_level(cells, self._heartbeat, self._beats % (1 << self._heartbeat.width))
            return cells
