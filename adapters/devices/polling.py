"""Keeps client devices' images fresh: one task for each connection, or each serial line."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from ...runtime.durations import format_duration
from .failures import RETRY_S, explain
from .images import Inputs, Outputs
from .memory import Cells, get_level

# A device is taken into use only with time to spare, so that a slow one does not come and go.
_SHARE_OF_TIMEOUT = 0.8


class Client(Protocol):
    """Speaks one protocol to one device. Only its poller's task may use it."""

    def ready(self) -> bool:
        """Connects if need be. False while the device's replies cannot be trusted yet."""

    def write(self, cells: Cells) -> None: ...

    def read(self) -> Cells: ...

    def abandon(self) -> None:
        """After any failure: no reply to an earlier request may be taken for a later one."""

    def close(self) -> None: ...


@dataclass(eq=False)
class Polled:
    client: Client
    inputs: Inputs
    outputs: Outputs
    poll_s: float
    due: float = 0.0
    failed: bool = False
    outputs_changed: bool = False
    asked_at: float | None = None  # for the last data, if nothing has failed since

    def exchange(self) -> None:
        self.due, self.outputs_changed = time.monotonic() + self.poll_s, False
        try:
            if self.client.ready():
                # All of them, every time: a write that timed out may still be applied later, and
                # a device that restarted has forgotten them.
                self.client.write(self.outputs.cells())
                asked_at = time.monotonic()
                self._accept(self.client.read(), asked_at)
            self.failed = False
        except Exception as error:  # whatever a library raises, the device is not to be trusted
            self.inputs.fail(explain(error, self.inputs.device))
            self.client.abandon()
            self.due, self.failed, self.asked_at = time.monotonic() + RETRY_S, True, None

    def _accept(self, cells: Cells, asked_at: float) -> None:
        inputs, before, self.asked_at = self.inputs, self.asked_at, asked_at
        if before is None:
            return
        oldest = time.monotonic() - before
        if inputs.peek().healthy or oldest <= inputs.timeout_s * _SHARE_OF_TIMEOUT:
            inputs.record(tuple(get_level(cells, each) for each in inputs.addresses), asked_at)
        else:
            inputs.fail(
                "too slow: its data cannot be kept younger than "
                f"{format_duration(inputs.device.timeout_ms)}. Wire neighbouring addresses, "
                "speed up the connection, or raise 'timeout:'."
            )

    def make_safe(self) -> None:
        """The last write has no next one to mend it, so a working device gets a second try."""
        self.outputs.withdraw()
        for _ in range(1 if self.failed else 2):
            try:
                self.client.write(self.outputs.cells())
                return
            except Exception:  # a device that cannot be reached has only the heartbeat
                self.client.abandon()


class Poller:
    def __init__(self, devices: Sequence[Polled]) -> None:
        self._devices = devices
        self._wake, self._stopping = threading.Event(), False
        self.thread = threading.Thread(target=self._run, name="device poller", daemon=True)

    def publish(self, state: Sequence[int]) -> None:
        for device in self._devices:
            if device.outputs.publish(state):
                device.outputs_changed = True
                self._wake.set()

    def settled(self) -> bool:
        return all(device.inputs.settled() for device in self._devices)

    def working(self) -> bool:
        return all(device.inputs.peek().healthy for device in self._devices)

    def stop(self) -> None:
        self._stopping = True
        self._wake.set()

    def _run(self) -> None:
        while not self._stopping:
            self._wake.clear()
            for device in self._round():
                if not self._stopping:
                    device.exchange()
            if not self._stopping:
                self._wake.wait(min(device.due for device in self._devices) - time.monotonic())
        for device in sorted(self._devices, key=lambda device: device.failed):
            device.make_safe()
        for device in self._devices:
            device.client.close()

    def _round(self) -> list[Polled]:
        """Only one failed device is tried in a round, so that they cannot hold up the line."""
        now = time.monotonic()
        waiting = sorted(self._devices, key=lambda device: device.due)
        working = [d for d in waiting if not d.failed and (d.due <= now or d.outputs_changed)]
        return working + [d for d in waiting if d.failed and d.due <= now][:1]
