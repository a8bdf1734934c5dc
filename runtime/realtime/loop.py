"""The scan loop: one run in real time, from a cold start to its end."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Hashable, Mapping
from contextlib import ExitStack
from functools import partial

from ..control.logbook import Logbook
from ..control.operator_inputs import OperatorInputs
from ..control.property_labels import property_labels
from ..control.snapshot import CONNECTING, Command, DeviceStatus, Event, ScanStats, Snapshot
from ..journal.retained import Keeper, restore, retained_points
from ..journal.store import Store
from ..journal.writer import JournalWriter
from ..messages import english
from ..model.program import Program
from ..reading.durations import format_duration
from ..scan.engine import Engine
from . import clock
from .alarms import HealthWatch, announce, load_chinese, raise_own
from .output_gate import OutputGate
from .pacing import Pace
from .ports import Port, StationLink

DISK_LIMIT_S = 3.0  # how long a result may wait for the disk before the runtime halts
MAX_BACKLOG = 200_000  # events that wait for the disk
_DEVICE_PATIENCE_S = 0.5  # so that the first scan need not see a healthy field as lost
_LONGEST_SLEEP_S = 0.1


class ScanLoop:
    """Scans a program in real time, and supervises the scans.

    `run` scans in the caller's thread. Other threads may call `submit`, `release_buttons`,
    `backlog`, `shown` and `stop`.

    A late scan, a violated invariant or a failed disk halts the loop. It then does no more scans,
    and stays in the safe state until it is stopped or told to restart. Panels can see the cause.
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
        load_chinese()
        self.program = program
        self.halted = ""  # the cause, in English
        self.restart_wanted = False
        self._devices = devices
        self._link = link
        self._config = config
        self._watchdog_ms = watchdog_ms
        self._device_patience_s = connect_delay_s + _DEVICE_PATIENCE_S
        self._engine = Engine(program)
        notices = restore(program, store.account, store.protections, self._engine.state)
        self._retained_names = {point.name for point in retained_points(program)}
        self._keeper = Keeper(program)
        self._stored_doubts: int | None = None
        self._link_forced = False
        self.logbook = Logbook(self._engine, store.account.uses)
        self._operator_inputs = OperatorInputs(self._engine, self.logbook)
        self._health = HealthWatch(program, self.logbook)
        start = self.logbook.snapshot()._replace(time=time.time())
        self._gate = OutputGate(program, start, devices, link, report)
        self._journal = JournalWriter(store, self._gate.release)
        self._requests: deque[Callable[[], None]] = deque()
        self._statuses: tuple[DeviceStatus, ...] = ()
        self._stopping = ""  # the cause, in English
        self._pace = Pace(program.period_ms, clock.now())
        detail = english("cold, with its state in {folder}", folder=store.path.parent)
        if program.name:
            detail = english("the pair '{name}', {cause}", name=program.name, cause=detail)
        self.logbook.note("run", config, "started", detail)
        if not store.failure:
            announce(self.logbook, config, notices)

    def submit(self, command: Command, panel: Hashable) -> None:
        """Queues an accepted command for the next scan."""
        self._requests.append(partial(self._carry_out, command, panel))

    def release_buttons(self, panel: Hashable) -> None:
        """Releases a panel's buttons at the next scan."""
        self._requests.append(partial(self._operator_inputs.release_buttons, panel))

    def backlog(self) -> int:
        """Returns how many commands wait for the next scan."""
        return len(self._requests)

    def shown(self) -> Snapshot | None:
        """Returns the snapshot for panels, or None if the scan is too late for it to be trusted."""
        stalled = self._engine.scans > 0 and self._late_ms() > self._watchdog_ms
        if stalled and not self.halted:
            return None
        return self._gate.shown

    @property
    def failed(self) -> bool:
        return bool(self.halted or self._journal.failure)

    def stop(self, cause: str) -> None:
        """Asks the loop to end. The cause is for the journal, so make it with `english`."""
        self._stopping = cause

    def stats(self) -> ScanStats:
        return self._pace.stats()

    def run(self, duration_ms: int | None = None) -> None:
        """Scans until it is stopped, or for this long. However it ends, the outputs end safe."""
        with ExitStack() as ending:
            start = self.logbook.snapshot()._replace(time=time.time())
            self._journal.start(self._config, start)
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
                text = english("an error inside blockpost: {error}", error=repr(error))
                self._halt("internal error", text)
                raise

    def _await_devices(self) -> None:
        """Waits a short time for every device to answer or to fail."""
        deadline = clock.now() + self._device_patience_s
        while clock.now() < deadline and not self._stopping:
            if all(each.healthy or each.detail != CONNECTING for each in self._devices.status()):
                return
            time.sleep(0.005)

    def _keep_pace(self, duration_ms: int | None) -> None:
        """Starts each tick when it is due, until the run ends."""
        start = clock.now()
        pace = Pace(self.program.period_ms, start)
        self._pace = pace
        end = start + (duration_ms or 0) / 1000
        while not self._stopping:
            all_scans_done = duration_ms is not None and pace.elapsed_ms >= duration_ms
            due = end if all_scans_done else pace.due
            now = clock.now()
            if now < due:
                time.sleep(min(due - now, _LONGEST_SLEEP_S))
            elif all_scans_done:
                self.stop(english("its time is up"))
            else:
                self._tick(now)

    def _tick(self, began: float) -> None:
        """Does the work of one period. While the loop is halted, it does all but the scan."""
        self._supervise()
        for _ in range(len(self._requests)):
            request = self._requests.popleft()
            request()
        inputs = self._read_inputs()
        if self.halted:
            self._publish()
            self._pace.pass_to(began)
            return
        self._operator_inputs.set_inputs(inputs)
        self._engine.scan()
        self._supervise()  # before `_publish`, so that a bad or late result never leaves
        self._publish()
        self._pace.scanned(began, clock.now())

    def _read_inputs(self) -> Mapping[int, int]:
        inputs = self._devices.inputs()
        self._statuses = tuple(self._devices.status())
        if self._link:
            inputs = {**inputs, **self._link.inputs()}
            self._statuses += tuple(self._link.status())
            if not self._link_forced and self._link.heard_of_force():
                self._note_forced_link()
            for fault in self._link.faults():
                self.logbook.note("device", "link", "fault", fault)
        self._health.update(self._statuses, inputs)
        return inputs

    def _carry_out(self, command: Command, panel: Hashable) -> None:
        if command.action == "restart" and self.halted:
            self.restart_wanted = True
            self.stop(english("to start again"))
        if not self.halted or command.action in ("acknowledge", "restart"):
            self._operator_inputs.carry_out(command, panel)
            if command.action == "force":
                self._keeper.note_force(self.program.point(command.subject))
                self._pass_on_force()

    def _note_forced_link(self) -> None:
        self._link_forced = True
        detail = english("the other station's values may follow from a force")
        self.logbook.note("device", "link", "forced", detail)
        self._keeper.note_forced_link()
        self._pass_on_force()

    def _pass_on_force(self) -> None:
        if self._link and self._keeper.sends_forced:
            self._link.announce_force()

    def _late_ms(self) -> int:
        return int((clock.now() - self._pace.due) * 1000)

    def _supervise(self) -> None:
        """Updates the journal's alarm, and halts the loop if it is not safe to continue."""
        failure = self._journal.failure
        if failure:
            text = english("the journal cannot be written: {cause}", cause=failure)
            raise_own(self.logbook, "journal failed", text)
        else:
            self.logbook.clear_alarm("journal failed")
        if self.halted:
            return
        violated = next(iter(self._engine.watch.broken), None)
        late_ms = self._late_ms()
        if violated:
            text = english(
                "the invariant '{name}' is broken ({position})",
                name=violated.title,
                position=self.program.points[violated.slot].position,
            )
            self._halt("invariant broken", text)
            self._keeper.note_violation(violated.slot, text)
        elif late_ms > self._watchdog_ms:
            text = english(
                "the watchdog tripped: a scan was {late} late, and the limit is {limit}",
                late=format_duration(late_ms),
                limit=format_duration(self._watchdog_ms),
            )
            self._halt("scan watchdog", text)
        elif self._gate.waited(clock.now()) > DISK_LIMIT_S or self._journal.backlog > MAX_BACKLOG:
            text = english(
                "what must survive a restart could not be written to the disk: {cause}",
                cause=failure or english("it does not answer"),
            )
            self._halt("journal stalled", text)

    def _halt(self, alarm: str, text: str) -> None:
        """Makes the outputs safe first, and then raises the alarm."""
        self._gate.close()
        raise_own(self.logbook, alarm, text, property_labels(self.program))
        self.halted = text
        detail = english("in the safe state until it is restarted")
        self.logbook.note("run", self._config, "halted", detail)

    def _publish(self) -> None:
        """Gives the result of this tick to the journal and to the output gate."""
        events = self.logbook.observe(time.time())
        snapshot = self.logbook.snapshot()._replace(
            devices=self._statuses, stats=self._pace.recent, halted=self.halted
        )
        # The first scan gets a ticket too, so no output leaves its safe value on a bad disk.
        needs_ticket = self._stored_doubts != self._keeper.doubts or any(
            event.kind == "sealed" or event.subject in self._retained_names for event in events
        )
        self._stored_doubts = self._keeper.doubts
        retained = self._keeper.to_store(snapshot.state) if needs_ticket else None
        # A halted loop stops adding to a full backlog, so that its memory stays bounded.
        if self._journal.backlog <= MAX_BACKLOG or not self.halted:
            self._journal.record(events, snapshot, retained)
        self._gate.offer(snapshot, events, self._journal.ticket, clock.now())

    def _finish(self) -> None:
        self._gate.close()
        self.logbook.note("run", self._config, "stopped", self._stopping or self.halted)
        self._publish()
