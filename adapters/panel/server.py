"""Serves a runtime to its panels, each from a thread of its own. The scan never waits for one."""

from __future__ import annotations

import json
import secrets
import select
import socket
import threading
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages import english
from ...runtime.model.program_json import program_to_json
from ..system.private_files import write_private
from . import protocol
from .protocol import CommandRefusedError, PanelConnection, ProtocolError, field

MAX_PANELS = 32
MAX_WAITING_COMMANDS = 1000
_GREETING_PATIENCE_S = 3.0
_LOADING_PATIENCE_S = 30.0  # a panel has a whole program to read before it first asks


class Runtime(Protocol):
    """What the server needs from the scan loop."""

    def shown(self) -> Snapshot | None: ...

    def submit(self, command: Command, panel: Hashable) -> None: ...

    def release_buttons(self, panel: Hashable) -> None: ...

    def backlog(self) -> int: ...


class PanelServer:
    def __init__(self, runtime: Runtime, rules: Rules, folder: Path) -> None:
        self._runtime = runtime
        self._rules = rules
        self._file = folder / protocol.ADDRESS_FILE
        self._secret = secrets.token_hex(32)
        self._program = program_to_json(rules.program)
        self._places = threading.Semaphore(MAX_PANELS)
        self._stopping = False

    def start(self) -> None:
        """Listens, and writes the port and the secret to a file. Raises OSError if it cannot."""
        listener = socket.create_server((protocol.HOST, 0))
        try:
            address = {"port": listener.getsockname()[1], "secret": self._secret}
            write_private(self._file, json.dumps(address), replace=True)
        except OSError:
            listener.close()
            raise
        threading.Thread(target=self._accept, args=[listener], name="panels", daemon=True).start()

    def stop(self) -> None:
        self._stopping = True
        with suppress(OSError):
            # A later runtime may already have replaced the file with its own.
            if self._secret in self._file.read_text("utf-8", "replace"):
                self._file.unlink()

    def _accept(self, listener: socket.socket) -> None:
        with listener:
            while not self._stopping:
                with suppress(OSError):
                    readable, _, _ = select.select([listener], [], [], 0.2)
                    if readable:
                        connected, _ = listener.accept()
                        self._admit(PanelConnection(connected, protocol.MAX_REQUEST_BYTES))

    def _admit(self, connection: PanelConnection) -> None:
        if self._places.acquire(blocking=False):
            threading.Thread(
                target=self._serve, args=[connection], name="panel", daemon=True
            ).start()
        else:
            with connection.socket:
                full = ProtocolError(english("it already has {limit} panels", limit=MAX_PANELS))
                connection.send(protocol.refusal(full))

    def _serve(self, connection: PanelConnection) -> None:
        panel = object()
        try:
            rules = self._greet(connection)
            self._answer(connection, rules, panel)
        except (ProtocolError, ValueError) as error:
            with suppress(OSError):
                connection.send(protocol.refusal(error))
        except OSError:
            pass  # the panel has closed or stopped answering
        finally:
            self._runtime.release_buttons(panel)
            connection.socket.close()
            self._places.release()

    def _greet(self, connection: PanelConnection) -> Rules:
        """Exchanges proofs with a new panel, and sends it the program. Returns its rules."""
        challenge = secrets.token_hex(16)
        connection.send({"version": protocol.VERSION, "challenge": challenge})
        hello = connection.receive(_GREETING_PATIENCE_S)
        protocol.check_proof(hello, self._secret, "panel", challenge)
        connection.send(
            {"proof": protocol.proof(self._secret, "runtime", field(hello, "challenge", str))}
        )
        rules = self._rules
        welcome = {
            "program": self._program,
            "wired": list(rules.wired.items()),
            "allow_force": rules.allow_force,
        }
        connection.send(welcome, _LOADING_PATIENCE_S)
        station = field(hello, "station", str) or None
        return replace(rules, station=station, view_only=field(hello, "view_only", bool))

    def _answer(self, connection: PanelConnection, rules: Rules, panel: Hashable) -> None:
        """Answers each request with an update, and passes its commands to the runtime."""
        sent: Snapshot | None = None
        request = connection.receive(_LOADING_PATIENCE_S)
        may_hold = False
        while not self._stopping:
            for command in protocol.read_commands(request):
                self._submit(command, rules, panel)
                may_hold = True
            attentive = field(request, "attentive", bool)
            if may_hold and not attentive:
                self._runtime.release_buttons(panel)
                may_hold = False
            shown = self._runtime.shown()
            if shown is None:
                raise ProtocolError(english("its scan has stalled"))
            connection.send(protocol.write_update(sent, shown))
            sent = shown
            request = connection.receive()

    def _submit(self, command: Command, rules: Rules, panel: Hashable) -> None:
        try:
            rules.check(command)
        except ValueError as error:
            raise CommandRefusedError(str(error)) from None
        if self._runtime.backlog() >= MAX_WAITING_COMMANDS:
            raise ProtocolError(english("commands come faster than the scan can take them"))
        self._runtime.submit(command, panel)
