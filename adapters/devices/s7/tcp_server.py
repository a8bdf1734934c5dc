"""Accepts the TCP connections of the S7 server."""

from __future__ import annotations

import socket
import threading
import time
from collections.abc import Sequence
from contextlib import suppress

from ..shared.images import Inputs, Outputs
from ..shared.listening import MAX_CONNECTIONS, Server, listen
from ..shared.tracing import Trace

_ACCEPT_TICK_S = 0.1


class TcpServer(Server):
    """Accepts connections, and gives each a thread. A subclass implements `converse`."""

    def __init__(
        self, images: Sequence[tuple[Inputs, Outputs]], take_writes: bool, trace: Trace | None
    ) -> None:
        super().__init__(images, take_writes, trace)
        self._received_at: dict[socket.socket, float] = {}
        self._lock = threading.Lock()

    def converse(self, connection: socket.socket) -> None:
        """Answers one master until it disconnects, and calls `note_request` for each request."""
        raise NotImplementedError

    def note_request(self, connection: socket.socket) -> None:
        with self._lock:
            if connection in self._received_at:
                self._received_at[connection] = time.monotonic()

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
            self._received_at[connection] = 0.0
        threading.Thread(target=self._attend, args=[connection], name="master", daemon=True).start()

    def _keep_at_most(self, count: int) -> None:
        """Closes the connections that have been silent for longest, until only `count` remain.

        A master that loses power does not close its connection.
        """
        with self._lock:
            while len(self._received_at) > count:
                idlest = min(self._received_at, key=self._received_at.__getitem__)
                del self._received_at[idlest]
                with suppress(OSError):
                    idlest.shutdown(socket.SHUT_RDWR)

    def _attend(self, connection: socket.socket) -> None:
        with connection, suppress(OSError):
            try:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self.converse(connection)
            finally:
                with self._lock:
                    self._received_at.pop(connection, None)
