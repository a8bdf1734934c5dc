"""Lines: which client devices take turns on one connection, and how long their turns take."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...messages import sentences, tr, tr_as, tr_count
from ...messages.errors import Problems
from ...reading.durations import format_duration
from .io_map import MODBUS_RTU_OVER_TCP, S7, Device, Wiring
from .spans import modbus_reads, modbus_writes

# A device becomes healthy only if its data is younger than this share of its timeout. Without the
# margin, a slow device would keep changing between healthy and failed.
USABLE_SHARE_OF_TIMEOUT = 0.8
USUAL_REPLY_TIMEOUT_MS = 100
# The bytes of an RTU frame, without its data.
_READ_REQUEST = 8
_READ_REPLY = 5
_WRITE_REQUEST = 9
_WRITE_REPLY = 8


@dataclass(frozen=True)
class Line:
    """A serial line or a TCP connection, and the client devices that use it."""

    devices: tuple[Device, ...]

    @property
    def is_shared(self) -> bool:
        return len(self.devices) > 1

    @property
    def echoes(self) -> bool:
        return any(device.echo for device in self.devices)

    @property
    def connect_delay_ms(self) -> int:
        return max(device.connect_delay_ms for device in self.devices)

    def reply_timeout_ms(self, device: Device) -> int:
        """Returns how long to wait for one reply.

        A device that is alone on a TCP connection delays no other, so it gets its whole timeout.
        """
        if device.reply_timeout_ms:
            return device.reply_timeout_ms
        if device.serial_port:
            return USUAL_REPLY_TIMEOUT_MS
        return max(1, device.timeout_ms // 4) if self.is_shared else device.timeout_ms


def lines_of(devices: Iterable[Device]) -> list[Line]:
    """Groups the client devices by the connection that they use.

    One `gateway: true` is enough for all the units at that host and port.
    """
    clients = [device for device in devices if not device.is_server]
    shared = {
        (device.protocol, device.endpoint)
        for device in clients
        if device.serial_port or device.gateway or device.protocol == MODBUS_RTU_OVER_TCP
    }
    groups: dict[object, list[Device]] = {}
    for device in clients:
        place = device.protocol, device.endpoint
        groups.setdefault(place if place in shared else device.name, []).append(device)
    return [Line(tuple(group)) for group in groups.values()]


@dataclass(frozen=True)
class _Turn:
    """The least time that one device's exchange takes, if the device answers at once."""

    device: Device
    requests: int
    read_ms: float
    total_ms: float
    unanswered_ms: float  # what one attempt costs while the device does not answer


def warn_of_slow_lines(wiring: Wiring, problems: Problems) -> None:
    """Warns of each line on which data can become stale. A line gets at most one warning."""
    for line in lines_of(wiring.devices):
        turn = _s7_turn if line.devices[0].family == S7 else _modbus_turn
        turns = [turn(wiring, line, device) for device in line.devices]
        if not _warn_of_long_round(turns, problems):
            _warn_of_dead_unit(turns, line, problems)


def _s7_turn(wiring: Wiring, line: Line, device: Device) -> _Turn:
    """Estimates an S7 turn. At best, one request holds all the reads, and one all the writes."""
    reads = 1 if wiring.addresses(device, incoming=True) else 0
    writes = 1 if wiring.addresses(device, incoming=False) and not device.refresh_ms else 0
    return _Turn(
        device,
        requests=reads + writes,
        read_ms=reads * device.pause_ms,
        total_ms=(reads + writes) * device.pause_ms,
        unanswered_ms=line.reply_timeout_ms(device),
    )


def _modbus_turn(wiring: Wiring, line: Line, device: Device) -> _Turn:
    def request_ms(size: int) -> float:
        if not device.serial_port:  # the speed of a line behind a gateway is not known
            return device.pause_ms
        silence_s = max(device.frame_gap_s, device.pause_ms / 1000) + device.frame_gap_s
        return (size * device.character_s + silence_s) * 1000

    outputs = wiring.addresses(device, incoming=False)
    reads = modbus_reads(device, wiring.addresses(device, incoming=True))
    # With `refresh`, a usual round writes nothing.
    writes = [] if device.refresh_ms else modbus_writes(device, outputs)
    bit_registers = {(each.area, each.start) for each in outputs if each.bit is not None}
    read_first = [span for span in writes if not bit_registers.isdisjoint(span.cells)]
    read_ms = sum(request_ms(_READ_REQUEST + _READ_REPLY + span.byte_count) for span in reads)
    write_ms = sum(request_ms(_READ_REQUEST + _READ_REPLY + span.byte_count) for span in read_first)
    write_ms += sum(request_ms(_WRITE_REQUEST + _WRITE_REPLY + span.byte_count) for span in writes)
    return _Turn(
        device,
        requests=len(reads) + len(read_first) + len(writes),
        read_ms=read_ms,
        total_ms=read_ms + write_ms,
        unanswered_ms=request_ms(_READ_REQUEST) + line.reply_timeout_ms(device),
    )


def _lacks_time(turn: _Turn, round_ms: float, extra_ms: float = 0) -> bool:
    """Says whether the device's data becomes too old in a round of all the turns.

    Data is oldest at the end of the reads that replace it.
    """
    age_ms = max(round_ms, turn.device.poll_ms or 0) + extra_ms + turn.read_ms
    return age_ms > turn.device.timeout_ms * USABLE_SHARE_OF_TIMEOUT


def _warn_of_long_round(turns: list[_Turn], problems: Problems) -> bool:
    round_ms = sum(turn.total_ms for turn in turns)
    device = next((turn.device for turn in turns if _lacks_time(turn, round_ms)), None)
    if device is None:
        return False
    cause = tr_count(
        "a round of {count} request on {endpoint} takes at least {time}.",
        "a round of {count} requests on {endpoint} takes at least {time}.",
        sum(turn.requests for turn in turns),
        endpoint=device.endpoint,
        time=format_duration(round(round_ms)),
    )
    effect = tr(
        "The data of {device} would become older than {share} of its timeout of {timeout}.",
        device=device.name,
        share=f"{USABLE_SHARE_OF_TIMEOUT:.0%}",
        timeout=format_duration(device.timeout_ms),
    )
    cures = tr_as("between cures", ", or ").join(_cures_for_long_round(device, turns, round_ms))
    problems.warn(
        device.position, sentences(cause, effect, tr("To fix this, {cures}.", cures=cures))
    )
    return True


def _cures_for_long_round(device: Device, turns: list[_Turn], round_ms: float) -> Iterator[str]:
    yield tr("raise 'timeout:'")
    if device.serial_port:
        yield tr("raise 'baud:'")
    if any(turn.device.pause_ms for turn in turns):
        yield tr("lower 'pause:'")
    if device.poll_ms and device.poll_ms > round_ms:
        yield tr("lower 'poll:'")
    if any(turn.device.max_registers for turn in turns):
        yield tr("raise 'max_registers:'")
    if device.family != S7 and any(t.requests > 1 and not t.device.read_gaps for t in turns):
        yield tr("wire neighbouring addresses, or set 'read_gaps: true' where that is safe")


def _warn_of_dead_unit(turns: list[_Turn], line: Line, problems: Problems) -> None:
    round_ms = sum(turn.total_ms for turn in turns)
    for dead in turns:
        for other in turns:
            if other is dead:
                continue
            if _lacks_time(other, round_ms - dead.total_ms, dead.unanswered_ms):
                problems.warn(
                    dead.device.position,
                    tr(
                        "if {dead} stops answering, {other} can fail too. They share {endpoint}, "
                        "and each attempt waits {wait}. Lower 'reply_timeout:' of {dead}, or "
                        "raise 'timeout:' of {other} (now {timeout}).",
                        dead=dead.device.name,
                        other=other.device.name,
                        endpoint=dead.device.endpoint,
                        wait=format_duration(line.reply_timeout_ms(dead.device)),
                        timeout=format_duration(other.device.timeout_ms),
                    ),
                )
                return
