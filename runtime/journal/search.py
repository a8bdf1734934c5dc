"""Chooses entries of a journal by time, point and text. The choice is the same in any language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase

from ..control.event_text import detail_text, kind_text, subject_text, value_text
from ..control.snapshot import Event
from ..messages import using_lang
from ..reading.text import plain
from .listing import Listed


def between(entries: Iterable[Listed], earliest: float, latest: float) -> Iterable[Listed]:
    return (entry for entry in entries if earliest <= entry.event.time <= latest)


def about(entries: Iterable[Listed], patterns: Sequence[str]) -> Iterator[Listed]:
    """Yields the entries whose subject matches a pattern, such as `A.FBD`, `FBD` or `A.*`."""
    wanted = [scope + plain(pattern) for pattern in patterns for scope in ("", "*.")]
    for entry in entries:
        subject = plain(entry.event.subject)
        if any(fnmatchcase(subject, pattern) for pattern in wanted):
            yield entry


def containing(entries: Iterable[Listed], text: str, labels: Mapping[str, str]) -> Iterator[Listed]:
    """Yields the entries that contain a text: as stored, in their label, or as shown in Chinese."""
    wanted = plain(text)
    may_be_chinese = not wanted.isascii()
    for entry in entries:
        event = entry.event
        parts = [entry.pair, event.kind, event.subject, event.value, event.detail]
        parts.append(labels.get(event.subject, ""))
        if may_be_chinese:
            parts += _in_chinese(event)
        if wanted in plain(" ".join(parts)):
            yield entry


def _in_chinese(event: Event) -> list[str]:
    with using_lang("zh"):
        return [kind_text(event), subject_text(event), value_text(event), detail_text(event)]
