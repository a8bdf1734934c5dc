"""Why a device cannot be used, and what the user can try.

A cause becomes `DeviceStatus.detail`, which is stored in the journal and sent to panels. So every
cause in this package is made with `english`, one sentence at a time, and `joined` puts the
sentences together. Whoever shows a cause translates it with `tr_english`.
"""

from __future__ import annotations

import errno
import socket
from collections.abc import Collection

from ....runtime.config.wiring.io_map import Device
from ....runtime.config.wiring.spans import Cell
from ....runtime.messages import english
from ....runtime.reading.durations import format_duration

RETRY_S = 0.5  # between attempts to reach a device, or to open a port


class DeviceError(Exception):
    """A fault of a device. Its message says what happened, and what to try."""

    temporary = False  # the next attempt may go well, so the device does not fail at once
    unwritten: Collection[Cell] = ()  # if a write was refused only in part: the cells of that part


class BadReplyError(DeviceError):
    """Something else came instead of the reply, or the connection closed."""

    temporary = True


class NoReplyError(DeviceError):
    temporary = True


class StillProbingError(DeviceError):
    """The device answers, but it is not yet certain which request each reply belongs to.

    This error never fails the device at once.
    """

    temporary = True


def joined(*sentences: str) -> str:
    """Joins English sentences with one space, and leaves out empty ones."""
    return " ".join(sentence for sentence in sentences if sentence)


def wrong_reply(cause: str, advice: str = "") -> BadReplyError:
    """Makes the error for a wrong reply. `cause` is a phrase with no full stop."""
    text = joined(
        english("wrong reply: {cause}.", cause=cause),
        english("Check the protocol and the address of the device."),
        advice,
    )
    return BadReplyError(text)


def try_pause(device: Device) -> str:
    pause = format_duration(max(20, 2 * device.pause_ms))
    return english("If it needs silence before a request, try 'pause: {time}'.", time=pause)


def longer_connect_delay(present_ms: int) -> str:
    """Returns the value to suggest for `connect_delay`."""
    return format_duration(max(1500, 2 * present_ms))


def connection_closed(device: Device) -> str:
    return joined(
        english("connection closed by {endpoint}.", endpoint=device.endpoint),
        english("It may have restarted, or have too many clients."),
    )


def no_reply_in_time(device: Device) -> str:
    return joined(
        english("no reply from {endpoint} in time.", endpoint=device.endpoint),
        english("Check the power, the cable and the address."),
    )


def is_temporary(error: BaseException) -> bool:
    """True if the next attempt may succeed."""
    if isinstance(error, DeviceError):
        return error.temporary
    is_refusal = isinstance(error, ConnectionRefusedError)
    return isinstance(error, TimeoutError | ConnectionError) and not is_refusal


def explain(error: BaseException, device: Device) -> str:
    """Returns the cause of a failure, with advice, for any error of a library or of the system."""
    endpoint = device.endpoint
    if isinstance(error, DeviceError):
        return str(error)
    if device.serial_port:
        return _cannot_use_serial_port(error, device)
    if isinstance(error, socket.gaierror):
        return joined(
            english("the host name {host} is not known.", host=device.host),
            english("Check 'host:'."),
        )
    if device.is_server:
        return _cannot_listen(error, device)
    if isinstance(error, ConnectionRefusedError):
        return joined(
            english("connection refused by {endpoint}.", endpoint=endpoint),
            english("Check the host and port, and that its server runs."),
        )
    if isinstance(error, ConnectionError):
        return connection_closed(device)
    if isinstance(error, TimeoutError):
        return no_reply_in_time(device)
    return english("cannot talk to {endpoint}: {cause}.", endpoint=endpoint, cause=_reason(error))


def _cannot_use_serial_port(error: BaseException, device: Device) -> str:
    port = device.serial_port
    reason = _reason(error).rstrip(".")
    return joined(
        english("the serial port {port} cannot be used: {cause}.", port=port, cause=reason),
        english(
            "Check its name, its settings, your permission to use it, "
            "and that no other program has it open."
        ),
    )


def _cannot_listen(error: BaseException, device: Device) -> str:
    advice: dict[int | None, str] = {
        errno.EADDRINUSE: english("Stop the program that has the port, or choose another."),
        errno.EACCES: english("A port below 1024 needs privileges, so choose a higher one."),
        errno.EADDRNOTAVAIL: english("'host:' must be an address of this machine."),
    }
    endpoint = device.endpoint
    return joined(
        english("cannot listen on {endpoint}: {cause}.", endpoint=endpoint, cause=_reason(error)),
        advice.get(getattr(error, "errno", None), ""),
    )


def _reason(error: BaseException) -> str:
    """Returns the system's own short reason, which libraries wrap in longer messages."""
    while error.__context__ is not None:
        error = error.__context__
    return str(getattr(error, "strerror", None) or error) or type(error).__name__
