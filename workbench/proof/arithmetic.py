"""Whole-number arithmetic in gates.

A word is its bits in two's complement, lowest first, so the last is the sign. Results are as wide
as they need to be: nothing overflows.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from .circuit import HIGH, LOW, Circuit, inverted

Word = tuple[int, ...]


def constant(value: int) -> Word:
    return _trimmed((value >> place) & 1 for place in range(value.bit_length() + 1))


def truth(signal: int) -> Word:
    return _trimmed((signal, LOW))


def width(low: int, high: int) -> int:
    """The bits that numbers in this range need, with a sign only if some are negative."""
    return max(high, 0, ~low).bit_length() + (low < 0)


def bits_of(word: Word, count: int) -> Word:
    return (word + word[-1:] * count)[:count]


def from_bits(bits: Iterable[int], low: int) -> Word:
    return _trimmed(bits if low < 0 else (*bits, LOW))


def fitted(word: Word, low: int, high: int) -> Word:
    """The same number in fewer bits, given that it lies in this range."""
    return from_bits(bits_of(word, width(low, high)), low)


def _trimmed(bits: Iterable[int]) -> Word:
    kept = list(bits)
    while len(kept) > 1 and kept[-1] == kept[-2]:
        kept.pop()
    return tuple(kept)


def _paired(a: Word, b: Word, spare: int = 0) -> Iterator[tuple[int, int]]:
    count = max(len(a), len(b)) + spare
    return zip(bits_of(a, count), bits_of(b, count), strict=True)


class Arithmetic:
    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit

    def choose(self, test: int, then: Word, otherwise: Word) -> Word:
        return _trimmed(self._circuit.choose(test, a, b) for a, b in _paired(then, otherwise))

    def equal(self, a: Word, b: Word) -> int:
        return inverted(self._circuit.any(self._circuit.differ(p, q) for p, q in _paired(a, b)))

    def less(self, a: Word, b: Word) -> int:
        *digits, signs = _paired(a, b)
        result = LOW
        for p, q in (*digits, signs[::-1]):
            result = self._majority(inverted(p), q, result)
        return result

    def compare(self, op: str, a: Word, b: Word) -> int:
        if op in ("==", "!="):
            return self.equal(a, b) ^ (op == "!=")
        return (self.less(a, b) if op in ("<", ">=") else self.less(b, a)) ^ (op in ("<=", ">="))

    def operation(self, op: str) -> Callable[[Word, Word], Word]:
        return {
            "+": self.add,
            "-": self.subtract,
            "*": self.multiply,
            "/": lambda a, b: self.divide(a, b)[0],
            "mod": lambda a, b: self.divide(a, b)[1],
            "min": self.least,
            "max": self.greatest,
        }[op]

    def least(self, a: Word, b: Word) -> Word:
        return self.choose(self.less(a, b), a, b)

    def greatest(self, a: Word, b: Word) -> Word:
        return self.choose(self.less(a, b), b, a)

    def add(self, a: Word, b: Word, carry: int = LOW) -> Word:
        total = []
        for p, q in _paired(a, b, spare=1):
            total.append(self._circuit.differ(self._circuit.differ(p, q), carry))
            carry = self._majority(p, q, carry)
        return _trimmed(total)

    def subtract(self, a: Word, b: Word) -> Word:
        return self.add(a, tuple(map(inverted, b)), HIGH)

    def multiply(self, a: Word, b: Word) -> Word:
        total = constant(0)
        for place, bit in enumerate(b):
            term = self.choose(bit, (LOW,) * place + a, constant(0))
            total = self.subtract(total, term) if place == len(b) - 1 else self.add(total, term)
        return total

    def divide(self, a: Word, divisor: Word) -> tuple[Word, Word]:
        """The quotient, rounded down, and the remainder. The divisor is a constant above zero."""
        if divisor.count(HIGH) == 1:
            shift = divisor.index(HIGH)
            return a[shift:] or a[-1:], from_bits(bits_of(a, shift), 0)
        # Long division. A negative number starts as -1, which is -1 divisors and this much over.
        rest = self.choose(a[-1], self.subtract(divisor, constant(1)), constant(0))
        quotient = [a[-1]]
        for bit in reversed(a[:-1]):
            rest = (bit, *rest)
            reduced = self.subtract(rest, divisor)
            quotient.append(inverted(reduced[-1]))
            rest = from_bits(bits_of(self.choose(reduced[-1], rest, reduced), len(divisor) - 1), 0)
        return _trimmed(reversed(quotient)), rest

    def _majority(self, a: int, b: int, c: int) -> int:
        gates = self._circuit
        return gates.either(gates.both(a, b), gates.both(c, gates.either(a, b)))
