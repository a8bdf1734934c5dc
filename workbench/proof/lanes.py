"""Simulates many runs of a circuit at once. Each bit of a Python integer is one run: a lane."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from .circuit import Circuit


class Lanes:
    """The part of a circuit that some signals depend on, with a state for each lane."""

    def __init__(self, circuit: Circuit, watched: Iterable[int], count: int = 1) -> None:
        self.inputs, latches, gates = circuit.cone(watched)
        self._all = (1 << count) - 1
        self._place = {node: n for n, node in enumerate([0, *self.inputs, *latches, *gates])}
        # An inversion is as slow as a gate. So a gate of two inverted signals is calculated as an
        # OR, and is stored inverted.
        self._stored_inverted: set[int] = set()
        self._gates = [self._gate(gate, *circuit.operands(gate)) for gate in gates]
        self._next = [self._source(circuit.next_value(latch)) for latch in latches]
        self._latches = [0] * len(latches)
        self._values: list[int] = []

    def restart(self) -> None:
        self._latches = [0] * len(self._latches)

    def clock(self, inputs: Mapping[int, int]) -> None:
        """Calculates one clock cycle. An input that is left out is low in every lane."""
        values = [0, *(inputs.get(node, 0) for node in self.inputs), *self._latches]
        add = values.append
        for inversions, a, b in self._gates:
            if inversions == 1:
                second = values[b]
                add((values[a] | second) ^ second)
            elif inversions:
                add(values[a] | values[b])
            else:
                add(values[a] & values[b])
        self._values = values
        self._latches = [values[a] ^ self._all if flip else values[a] for a, flip in self._next]

    def read(self, signal: int) -> int:
        """Returns the lanes in which a watched signal was high in the last cycle."""
        place, flip = self._source(signal)
        return self._values[place] ^ self._all if flip else self._values[place]

    def _source(self, signal: int) -> tuple[int, bool]:
        node = signal & ~1
        return self._place[node], bool(signal & 1) != (node in self._stored_inverted)

    def _gate(self, gate: int, first: int, second: int) -> tuple[int, int, int]:
        """Returns how many operands are inverted, and their places, with an inverted one last."""
        (a, flip_a), (b, flip_b) = self._source(first), self._source(second)
        if flip_a and flip_b:
            self._stored_inverted.add(gate)
        return (flip_a + flip_b, b, a) if flip_a else (int(flip_b), a, b)
