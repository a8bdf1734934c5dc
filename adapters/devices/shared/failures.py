"""Why a device cannot be used, in words for the person at the bench."""

from __future__ import annotations

import errno
import socket
from collections.abc import Collection

from ....runtime.config.wiring.io_map import Device
from ....runtime.config.wiring.spans import Cell
from ....runtime.reading.durations import format_duration

RETRY_S = 0.5  # between attempts to reach a device, or to open a port


class DeviceError(Exception):
    """Its message names what happened, and the likely cause."""

    passing = False  # the next attempt may go well, so the device does not fail at once
    unwritten: Collection[Cell] = ()  # if a write was refused only in part: the cells of that part


class BadReplyError(DeviceError):
    """Something came in place of the reply, or the connection closed."""

    passing = True


class NoReplyError(DeviceError):
    passing = True


class StillProbingError(DeviceError):
    """The device answers, but is not yet known to be in step. That is no failure by itself."""

    passing = True


def wrong_reply(what: str, cures: str = "") -> BadReplyError:
    return BadReplyError(
        f"wrong reply: {what}. Check the protocol and the address of the device.{cures}"
    )


def try_pause(device: Device) -> str:
    pause = format_duration(max(20, 2 * device.pause_ms))
    return f" If it needs silence before a request, try 'pause: {pause}'."


def longer_connect_delay(present_ms: int) -> str:
    return f"'connect_delay: {format_duration(max(1500, 2 * present_ms))}'"


def is_passing(error: BaseException) -> bool:
    if isinstance(error, DeviceError):
        return error.passing
    is_refusal = isinstance(error, ConnectionRefusedError)
    return isinstance(error, TimeoutError | ConnectionError) and not is_refusal


def explain(error: BaseException, device: Device) -> str:
    place = device.endpoint
    if isinstance(error, DeviceError):
        return str(error)
    if device.serial_port:
        reason = _reason(error).rstrip(".")
        return (
            f"the serial port {place} cannot be used: {reason}. Check its name, its settings, "
            "your permission to use it, and that no other program has it open."
        )
    if isinstance(error, socket.gaierror):
        return f"the host name {device.host} is not known. Check 'host:'."
    if device.is_server:
        cures: dict[int | None, str] = {
            errno.EADDRINUSE: "Stop the program that has the port, or choose another.",
            errno.EACCES: "A port below 1024 needs privileges, so choose a higher one.",
            errno.EADDRNOTAVAIL: "'host:' must be an address of this machine.",
        }
        cure = cures.get(getattr(error, "errno", None), "")
        return f"cannot listen on {place}: {_reason(error)}. {cure}".rstrip()
    if isinstance(error, ConnectionRefusedError):
        return f"connection refused by {place}. Check the host and port, and that its server runs."
    if isinstance(error, ConnectionError):
        return f"connection closed by {place}. It may have restarted, or have too many clients."
    if isinstance(error, TimeoutError):
        return f"no reply from {place} in time. Check the power, the cable and the address."
    return f"cannot talk to {place}: {_reason(error)}."


def _reason(error: BaseException) -> str:
    """Libraries wrap the system's short reason in long messages of their own."""
    while error.__context__ is not None:
        error = error.__context__
    return str(getattr(error, "strerror", None) or error or type(error).__name__)
