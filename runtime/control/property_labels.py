"""Gives an event the Chinese labels of the properties that it names.

An event stores the name of an assumption or an invariant. Its `zh:` label is in the program.
"""

from __future__ import annotations

from collections.abc import Mapping

from ..messages import current_lang, tr_english
from ..model.program import Program
from .snapshot import Event

SUSPENDED = "no longer holds"  # the value of the event that reports a violated assumption
RESUMED = "holds again"


def property_labels(program: Program) -> dict[str, str]:
    """Returns the Chinese label of each assumption by name, and of each invariant by title."""
    labels = {}
    for item in program.properties:
        label = program.points[item.slot].notes.zh
        if label and item.kind == "assumption":
            labels[item.name] = label
        elif label and item.kind == "invariant":
            labels[item.title] = item._replace(name=label).title
    return labels


def labelled_event(event: Event, labels: Mapping[str, str]) -> Event:
    """Returns the event to show. In English it is unchanged."""
    if current_lang() != "zh" or event.kind not in ("run", "alarm"):
        return event
    if event.value in (SUSPENDED, RESUMED):
        return event._replace(subject=labels.get(event.subject, event.subject))
    return event._replace(detail=_labelled_text(event.detail, labels))


def own_alarm_in_chinese(text: str, labels: Mapping[str, str]) -> str:
    """Translates one of the runtime's own alarms.

    A missing or faulty catalogue gives English, because it must not stop a run.
    """
    try:
        return tr_english(_labelled_text(text, labels), "zh")
    except Exception:
        return text


def _labelled_text(text: str, labels: Mapping[str, str]) -> str:
    """Replaces the quoted title in the text of the alarm `invariant broken`."""
    for title, label in labels.items():
        text = text.replace(f"the invariant '{title}'", f"the invariant '{label}'")
    return text
