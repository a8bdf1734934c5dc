"""Lines of JSON over TCP on loopback. The panel asks, and the runtime answers.

Each side first proves that it knows the secret, which never crosses the connection.

The two processes may use different languages. So texts are sent in English, and the panel
translates them. `CommandRefusedError` is the one exception.
"""

from __future__ import annotations

import hmac
import json
import socket
from collections.abc import Sequence
from typing import Any, TypeVar

from ...runtime.control.logbook import RECENT_EVENTS
from ...runtime.control.snapshot import Alarm, Command, DeviceStatus, Event, ScanStats, Snapshot
from ...runtime.messages import english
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
    """The other side sent something that cannot be understood, or refused. The text is English."""


class CommandRefusedError(ProtocolError):
    """`Rules` refused a command at the runtime. The text is in the runtime's language."""


class PanelConnection:
    """Sends and receives messages on a socket. `limit` is the longest that it receives."""

    def __init__(self, connected: socket.socket, limit: int) -> None:
        connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket = connected
        self.limit = limit
        self._buffer = bytearray()

    def send(self, message: Message, patience_s: float = SILENCE_S) -> None:
        self.socket.settimeout(patience_s)
        self.socket.sendall(json.dumps(message, separators=(",", ":")).encode() + b"\n")

    def receive(self, patience_s: float = SILENCE_S) -> Message:
        """Receives one message. The time limit is for all of it, however slowly it arrives."""
        deadline = clock.now() + patience_s
        end = self._buffer.find(b"\n", 0, self.limit + 1)
        while end < 0:
            searched = len(self._buffer)
            if searched > self.limit:
                raise ProtocolError(
                    english("a message is longer than {limit} bytes", limit=self.limit)
                )
            self._receive_more(deadline)
            end = self._buffer.find(b"\n", searched, self.limit + 1)
        line = bytes(self._buffer[:end])
        del self._buffer[: end + 1]
        return parse_message(line)

    def _receive_more(self, deadline: float) -> None:
        left = deadline - clock.now()
        if left <= 0:
            raise TimeoutError("timed out")
        self.socket.settimeout(left)
        received = self.socket.recv(2**16)
        if not received:
            raise ConnectionResetError("the connection was closed")
        self._buffer += received


def refusal(error: Exception) -> Message:
    """Makes the message that raises this error at the other side, in `parse_message`."""
    return {"refused": str(error), "by_rules": isinstance(error, CommandRefusedError)}


def parse_message(line: bytes) -> Message:
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        raise ProtocolError(english("a message is not JSON")) from None
    if not isinstance(message, dict):
        raise ProtocolError(english("a message is not a JSON object"))
    if "refused" in message:
        kind = CommandRefusedError if message.get("by_rules") else ProtocolError
        raise kind(field(message, "refused", str))
    return message


def field(message: Message, name: str, kind: type[T]) -> T:
    """Returns one value of a message, after a check of its type."""
    value = message.get(name)
    if not isinstance(value, kind):
        raise ProtocolError(english("a message has no proper '{name}'", name=name))
    return value


def proof(secret: str, role: str, challenge: str) -> str:
    """Signs a challenge. The role is included, so one side's proof is useless for the other."""
    text = f"{role} {challenge}".encode(errors="replace")
    return hmac.new(secret.encode(errors="replace"), text, "sha256").hexdigest()


def check_proof(message: Message, secret: str, role: str, challenge: str) -> None:
    given = field(message, "proof", str).encode(errors="replace")
    if hmac.compare_digest(given, proof(secret, role, challenge).encode()):
        return
    if role == "panel":
        raise ProtocolError(english("the panel does not know the secret"))
    raise ProtocolError(english("the runtime does not know the secret"))


def read_commands(request: Message) -> list[Command]:
    entries = field(request, "commands", list)
    if len(entries) > MAX_COMMANDS:
        raise ProtocolError(
            english("a request holds more than {limit} commands", limit=MAX_COMMANDS)
        )
    for entry in entries:
        if not isinstance(entry, list) or list(map(type, entry)) != [str, str, str, str, int]:
            raise ProtocolError(english("a command is malformed"))
    return [Command(*entry) for entry in entries]


def write_update(old: Snapshot | None, new: Snapshot) -> Message:
    """Makes the message that brings a panel from snapshot `old` to snapshot `new`."""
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
    if old is None or old.alarms != new.alarms:
        update["alarms"] = new.alarms
    return update


def _after(last: Event, events: Sequence[Event]) -> Sequence[Event]:
    """Returns the events that follow `last`, or all of them if it is no longer listed."""
    for place in reversed(range(len(events))):
        if events[place] is last:
            return events[place + 1 :]
    return events


def read_update(old: Snapshot, update: Message) -> Snapshot:
    """Applies a message from `write_update` to the snapshot that the panel has."""
    try:
        state = list(old.state)
        for slot, raw in update["changes"]:
            state[slot] = int(raw)
        events = tuple(Event(*entry) for entry in update["events"])
        alarms = old.alarms
        if "alarms" in update:
            alarms = tuple(Alarm(*entry) for entry in update["alarms"])
        return Snapshot(
            field(update, "scan", int),
            float(update["time"]),
            state,
            dict(update["forces"]),
            alarms,
            (old.events + events)[-RECENT_EVENTS:],
            tuple(DeviceStatus(*entry) for entry in update["devices"]),
            ScanStats(*update["stats"]),
            field(update, "halted", str),
        )
    except (LookupError, TypeError, ValueError, OverflowError):
        raise ProtocolError(english("an update is malformed")) from None
