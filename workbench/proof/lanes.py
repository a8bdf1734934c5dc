"""Simulates many runs of a circuit at once. Each bit of a Python integer is one run: a lane."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import count as count_from
from typing import Any

from .circuit import Circuit

_MAX_NESTING = 12  # gates in one expression
_AND, _AND_NOT, _OR, _XOR = range(4)  # the first three count their inverted operands
_OPERATORS = {_AND: "&", _OR: "|", _XOR: "^"}
_Gate = tuple[int, int, int]  # the operation, and the places of its operands
_Calculation = Callable[[list[int]], list[int]]


class Lanes:
    """The part of a circuit that some signals depend on, with a state for each lane."""

    def __init__(self, circuit: Circuit, watched: Iterable[int], count: int = 1) -> None:
        watched = list(watched)
        self.inputs, self._latch_nodes, gates = circuit.cone(watched)
        wanted = [*map(circuit.next_value, self._latch_nodes), *watched]
        gates = _still_needed(circuit, gates, wanted)
        self.size = len(gates)
        self._all = (1 << count) - 1
        given = [0, *self.inputs, *self._latch_nodes]
        self._place = {node: n for n, node in enumerate(given + gates)}
        # An inversion is as slow as a gate. So a gate of two inverted signals is calculated as an
        # OR, and is stored inverted.
        self._stored_inverted: set[int] = set()
        wiring = [self._gate(circuit, gate) for gate in gates]
        sources = [self._source(signal) for signal in wanted]
        self._results = {signal: (n, sources[n][1]) for n, signal in enumerate(wanted)}
        self._next_flips = [flip for _, flip in sources[: len(self._latch_nodes)]]
        places = [place for place, _ in sources]
        # Compiled code is several times quicker, but only long simulations repay its making.
        self._calculate: _Calculation = (
            _compiled(len(given), wiring, places)
            if count > 1
            else partial(_interpreted, wiring, places)
        )
        self._values: list[int] = []
        self.restart()

    def restart(self, high: Mapping[int, int] | None = None) -> None:
        """Returns to the starting state. `high` has the lanes in which a latch starts high."""
        self._latches = [(high or {}).get(node, 0) for node in self._latch_nodes]

    def clock(self, inputs: Mapping[int, int]) -> None:
        """Calculates one clock cycle. An input that is left out is low in every lane."""
        given = [0, *(inputs.get(node, 0) for node in self.inputs), *self._latches]
        self._values = self._calculate(given)
        following = zip(self._values, self._next_flips, strict=False)
        self._latches = [value ^ self._all if flip else value for value, flip in following]

    def read(self, signal: int) -> int:
        """Returns the lanes in which a watched signal was high in the last cycle."""
        place, flip = self._results[signal]
        return self._values[place] ^ self._all if flip else self._values[place]

    def _source(self, signal: int) -> tuple[int, bool]:
        node = signal & ~1
        return self._place[node], bool(signal & 1) != (node in self._stored_inverted)

    def _gate(self, circuit: Circuit, gate: int) -> _Gate:
        difference = circuit.as_difference(gate)
        (a, flip_a), (b, flip_b) = map(self._source, difference or circuit.operands(gate))
        if flip_a != flip_b if difference else flip_a and flip_b:
            self._stored_inverted.add(gate)
        operation = _XOR if difference else flip_a + flip_b
        return (operation, b, a) if flip_a else (operation, a, b)


def _still_needed(circuit: Circuit, gates: Sequence[int], wanted: Iterable[int]) -> list[int]:
    """Leaves out the gates that only an exclusive OR reads, because that is one operation here."""
    needed = {signal & ~1 for signal in wanted}
    for gate in reversed(gates):
        if gate in needed:
            a, b = circuit.as_difference(gate) or circuit.operands(gate)
            needed.add(a & ~1)
            needed.add(b & ~1)
    return [gate for gate in gates if gate in needed]


def _interpreted(gates: Sequence[_Gate], results: Sequence[int], values: list[int]) -> list[int]:
    add = values.append
    for operation, a, b in gates:
        if operation == _AND:
            add(values[a] & values[b])
        elif operation == _AND_NOT:
            add(values[a] & ~values[b])
        elif operation == _OR:
            add(values[a] | values[b])
        else:
            add(values[a] ^ values[b])
    return [values[place] for place in results]


def _compiled(given: int, gates: Sequence[_Gate], results: Sequence[int]) -> _Calculation:
    """Does what `_interpreted` does. The text has only numbers and fixed operators."""
    names: dict[str, Any] = {"__builtins__": {}}
    lines = "\n ".join(_statements(given, gates, results))
    exec(compile(f"def calculate(values):\n {lines}", "<lanes>", "exec"), names)
    calculate: _Calculation = names["calculate"]
    return calculate


def _statements(given: int, gates: Sequence[_Gate], results: Sequence[int]) -> Iterator[str]:
    """A gate with one reader becomes part of that expression. Variables are used again early."""
    uses = Counter([*results, *(place for _, a, b in gates for place in (a, b))])
    kept = set(results)
    text = [f"v{place}" for place in range(given)]
    height = [0] * given
    reads: dict[int, list[int]] = {}  # the variables of each expression that is not yet written
    free: list[str] = []
    fresh = (f"v{number}" for number in count_from(given))
    yield f"{', '.join(text)}, = values"
    for place, (operation, a, b) in enumerate(gates, given):
        level = 1 + max(height[a], height[b])
        if operation != _AND_NOT:
            value = f"({text[a]} {_OPERATORS[operation]} {text[b]})"
        elif height[b]:  # `a & ~b` would make a negative number, which is slow
            value = f"(((t{level} := {text[b]}) | {text[a]}) ^ t{level})"
        else:
            value = f"(({text[b]} | {text[a]}) ^ {text[b]})"
        read = reads.pop(a, [a]) + reads.pop(b, [b])
        if uses[place] == 1 and level < _MAX_NESTING and place not in kept:
            reads[place] = read
        else:
            for each in read:
                uses[each] -= 1
                if not uses[each]:
                    free.append(text[each])
            name = free.pop() if free else next(fresh)
            yield f"{name} = {value}"
            value, level = name, 0
        text.append(value)
        height.append(level)
    yield f"return [{', '.join(text[place] for place in results)}]"
