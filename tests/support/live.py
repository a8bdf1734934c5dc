"""A runtime for tests: its scan loop on a simulated clock, or the real command with a panel."""

import sqlite3
import threading
import time
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

from blockpost.adapters.panel.client import PanelClient
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.snapshot import Command
from blockpost.runtime.journal.ledger import Owner
from blockpost.runtime.journal.listing import Listing
from blockpost.runtime.journal.ownership import Applicant, Intent
from blockpost.runtime.journal.store import Store
from blockpost.runtime.realtime.loop import ScanLoop

from . import eventually
from .benches import background

LOGIC = {
    "format": 1,
    "inputs": {
        "go": {"kind": "button"},
        "reset": {"kind": "button", "sealed": True},
        "clear": {"kind": "track"},
        "trip": {},
    },
    "rungs": {
        "lamp": {"when": "go", "kind": "lamp"},
        "slow": {"when": "clear", "pick": "1s", "kind": "lamp"},
        "barred": {"when": ["trip", "barred"], "while": "not reset", "retain": True, "safe": True},
        "signal": {"when": "clear and not barred", "kind": "signal"},
        "resets": {"count": "reset", "retain": True, "kind": "counter"},
        "tripped": {"when": "trip", "kind": "alarm", "en": "Tripped", "zh": "跳闸"},
    },
}
PATIENT = "watchdog: 60s\n"  # where lateness is not the subject, a busy machine must not halt a run


def shown(program, state, name):
    point = program.point(name)
    return point.type.show(state[point.slot])


def register(folder):
    with closing(Listing(folder)) as listing:
        return [entry.event for entry in listing.register()]


class Disk(Store):
    """A real store whose writes can be made to hang, or to fail as on a full disk."""

    def __init__(self, folder, program, size=10**8, intent=Intent.REFUSE, file="test"):
        self.moving, self.full, self.failure_expected = threading.Event(), False, False
        self.moving.set()
        owner = Owner(program.name, file, program.stations, program.only_station)
        super().__init__(folder, size, program, Applicant(owner, Path(file), intent))

    def _write(self, *arguments):
        self.moving.wait()
        if self.full:
            raise sqlite3.OperationalError("database or disk is full")
        super()._write(*arguments)


class Simulated:
    """Plays a script against the real loop and journal. It is also the loop's field devices.

    The script is a generator, and each `yield N` lets N scan periods pass.
    """

    def __init__(self, folder, logic=LOGIC, *, station=None, **store):
        self.program = load_config(logic).program
        if station:
            self.program = self.program.for_station(station)
        self.now, self.oversleep = 0.0, 0.0
        self.field, self.statuses, self.published, self.reported = {}, [], [], []
        self.stopped = False
        self.disk = Disk(folder, self.program, **store)
        self.loop = ScanLoop(
            self.program, self.disk, self,
            config="test", watchdog_ms=1000, report=self.reported.append,
        )  # fmt: skip

    def play(self, script=(), duration_ms=None):
        self._script, self._resume = iter(script), 0.0
        clock = SimpleNamespace(now=lambda: self.now)
        fake = SimpleNamespace(sleep=self._sleep, time=lambda: 1_800_000_000 + self.now)
        self._open_ended = duration_ms is None
        with patch.multiple("blockpost.runtime.realtime.loop", clock=clock, time=fake):
            self.loop.run(duration_ms)
        return self

    def _sleep(self, seconds):
        while self._held() and self.disk.moving.is_set() and not self.disk.full:
            if self.disk.failure or self.disk.failure_expected:
                break
            time.sleep(0.0005)  # a sound disk takes no simulated time
        if self.now >= self._resume:
            scans = next(self._script, None)
            if scans is None and self._open_ended:
                self.disk.moving.set()
                self.loop.stop("the script is over")
            self._resume = self.now + ((scans or 1) - 0.5) * self.program.period_ms / 1000
        self.now += seconds + self.oversleep + 1e-9

    def _held(self):
        return self.loop._gate.waited(self.now + 1) > 0

    def __getitem__(self, name):
        return shown(self.program, self.published[-1], name)

    def set(self, **values):
        self.field = self.field | {self.program.point(n).slot: raw for n, raw in values.items()}

    def send(self, *fields, panel="panel", **more):
        self.loop.submit(Command(*fields, **more), panel)

    @property
    def alarms(self):
        return {alarm.name: alarm for alarm in self.loop.shown().alarms}

    def start(self):
        pass

    def inputs(self):
        return self.field

    def publish(self, state):
        self.published.append(state)

    def status(self):
        return self.statuses

    def stop(self):
        self.stopped = True


class Operator(PanelClient):
    """A panel with no screen."""

    def latest(self):
        return eventually(self.snapshot)

    def __getitem__(self, name):
        return shown(self.program, self.latest().state, name)

    def do(self, *fields, **more):
        self.latest()
        self.send(Command(*fields, **more))

    def sees(self, values):
        try:
            eventually(lambda: all(self[name] == value for name, value in values.items()))
        except AssertionError:
            found = {name: self[name] for name in values}
            raise AssertionError(f"{found} is not {values}: {self.latest().alarms}") from None


@contextmanager
def running(config, state, *arguments):
    with background(
        state.parent, "run", config, "--state", state, *arguments, ready="started"
    ) as run:
        yield run
