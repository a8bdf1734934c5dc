"""Builds a runtime from its parts, and manages the process that it runs in."""

from __future__ import annotations

import gc
import signal
import sys
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path

from ..runtime.config.loader import Config
from ..runtime.control.commands import Rules
from ..runtime.control.property_labels import labelled_event, property_labels
from ..runtime.control.snapshot import Event, ScanStats
from ..runtime.journal.ledger import Owner
from ..runtime.journal.location import Home, is_journal, owner_of, with_spares
from ..runtime.journal.lock import InUseError
from ..runtime.journal.ownership import Applicant, Intent, OtherOwnerError
from ..runtime.journal.store import Store, describe
from ..runtime.messages import english, tr, tr_english, tr_label
from ..runtime.messages.errors import Position, Problem, mistake
from ..runtime.model.program import Program
from ..runtime.reading.text import printable
from ..runtime.realtime import clock
from ..runtime.realtime.alarms import raise_own
from ..runtime.realtime.loop import ScanLoop
from .devices.port import DevicePort
from .link.setup import needs_link, open_link
from .panel.server import PanelServer
from .system.console import Console
from .system.stop_requests import on_ending

# With Python's default of 5 ms, any busy thread could make a scan 5 ms late.
_THREAD_SLICE_S = 0.0005


class Service:
    """What `blockpost run` runs: a scan loop with its devices, link, journal and panel server.

    `program` is the program of the config, or of one of its stations.
    """

    def __init__(
        self,
        name: str,
        config: Config,
        program: Program,
        folder: Path | None,
        *,
        allow_force: bool,
        intent: Intent = Intent.REFUSE,
    ) -> None:
        self._applicant = Applicant(owner_of(config, program.only_station), config.path, intent)
        self._warnings = list(config.warnings)  # they follow the first line, which names the pair
        self._name = name
        self._config = config
        self._program = program
        self._folder = folder
        self._wiring = config.wiring.at(program.only_station)
        self._linked = program.only_station is not None and needs_link(config)
        wired = {
            slot: ", ".join(wire.target for wire in wires)
            for slot, wires in self._wiring.by_slot.items()
        }
        self._labels = property_labels(self._program)
        self._rules = Rules(program, wired, allow_force)
        self._loop: ScanLoop | None = None
        self._stop_cause = ""  # set by a process signal

    def run(self, duration_ms: int | None) -> bool:
        """Runs until it is stopped, and starts cold again whenever a panel asks for a restart.

        Returns False if it ended halted, or with a journal that could not be written.
        """
        on_ending(self._stop)
        sys.setswitchinterval(_THREAD_SLICE_S)
        with closing(Console()) as console:
            while True:
                began = clock.now()
                loop = self._run_once(console, duration_ms)
                console.say(_summary(loop.stats()))
                if duration_ms is not None:
                    used_ms = int((clock.now() - began) * 1000)
                    duration_ms = max(1, duration_ms - used_ms)
                if self._stop_cause or not loop.restart_wanted:
                    return not loop.failed

    def _run_once(self, console: Console, duration_ms: int | None) -> ScanLoop:
        program = self._program
        watchdog_ms = self._config.settings.watchdog_ms
        link = open_link(self._config, program.only_station or "") if self._linked else None
        # If no scan reaches the devices for this long, they write their safe values themselves.
        devices = DevicePort(program, self._wiring, silence_ms=watchdog_ms)
        store = self._open_store()
        self._folder = store.path.parent
        self._applicant = self._applicant._replace(intent=Intent.REFUSE)  # for a restart
        loop = ScanLoop(
            program,
            store,
            devices,
            link,
            config=self._name,
            watchdog_ms=watchdog_ms,
            report=partial(self._report, console),
            connect_delay_s=devices.connect_delay_s,
        )
        self._loop = loop
        if self._stop_cause:  # the signal came before this loop existed
            loop.stop(self._stop_cause)
        if self._rules.allow_force:
            loop.logbook.note("run", self._name, "forcing allowed")
        server = PanelServer(loop, self._rules, self._folder)
        try:
            server.start()
        except OSError as error:
            text = english("no panel can attach: {cause}", cause=describe(error))
            raise_own(loop.logbook, "panel unavailable", text)
        gc.collect()
        gc.freeze()  # so that later collections need not walk the program
        try:
            loop.run(duration_ms)
        finally:
            server.stop()
            gc.unfreeze()
        return loop

    def _report(self, console: Console, event: Event) -> None:
        """Prints an event. Alarms and properties are printed with their labels in our language."""
        if event.kind == "alarm" and event.detail and event.subject in self._program.named:
            notes = self._program.named[event.subject].notes
            event = event._replace(detail=tr_label(event.detail, notes.zh))
        console.report(labelled_event(event, self._labels))
        while self._warnings:
            console.say(str(self._warnings.pop(0)))

    def _open_store(self) -> Store:
        """Opens the state folder that was named, or else the pair's default folder.

        If the default folder is in use, a config with no devices and no link gets another folder.
        """
        if self._folder:
            return self._store_in(self._folder)
        home = Home()
        pair = self._applicant.owner
        folders = home.folders_for(pair, self._config.path)
        folder = next(folders)
        if not is_journal(folder):
            self._warnings += (_near_miss(*each) for each in home.near_misses(pair).items())
        spares = None
        while True:
            try:
                return self._store_in(folder)
            except OtherOwnerError:
                pass
            except InUseError:
                if self._wiring.devices or self._linked:
                    raise
                spares = spares or islice(with_spares(folder), 1, None)
            folder = next(spares or folders)

    def _store_in(self, folder: Path) -> Store:
        try:
            size = self._config.settings.journal_bytes
            return Store(folder, size, self._program, self._applicant)
        except OSError as error:
            cause = tr("it is a file") if folder.is_file() else tr_english(describe(error))
            message = tr(
                "this cannot be a state folder: {cause}. Name another with --state.", cause=cause
            )
            raise mistake(Position(str(folder)), message) from None

    def _stop(self, caught: signal.Signals) -> None:
        # "SIG" is part of the message, because "by" alone is too little for `tr_english` to match.
        self._stop_cause = english("by SIG{name}", name=caught.name.removeprefix("SIG"))
        if self._loop:
            self._loop.stop(self._stop_cause)


def _near_miss(folder: Path, owner: Owner) -> Problem:
    message = tr(
        "this folder has the state of {owner}, which is treated as another pair. "
        "If it is this pair, run once with --same-pair, and with this folder as --state.",
        owner=printable(str(owner)),
    )
    return Problem(Position(str(folder)), message, warning=True)


def _summary(stats: ScanStats) -> str:
    return tr(
        "{scans} scans, {overruns} overruns. Lateness: median {late_p50_ms:.2f} ms, "
        "99th percentile {late_p99_ms:.2f} ms, worst {late_max_ms:.2f} ms. "
        "Scan time: median {busy_p50_ms:.2f} ms, worst {busy_max_ms:.2f} ms.",
        **stats._asdict(),
    )
