"""A panel's end of the connection. After the constructor, nothing here waits for the runtime."""

from __future__ import annotations

import secrets
import socket
import threading
from collections import deque
from pathlib import Path

from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Program
from ...runtime.model.program_json import program_from_json
from ...runtime.realtime import clock
from . import protocol
from .protocol import SILENCE_S, Message, PanelConnection, ProtocolError, field

_POLL_S = 0.04
_RETRY_S = 0.3
_GREETING_PATIENCE_S = 5.0


class PanelClient:
    """Raises ConnectionError if there is no runtime, and ValueError if it lacks the station.

    Once attached, it connects again by itself. `program` is then a new object, if it has changed.
    """

    def __init__(
        self, folder: Path, *, station: str | None = None, view_only: bool = False
    ) -> None:
        self._folder = folder.parent if folder.is_file() else folder
        self._station, self._view_only = station, view_only
        self._outbox: deque[Command] = deque()
        self._wake = threading.Event()
        self._closing = False
        self._program_text = ""
        self._latest: tuple[Snapshot, float] | None = None  # and when it was asked for
        self._looked_at = clock.now()
        self.problem, self.problem_zh = _in_words(TimeoutError())  # while there is no snapshot
        try:
            connection = self._connect()
        except OSError as error:
            raise ConnectionError(f"{self._folder}: {_in_words(error)[0]}.") from None
        self._thread = threading.Thread(target=self._work, args=[connection], daemon=True)
        self._thread.start()

    def __enter__(self) -> PanelClient:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def program(self) -> Program:
        return self.rules.program

    def snapshot(self) -> Snapshot | None:
        """None while the runtime is lost. Held buttons are let go if the calls stop."""
        latest, self._looked_at = self._latest, clock.now()
        return latest[0] if latest and self._looked_at - latest[1] < SILENCE_S else None

    def send(self, command: Command) -> None:
        """Raises ValueError if it is refused. A command is never kept for a later connection."""
        self.rules.check(command)
        if (shown := self.snapshot()) is None:
            raise ValueError(f"{self.problem}.")
        if shown.halted and command.action not in ("acknowledge", "restart", "release"):
            raise ValueError("the runtime is halted in its safe state. Restart it first.")
        if command.action == "restart" and not shown.halted:
            raise ValueError("the runtime is not halted.")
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
                self.problem, self.problem_zh = _in_words(error)
            connection = self._latest = None
            self._wake.clear()
            if not self._closing:
                self._wake.wait(_RETRY_S)

    def _poll(self, connection: PanelConnection) -> None:
        while self._outbox or not self._closing:
            self._wake.wait(_POLL_S)
            self._wake.clear()
            self._exchange(connection, SILENCE_S)

    def _exchange(self, connection: PanelConnection, patience_s: float) -> None:
        count, asked_at = min(len(self._outbox), protocol.MAX_COMMANDS), clock.now()
        commands = [self._outbox.popleft() for _ in range(count)]
        connection.send({"commands": commands, "attentive": asked_at - self._looked_at < SILENCE_S})
        blank = Snapshot(0, 0.0, [0] * len(self.program.points))
        old = self._latest[0] if self._latest else blank
        self._latest = protocol.read_update(old, connection.receive(patience_s)), asked_at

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
        self.problem, self.problem_zh = _in_words(TimeoutError())
        return connection

    def _greet(self, connection: PanelConnection, secret: str) -> None:
        greeting, challenge = connection.receive(_GREETING_PATIENCE_S), secrets.token_hex(16)
        if greeting.get("version") != protocol.VERSION:
            raise ProtocolError("it is another release of blockpost")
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
        text = field(welcome, "program", str)
        program = self.program if text == self._program_text != "" else program_from_json(text)
        stations = [program.only_station] if program.only_station else program.stations
        if self._station is not None and self._station not in stations:
            advice = choices(self._station, stations)
            raise ValueError(f"this runtime has no station '{shorten(self._station)}'.{advice}")
        try:
            wired = dict(welcome["wired"])
        except (KeyError, TypeError, ValueError):
            raise ProtocolError("the wiring is malformed") from None
        allowed = field(welcome, "allow_force", bool)
        self.rules: Rules = Rules(program, wired, allowed, self._station, self._view_only)
        self._program_text = text


def _in_words(error: Exception) -> tuple[str, str]:
    """In English and in Chinese."""
    if isinstance(error, FileNotFoundError | ConnectionRefusedError):
        return (
            "no runtime is running here. Start one with 'blockpost run'",
            "运行程序未启动。请用 'blockpost run' 启动",
        )
    if isinstance(error, PermissionError):
        return "only the user who started the runtime may attach", "只有启动运行程序的用户可以连接"
    if isinstance(error, TimeoutError):
        return "the runtime does not answer", "运行程序无应答"
    if isinstance(error, ProtocolError | ValueError):
        cause = str(error).rstrip(".")
        return f"cannot work with the runtime: {cause}", f"无法连接运行程序：{cause}"
    return "the runtime has stopped", "运行程序已停止"
