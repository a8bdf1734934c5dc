"""The Modbus servers over TCP and RTU, built on those of pymodbus."""

from __future__ import annotations

import asyncio
import time
from contextlib import suppress
from typing import Any

from pymodbus import FramerType
from pymodbus.constants import ExcCodes
from pymodbus.server import ModbusSerialServer

from ...shared.listening import Server, listen
from ..frames import (
    EXCEPTION,
    TABLE_OF_FUNCTION,
    ModbusFrame,
    NewBytes,
    find_tcp_frame,
    request_size,
)
from ..serial_ports import serial_settings, try_serial_port, unplugged
from .inner import LimitedTcpServer
from .rtu_filter import TICK_S, RtuFilter
from .tables import serve_tables

_DIRECT_UNITS = (0, 255)  # how a TCP master says that it means no unit behind a gateway
_ON_A_LINE: dict[str, Any] = {
    "framer": FramerType.RTU,
    "ignore_missing_devices": True,
    "broadcast_enable": True,
}


class ModbusTcpServer(Server):
    """Serves Modbus TCP. For `blockpost field`, it can also act as a transparent serial server."""

    def serve(self) -> None:
        listen(self.device).close()  # raises the error that pymodbus would only log
        asyncio.run(self._serve())

    async def _serve(self) -> None:
        units = dict(self.units)
        options = _ON_A_LINE
        if not self.device.has_rtu_frames:
            if len(units) == 1:
                (only_unit,) = units.values()
                units |= dict.fromkeys(_DIRECT_UNITS, only_unit)
            # To pymodbus, unit 0 means every unit that is not defined, so it gets a free number.
            self._alias = next((number for number in range(1, 256) if number not in units), 0)
            units = {self._swap_alias(number): unit for number, unit in units.items()}
            options = {"trace_packet": self._trace_packet}
        tables = [serve_tables(number, unit) for number, unit in units.items()]
        server = LimitedTcpServer(tables, address=(self.device.host, self.device.port), **options)
        await server.serve_forever(background=True)
        try:
            self.opened()
            while not self.stopping.is_set():
                await asyncio.sleep(TICK_S)
        finally:
            await server.shutdown()  # type: ignore[no-untyped-call]

    def _swap_alias(self, unit: int) -> int:
        if unit == 0:
            return self._alias
        if unit == self._alias:
            return 0
        return unit

    def _trace_packet(self, sending: bool, data: bytes) -> bytes:
        try:
            found = find_tcp_frame(data)
        except ValueError:
            self.tap.received(data)
            self.tap.flush()
            return b"\xff" * len(data)  # pymodbus throws away what has another protocol's number
        if found is None:
            return b""
        unit, message, transaction = found.frame
        if sending:
            reply = ModbusFrame(self._swap_alias(unit), _corrected(message), transaction).as_tcp()
            self.tap.sent(reply)
            return reply
        self.tap.received(found.frame.as_tcp())
        self.tap.flush()
        if len(message) != request_size(message):
            # pymodbus knows more functions than we serve. It refuses this one with exception 1.
            message = bytes([message[0] | EXCEPTION]) + message[1:]
        return ModbusFrame(self._swap_alias(unit), message, transaction).as_tcp()


def _corrected(reply: bytes) -> bytes:
    """Changes exception 1 to 3 for a function that we serve: the request had the wrong length."""
    refuses_a_served_function = (reply[0] ^ EXCEPTION) in TABLE_OF_FUNCTION
    if refuses_a_served_function and reply[1] == ExcCodes.ILLEGAL_FUNCTION:
        return bytes([reply[0], ExcCodes.ILLEGAL_VALUE])
    return reply


class ModbusRtuServer(Server):
    def serve(self) -> None:
        asyncio.run(self._serve())

    async def _serve(self) -> None:
        self._filter = RtuFilter(self.units, self.device.echo)
        self._new_bytes = NewBytes()
        lost = asyncio.Event()

        def trace_connect(connected: bool) -> None:
            if not connected:
                lost.set()

        server = ModbusSerialServer(
            [serve_tables(number, unit) for number, unit in self.units.items()],
            **serial_settings(self.device),
            **_ON_A_LINE,
            trace_packet=self._trace_packet,
            trace_connect=trace_connect,
        )
        await self._listen(server)
        try:
            self.opened()
            while not (self.stopping.is_set() or lost.is_set()):
                await asyncio.sleep(TICK_S)
                self._filter.tick()
                self.tap.flush()
            if lost.is_set():
                raise unplugged()
        finally:
            await server.shutdown()  # type: ignore[no-untyped-call]

    async def _listen(self, server: ModbusSerialServer) -> None:
        with suppress(RuntimeError):
            await server.serve_forever(background=True)
            return
        try_serial_port(self.device)
        raise unplugged()

    def _trace_packet(self, sending: bool, data: bytes) -> bytes:
        if not sending:
            return self._new_bytes.pass_through(data, self._choose_request)
        time.sleep(self.device.frame_gap_s)
        reply = self._filter.reply(data)
        self.tap.sent(reply)
        return reply

    def _choose_request(self, data: bytes) -> bytes:
        self.tap.received(data)
        return self._filter.request(data)
