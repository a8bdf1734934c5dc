"""The errors of the Modbus client. Each says what happened, and which setting to try."""

from __future__ import annotations

from .....runtime.config.wiring.addresses import BIT_TABLES
from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.lines import Line
from .....runtime.messages import english
from .....runtime.reading.durations import format_duration
from ...shared.failures import (
    BadReplyError,
    DeviceError,
    NoReplyError,
    connection_closed,
    joined,
    longer_connect_delay,
    try_pause,
    wrong_reply,
)
from ..frames import EXCEPTION, ModbusFrame
from .requests import Request

BUSY = (5, 6)
NOT_PASSED_ON = (10, 11)  # a gateway's own exceptions: the unit has not answered
_TRY_TCP = english("If the gateway converts to Modbus TCP, try 'protocol: modbus-tcp'.")
_TRY_RTU_OVER_TCP = english(
    "For a serial server in transparent mode (串口服务器透传), try 'protocol: modbus-rtu-over-tcp'."
)
_RAISE_BOTH_TIMEOUTS = english("If it is slow, raise 'reply_timeout:' and 'timeout:'.")


class RefusalError(DeviceError):
    """An exception response. `code` is its exception code."""

    def __init__(self, device: Device, request: Request, code: int) -> None:
        super().__init__(joined(_refusal(request, code), _refusal_advice(device, request, code)))
        self.code = code
        self.temporary = code in (*BUSY, *NOT_PASSED_ON)


def _refusal(request: Request, code: int) -> str:
    """Says which request was refused, and what the exception code means."""
    match code:
        case 1:
            return english("it refuses to {cause}: exception 1, illegal function.", cause=request)
        case 2:
            return english("it refuses to {cause}: exception 2, illegal address.", cause=request)
        case 3:
            return english("it refuses to {cause}: exception 3, illegal value.", cause=request)
        case 4:
            return english("it refuses to {cause}: exception 4, device failure.", cause=request)
        case 5:
            return english(
                "it refuses to {cause}: exception 5, the device needs more time.", cause=request
            )
        case 6:
            return english("it refuses to {cause}: exception 6, device busy.", cause=request)
        case 10:
            return english(
                "it refuses to {cause}: exception 10, the gateway has no path to this unit.",
                cause=request,
            )
        case 11:
            return english(
                "it refuses to {cause}: exception 11, nothing answers as this unit.", cause=request
            )
    return english(
        "it refuses to {cause}: exception {code}, see the device's manual.",
        cause=request,
        code=code,
    )


def _refusal_advice(device: Device, request: Request, code: int) -> str:
    if code == 1 and request.values and not request.single:
        return english("Try 'writes: single'.")
    if code in BUSY:
        return joined(try_pause(device), _try_refresh(device, request))
    explanations = {
        1: english("The device lacks this table or function."),
        2: english("Addresses count from 0 here, so the manual's 40001 is hr 0."),
        3: english("The device does not take this value, or so many at once."),
        4: english("Look at the device's own diagnostics."),
        10: english("Check 'unit:'."),
        11: english("Check 'unit:'."),
    }
    parts = [explanations.get(code, ""), _try_shorter(device, request)]
    if code == 4:
        parts.append(_try_refresh(device, request))
    return joined(*parts)


def no_reply(line: Line, device: Device, wait_s: float, connection_is_new: bool) -> NoReplyError:
    parts = [_nothing_came(device, format_duration(round(wait_s * 1000)))]
    if device.serial_port or device.reply_timeout_ms or line.is_shared:
        parts.append(english("If it is slow, raise 'reply_timeout:'."))
    else:
        parts.append(english("If it is slow, raise 'timeout:'."))
    if line.is_shared:
        parts.append(try_pause(device))
    if connection_is_new and not device.serial_port:
        parts.append(_for_a_new_connection(line, device))
    return NoReplyError(joined(*parts))


def _nothing_came(device: Device, waited: str) -> str:
    if device.serial_port:
        return joined(
            english(
                "no reply from unit {unit} on {port} within {time}.",
                unit=device.unit,
                port=device.serial_port,
                time=waited,
            ),
            english("Check its power, the unit, the baud, the parity, and wires A and B."),
        )
    return joined(
        english(
            "no reply from {endpoint}, unit {unit}, within {time}.",
            endpoint=device.endpoint,
            unit=device.unit,
            time=waited,
        ),
        english("Check the power, the cable, the address and the unit."),
    )


def late_reply(line: Line, device: Device) -> NoReplyError:
    text = joined(
        english(
            "unit {unit} on {endpoint} replies later than {time}.",
            unit=device.unit,
            endpoint=device.endpoint,
            time=format_duration(line.reply_timeout_ms(device)),
        ),
        english("Raise 'reply_timeout:', and 'timeout:' with it."),
        english("If each reply comes only with the next request, restart the gateway."),
    )
    return NoReplyError(text)


def no_reply_to_one_request(device: Device, request: Request) -> NoReplyError:
    text = joined(
        english(
            "it answers some requests, but gives no reply in time when asked to {cause}.",
            cause=request,
        ),
        try_pause(device),
        _try_shorter(device, request),
        for_a_write(device, request),
        _RAISE_BOTH_TIMEOUTS,
    )
    return NoReplyError(text)


def never_silent() -> NoReplyError:
    text = joined(
        english("the line is never silent."), english("Look for noise or another master.")
    )
    return NoReplyError(text)


def out_of_step() -> BadReplyError:
    cause = english("its replies do not keep in step with the requests.")
    return BadReplyError(joined(cause, _RAISE_BOTH_TIMEOUTS))


def for_a_write(device: Device, request: Request) -> str:
    """Returns the advice for a write that got no reply. It is empty for a read."""
    if not request.values or request.single:
        return _try_refresh(device, request)
    return joined(
        english("If it ignores function {number}, try 'writes: single'.", number=request.function),
        _try_refresh(device, request),
    )


def closed(line: Line, device: Device, request: Request, connection_is_new: bool) -> BadReplyError:
    parts = [connection_closed(device), _try_shorter(device, request)]
    if connection_is_new:
        parts.append(_for_a_new_connection(line, device))
    return BadReplyError(joined(*parts))


def own_request(device: Device) -> DeviceError:
    if device.has_rtu_frames:
        text = joined(
            english("our own request came back: the adapter returns what we send (回显)."),
            english("Try 'echo: true'."),
        )
    else:
        text = joined(
            english("our own request came back from {endpoint}.", endpoint=device.endpoint),
            _TRY_RTU_OVER_TCP,
            english("Add 'echo: true'."),
        )
    return DeviceError(text)


def garbled(device: Device, received: bytes) -> BadReplyError:
    shown = received[:12].hex(" ")
    if len(received) > 12:
        shown += " ..."
    if not device.has_rtu_frames:
        return wrong_reply(english("it is cut short ({data})", data=shown))
    parts = [
        english("garbled reply ({data}).", data=shown),
        english("Check the baud, the parity and the termination."),
        try_pause(device),
    ]
    if not device.serial_port:
        parts.append(_TRY_TCP)
    return BadReplyError(joined(*parts))


def not_modbus_tcp() -> BadReplyError:
    return wrong_reply(english("it is not Modbus TCP"), _TRY_RTU_OVER_TCP)


def too_long() -> BadReplyError:
    return wrong_reply(english("it is longer than it says"))


def mismatch(
    device: Device, request: Request, transaction: int, reply: ModbusFrame
) -> BadReplyError:
    """Makes the error for a good frame that does not fit the request."""
    function = reply.message[0] & ~EXCEPTION
    if reply.transaction not in (transaction, 0):
        return wrong_reply(english("it answers another request"))
    if reply.unit != device.unit:
        cause = english(
            "it comes from unit {other}, not {unit}", other=reply.unit, unit=device.unit
        )
        return wrong_reply(cause)
    if function != request.function:
        cause = english(
            "function {asked} was answered with function {answered}",
            asked=request.function,
            answered=function,
        )
        return wrong_reply(cause)
    if request.values:
        cause = english("it confirms another write than the one asked for")
    else:
        cause = english("it should hold {size} bytes of data", size=request.span.byte_count)
    return wrong_reply(cause, _try_shorter(device, request))


def _for_a_new_connection(line: Line, device: Device) -> str:
    delay = longer_connect_delay(line.connect_delay_ms)
    return joined(
        english("It accepts the connection, but has answered nothing on it."),
        english("If it needs time after that, try 'connect_delay: {time}'.", time=delay),
        _TRY_TCP if device.has_rtu_frames else _TRY_RTU_OVER_TCP,
    )


def _try_shorter(device: Device, request: Request) -> str:
    length = request.span.length
    if length == 1:
        return ""
    shorter = 2 ** ((length - 1).bit_length() - 1)  # the greatest power of two below the length
    text = english(
        "If {length} addresses are too many for one request, try 'max_registers: {limit}'.",
        length=length,
        limit=shorter,
    )
    if device.read_gaps and not request.values:
        return joined(text, english("If it lacks some of them, try 'read_gaps: false'."))
    return text


def _try_refresh(device: Device, request: Request) -> str:
    if device.refresh_ms or not request.values or request.span.area in BIT_TABLES:
        return ""
    return english("If it stores this register in EEPROM, try 'refresh: 1min'.")
