"""The settings of a serial port, for the client and the server alike."""

from __future__ import annotations

import errno
from typing import Any

import serial

from ....runtime.config.wiring.io_map import Device


def serial_settings(device: Device) -> dict[str, Any]:
    return {
        "port": device.serial_port,
        "baudrate": device.baud,
        "parity": device.parity[0].upper(),
        "stopbits": device.stop_bits,
    }


def try_serial_port(device: Device) -> None:
    """Raises the reason why the port cannot be opened, which pymodbus only logs."""
    serial.Serial(**serial_settings(device), exclusive=True).close()


def unplugged() -> OSError:
    return OSError(errno.EIO, "it has stopped working, as when its adapter is pulled out")
