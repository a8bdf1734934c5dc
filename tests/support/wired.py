"""A small logic file with every type of point, and a device port worked by name."""

import time

from blockpost.adapters.devices.port import DevicePort
from blockpost.runtime.config.loader import load_config

from . import eventually

ASPECTS = ["red", "yellow", "green"]
_TYPES = {"bit": "bool", "aspect": ASPECTS, "word": "word", "int": "int", "dint": "dint"}
PATIENT = {"timeout": "5s"}  # where staleness is not the subject, a busy machine must not cause it


def wired(devices, io, bits=10):
    """Inputs are in_bit, in_aspect, in_word, in_int, in_dint, i0, i1...; outputs out_..., o0..."""
    inputs = {f"in_{name}": {"type": kind} for name, kind in _TYPES.items()}
    rungs = {f"out_{name}": {"type": kind, "value": f"in_{name}"} for name, kind in _TYPES.items()}
    inputs |= {f"i{number}": {} for number in range(bits)}
    inputs["button"] = {"kind": "button"}
    rungs |= {f"o{number}": f"i{number}" for number in range(bits)}
    return load_config(
        {"format": 1, "inputs": inputs, "rungs": rungs, "devices": devices, "io": io}
    )


def tcp(port, **more):
    return {"protocol": "modbus-tcp", "port": port, **more}


class Rig:
    """Stands in for the scan: `rig["in_bit"]` takes the inputs, and `rig.put` publishes."""

    def __init__(self, config, wiring=None, silence_ms=None, **more):
        self.program = config.program
        self.port = DevicePort(self.program, wiring or config.wiring, silence_ms=silence_ms, **more)
        self.state = [point.safe for point in self.program.points]

    def __enter__(self):
        self.port.start()
        return self

    def __exit__(self, *_):
        self.port.stop()

    def scan(self):
        points = self.program.points
        values = self.port.inputs().items()
        return {points[slot].name: points[slot].type.show(raw) for slot, raw in values}

    def __getitem__(self, name):
        return self.scan()[name]

    def put(self, values=None, **more):
        self.state = self.state[:]
        for name, value in {**(values or {}), **more}.items():
            point = self.program.point(name)
            self.state[point.slot] = point.type.parse(value)
        self.port.publish(self.state)

    def sees(self, values=None, **more):
        """Waits until the inputs have these values together. Returns the seconds that it took."""
        wanted, start = {**(values or {}), **more}, time.monotonic()
        try:
            eventually(lambda: wanted.items() <= self.scan().items())
        except AssertionError:
            raise AssertionError(f"{self.scan()} is not {wanted}: {self.port.status()}") from None
        return time.monotonic() - start

    def status(self, name="dev"):
        return next(status for status in self.port.status() if status.name == name)

    def complaint(self, word, name="dev"):
        """Waits until the device is down for a reason that holds the word, and returns it."""
        try:
            eventually(lambda: not self.status(name).healthy and word in self.status(name).detail)
        except AssertionError:
            raise AssertionError(f"'{word}' is not in {self.status(name)}") from None
        return self.status(name).detail


def holds(peer, cells):
    """Waits until a peer's memory has these values."""
    try:
        eventually(lambda: all(peer[cell] == value for cell, value in cells.items()))
    except AssertionError:
        raise AssertionError(f"{ {cell: peer[cell] for cell in cells} } is not {cells}") from None
