"""Mistakes in users' files: where they are, and how they are gathered and described."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .catalogue import current_lang, tr

MAX_PROBLEMS = 200
_MAX_LISTED = 24


class Position(NamedTuple):
    """A place in a file, counted from 1. Line 0 means the file as a whole."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file


class Problem(NamedTuple):
    position: Position
    message: str
    warning: bool = False

    def __str__(self) -> str:
        text = tr("warning: {message}", message=self.message) if self.warning else self.message
        return f"{self.position}: {text}"


class InputError(Exception):
    """The user's input is wrong. Commands print it and exit with status 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class TooBigError(InputError):
    """The input exceeds a limit. Reading stops at once, and does not look for more mistakes."""


def mistake(position: Position, message: str) -> InputError:
    return InputError(Problem(position, message))


def too_big(position: Position, message: str) -> TooBigError:
    return TooBigError(Problem(position, message))


class Problems:
    """Gathers mistakes, so that one pass reports them all, and each only once."""

    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}
        self.failed = False

    def error(self, position: Position, message: str) -> None:
        self.failed = True
        self._found[Problem(position, message)] = None
        if len(self._found) > MAX_PROBLEMS:
            stop = tr("stopped after {count} mistakes. Fix these first.", count=MAX_PROBLEMS)
            raise TooBigError(*self.sorted(), Problem(position, stop))

    def blame(self, position: Position, message: str) -> None:
        """Replaces the mistakes found in other files by this one, which caused them."""
        self._found = {found: None for found in self._found if found.position.file == position.file}
        self.error(position, message)

    def warn(self, position: Position, message: str) -> None:
        self._found[Problem(position, message, warning=True)] = None

    @contextmanager
    def gather(self) -> Iterator[None]:
        """Records a mistake raised in the body, and continues after the body."""
        try:
            yield
        except TooBigError:
            raise
        except InputError as error:
            for problem in error.problems:
                if not problem.warning:
                    self.error(problem.position, problem.message)

    def sorted(self) -> tuple[Problem, ...]:
        return tuple(sorted(self._found, key=lambda problem: problem.position))

    def raise_errors(self) -> None:
        if self.failed:
            raise InputError(*self.sorted())


def shorten(text: str, limit: int = 60) -> str:
    """Shortens users' text to fit in a message."""
    text = " ".join(text.split())
    return text if len(text) <= limit else text[: limit - 3] + "..."


def did_you_mean(word: str, candidates: Iterable[str], otherwise: str = "") -> str:
    """Returns a sentence that names the nearest candidate, or `otherwise` if none is near.

    It is ready to follow another sentence: in English it starts with a space.
    """
    from difflib import get_close_matches

    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    close = get_close_matches(word[:100].casefold(), by_folded, n=1, cutoff=0.62)
    advice = tr("Did you mean {name}?", name=by_folded[close[0]]) if close else otherwise
    return f" {advice}" if advice and current_lang() == "en" else advice


def choices(word: str, candidates: Iterable[str]) -> str:
    """Works like `did_you_mean`, but lists the candidates when none is near."""
    known = list(candidates)
    if not known:
        return ""
    listed = ", ".join(known[:_MAX_LISTED])
    if len(known) > _MAX_LISTED:
        listed += ", ..."
    return did_you_mean(word, known, tr("Use one of: {names}.", names=listed))
