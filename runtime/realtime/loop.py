"""The scan loop: one run in real time, from a cold start to its end."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Hashable, Mapping
from contextlib import ExitStack
from functools import partial

from ..control.logbook import Logbook
from ..control.operator_inputs import OperatorInputs
from ..control.snapshot import CONNECTING, Command, DeviceStatus, Event, ScanStats, Snapshot
from ..journal.retained import restore, retained_points, to_retained
from ..journal.store import Store
from ..journal.writer import JournalWriter
from ..messages.errors import shorten
from ..model.program import Program
from ..reading.durations import format_duration
from ..scan.engine import Engine
from . import clock
from .alarms import HealthWatch, raise_own
from .output_gate import OutputGate
from .pacing import Pace
from .ports import Port, StationLink

DISK_LIMIT_S = 3.0
MAX_BACKLOG = 200_000  # events that wait for the disk
_DEVICE_PATIENCE_S = 0.5  # so that the first scan need not see a healthy field as lost
_LONGEST_SLEEP_S = 0.1


class ScanLoop:
    """`run` scans in the caller's thread. `submit`, `let_go`, `shown` and `stop` are for others.

    A late scan, a broken invariant or a disk that fails halts it: it scans no more and stays in
    the safe state, where panels can see why, until it is stopped or told to restart.
    """

    def __init__(
        self,
        program: Program,
        store: Store,
        devices: Port,
        link: StationLink | None = None,
        *,
        config: str,
        watchdog_ms: int,
        report: Callable[[Event], None],
        connect_delay_s: float = 0,
    ) -> None:
        self.program, self.halted, self.restart_wanted = program, "", False
        self._devices, self._link, self._config = devices, link, config
        self._watchdog_ms = watchdog_ms
        self._device_patience_s = connect_delay_s + _DEVICE_PATIENCE_S
        self._engine = Engine(program)
        unknown = restore(program, store.retained, self._engine.state)
        self._retained_points = retained_points(program)
        self._retained_names = {point.name for point in self._retained_points}
        self.logbook = Logbook(self._engine, store.uses)
        self._desk = OperatorInputs(self._engine, self.logbook)
        self._health = HealthWatch(program, self.logbook)
        self._gate = OutputGate(
            program, self.logbook.snapshot()._replace(time=time.time()), devices, link, report
        )
        self._journal = JournalWriter(store, self._gate.release)
        self._requests: deque[Callable[[], None]] = deque()
        self._statuses: tuple[DeviceStatus, ...] = ()
        self._stopping = ""
        self._pace = Pace(program.period_ms, clock.now())
        self.logbook.note("run", config, "started", f"cold, with its state in {store.path.parent}")
        if store.damage:
            raise_own(self.logbook, "store damaged", store.damage)
        elif store.missing:
            raise_own(self.logbook, "store missing")
        elif unknown and not store.failure:
            raise_own(self.logbook, "store incomplete", shorten(", ".join(unknown), 200))

    def submit(self, command: Command, panel: Hashable) -> None:
        self._requests.append(partial(self._carry_out, command, panel))

    def let_go(self, panel: Hashable) -> None:
        self._requests.append(partial(self._desk.let_go, panel))

    def backlog(self) -> int:
        """How many commands wait for the next scan."""
        return len(self._requests)

    def shown(self) -> Snapshot | None:
        """None while the scan is so late that what it last showed cannot be trusted."""
        stalled = self._engine.scans and self._late_ms() > self._watchdog_ms
        return None if stalled and not self.halted else self._gate.shown

    @property
    def failed(self) -> bool:
        return bool(self.halted or self._journal.failure)

    def stop(self, cause: str) -> None:
        self._stopping = cause

    def stats(self) -> ScanStats:
        return self._pace.stats()

    def run(self, duration_ms: int | None = None) -> None:
        """However it ends, the outputs are safe by then."""
        with ExitStack() as ending:
            start = self.logbook.snapshot()._replace(time=time.time())
            self._journal.start(self._config, self.program, start)
            ending.callback(self._journal.stop)
            if self._link:
                ending.callback(self._link.stop)
                self._link.start()
            ending.callback(self._devices.stop)
            self._devices.start()
            ending.callback(self._finish)
            try:
                self._await_devices()
                self._keep_pace(duration_ms)
            except Exception as error:
                self._engine.state[:] = self.logbook.snapshot().state  # half a scan is not kept
                self._halt("internal error", repr(error))
                raise

    def _await_devices(self) -> None:
        deadline = clock.now() + self._device_patience_s
        while clock.now() < deadline and not self._stopping:
            if all(each.healthy or each.detail != CONNECTING for each in self._devices.status()):
                return
            time.sleep(0.005)

    def _keep_pace(self, duration_ms: int | None) -> None:
        start = clock.now()
        pace = self._pace = Pace(self.program.period_ms, start)
        while not self._stopping:
            over = duration_ms is not None and pace.elapsed_ms >= duration_ms
            due = start + (duration_ms or 0) / 1000 if over else pace.due
            if (now := clock.now()) < due:
                time.sleep(min(due - now, _LONGEST_SLEEP_S))
            elif over:
                self.stop("its time is up")
            else:
                self._tick(now)

    def _tick(self, began: float) -> None:
        self._supervise()
        for _ in range(len(self._requests)):
            self._requests.popleft()()
        inputs = self._read_inputs()
        if self.halted:
            self._publish()
            self._pace.pass_to(began)
            return
        self._desk.set_inputs(inputs)
        self._engine.scan()
        self._supervise()
        self._publish()
        self._pace.scanned(began, clock.now())

    def _read_inputs(self) -> Mapping[int, int]:
        inputs, self._statuses = self._devices.inputs(), tuple(self._devices.status())
        if self._link:
            inputs = {**inputs, **self._link.inputs()}
            self._statuses += tuple(self._link.status())
            for fault in self._link.faults():
                self.logbook.note("device", "link", "fault", fault)
        self._health.judge(self._statuses, inputs)
        return inputs

    def _carry_out(self, command: Command, panel: Hashable) -> None:
        if command.action == "restart" and self.halted:
            self.restart_wanted = True
            self.stop("to start again")
        if not self.halted or command.action in ("acknowledge", "restart"):
            self._desk.carry_out(command, panel)

    def _late_ms(self) -> int:
        return int((clock.now() - self._pace.due) * 1000)

    def _supervise(self) -> None:
        journal = self._journal
        if failure := journal.failure:
            raise_own(self.logbook, "journal failed", failure)
        else:
            self.logbook.clear_alarm("journal failed")
        if self.halted:
            return
        if broken := next(iter(self._engine.watch.broken), None):
            self._halt("invariant broken", broken.title, self.program.points[broken.slot].position)
        elif (late_ms := self._late_ms()) > self._watchdog_ms:
            self._halt("scan watchdog", *map(format_duration, (late_ms, self._watchdog_ms)))
        elif self._gate.waited(clock.now()) > DISK_LIMIT_S or journal.backlog > MAX_BACKLOG:
            self._halt("journal stalled", failure or "it does not answer")

    def _halt(self, alarm: str, *details: object) -> None:
        self._gate.close()
        self.halted = raise_own(self.logbook, alarm, *details)
        self.logbook.note("run", self._config, "halted", "in the safe state until it is restarted")

    def _publish(self) -> None:
        events = self.logbook.observe(time.time())
        snapshot = self.logbook.snapshot()._replace(
            devices=self._statuses, stats=self._pace.recent, halted=self.halted
        )
        # The first scan waits too: a store that cannot be written must not be run on.
        must_keep = not self._journal.ticket or any(
            event.kind == "sealed" or event.subject in self._retained_names for event in events
        )
        retained = to_retained(self._retained_points, snapshot.state) if must_keep else None
        if self._journal.backlog <= MAX_BACKLOG or not self.halted:
            self._journal.record(events, snapshot, retained)
        self._gate.offer(snapshot, events, self._journal.ticket, clock.now())

    def _finish(self) -> None:
        self._gate.close()
        self.logbook.note("run", self._config, "stopped", self._stopping or self.halted)
        self._publish()
