"""One pymodbus client, on a TCP connection or a serial port, for use from a plain thread.

The client is the asynchronous one, because it also shows the bytes that arrive between requests.
Its event loop runs only inside the methods here. Requests are sent with `no_response_expected`,
and replies are taken from `trace_pdu`, because each unit and each request has its own time limit,
and a missing reply must not close a connection that other units use.
"""

from __future__ import annotations

import asyncio
import socket
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pymodbus import FramerType, ModbusException
from pymodbus.client import AsyncModbusSerialClient, AsyncModbusTcpClient

from .....runtime.config.wiring.io_map import Device
from ..frames import NewBytes
from ..serial_ports import serial_settings, try_serial_port
from .requests import Request

if TYPE_CHECKING:
    from pymodbus.pdu import ModbusPDU


class ModbusConnection:
    """The connection of one line.

    `on_sent` gets each frame that is sent. `on_received` gets the bytes that arrive, and returns
    the frame that pymodbus should decode into `values`, if there is one.
    """

    def __init__(
        self,
        device: Device,
        on_sent: Callable[[bytes], None],
        on_received: Callable[[bytes], bytes],
    ) -> None:
        self._device = device
        self._on_sent = on_sent
        self._on_received = on_received
        self._client: AsyncModbusSerialClient | AsyncModbusTcpClient | None = None
        self._new_bytes = NewBytes()
        self._waiting = False
        self.is_open = False
        self.values: Sequence[int] = ()

    @cached_property
    def _loop(self) -> asyncio.AbstractEventLoop:
        return asyncio.new_event_loop()

    def open(self) -> None:
        self.close()
        self._new_bytes.reset()
        began = time.monotonic()
        if not self._loop.run_until_complete(self._connect()):
            self.close()
            if time.monotonic() - began >= self._device.timeout_ms / 1000:
                raise TimeoutError
            self._raise_cause()

    def close(self) -> None:
        client = self._client
        self._client = None
        self.is_open = False
        if client is not None:
            with suppress(OSError):
                client.close()
            self.poll()

    def shut_down(self) -> None:
        self.close()
        self._loop.close()

    def send(self, unit: int, request: Request) -> None:
        self.values = ()
        try:
            self._loop.run_until_complete(self._send(unit, request))
        except ModbusException:
            self.is_open = False

    def wait(self, until: float) -> None:
        """Waits until that monotonic time, or until bytes arrive or the connection closes."""
        timer = self._loop.call_later(until - time.monotonic(), self._loop.stop)
        self._waiting = True
        try:
            self._loop.run_forever()
        finally:
            self._waiting = False
            timer.cancel()

    def poll(self) -> None:
        """Takes what has arrived. The loop reports a closed connection on its second pass."""
        self.wait(0)
        self.wait(0)

    async def _connect(self) -> bool:
        device = self._device
        common: dict[str, Any] = {
            "framer": FramerType.RTU if device.has_rtu_frames else FramerType.SOCKET,
            "timeout": device.timeout_ms / 1000,
            "retries": 0,
            "reconnect_delay": 0,
            "trace_packet": self._trace_packet,
            "trace_pdu": self._trace_pdu,
            "trace_connect": self._trace_connect,
        }
        if device.serial_port:
            self._client = AsyncModbusSerialClient(**serial_settings(device), **common)
        else:
            self._client = AsyncModbusTcpClient(device.host, port=device.port, **common)
        self.is_open = True
        return await self._client.connect()

    def _raise_cause(self) -> None:
        """Connects again without pymodbus, to raise the error that pymodbus only logs."""
        device = self._device
        if device.serial_port:
            try_serial_port(device)
        else:
            socket.create_connection((device.host, device.port), device.timeout_ms / 1000).close()
        raise ConnectionResetError

    async def _send(self, unit: int, request: Request) -> None:
        client = self._client
        table, start, count = request.span
        values = request.values
        assert client is not None
        to: dict[str, Any] = {"device_id": unit, "no_response_expected": True}
        if not values:
            read = {
                "coil": client.read_coils,
                "di": client.read_discrete_inputs,
                "hr": client.read_holding_registers,
                "ir": client.read_input_registers,
            }[table]
            await read(start, count=count, **to)
        elif table == "coil" and request.single:
            await client.write_coil(start, bool(values[0]), **to)
        elif table == "coil":
            await client.write_coils(start, [bool(value) for value in values], **to)
        elif request.single:
            await client.write_register(start, values[0], **to)
        else:
            await client.write_registers(start, list(values), **to)

    def _trace_packet(self, sending: bool, data: bytes) -> bytes:
        if sending:
            self._new_bytes.reset()
            self._on_sent(data)
            return data
        self._wake()
        return self._new_bytes.pass_through(data, self._on_received)

    def _trace_pdu(self, sending: bool, pdu: ModbusPDU) -> ModbusPDU:
        if not sending:
            self.values = pdu.registers or [int(bit) for bit in pdu.bits]
        return pdu

    def _trace_connect(self, connected: bool) -> None:
        if not connected:
            self.is_open = False
            self._wake()

    def _wake(self) -> None:
        if self._waiting:
            self._loop.stop()
