"""Chooses entries of a journal by time, point and text. The choice is the same in any language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase

from ..control.event_text import detail_text, kind_text, subject_text, value_text
from ..control.property_labels import property_labels
from ..control.snapshot import Event
from ..messages import using_lang
from ..reading.text import plain
from .reader import Journal


def chinese_labels(journal: Journal) -> dict[str, str]:
    """Returns the Chinese labels of points and properties. A later run's label is preferred."""
    labels: dict[str, str] = {}
    for program in dict.fromkeys(map(journal.program, journal.runs())):
        labels |= property_labels(program)
        labels |= {name: point.notes.zh for name, point in program.named.items()}
    return labels


def between(events: Iterable[Event], earliest: float, latest: float) -> Iterator[Event]:
    return (event for event in events if earliest <= event.time <= latest)


def about(events: Iterable[Event], patterns: Sequence[str]) -> Iterator[Event]:
    """Yields the events whose subject matches a pattern, such as `A.FBD`, `FBD` or `A.*`."""
    wanted = [scope + plain(pattern) for pattern in patterns for scope in ("", "*.")]
    for event in events:
        subject = plain(event.subject)
        if any(fnmatchcase(subject, pattern) for pattern in wanted):
            yield event


def containing(events: Iterable[Event], text: str, labels: Mapping[str, str]) -> Iterator[Event]:
    """Yields the events that contain a text: as stored, in their label, or as shown in Chinese."""
    wanted = plain(text)
    may_be_chinese = not wanted.isascii()
    for event in events:
        parts = [event.kind, event.subject, event.value, event.detail]
        parts.append(labels.get(event.subject, ""))
        if may_be_chinese:
            parts += _in_chinese(event)
        if wanted in plain(" ".join(parts)):
            yield event


def _in_chinese(event: Event) -> list[str]:
    with using_lang("zh"):
        return [kind_text(event), subject_text(event), value_text(event), detail_text(event)]
