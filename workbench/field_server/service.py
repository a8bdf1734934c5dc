"""Starts and ends `blockpost field`, and connects its ports, its keyboard and its output."""

from __future__ import annotations

import queue
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial

from ...adapters.system.console import Console
from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import Config
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.control.event_text import one_line
from ...runtime.messages import tr, tr_as, tr_english
from ...runtime.messages.errors import mistake, shorten
from ...runtime.reading.text import plain
from ..bench import Bench
from ..explain.labels import joined_phrases
from .keyboard import start_reading
from .reporter import ChangeReporter
from .served_field import ServedField
from .typed_steps import FieldConsole

_QUIT_WORDS = ("quit", "q", "exit")


class CannotServeError(Exception):
    """A port could not be opened. The text has a line for each served device."""


class _Stop(BaseException):
    """Ends the field at its time limit, even in the middle of a typed step."""


def serve(config: Config, wiring: Wiring, limit_ms: int | None) -> None:
    """Serves the field until `quit`, a process signal or the time limit.

    Raises InputError if nothing is wired, and CannotServeError if a port cannot be opened.
    """
    with closing(ServedField(config.program, wiring)) as field, closing(Console()) as console:
        if not field.served.wires and not field.polled.wires:
            raise mistake(
                config.document.position,
                tr(
                    "nothing is wired to a field device here. Add 'devices:' and 'io:', "
                    "or try the example 64d-modbus."
                ),
            )

        def say(text: str) -> None:
            for line in text.splitlines():
                console.say(one_line(line))

        with suppress(_Stop, KeyboardInterrupt):
            interrupt_on_signals()
            if not field.open():
                raise CannotServeError(_causes(field))
            bench = field.bench()
            bench.after_scan.append(ChangeReporter(bench, field, wiring, say).look)
            if limit_ms is not None:
                bench.after_scan.append(partial(_stop_at, limit_ms, bench))
            say(_greeting(field))
            _scan_until_quit(bench, FieldConsole(bench, wiring), say)


def on_serial_port(wiring: Wiring, port: str) -> Wiring:
    """Moves the serial line to this port. Raises ValueError unless there is exactly one line."""
    count = len({device.serial_port for device in wiring.devices if device.serial_port})
    if count != 1:
        raise ValueError(
            tr("it needs a config with one serial line, and this one has {count}.", count=count)
        )
    devices = (replace(d, serial_port=port) if d.serial_port else d for d in wiring.devices)
    return replace(wiring, devices=tuple(devices))


def _causes(field: ServedField) -> str:
    served = field.status()[: len(field.served.devices)]
    return "\n".join(f"{status.name}: {tr_english(status.detail)}" for status in served)


def _stop_at(limit_ms: int, bench: Bench) -> None:
    if bench.time_ms >= limit_ms:
        raise _Stop


def _greeting(field: ServedField) -> str:
    roles = [
        tr("serving {name} ({family}) on {place}", name=d.name, family=d.family, place=d.endpoint)
        for d in field.served.devices
    ]
    roles += [
        tr("polling {name} ({family}) on {place}", name=d.name, family=d.family, place=d.endpoint)
        for d in field.polled.devices
    ]
    ready = tr_as(
        "keep the English mark",
        "The field is ready: {roles}. Type help for the commands.",
        roles=joined_phrases(roles),
    )
    if not field.unseen_signals:
        return ready
    warning = tr(
        "warning: trains cannot obey these signals, because they are not wired: {names}",
        names=shorten(", ".join(field.unseen_signals), 200),
    )
    return f"{ready}\n{warning}"


def _scan_until_quit(bench: Bench, console: FieldConsole, say: Callable[[str], None]) -> None:
    """Scans, and performs at most one typed line after each scan."""
    lines = start_reading()
    while True:
        bench.scan()
        try:
            line = lines.get_nowait()
        except queue.Empty:
            continue
        if plain(line) in _QUIT_WORDS:
            return
        say(console.obey(line))
