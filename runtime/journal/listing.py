"""The entries of a state folder for a reader, each with its pair, and the damage that was met."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..control.property_labels import property_labels
from ..control.snapshot import Event
from ..messages import tr, tr_english
from ..messages.errors import InputError, Position, Problem
from .inspection import inspect_register
from .reader import Journal, journal_file, unreadable
from .register_copy import COPY_NAME


class Listed(NamedTuple):
    event: Event
    pair: str  # empty if the folder's only owner has no name


class Listing:
    """Reads a state folder or a journal file. The register can be read without the journal.

    `damage` grows while entries are read. It has only warnings if no entry is missing.
    """

    def __init__(self, path: Path) -> None:
        self.damage: list[Problem] = []
        self._path = journal_file(path)
        try:
            self._found = inspect_register(self._path)
        except sqlite3.Error as error:
            raise unreadable(self._path, str(error)) from None

    @cached_property
    def journal(self) -> Journal:
        return Journal(self._path)

    def close(self) -> None:
        if "journal" in vars(self):
            self.journal.close()

    def label(self, pair: int) -> str:
        tally = self._found.joined.tally
        return tally.label(pair) if tally else ""

    def events(self, run: int | None, kinds: Collection[str]) -> Iterable[Listed]:
        chosen = None if run is None else self.journal.run(run)
        labels = {each.number: self.label(each.pair) for each in self.journal.runs()}
        for entry in self.journal.entries(chosen, kinds):
            if entry.is_sound:
                yield Listed(entry.event, labels.get(entry.run, ""))
        self.damage += self.journal.damage.values()

    def register(self) -> Iterable[Listed]:
        """Lists every use of a sealed button, by every pair that has owned the folder."""
        held = self._found.joined
        if held.tally is None and (held.damage or self._found.copy.damage):
            raise unreadable(self._path, held.damage or self._found.copy.damage)
        self.damage += self._register_damage()
        return [
            Listed(
                Event(use.scan, use.time, "sealed", use.button, str(use.number), use.reason),
                self.label(use.pair),
            )
            for use in held.register.values()
        ]

    def chinese_labels(self) -> dict[str, str]:
        """Returns the Chinese labels of points and properties. A later run's label is preferred."""
        labels: dict[str, str] = {}
        with suppress(InputError):  # the entries of a damaged journal are listed without them
            for program in dict.fromkeys(map(self.journal.program, self.journal.runs())):
                labels |= property_labels(program)
                labels |= {name: point.notes.zh for name, point in program.named.items()}
        return labels

    def _register_damage(self) -> Iterator[Problem]:
        held, copy, _ = self._found
        here = Position(str(self._path))
        copy_file = Position(str(self._path.with_name(COPY_NAME)))
        for position, cause in ((here, held.damage), (copy_file, copy.damage)):
            if cause:
                message = tr("this file is damaged: {cause}.", cause=tr_english(cause))
                yield Problem(position, message, warning=held.is_complete)
        for entry in held.tally.lost if held.tally else ():
            message = tr("entry {number} of the seal register is damaged.", number=entry)
            yield Problem(here, message)
