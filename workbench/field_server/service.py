"""The process of `blockpost field`: its ports, its keyboard and what it prints."""

from __future__ import annotations

import errno
import os
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace

from ...adapters.system.console import Console
from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import Config
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.control.event_text import clock_text, one_line
from ...runtime.messages.errors import mistake, shorten
from ...runtime.reading.text import plain
from ..bench import Bench
from .served_field import ServedField
from .typed_steps import MAX_LINE, FieldConsole

_MAX_LINES_AHEAD = 100


class CannotServeError(Exception):
    """A port could not be opened. The text has a line for each served device."""


class _Stop(BaseException):
    pass


def serve(config: Config, wiring: Wiring, limit_ms: int | None) -> None:
    """Serves the field until `quit`, a process signal or the time limit.

    Raises InputError if nothing is wired, and CannotServeError if a port cannot be opened.
    """
    with closing(ServedField(config.program, wiring)) as field, closing(Console()) as console:
        if not field.served.wires and not field.polled.wires:
            raise mistake(
                config.document.position,
                "nothing is wired to a field device here. Add 'devices:' and 'io:', "
                "or try the example 64d-modbus.",
            )

        def say(text: str) -> None:
            for line in text.splitlines():
                console.say(one_line(line))

        with suppress(_Stop, KeyboardInterrupt):
            interrupt_on_signals()
            if not field.open():
                served = field.status()[: len(field.served.devices)]
                raise CannotServeError("\n".join(f"{each.name}: {each.detail}" for each in served))
            bench = field.bench()
            bench.after_scan.append(_Reporter(bench, field, wiring, say, limit_ms).look)
            say(_greeting(field))
            _obey(bench, FieldConsole(bench, wiring), say)


def on_serial_port(wiring: Wiring, port: str) -> Wiring:
    """Moves the serial line to this port. Raises ValueError unless there is exactly one line."""
    lines = {device.serial_port for device in wiring.devices} - {""}
    if len(lines) != 1:
        raise ValueError(f"it needs a config with one serial line, and this one has {len(lines)}.")
    devices = (replace(d, serial_port=port) if d.serial_port else d for d in wiring.devices)
    return replace(wiring, devices=tuple(devices))


def _greeting(field: ServedField) -> str:
    roles = [
        f"{verb} {device.name} ({device.family}) on {device.endpoint}"
        for verb, part in (("serving", field.served), ("polling", field.polled))
        for device in part.devices
    ]
    text = f"The field is ready: {'; '.join(roles)}. Type help for the commands."
    if unseen := shorten(", ".join(field.unseen_signals), 200):
        text += f"\nwarning: trains cannot obey these signals, for want of wiring: {unseen}"
    return text


def _obey(bench: Bench, console: FieldConsole, say: Callable[[str], None]) -> None:
    lines: queue.Queue[str] = queue.Queue(_MAX_LINES_AHEAD)
    if hasattr(signal, "SIGTTIN"):  # or a field started with & would be stopped by its first read
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)
    threading.Thread(target=_read_lines, args=[lines], name="keyboard", daemon=True).start()
    while True:
        bench.scan()
        with suppress(queue.Empty):
            if plain(line := lines.get_nowait()) in ("quit", "q", "exit"):
                return
            say(console.obey(line))


def _read_lines(lines: queue.Queue[str]) -> None:
    """Unbuffered: a thread that is stuck in a buffered stream would stop Python from exiting."""
    if sys.stdin is None:
        return
    with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
        overlong = False
        while True:
            try:
                data = stream.readline(4 * MAX_LINE + 4)
            except OSError as error:
                if error.errno != errno.EIO:
                    return
                time.sleep(0.5)  # in the background, until `fg`
                continue
            if not data:
                return
            if not overlong:
                lines.put(data.decode(os.device_encoding(0) or "utf-8-sig", "replace"))
            overlong = not data.endswith(b"\n")


class _Reporter:
    """Prints each change of a wired point, a train or the controller's presence."""

    def __init__(
        self,
        bench: Bench,
        field: ServedField,
        wiring: Wiring,
        say: Callable[[str], None],
        limit_ms: int | None,
    ) -> None:
        self._bench, self._field, self._say, self._limit_ms = bench, field, say, limit_ms
        self._points = [bench.program.points[slot] for slot in wiring.by_slot]
        self._seen = self._facts()

    def look(self) -> None:
        facts, when = self._facts(), clock_text(time.time())
        for subject in self._seen.keys() - facts.keys():
            self._say(f"{when}  {subject} has arrived")
        for subject, fact in facts.items():
            if fact != self._seen.get(subject):
                self._say(f"{when}  {subject} {fact}")
        self._seen = facts
        if self._limit_ms is not None and self._bench.time_ms >= self._limit_ms:
            raise _Stop

    def _facts(self) -> dict[str, str]:
        state = self._bench.engine.state
        facts = {
            f"{status.name}:": f"the controller is {'connected' if status.healthy else 'silent'}"
            for status in self._field.status()
        }
        facts |= {point.name: point.type.format(state[point.slot]) for point in self._points}
        return facts | {f"train {train.number}": train.doing for train in self._bench.trains}
