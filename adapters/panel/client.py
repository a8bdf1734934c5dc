"""A panel's end of the connection. After the constructor, nothing here waits for the runtime.

Its errors and its `problem` are in the panel's language, whichever language the runtime uses.
"""

from __future__ import annotations

import secrets
import socket
import threading
from collections import deque
from pathlib import Path

from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages import english, tr, tr_as, tr_english
from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Program
from ...runtime.model.program_json import program_from_json
from ...runtime.realtime import clock
from . import protocol
from .protocol import SILENCE_S, CommandRefusedError, Message, PanelConnection, ProtocolError, field

_POLL_S = 0.04
_RETRY_S = 0.3
_GREETING_PATIENCE_S = 5.0


class PanelClient:
    """Attaches to the runtime of a state folder, polls it, and sends it commands.

    Raises ConnectionError if there is no runtime, and ValueError if it lacks the station.
    Once attached, it connects again by itself. `program` is then a new object, if it has changed.
    """

    def __init__(
        self, folder: Path, *, station: str | None = None, view_only: bool = False
    ) -> None:
        self._folder = folder.parent if folder.is_file() else folder
        self._station = station
        self._view_only = view_only
        self._outbox: deque[Command] = deque()
        self._wake = threading.Event()
        self._closing = False
        self._program_text = ""
        self._latest: tuple[Snapshot, float] | None = None  # and when it was asked for
        self._looked_at = clock.now()
        self._error: Exception = TimeoutError()  # why there is no snapshot, whenever there is none
        try:
            connection = self._connect()
        except OSError as error:
            message = tr("{file}: {cause}.", file=self._folder, cause=_in_words(error))
            raise ConnectionError(message) from None
        self._thread = threading.Thread(target=self._work, args=[connection], daemon=True)
        self._thread.start()

    def __enter__(self) -> PanelClient:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def program(self) -> Program:
        return self.rules.program

    @property
    def problem(self) -> str:
        """Why there is no snapshot, in the current language, with no full stop."""
        return _in_words(self._error)

    def snapshot(self) -> Snapshot | None:
        """Returns the latest snapshot, or None while the runtime is lost.

        If the calls stop, the panel counts as frozen, and the runtime releases its buttons.
        """
        latest = self._latest
        now = clock.now()
        self._looked_at = now
        if latest is None:
            return None
        snapshot, asked_at = latest
        return snapshot if now - asked_at < SILENCE_S else None

    def send(self, command: Command) -> None:
        """Sends a command, or raises ValueError. It is never kept for a later connection."""
        self.rules.check(command)
        shown = self.snapshot()
        if shown is None:
            raise ValueError(tr_as("a cause as a sentence", "{cause}.", cause=self.problem))
        if shown.halted and command.action not in ("acknowledge", "restart", "release"):
            raise ValueError(tr("the runtime is halted in its safe state. Restart it first."))
        if command.action == "restart" and not shown.halted:
            raise ValueError(tr("the runtime is not halted."))
        self._outbox.append(command)
        self._wake.set()

    def close(self) -> None:
        self._closing = True
        self._wake.set()
        self._thread.join(SILENCE_S)

    def _work(self, connection: PanelConnection | None) -> None:
        while connection or not self._closing:
            try:
                connection = connection or self._connect()
                with connection.socket:
                    self._poll(connection)
            except (OSError, ValueError) as error:
                self._error = error
            connection = None
            self._latest = None
            self._wake.clear()
            if not self._closing:
                self._wake.wait(_RETRY_S)

    def _poll(self, connection: PanelConnection) -> None:
        while self._outbox or not self._closing:
            self._wake.wait(_POLL_S)
            self._wake.clear()
            self._exchange(connection, SILENCE_S)

    def _exchange(self, connection: PanelConnection, patience_s: float) -> None:
        """Sends the waiting commands, and receives one update."""
        count = min(len(self._outbox), protocol.MAX_COMMANDS)
        asked_at = clock.now()
        commands = [self._outbox.popleft() for _ in range(count)]
        attentive = asked_at - self._looked_at < SILENCE_S
        connection.send({"commands": commands, "attentive": attentive})
        try:
            update = connection.receive(patience_s)
        except CommandRefusedError:
            # Its text is in the runtime's language. The same rules give the reason in ours.
            for command in commands:
                self.rules.check(command)
            raise ProtocolError(english("it refused a command")) from None
        blank = Snapshot(0, 0.0, [0] * len(self.program.points))
        old = self._latest[0] if self._latest else blank
        self._latest = protocol.read_update(old, update), asked_at

    def _connect(self) -> PanelConnection:
        with (self._folder / protocol.ADDRESS_FILE).open("rb") as file:
            address = protocol.parse_message(file.read(1000))
        port = field(address, "port", int) % 2**16
        connected = socket.create_connection((protocol.HOST, port), SILENCE_S)
        try:
            connection = PanelConnection(connected, protocol.MAX_REQUEST_BYTES)
            self._greet(connection, field(address, "secret", str))
            connection.limit = protocol.MAX_REPLY_BYTES
            self._learn(connection.receive(_GREETING_PATIENCE_S))
            self._outbox.clear()
            self._exchange(connection, _GREETING_PATIENCE_S)
        except BaseException:
            connected.close()
            raise
        self._error = TimeoutError()
        return connection

    def _greet(self, connection: PanelConnection, secret: str) -> None:
        """Checks the runtime's version, and exchanges proofs with it."""
        greeting = connection.receive(_GREETING_PATIENCE_S)
        if greeting.get("version") != protocol.VERSION:
            raise ProtocolError(english("it is another version of blockpost"))
        challenge = secrets.token_hex(16)
        connection.send(
            {
                "proof": protocol.proof(secret, "panel", field(greeting, "challenge", str)),
                "challenge": challenge,
                "station": self._station or "",
                "view_only": self._view_only,
            }
        )
        protocol.check_proof(connection.receive(_GREETING_PATIENCE_S), secret, "runtime", challenge)

    def _learn(self, welcome: Message) -> None:
        """Reads the program and the rules from the runtime's welcome."""
        text = field(welcome, "program", str)
        unchanged = text != "" and text == self._program_text
        program = self.program if unchanged else program_from_json(text)
        stations = [program.only_station] if program.only_station else program.stations
        if self._station is not None and self._station not in stations:
            message = tr("this runtime has no station '{name}'.", name=shorten(self._station))
            raise ValueError(message + choices(self._station, stations))
        try:
            wired = dict(welcome["wired"])
        except (KeyError, TypeError, ValueError):
            raise ProtocolError(english("the wiring is malformed")) from None
        allowed = field(welcome, "allow_force", bool)
        self.rules: Rules = Rules(program, wired, allowed, self._station, self._view_only)
        self._program_text = text


def _in_words(error: Exception) -> str:
    """Says what an error of the connection means to the operator."""
    if isinstance(error, FileNotFoundError | ConnectionRefusedError):
        return tr("no runtime is running here. Start one with 'blockpost run'")
    if isinstance(error, PermissionError):
        return tr("only the user who started the runtime may attach")
    if isinstance(error, TimeoutError):
        return tr("the runtime does not answer")
    if isinstance(error, ProtocolError | ValueError):
        cause = tr_english(str(error)).rstrip(".。")
        return tr("cannot work with the runtime: {cause}", cause=cause)
    return tr("the runtime has stopped")
