"""Lines of JSON over TCP on loopback. The panel asks, and the runtime answers.

Each side first proves that it knows the secret, which never crosses the connection.
"""

from __future__ import annotations

import hmac
import json
import socket
from collections.abc import Sequence
from typing import Any, TypeVar

from ...runtime.control.logbook import RECENT_EVENTS
from ...runtime.control.snapshot import Alarm, Command, DeviceStatus, Event, ScanStats, Snapshot
from ...runtime.realtime import clock
from ...runtime.scan.engine import changed_slots

VERSION = 1
HOST = "127.0.0.1"
ADDRESS_FILE = "panel.json"  # in the state folder: the port and the secret
SILENCE_S = 1.0  # after this, either side counts the other as gone
MAX_REQUEST_BYTES = 512 * 1024
MAX_REPLY_BYTES = 64 * 1024 * 1024
MAX_COMMANDS = 16  # in one request

T = TypeVar("T")
Message = dict[str, Any]


class ProtocolError(ConnectionError):
    """The other side said something that cannot be understood, or refused."""


class PanelConnection:
    def __init__(self, connected: socket.socket, limit: int) -> None:
        connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket, self.limit = connected, limit
        self._buffer = bytearray()

    def send(self, message: Message, patience_s: float = SILENCE_S) -> None:
        self.socket.settimeout(patience_s)
        self.socket.sendall(json.dumps(message, separators=(",", ":")).encode() + b"\n")

    def receive(self, patience_s: float = SILENCE_S) -> Message:
        """The time limit is for the whole message, however slowly it drips in."""
        deadline, searched = clock.now() + patience_s, 0
        while (end := self._buffer.find(b"\n", searched, self.limit + 1)) < 0:
            if (searched := len(self._buffer)) > self.limit:
                raise ProtocolError(f"a message is longer than {self.limit} bytes")
            if (left := deadline - clock.now()) <= 0:
                raise TimeoutError("timed out")
            self.socket.settimeout(left)
            if not (received := self.socket.recv(2**16)):
                raise ConnectionResetError("the connection was closed")
            self._buffer += received
        line = bytes(self._buffer[:end])
        del self._buffer[: end + 1]
        return parse_message(line)


def parse_message(line: bytes) -> Message:
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        raise ProtocolError("a message is not JSON") from None
    if not isinstance(message, dict):
        raise ProtocolError("a message is not a JSON object")
    if "refused" in message:
        raise ProtocolError(field(message, "refused", str))
    return message


def field(message: Message, name: str, kind: type[T]) -> T:
    value = message.get(name)
    if not isinstance(value, kind):
        raise ProtocolError(f"a message has no proper '{name}'")
    return value


def proof(secret: str, role: str, challenge: str) -> str:
    text = f"{role} {challenge}".encode(errors="replace")
    return hmac.new(secret.encode(errors="replace"), text, "sha256").hexdigest()


def check_proof(message: Message, secret: str, role: str, challenge: str) -> None:
    given = field(message, "proof", str).encode(errors="replace")
    if not hmac.compare_digest(given, proof(secret, role, challenge).encode()):
        raise ProtocolError(f"the {role} does not know the secret")


def read_commands(request: Message) -> list[Command]:
    entries = field(request, "commands", list)
    if len(entries) > MAX_COMMANDS:
        raise ProtocolError(f"a request holds more than {MAX_COMMANDS} commands")
    for entry in entries:
        if not isinstance(entry, list) or list(map(type, entry)) != [str, str, str, str, int]:
            raise ProtocolError("a command is malformed")
    return [Command(*entry) for entry in entries]


def write_update(old: Snapshot | None, new: Snapshot) -> Message:
    """What a panel that has `old` needs in order to have `new`."""
    slots = changed_slots(list(old.state), list(new.state)) if old else range(len(new.state))
    update = {
        "scan": new.scan,
        "time": new.time,
        "changes": [(slot, int(new.state[slot])) for slot in slots],
        "forces": [(slot, int(raw)) for slot, raw in new.forces.items()],
        "events": _after(old.events[-1], new.events) if old and old.events else new.events,
        "devices": new.devices,
        "stats": new.stats,
        "halted": new.halted,
    }
    return update if old and old.alarms == new.alarms else update | {"alarms": new.alarms}


def _after(last: Event, events: Sequence[Event]) -> Sequence[Event]:
    places = range(len(events) - 1, -1, -1)
    return events[next((place + 1 for place in places if events[place] is last), 0) :]


def read_update(old: Snapshot, update: Message) -> Snapshot:
    try:
        state = list(old.state)
        for slot, raw in update["changes"]:
            state[slot] = int(raw)
        events = tuple(Event(*entry) for entry in update["events"])
        return Snapshot(
            field(update, "scan", int),
            float(update["time"]),
            state,
            dict(update["forces"]),
            tuple(Alarm(*entry) for entry in update["alarms"])
            if "alarms" in update
            else old.alarms,
            (old.events + events)[-RECENT_EVENTS:],
            tuple(DeviceStatus(*entry) for entry in update["devices"]),
            ScanStats(*update["stats"]),
            field(update, "halted", str),
        )
    except (LookupError, TypeError, ValueError, OverflowError):
        raise ProtocolError("an update is malformed") from None
