"""A sequential circuit of AND gates, inverters and latches, and its AIGER file.

A signal is a number: twice its node, plus one if it is inverted. Latches start at zero.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

LOW, HIGH = 0, 1


def inverted(signal: int) -> int:
    return signal ^ 1


class Cone(NamedTuple):
    """The nodes that some signals depend on, now or through latches, oldest first in each list."""

    inputs: list[int]
    latches: list[int]
    gates: list[int]


class Circuit:
    """Builds a circuit. It makes equal gates only once, and no gate whose result is known."""

    def __init__(self) -> None:
        self._last = LOW
        self._gates: dict[int, tuple[int, int]] = {}
        self._known: dict[tuple[int, int], int] = {}
        self._next: dict[int, int] = {}  # for each latch, its value at the next clock

    def input(self) -> int:
        self._last += 2
        return self._last

    def latch(self, start: int = LOW) -> int:
        """Adds a latch and returns its signal. It keeps its value unless `drive` is called."""
        node = self.input()
        self._next[node] = node
        return node ^ start

    def drive(self, latch: int, signal: int) -> None:
        """Sets the value that the latch takes at the next clock."""
        self._next[latch & ~1] = signal ^ (latch & 1)

    def next_value(self, latch: int) -> int:
        return self._next[latch]

    def operands(self, gate: int) -> tuple[int, int]:
        return self._gates[gate]

    def as_difference(self, gate: int) -> tuple[int, int] | None:
        """Returns two signals if the gate is high exactly when they differ."""
        one, other = (self._gates.get(inverted(signal)) for signal in self._gates[gate])
        return one if one and other == (inverted(one[0]), inverted(one[1])) else None

    def both(self, a: int, b: int) -> int:
        if a < b:
            a, b = b, a
        if b == LOW or a == inverted(b):
            return LOW
        if b in (HIGH, a):
            return a
        pair = (a, b)
        if pair not in self._known:
            node = self.input()
            self._known[pair] = node
            self._gates[node] = pair
        return self._known[pair]

    def either(self, a: int, b: int) -> int:
        return inverted(self.both(inverted(a), inverted(b)))

    def all(self, signals: Iterable[int]) -> int:
        return reduce(self.both, signals, HIGH)

    def any(self, signals: Iterable[int]) -> int:
        return reduce(self.either, signals, LOW)

    def differ(self, a: int, b: int) -> int:
        return self.choose(a, inverted(b), b)

    def choose(self, test: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        if then == HIGH:
            return self.either(test, otherwise)
        if otherwise == HIGH:
            return self.either(inverted(test), then)
        return self.either(self.both(test, then), self.both(inverted(test), otherwise))

    def cone(self, signals: Iterable[int]) -> Cone:
        seen = {LOW}
        waiting = list(signals)
        while waiting:
            node = waiting.pop() & ~1
            if node in seen:
                continue
            seen.add(node)
            if node in self._next:
                waiting.append(self._next[node])
            else:
                waiting += self._gates.get(node, ())
        cone = Cone([], [], [])
        for node in sorted(seen - {LOW}):
            if node in self._gates:
                cone.gates.append(node)
            elif node in self._next:
                cone.latches.append(node)
            else:
                cone.inputs.append(node)
        return cone

    def aiger(self, *outputs: int) -> tuple[bytes, list[int]]:
        """Returns the binary AIGER file of the outputs' cone, and that file's inputs in order."""
        inputs, latches, gates = self.cone(outputs)
        number = {node: 2 * n for n, node in enumerate([LOW, *inputs, *latches, *gates])}

        def renamed(signal: int) -> int:
            return number[signal & ~1] | (signal & 1)

        lines = [f"aig {len(number) - 1} {len(inputs)} {len(latches)} {len(outputs)} {len(gates)}"]
        lines += [str(renamed(self._next[latch])) for latch in latches]
        lines += [str(renamed(output)) for output in outputs]
        data = bytearray("\n".join(lines).encode() + b"\n")
        for gate in gates:
            small, large = sorted(map(renamed, self._gates[gate]))
            # AIGER stores a gate as two differences, each with seven bits to a byte.
            for delta in (number[gate] - large, large - small):
                while delta > 0x7F:
                    data.append(delta & 0x7F | 0x80)
                    delta >>= 7
                data.append(delta)
        return bytes(data), inputs
