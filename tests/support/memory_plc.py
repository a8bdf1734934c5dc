"""A PLC in memory, on a simulated clock, for many quick live tests.

It has the delays of a real connection, and can have a wiring fault. The faults are applied here to
plain addresses, with no code of the diagnosis.
"""

import random
from collections import deque
from dataclasses import replace

from blockpost.runtime.control.snapshot import DeviceStatus
from blockpost.runtime.scan.engine import Engine
from blockpost.workbench.authoring.starter_wiring import bench_device, ready_wiring
from blockpost.workbench.live.connection import BenchConnection


def wired(config, kind="modbus"):
    """The config with the wiring of `new --io`."""
    wiring = ready_wiring(config.program, bench_device(kind, None, None))
    return replace(config, wiring=wiring)


class MemoryPlc:
    """`moved` gives the address that the PLC really uses for one of ours. `lag` is in scans."""

    def __init__(
        self, config, program=None, *, moved=(), inverted=(), stuck=(), lag=(0, 0), seed=0
    ):
        self.wires = config.wiring.wires
        self.engine = Engine(program or config.program)
        self.engine.set_ready_inputs()
        self.engine.power_up(self.engine.program.restarts)
        self.moved, self.inverted, self.stuck = dict(moved), set(inverted), dict(stuck)
        self.memory = {}  # by address
        self.seen = {}  # the memory as the tester last read it
        self.idle = 0
        self._lag, self._random = lag, random.Random(seed)
        self._writes, self._reads = deque(), deque()
        self._inputs = [wire for wire in self.wires if wire.incoming]
        self._outputs = [wire for wire in self.wires if not wire.incoming]
        self._last_written = self._last_outputs = None
        self._changed = True

    def connect(self, program, wiring):
        return _Connection(self, program, wiring)

    def write(self, levels):
        if levels != self._last_written:
            self._last_written = levels
            self._writes.append((self._due(), levels))
            self.idle = 0

    def _due(self):
        return self.engine.scans + self._random.randint(*self._lag)

    def _through_fault(self, address, level):
        return self.stuck.get(address, level ^ (address in self.inverted))

    def scan(self):
        engine = self.engine
        while self._writes and self._writes[0][0] <= engine.scans:
            self.memory |= self._writes.popleft()[1]
            self._changed = True
        for wire in self._inputs if self._changed else ():
            level = self.memory.get(self.moved.get(wire.address, wire.address), 0)
            raw = wire.meaning(self._through_fault(wire.address, level))
            engine.set(wire.point.slot, wire.point.safe if raw is None else raw)
        self.idle = engine.step()
        outputs = [engine.state[wire.point.slot] for wire in self._outputs]
        if self._changed or outputs != self._last_outputs:
            for wire, raw in zip(self._outputs, outputs, strict=True):
                level = self._through_fault(wire.address, wire.level(raw))
                self.memory[self.moved.get(wire.address, wire.address)] = level
            self._reads.append((self._due(), dict(self.memory)))
        self._last_outputs, self._changed = outputs, False
        while self._reads and self._reads[0][0] <= engine.scans:
            self.seen = self._reads.popleft()[1]
        if self._writes or self._reads:
            self.idle = 0


class _Port:
    slots = frozenset()

    def __init__(self, plc, wiring):
        self._plc, self._wiring = plc, wiring
        self._written = [wire for wire in wiring.wires if not wire.incoming]
        self._seen, self._levels = None, {}

    def publish(self, image):
        self._plc.write({w.address: w.level(image[w.point.slot]) for w in self._written})

    def levels(self):
        if self._seen is not self._plc.seen:
            seen = self._seen = self._plc.seen
            self._levels = {w: seen.get(w.address, 0) for w in self._wiring.wires if w.incoming}
        return self._levels

    def status(self):
        return [DeviceStatus(device.name, True, 0, "") for device in self._wiring.devices]

    def start(self):
        self._plc.scan()

    def stop(self):
        pass


class _Connection(BenchConnection):
    """As with a real one, the test's scans catch up after it has waited for a delivery."""

    def __init__(self, plc, program, wiring):
        super().__init__(program, wiring.only(()))
        self.wiring, self.port, self._plc = wiring, _Port(plc, wiring), plc
        self._due = 0

    @property
    def time_ms(self):
        return self._plc.engine.time_ms

    def reach(self):
        pass

    def confirm(self):
        pass

    def inputs(self):
        return {}

    def start_scans(self):
        self._due = self._plc.engine.scans

    @property
    def scans_behind(self):
        return self._plc.engine.scans - self._due

    def next_scan(self):
        late = self.scans_behind
        self._due += 1
        if not late:
            self._plc.scan()
        return max(0, late - 1) * self.program.period_ms

    @property
    def idle_scans(self):
        return 0 if self.scans_behind else self._plc.idle

    def skip(self, scans):
        self._plc.engine.skip(scans)
        self._plc.idle = 0
        self._due += scans

    def wait_for(self, condition, limit_s):
        end = self.time_ms + limit_s * 1000
        while not condition():
            if self.time_ms > end:
                return False
            self._plc.scan()
        return True
