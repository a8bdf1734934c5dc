"""The only module that uses inner names of pymodbus. `pyproject.toml` pins the version for it.

One promise of docs/devices.md needs them: a port keeps 32 connections, and one more closes the one
that has been silent for longest. The documented server has no limit, and gives no way to close one
connection.
"""

from __future__ import annotations

import asyncio
import time
from typing import cast

from pymodbus.server import ModbusTcpServer
from pymodbus.server.requesthandler import ServerRequestHandler

from ...shared.listening import MAX_CONNECTIONS


class LimitedTcpServer(ModbusTcpServer):
    def callback_new_connection(self) -> ServerRequestHandler:
        hooks = self.trace_packet, self.trace_pdu, self.trace_connect
        return _Handler(self, *hooks)  # type: ignore[no-untyped-call]


class _Handler(ServerRequestHandler):
    received_at = 0.0

    def callback_connected(self) -> None:
        """At the limit, closes the connection that has been silent for longest.

        A master that loses power does not close its connection.
        """
        super().callback_connected()
        connections = self.server.active_connections.values()
        others = [each for each in connections if each.transport and each is not self]
        if len(others) >= MAX_CONNECTIONS:
            min(others, key=lambda each: each.received_at).drop()

    def data_received(self, data: bytes) -> None:
        self.received_at = time.monotonic()
        super().data_received(data)

    def pause_writing(self) -> None:
        """Drops a master that does not read its replies, so that they cannot fill the memory."""
        self.drop()

    def drop(self) -> None:
        cast(asyncio.Transport, self.transport).abort()
        self.close()
