"""Whole-number arithmetic in gates.

A word is a tuple of circuit signals: a number's bits in two's complement, lowest first, so the last
is the sign. Results are as wide as they need to be: nothing overflows.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from .circuit import HIGH, LOW, Circuit, inverted

Word = tuple[int, ...]


def constant(value: int) -> Word:
    return _trimmed((value >> place) & 1 for place in range(value.bit_length() + 1))


def truth(signal: int) -> Word:
    """Makes a word that is 1 when the signal is high, and otherwise 0."""
    return _trimmed((signal, LOW))


def width(low: int, high: int) -> int:
    """Counts the bits that numbers in this range need, with a sign only if some are negative."""
    digits = max(high, 0, ~low).bit_length()
    return digits + 1 if low < 0 else digits


def bits_of(word: Word, count: int) -> Word:
    """Returns the lowest `count` bits. A shorter word is extended with its sign."""
    return (word + word[-1:] * count)[:count]


def from_bits(bits: Iterable[int], low: int) -> Word:
    """Makes a word from bits, which end in a sign only if the lowest value `low` is negative."""
    return _trimmed(bits if low < 0 else (*bits, LOW))


def fitted(word: Word, low: int, high: int) -> Word:
    """Returns the same number in fewer bits, given that it lies in this range."""
    return from_bits(bits_of(word, width(low, high)), low)


def _trimmed(bits: Iterable[int]) -> Word:
    """Removes repeated sign bits."""
    kept = list(bits)
    while len(kept) > 1 and kept[-1] == kept[-2]:
        kept.pop()
    return tuple(kept)


def _paired(a: Word, b: Word, spare: int = 0) -> Iterator[tuple[int, int]]:
    count = max(len(a), len(b)) + spare
    return zip(bits_of(a, count), bits_of(b, count), strict=True)


class Arithmetic:
    """Adds the gates for operations on words to one circuit."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit

    def choose(self, test: int, then: Word, otherwise: Word) -> Word:
        return _trimmed(self._circuit.choose(test, a, b) for a, b in _paired(then, otherwise))

    def equal(self, a: Word, b: Word) -> int:
        return inverted(self._circuit.any(self._circuit.differ(p, q) for p, q in _paired(a, b)))

    def less(self, a: Word, b: Word) -> int:
        *digits, (a_sign, b_sign) = _paired(a, b)
        result = LOW
        for p, q in digits:
            result = self._majority(inverted(p), q, result)
        # A sign bit has a negative weight, so the two change places.
        return self._majority(inverted(b_sign), a_sign, result)

    def compare(self, op: str, a: Word, b: Word) -> int:
        if op in ("==", "!="):
            result = self.equal(a, b)
        elif op in ("<", ">="):
            result = self.less(a, b)
        else:
            result = self.less(b, a)
        return inverted(result) if op in ("!=", "<=", ">=") else result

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

    def least_of(self, offers: Sequence[tuple[int, Word]]) -> Word:
        """Returns the least of the words whose signal is high. No word may be negative.

        From the highest bit down, a word with a one drops out if another still has a zero.
        """
        gates = self._circuit
        offers = sorted(offers, key=lambda offer: len(offer[1]))  # short words then share gates
        still_in = [signal for signal, _ in offers]
        digits = []
        for place in reversed(range(max((len(word) for _, word in offers), default=1) - 1)):
            ones = [bits_of(word, place + 1)[-1] for _, word in offers]
            pairs = list(zip(still_in, ones, strict=True))
            has_zero = gates.any(gates.both(each, inverted(one)) for each, one in pairs)
            still_in = [
                gates.both(each, inverted(gates.both(one, has_zero))) for each, one in pairs
            ]
            digits.append(inverted(has_zero))
        return from_bits(reversed(digits), 0)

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
            is_sign = place == len(b) - 1
            total = self.subtract(total, term) if is_sign else self.add(total, term)
        return total

    def divide(self, a: Word, divisor: Word) -> tuple[Word, Word]:
        """Returns the quotient, rounded down, and the remainder of a positive constant divisor."""
        if divisor.count(HIGH) == 1:  # a power of two
            shift = divisor.index(HIGH)
            return a[shift:] or a[-1:], from_bits(bits_of(a, shift), 0)
        # Long division. A negative number starts as -1: quotient -1, remainder divisor - 1.
        rest = self.choose(a[-1], self.subtract(divisor, constant(1)), constant(0))
        quotient = [a[-1]]
        for bit in reversed(a[:-1]):
            rest = (bit, *rest)
            reduced = self.subtract(rest, divisor)
            quotient.append(inverted(reduced[-1]))
            rest = self.choose(reduced[-1], rest, reduced)
            rest = from_bits(bits_of(rest, len(divisor) - 1), 0)
        return _trimmed(reversed(quotient)), rest

    def _majority(self, a: int, b: int, c: int) -> int:
        gates = self._circuit
        return gates.either(gates.both(a, b), gates.both(c, gates.either(a, b)))
