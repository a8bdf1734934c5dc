"""The errors of the S7 client. Each says what happened, and which setting to try."""

from __future__ import annotations

from ....runtime.config.wiring.addresses import Address
from ....runtime.config.wiring.devices import format_tsap
from ....runtime.config.wiring.io_map import Device
from ....runtime.config.wiring.spans import Span
from ....runtime.messages import english
from ..shared.failures import (
    BadReplyError,
    DeviceError,
    NoReplyError,
    explain,
    joined,
    longer_connect_delay,
    no_reply_in_time,
    try_pause,
)
from . import messages as s7

_PERMIT_PUT_GET = english(
    "On an S7-1200 or S7-1500, permit access with PUT/GET in the CPU's protection settings."
)


class PlcRefusalError(DeviceError):
    """The PLC has refused something, and has given a code for the reason."""


class JobError(PlcRefusalError):
    """The PLC has refused a whole request."""


def refused_job(code: int) -> JobError:
    text = joined(
        english("the PLC refuses the request, with error {code}.", code=f"{code:#06x}"),
        _PERMIT_PUT_GET,
        english("Check too that each DB exists, is long enough and is not optimised."),
    )
    return JobError(text)


def refused_item(function: int, span: Span, bit: int | None, result: int) -> PlcRefusalError:
    """Makes the error for one item of a read or a write, from the item's result code."""
    text = joined(_refusal(function, span, bit, result), _refusal_advice(span.area, result))
    return PlcRefusalError(text)


def _refusal(function: int, span: Span, bit: int | None, result: int) -> str:
    first = Address(span.area, span.start, 1, bit)
    last = Address(span.area, span.start + span.length - 1)
    code = f"{result:#04x}"
    if function == s7.READ and span.length == 1:
        return english(
            "the PLC refuses to read {address}, with code {code}.", address=first, code=code
        )
    if function == s7.READ:
        return english(
            "the PLC refuses to read {first} to {last}, with code {code}.",
            first=first,
            last=last,
            code=code,
        )
    if span.length == 1:
        return english(
            "the PLC refuses to write {address}, with code {code}.", address=first, code=code
        )
    return english(
        "the PLC refuses to write {first} to {last}, with code {code}.",
        first=first,
        last=last,
        code=code,
    )


def _refusal_advice(area: str, result: int) -> str:
    if result == s7.FORBIDDEN:
        return _PERMIT_PUT_GET
    if area in s7.AREA_CODES:
        return english("The CPU's {area} area may be smaller than that.", area=area)
    if result == s7.MISSING:
        return english(
            "{area} may not exist in the PLC, or have optimised block access, "
            "which must be switched off.",
            area=area,
        )
    return english(
        "{area} may be too short, or have optimised block access, which must be switched off.",
        area=area,
    )


def after_refusal(refusal: PlcRefusalError, later: Exception, device: Device) -> DeviceError:
    """Makes one error from a refusal and the first sentence of the fault that followed it."""
    first_sentence = explain(later, device).partition(". ")[0].rstrip(".") + "."
    return DeviceError(joined(str(refusal), english("After that: {cause}", cause=first_sentence)))


def no_reply(device: Device, connection_is_new: bool) -> NoReplyError:
    parts = [
        english("no reply from {endpoint} in time.", endpoint=device.endpoint),
        english("Check the power and the cable."),
    ]
    if connection_is_new:
        parts.append(try_pause(device))
    parts.append(english("If it is slow, raise 'timeout:'."))
    return NoReplyError(joined(*parts))


def failed_setup(error: Exception, device: Device) -> Exception:
    """Returns the error to raise when a connection could not be set up."""
    other_connections = _try_other_connections(device)
    if isinstance(error, JobError):
        return PlcRefusalError(joined(str(error), other_connections))
    if isinstance(error, TimeoutError):
        try_delay = english(
            "If it needs time after it accepts a connection, try 'connect_delay: {time}'.",
            time=longer_connect_delay(device.connect_delay_ms),
        )
        return NoReplyError(joined(no_reply_in_time(device), try_delay, other_connections))
    if isinstance(error, ConnectionResetError | BrokenPipeError | DeviceError):
        return BadReplyError(joined(_refused_connection(device), other_connections))
    return error


def _refused_connection(device: Device) -> str:
    if device.remote_tsap is None:
        return joined(
            english(
                "{endpoint} refuses an S7 connection to rack {rack}, slot {slot}.",
                endpoint=device.endpoint,
                rack=device.rack,
                slot=device.slot,
            ),
            english("An S7-1200 or S7-1500 is at rack 0, slot 1; an S7-300 at slot 2."),
        )
    return joined(
        english(
            "{endpoint} refuses an S7 connection to TSAP {tsap}.",
            endpoint=device.endpoint,
            tsap=format_tsap(device.remote_tsap),
        ),
        english("It may be in use."),
    )


def _try_other_connections(device: Device) -> str:
    if device.remote_tsap is not None:
        return english("'remote_tsap:' is the PLC's own TSAP, and 'local_tsap:' is its partner's.")
    first, second = (kind for kind in ("basic", "op", "pg") if kind != device.connection)
    return joined(
        english(
            "If its {kind} connection is in use, "
            "try 'connection: {first}' or 'connection: {second}'.",
            kind=device.connection,
            first=first,
            second=second,
        ),
        english("If it has fixed TSAPs, as a LOGO! has, give 'local_tsap:' and 'remote_tsap:'."),
    )
