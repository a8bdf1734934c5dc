"""Parses the text of an expression. Nothing here knows what a name means."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ..messages import sentences, tr
from ..messages.errors import InputError, Position, mistake, shorten, too_big
from ..reading.document import Scalar
from ..reading.text import lookalike

MAX_DEPTH = 40
MAX_TOKENS = 20_000
RESERVED = ("and", "or", "not", "true", "false")

_NOT_IN_WORDS = r"""\s()\[\]{},:;<>=!+*/&|^~%"'“”‘’、。【】"""
WORD = re.compile(rf"[^{_NOT_IN_WORDS}-][^{_NOT_IN_WORDS}]*")
_TOKEN = re.compile(
    rf"""\s*(?:(?P<word>{WORD.pattern})|"(?P<text>[^"]*)"|(?P<sign>[<>=!]=|<>|[-+*/<>=()\[\],])|(?P<bad>\S))"""
)
_COMPARISONS = {
    "=": "==",
    "<>": "!=",
    **{op: op for op in ("==", "!=", "<", "<=", ">", ">=", "in")},
}
_WORD_FOR_SIGN = {"&": "and", "|": "or", "!": "not", "~": "not", "%": "mod"}
_NARROW = {
    ord(wide): unicodedata.normalize("NFKC", wide) for wide in "（）［］，＜＞＝！＋－＊／．"
}


class Syntax(NamedTuple):
    """A node of a parsed expression. `op` is an operator, or one of these.

    word, text: a name or literal, and a quoted literal, in `text`
    call: the function is in `text`        list: the members
    select: condition, value, ..., otherwise        lookup: key, then match, value, ..., otherwise
    for: the variable is in `text`; the list, then the body        filter: the test, then the body
    """

    op: str
    position: Position
    args: tuple[Syntax, ...] = ()
    text: str = ""


class _Token(NamedTuple):
    kind: str
    text: str
    offset: int


@lru_cache(maxsize=1024)  # a repeated block's connections are read once for each instance
def parse(source: Scalar, start: int = 0, end: int | None = None) -> Syntax:
    """Parses the scalar's text, or the part of it from `start` to `end`."""
    return _Parser(source, start, len(source.text) if end is None else end).whole()


class _Parser:
    """A recursive-descent parser. Its rules go from the lowest precedence to the highest."""

    def __init__(self, source: Scalar, start: int, end: int) -> None:
        self.source = source
        self.index = 0
        self.depth = 0
        self.tokens: list[_Token] = []
        for found in _TOKEN.finditer(source.text.translate(_NARROW)[:end].rstrip(), start):
            kind = found.lastgroup or ""
            self.tokens.append(_Token(kind, found[kind], found.start(kind)))
            if kind == "bad":
                raise self._stray(self.tokens[-1])
            if len(self.tokens) > MAX_TOKENS:
                message = tr("this is longer than the limit of {limit} words.", limit=MAX_TOKENS)
                raise too_big(source.position, message)
        self.tokens.append(_Token("end", "", max(start, len(source.text[:end].rstrip()) - 1)))

    def whole(self) -> Syntax:
        tree = self._conditional()
        token = self.tokens[self.index]
        if token.kind != "end":
            raise self._unexpected(token)
        return tree

    def _unexpected(self, token: _Token) -> InputError:
        if cause := lookalike(self.source.text[token.offset]):
            advice = cause[1]
        elif "#" in self.source.text[: token.offset]:
            advice = tr("To begin a comment, put a space before the #.")
        elif token.text == ")":
            advice = tr("It has no '(' before it.")
        else:
            advice = tr("Is 'and' or 'or' missing?")
        message = tr("'{text}' is not expected here.", text=shorten(token.text))
        return self._error(sentences(message, advice))

    def _stray(self, token: _Token) -> InputError:
        advice = ""
        if cause := lookalike(token.text):
            advice = cause[1]
        elif token.text in _WORD_FOR_SIGN:
            advice = tr("Write '{word}'.", word=_WORD_FOR_SIGN[token.text])
        message = tr("'{text}' cannot be used in an expression.", text=token.text)
        return mistake(self.source.locate(token.offset), sentences(message, advice))

    def _here(self) -> Position:
        return self.source.locate(self.tokens[self.index].offset)

    def _error(self, message: str) -> InputError:
        return mistake(self._here(), message)

    def _peek(self, ahead: int = 0) -> str:
        token = self.tokens[min(self.index + ahead, len(self.tokens) - 1)]
        return "" if token.kind == "text" else token.text.lower()

    def _take(self, wanted: str) -> bool:
        if self._peek() != wanted:
            return False
        self.index += 1
        return True

    def _need(self, wanted: str) -> None:
        if not self._take(wanted):
            raise self._error(tr("'{text}' is missing here.", text=wanted))

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            message = tr("this is nested deeper than the limit of {limit} levels.", limit=MAX_DEPTH)
            raise too_big(self._here(), message)

    def _nested(self, rule: Callable[[], Syntax]) -> Syntax:
        depth = self.depth
        self._descend()
        tree = rule()
        self.depth = depth
        return tree

    def _conditional(self) -> Syntax:
        value = self._either()
        if not self._take("if"):
            return value
        test = self._either()
        self._need("else")
        return Syntax("select", value.position, (test, value, self._nested(self._conditional)))

    def _either(self) -> Syntax:
        return self._chain(("or",), lambda: self._chain(("and",), self._negation))

    def _chain(self, operators: tuple[str, ...], rule: Callable[[], Syntax]) -> Syntax:
        """Parses operands joined by `operators`. A run of `and`, `or` or `+` makes one node."""
        tree = rule()
        depth = self.depth
        while True:
            op = self._peek()
            if op not in operators:
                break
            self._descend()
            self.index += 1
            operands = [tree, rule()]
            while op in ("and", "or", "+") and self._take(op):
                operands.append(rule())
            tree = Syntax(op, tree.position, tuple(operands))
        self.depth = depth
        return tree

    def _negation(self) -> Syntax:
        if self._peek() != "not":
            return self._comparison()
        position = self._here()
        self.index += 1
        return Syntax("not", position, (self._nested(self._negation),))

    def _comparison(self) -> Syntax:
        left = self._sum()
        negated = self._peek(1) == "in" and self._take("not")
        op = _COMPARISONS.get(self._peek())
        if op is None:
            return left
        self.index += 1
        tree = Syntax(op, left.position, (left, self._sum()))
        return Syntax("not", left.position, (tree,)) if negated else tree

    def _sum(self) -> Syntax:
        return self._chain(("+", "-"), lambda: self._chain(("*", "/", "mod"), self._atom))

    def _atom(self) -> Syntax:
        token = self.tokens[self.index]
        position = self._here()
        if self._take("-"):
            operand = self._nested(self._atom)
            if operand.op == "word" and re.fullmatch(r"[0-9.]+", operand.text):
                return Syntax("word", position, text="-" + operand.text)
            return Syntax("-", position, (Syntax("text", position, text="0"), operand))
        if self._take("("):
            tree = self._nested(self._conditional)
            self._need(")")
            return tree
        if self._take("["):
            return Syntax("list", position, self._arguments("]"))
        if token.kind == "end":
            raise self._error(tr("the expression ends too soon: a contact is missing."))
        if token.kind == "sign" or self._peek() in ("and", "or", "not"):
            raise self._error(tr("a contact is missing before '{text}'.", text=token.text))
        self.index += 1
        if token.kind == "word" and self._take("("):
            return Syntax("call", position, self._arguments(")"), token.text.lower())
        if re.fullmatch(r"[0-9.]+", token.text) and self._peek() in ("ms", "s", "min", "h"):
            self.index += 1
            return Syntax("word", position, text=token.text + self._peek(-1))
        return Syntax(token.kind, position, text=token.text)

    def _arguments(self, closing: str) -> tuple[Syntax, ...]:
        found: list[Syntax] = []
        while not self._take(closing):
            if found and not self._take(","):
                self._need(closing)
            found.append(self._nested(lambda: self._repetition(self._conditional())))
        return tuple(found)

    def _repetition(self, body: Syntax) -> Syntax:
        """Parses any `for x in list` and `if test` after the body, outermost first."""
        position = self._here()
        if self._take("for"):
            self._take("each")
            variable = self._atom()
            self._need("in")
            items = self._atom()
            rest = self._nested(lambda: self._filters(body))
            return Syntax("for", position, (items, rest), variable.text)
        return body

    def _filters(self, body: Syntax) -> Syntax:
        position = self._here()
        if self._take("if"):
            return Syntax("filter", position, (self._either(), self._repetition(body)))
        return self._repetition(body)
