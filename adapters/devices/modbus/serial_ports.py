"""The settings and the errors of a serial port, for both the client and the server."""

from __future__ import annotations

import errno
from typing import Any

import serial

from ....runtime.config.wiring.io_map import Device
from ....runtime.messages import english

# The errors of pyserial for a file that is not a serial port, for settings that the port refuses,
# and for a port that was removed. They are listed here only to be translated.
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
    """Opens and closes the port, to raise the error that pymodbus only logs."""
    serial.Serial(**serial_settings(device), exclusive=True).close()


def unplugged() -> OSError:
    return OSError(errno.EIO, english("it has stopped working, as when its adapter is pulled out"))
