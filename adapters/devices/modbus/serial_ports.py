"""The settings of a serial port, for the client and the server alike."""

from __future__ import annotations

import errno
from typing import Any

import serial

from ....runtime.config.wiring.io_map import Device
from ....runtime.messages import english

# What pyserial says of a file that is not a serial port, of settings that the port refuses, and of
# a port that has gone. They are listed here only to be translated.
_TERMIOS_ERRORS = (
    english("(25, 'Inappropriate ioctl for device')"),
    english("(22, 'Invalid argument')"),
    english("(5, 'Input/output error')"),
)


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
    return OSError(errno.EIO, english("it has stopped working, as when its adapter is pulled out"))
