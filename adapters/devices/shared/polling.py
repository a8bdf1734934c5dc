"""Keeps client devices' images fresh: one task for each line.

An exchange writes a device's outputs and then reads its inputs. Only a whole, good exchange makes
the inputs fresh, and `Inputs` fails the device when they become older than `timeout`. So after a
temporary fault, such as a bad frame, the exchange is only tried again: the age of the data decides
whether the device fails. A lasting fault, such as a refused address, fails the device at once.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from typing import Protocol

from ....runtime.config.wiring.addresses import Address
from ....runtime.config.wiring.io_map import S7
from ....runtime.config.wiring.lines import USABLE_SHARE_OF_TIMEOUT
from ....runtime.messages import english
from ....runtime.reading.durations import format_duration
from .failures import RETRY_S, DeviceError, StillProbingError, explain, is_temporary, joined
from .images import Inputs, Outputs
from .memory import Cells, get_level
from .refresh import Refresh

_BACK_OFF_S = 0.01  # each temporary fault in a row makes the next attempt wait this much longer
_SLOW_AT_FIRST = 2  # this many exchanges may be too slow, because the first make more requests
_SURELY_TOO_SLOW_S = 2.0


class Client(Protocol):
    """Talks to one device in one protocol. Only the task of its `Poller` may use it."""

    @property
    def connections(self) -> int:
        """How many connections have been opened."""

    def connect(self) -> None:
        """Opens the connection if it is not open, and waits for `connect_delay`."""

    def ready(self) -> bool:
        """False while no exchange may be made, because late replies may still come."""

    def write(self, cells: Cells, addresses: tuple[Address, ...]) -> None:
        """Writes these addresses, with the values in `cells`."""

    def read(self) -> Cells:
        """Reads all the inputs. It never uses the reply to an earlier request as data."""

    def abandon(self) -> None:
        """Forgets what it has learnt about the device. It is called when the device fails."""

    def close(self) -> None: ...


class Polled:
    """One client device. `gateway_advice` is added to the cause when its connection fails."""

    def __init__(
        self, client: Client, inputs: Inputs, outputs: Outputs, poll_s: float, gateway_advice: str
    ) -> None:
        self.client = client
        self.inputs = inputs
        self.outputs = outputs
        self._poll_s = poll_s
        self._gateway_advice = gateway_advice
        self._refresh = Refresh(outputs.addresses, inputs.device.refresh_ms)
        self.due = 0.0
        self.outputs_changed = False
        self.faults = 0  # exchanges in a row that did not end well
        self._failed = False
        self._slow_exchanges = 0
        self._asked_at: float | None = None  # for the last data, if there has been no fault since
        self._connections = 0
        self._connection_has_lasted = False

    def exchange(self) -> None:
        """Makes one exchange, handles any fault, and sets when the next is due."""
        self.due = time.monotonic() + self._poll_s
        self.outputs_changed = False
        try:
            self.client.connect()
            if self.client.ready():
                self._write_and_read()
        except Exception as error:  # any error from a library is a fault of the device
            self._note_fault(error)

    def make_safe(self) -> None:
        """Writes the safe outputs, at the end of a run.

        No later write will correct this one, so a device that has not failed gets a second attempt.
        """
        self.outputs.withdraw()
        attempts = 1 if self._failed else 2
        for _ in range(attempts):
            try:
                if self._refresh.addresses:
                    self.client.connect()
                    self.client.write(self.outputs.cells(), self._refresh.addresses)
                return
            except Exception:  # if it cannot be reached, only its heartbeat can make it safe
                self.client.abandon()

    def _write_and_read(self) -> None:
        cells = self.outputs.cells()
        was_healthy = self.inputs.peek().healthy
        due = self._refresh.take_due(cells)
        try:
            self.client.write(cells, due)
        except DeviceError as error:
            if error.unwritten:
                self._refresh.confirm(cells, due, error.unwritten)
            raise
        self._refresh.confirm(cells, due)
        asked_at = time.monotonic()
        self._accept(self.client.read(), asked_at)
        if self._may_have_restarted(was_healthy):
            self._refresh.forget()
        self.faults = 0
        self._failed = False

    def _may_have_restarted(self, was_healthy: bool) -> bool:
        """True if the device may have lost its outputs, so that all must be written again.

        A new connection counts only if the old one lasted for more than one exchange, because some
        servers close every connection.
        """
        same_connection = self._connections == self.client.connections
        reconnected = self._connection_has_lasted and not same_connection
        self._connections = self.client.connections
        self._connection_has_lasted = same_connection
        if self.inputs.device.sign_of_life and self.inputs.peek().healthy and not was_healthy:
            return True
        return self.faults > 0 or reconnected

    def _accept(self, cells: Cells, asked_at: float) -> None:
        """Records the data of a good exchange.

        A device that is not healthy first needs two in a row, with time to spare. Otherwise a slow
        device would fail and recover again and again.
        """
        inputs = self.inputs
        before = self._asked_at
        self._asked_at = asked_at
        if not inputs.peek().healthy:
            if before is None:
                return
            age_s = time.monotonic() - before
            if age_s > inputs.timeout_s * USABLE_SHARE_OF_TIMEOUT:
                self._slow_exchanges += 1
                if self._slow_exchanges > _SLOW_AT_FIRST or age_s > _SURELY_TOO_SLOW_S:
                    inputs.fail(self._too_slow())
                return
        inputs.record(tuple(get_level(cells, each) for each in inputs.addresses), asked_at)

    def _too_slow(self) -> str:
        device = self.inputs.device
        timeout = format_duration(device.timeout_ms)
        parts = [
            english("too slow: its data cannot be kept younger than {time}.", time=timeout),
            english("Wire neighbouring addresses, speed up the connection, or raise 'timeout:'."),
        ]
        if device.family != S7 and not device.read_gaps and len(self.inputs.addresses) > 1:
            parts.append(english("If it allows reads of unwired addresses, try 'read_gaps: true'."))
        if self._refresh.addresses and not device.refresh_ms:
            parts.append(english("If its writes are slow, as to EEPROM, try 'refresh: 1min'."))
        return joined(*parts)

    def _note_fault(self, error: Exception) -> None:
        """Plans a quick retry after a temporary fault, or else fails the device."""
        cause = explain(error, self.inputs.device)
        if isinstance(error, OSError) or is_temporary(error):
            cause = joined(cause, self._gateway_advice)
        self.faults += 1
        self._asked_at = None
        has_time = self.faults == 1 or self.inputs.peek().healthy
        if isinstance(error, StillProbingError) or (is_temporary(error) and has_time):
            self.inputs.suspect(cause)
            wait_s = min(_BACK_OFF_S * (self.faults - 1), self.inputs.timeout_s / 8, RETRY_S)
            self.due = time.monotonic() + wait_s
        else:
            self.inputs.fail(cause)
            self.client.abandon()
            self.due = time.monotonic() + RETRY_S
            self._failed = True


class Poller:
    """The task of one line. Its devices take turns."""

    def __init__(self, devices: Sequence[Polled]) -> None:
        self._devices = devices
        self._owed_a_turn: set[Polled] = set()
        self._wake = threading.Event()
        self._stopping = False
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
            if device := self._next_device():
                device.exchange()
                self._owed_a_turn.discard(device)
                if device.faults:
                    self._owed_a_turn = set(self._devices)
            elif not self._stopping:
                self._wake.wait(min(device.due for device in self._devices) - time.monotonic())
        for device in sorted(self._devices, key=lambda device: device.faults):
            device.make_safe()
        for device in self._devices:
            device.client.close()

    def _next_device(self) -> Polled | None:
        """Chooses the device for the next exchange, or None if none is due.

        After each fault, every working device that is due goes first. So a faulty device cannot
        block the line.
        """
        now = time.monotonic()
        waiting = sorted(self._devices, key=lambda device: device.due)
        working = [d for d in waiting if not d.faults and (d.due <= now or d.outputs_changed)]
        owed = [device for device in working if device in self._owed_a_turn]
        faulty = [device for device in waiting if device.faults and device.due <= now]
        faulty.sort(key=_retry_order)
        candidates = owed or faulty or working
        return candidates[0] if candidates else None


def _retry_order(device: Polled) -> float:
    """Sorts a device that is still healthy first, unless another has missed a whole attempt."""
    if device.inputs.peek().healthy:
        return device.due - RETRY_S
    return device.due
