"""Puts a runtime together from its parts, and looks after the process that it runs in."""

from __future__ import annotations

import gc
import signal
import sys
from contextlib import closing
from pathlib import Path

from ..runtime.config.loader import Config
from ..runtime.control.commands import Rules
from ..runtime.control.snapshot import ScanStats
from ..runtime.journal.location import InUseError, default_state
from ..runtime.journal.store import Store, describe
from ..runtime.messages.errors import Position, mistake
from ..runtime.model.program import Program
from ..runtime.realtime import clock
from ..runtime.realtime.alarms import raise_own
from ..runtime.realtime.loop import ScanLoop
from .devices.port import DevicePort
from .link.setup import needs_link, open_link
from .panel.server import PanelServer
from .system.console import Console
from .system.stop_requests import on_ending

# Python's own 5 ms would let any busy thread make a scan that much late.
_THREAD_SLICE_S = 0.0005


class Service:
    """`program` is that of the config, or of one station of it."""

    def __init__(
        self, name: str, config: Config, program: Program, folder: Path | None, *, allow_force: bool
    ) -> None:
        self._name, self._config, self._program, self._folder = name, config, program, folder
        self._wiring = config.wiring.at(program.only_station)
        self._linked = program.only_station is not None and needs_link(config)
        wired = {
            slot: ", ".join(wire.target for wire in wires)
            for slot, wires in self._wiring.by_slot.items()
        }
        self._rules = Rules(program, wired, allow_force)
        self._loop: ScanLoop | None = None
        self._signal = ""

    def run(self, duration_ms: int | None) -> bool:
        """False if it ended halted, or with a journal that could not be written."""
        on_ending(self._stop)
        sys.setswitchinterval(_THREAD_SLICE_S)
        with closing(Console()) as console:
            for warning in self._config.warnings:
                console.say(str(warning))
            while True:
                began = clock.now()
                loop = self._run_once(console, duration_ms)
                console.say(_summary(loop.stats()))
                if duration_ms is not None:
                    duration_ms = max(1, duration_ms - int((clock.now() - began) * 1000))
                if self._signal or not loop.restart_wanted:
                    return not loop.failed

    def _run_once(self, console: Console, duration_ms: int | None) -> ScanLoop:
        program, watchdog_ms = self._program, self._config.settings.watchdog_ms
        link = open_link(self._config, program.only_station or "") if self._linked else None
        # Devices go safe by themselves after a silence that is sure to trip the watchdog too.
        devices = DevicePort(program, self._wiring, silence_ms=watchdog_ms)
        store = self._open_store()
        self._folder = store.path.parent
        loop = self._loop = ScanLoop(
            program, store, devices, link,
            config=self._name, watchdog_ms=watchdog_ms, report=console.report,
            connect_delay_s=devices.connect_delay_s,
        )  # fmt: skip
        loop.stop(self._signal)
        if self._rules.allow_force:
            loop.logbook.note("run", self._name, "forcing allowed")
        server = PanelServer(loop, self._rules, self._folder)
        try:
            server.start()
        except OSError as error:
            raise_own(loop.logbook, "panel unavailable", describe(error))
        gc.collect()
        gc.freeze()  # so that later collections need not walk the program
        try:
            loop.run(duration_ms)
        finally:
            server.stop()
            gc.unfreeze()
        return loop

    def _open_store(self) -> Store:
        """A second run of a config that touches nothing outside itself gets a folder of its own."""
        folder = self._folder or default_state(self._config.path, self._program.only_station)
        harmless = not (self._folder or self._wiring.devices or self._linked)
        copy = 1
        while True:
            place = folder if copy == 1 else folder.with_name(f"{folder.name}-{copy}")
            try:
                return Store(place, self._config.settings.journal_bytes)
            except InUseError:
                if not harmless:
                    raise
                copy += 1
            except OSError as error:
                cause = "it is a file" if place.is_file() else describe(error)
                message = f"this cannot be a state folder: {cause}. Name another with --state."
                raise mistake(Position(str(place)), message) from None

    def _stop(self, caught: signal.Signals) -> None:
        self._signal = f"by {caught.name}"
        if self._loop:
            self._loop.stop(self._signal)


def _summary(stats: ScanStats) -> str:
    return (
        f"{stats.scans} scans, {stats.overruns} overruns. Lateness: median {stats.late_p50_ms:.2f} "
        f"ms, 99th percentile {stats.late_p99_ms:.2f} ms, worst {stats.late_max_ms:.2f} ms. "
        f"Scan time: median {stats.busy_p50_ms:.2f} ms, worst {stats.busy_max_ms:.2f} ms."
    )
