"""Why a device cannot be used, in words for the person at the bench."""

from __future__ import annotations

import errno
import socket

from ...runtime.wiring.model import Device

RETRY_S = 0.5  # between attempts to reach a device, or to open a port


class DeviceError(Exception):
    """Its message names what happened, and the likely cause."""


def wrong_reply(what: str) -> DeviceError:
    return DeviceError(f"wrong reply: {what}. Check the protocol and the address of the device.")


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
