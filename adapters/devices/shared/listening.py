"""Keeps a server's port open: one task for each port."""

from __future__ import annotations

import socket
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ....runtime.config.wiring.io_map import Device
from .failures import RETRY_S, explain
from .images import Inputs, Outputs
from .server_memory import Served
from .tracing import Tap, Trace

MAX_CONNECTIONS = 32
_ACCEPT_TICK_S = 0.1


def listen(device: Device) -> socket.socket:
    family = socket.AF_INET6 if ":" in device.host else socket.AF_INET
    return socket.create_server((device.host, device.port), family=family)


class Server:
    """Serves the devices that share one endpoint."""

    def __init__(
        self, images: Sequence[tuple[Inputs, Outputs]], take_writes: bool, trace: Trace | None
    ) -> None:
        self.device = images[0][0].device
        self.tap = Tap(trace, self.device.name)
        self._outputs = [outputs for _, outputs in images]
        self.units: Mapping[int, Served] = {
            number: Served(
                [pair for pair in images if pair[0].device.unit_number == number], take_writes
            )
            for number in dict.fromkeys(inputs.device.unit_number for inputs, _ in images)
        }
        self.stopping = threading.Event()
        self._is_open: bool | None = None
        self.thread = threading.Thread(target=self._run, name="device server", daemon=True)

    def serve(self) -> None:
        """Opens the port, calls `opened`, and answers until `stopping` is set."""
        raise NotImplementedError

    def opened(self) -> None:
        for unit in self.units.values():
            unit.opened()
        self._is_open = True

    def publish(self, state: Sequence[int]) -> None:
        for outputs in self._outputs:
            outputs.publish(state)

    def settled(self) -> bool:
        return self._is_open is not None

    def working(self) -> bool:
        return bool(self._is_open)

    def stop(self) -> None:
        for outputs in self._outputs:
            outputs.withdraw()
        self.stopping.set()

    def _run(self) -> None:
        while not self.stopping.is_set():
            try:
                self.serve()
            except Exception as error:  # pyserial raises more than OSError
                for unit in self.units.values():
                    unit.fail(explain(error, self.device))
                self._is_open = False
                self.stopping.wait(RETRY_S)


class TcpServer(Server):
    """For a protocol whose library does not listen for us. Each connection has a task."""

    def __init__(
        self, images: Sequence[tuple[Inputs, Outputs]], take_writes: bool, trace: Trace | None
    ) -> None:
        super().__init__(images, take_writes, trace)
        self._heard_at: dict[socket.socket, float] = {}
        self._lock = threading.Lock()

    def converse(self, connection: socket.socket) -> None:
        """Answers one master until it leaves, calling `heard` for each request."""
        raise NotImplementedError

    def heard(self, connection: socket.socket) -> None:
        with self._lock:
            if connection in self._heard_at:
                self._heard_at[connection] = time.monotonic()

    def serve(self) -> None:
        with listen(self.device) as listener:
            listener.settimeout(_ACCEPT_TICK_S)
            self.opened()
            try:
                while not self.stopping.is_set():
                    with suppress(TimeoutError, ConnectionError):
                        self._admit(listener.accept()[0])
            finally:
                self._keep_at_most(0)

    def _admit(self, connection: socket.socket) -> None:
        self._keep_at_most(MAX_CONNECTIONS - 1)
        with self._lock:
            self._heard_at[connection] = 0.0
        threading.Thread(target=self._attend, args=[connection], name="master", daemon=True).start()

    def _keep_at_most(self, count: int) -> None:
        """Masters that lost power leave connections behind, so the longest silent gives way."""
        with self._lock:
            while len(self._heard_at) > count:
                idlest = min(self._heard_at, key=self._heard_at.__getitem__)
                del self._heard_at[idlest]
                with suppress(OSError):
                    idlest.shutdown(socket.SHUT_RDWR)

    def _attend(self, connection: socket.socket) -> None:
        with connection, suppress(OSError):
            try:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self.converse(connection)
            finally:
                with self._lock:
                    self._heard_at.pop(connection, None)
