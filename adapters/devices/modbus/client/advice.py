"""What a Modbus client saw, in words, with the key that is likely to cure it."""

from __future__ import annotations

from .....runtime.config.wiring.addresses import BIT_TABLES
from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.lines import Line
from .....runtime.reading.durations import format_duration
from ...shared.failures import (
    BadReplyError,
    DeviceError,
    NoReplyError,
    longer_connect_delay,
    try_pause,
    wrong_reply,
)
from ..frames import EXCEPTION, ModbusFrame
from .requests import Request

BUSY = (5, 6)
NOT_PASSED_ON = (10, 11)  # a gateway's own exceptions: the unit has said nothing
_REFUSALS = {
    1: "illegal function. The device lacks this table or function",
    2: "illegal address. Addresses count from 0 here, so the manual's 40001 is hr 0",
    3: "illegal value. The device does not take this value, or so many at once",
    4: "device failure. Look at the device's own diagnostics",
    5: "the device needs more time",
    6: "device busy",
    10: "the gateway has no path to this unit. Check 'unit:'",
    11: "nothing answers as this unit. Check 'unit:'",
}
_TRY_TCP = "If the gateway converts to Modbus TCP, try 'protocol: modbus-tcp'."
_TRY_RTU_OVER_TCP = (
    "For a serial server in transparent mode (串口服务器透传), try 'protocol: modbus-rtu-over-tcp'."
)


class RefusalError(DeviceError):
    """An exception reply."""

    def __init__(self, device: Device, request: Request, code: int) -> None:
        cause = _REFUSALS.get(code, "see the device's manual")
        cures = _shorter(device, request)
        if code == 1 and request.values and not request.single:
            cause, cures = "illegal function. Try 'writes: single'", ""
        if code in BUSY:
            cures = try_pause(device)
        if code in (4, *BUSY):
            cures += _less_often(device, request)
        super().__init__(f"it refuses to {request}: exception {code}, {cause}.{cures}")
        self.code, self.passing = code, code in (*BUSY, *NOT_PASSED_ON)


def no_reply(line: Line, device: Device, wait_s: float, connection_is_new: bool) -> NoReplyError:
    waited = format_duration(round(wait_s * 1000))
    has_own_limit = device.serial_port or device.reply_timeout_ms or line.is_shared
    key = "reply_timeout" if has_own_limit else "timeout"
    if device.serial_port:
        text = (
            f"no reply from unit {device.unit} on {device.serial_port} within {waited}. "
            "Check its power, the unit, the baud, the parity, and wires A and B."
        )
    else:
        text = (
            f"no reply from {device.endpoint}, unit {device.unit}, within {waited}. "
            "Check the power, the cable, the address and the unit."
        )
    text += f" If it is slow, raise '{key}:'."
    if line.is_shared:
        text += try_pause(device)
    if connection_is_new and not device.serial_port:
        text += _new_connection(line, device)
    return NoReplyError(text)


def late_reply(line: Line, device: Device) -> NoReplyError:
    waited = format_duration(line.reply_timeout_ms(device))
    return NoReplyError(
        f"unit {device.unit} on {device.endpoint} replies later than {waited}. "
        "Raise 'reply_timeout:', and 'timeout:' with it. If each reply comes only with the next "
        "request, restart the gateway."
    )


def no_reply_to_one_request(device: Device, request: Request) -> NoReplyError:
    return NoReplyError(
        f"it answers some requests, but gives no reply in time when asked to {request}."
        f"{try_pause(device)}{_shorter(device, request)}{for_a_write(device, request)} "
        "If it is slow, raise 'reply_timeout:' and 'timeout:'."
    )


def for_a_write(device: Device, request: Request) -> str:
    if not request.values or request.single:
        return _less_often(device, request)
    ignored = f" If it ignores function {request.function}, try 'writes: single'."
    return ignored + _less_often(device, request)


def closed(line: Line, device: Device, request: Request, connection_is_new: bool) -> BadReplyError:
    text = f"connection closed by {device.endpoint}. It may have restarted"
    text += f", or have too many clients.{_shorter(device, request)}"
    return BadReplyError(text + (_new_connection(line, device) if connection_is_new else ""))


def own_request(device: Device) -> DeviceError:
    if device.has_rtu_frames:
        return DeviceError(
            "our own request came back: the adapter returns what we send (回显). Try 'echo: true'."
        )
    return DeviceError(
        f"our own request came back from {device.endpoint}. {_TRY_RTU_OVER_TCP} Add 'echo: true'."
    )


def garbled(device: Device, heard: bytes) -> BadReplyError:
    seen = heard[:12].hex(" ") + (" ..." if len(heard) > 12 else "")
    if not device.has_rtu_frames:
        return wrong_reply(f"it is cut short ({seen})")
    cure = try_pause(device)
    if not device.serial_port:
        cure += f" {_TRY_TCP}"
    return BadReplyError(
        f"garbled reply ({seen}). Check the baud, the parity and the termination.{cure}"
    )


def not_modbus_tcp() -> BadReplyError:
    return wrong_reply("it is not Modbus TCP", f" {_TRY_RTU_OVER_TCP}")


def mismatch(
    device: Device, request: Request, transaction: int, reply: ModbusFrame
) -> BadReplyError:
    function = reply.message[0] & ~EXCEPTION
    if reply.transaction not in (transaction, 0):
        return wrong_reply("it answers another request")
    if reply.unit != device.unit:
        return wrong_reply(f"it comes from unit {reply.unit}, not {device.unit}")
    if function != request.function:
        return wrong_reply(f"function {request.function} was answered with function {function}")
    cures = _shorter(device, request)
    if request.values:
        return wrong_reply("it confirms another write than the one asked for", cures)
    return wrong_reply(f"it should hold {request.span.byte_count} bytes of data", cures)


def _new_connection(line: Line, device: Device) -> str:
    text = (
        " It accepts the connection, but has answered nothing on it."
        f" If it needs time after that, try {longer_connect_delay(line.connect_delay_ms)}. "
    )
    return text + (_TRY_TCP if device.has_rtu_frames else _TRY_RTU_OVER_TCP)


def _shorter(device: Device, request: Request) -> str:
    length = request.span.length
    if length == 1:
        return ""
    shorter = 1 << (length - 1).bit_length() - 1
    text = f" If {length} addresses are too many for one request, try 'max_registers: {shorter}'."
    if device.read_gaps and not request.values:
        text += " If it lacks some of them, try 'read_gaps: false'."
    return text


def _less_often(device: Device, request: Request) -> str:
    if device.refresh_ms or not request.values or request.span.area in BIT_TABLES:
        return ""
    return " If it stores this register in EEPROM, try 'refresh: 1min'."
