"""Events, as people read them."""

from __future__ import annotations

from datetime import datetime

from .snapshot import Event


def one_line(text: str) -> str:
    """Users' text can neither work the terminal nor pass for a line of its own."""
    return "".join(c if c.isprintable() or c == "\u3000" else ascii(c)[1:-1] for c in text)


def clock_text(time: float) -> str:
    try:
        return datetime.fromtimestamp(time).isoformat(" ", "milliseconds")
    except (ValueError, OverflowError, OSError):
        return "unknown time"


def entry_line(event: Event, label: str = "") -> str:
    value = value_text(event)
    subject = f"{event.subject} ({label})" if label else event.subject
    text = " ".join(filter(None, (subject, value))) + f": {event.detail}" * bool(event.detail)
    return one_line(f"{clock_text(event.time)} {event.scan:>8}  {event.kind:<7}  {text}")


def kind_text(event: Event) -> str:
    """Returns the kind of an event in the reader's language."""
    return event.kind


def subject_text(event: Event) -> str:
    """Returns what an event is about. Only the names of the runtime's own alarms are translated."""
    return event.subject


def value_text(event: Event) -> str:
    """Returns what happened, in the reader's language. A point's value stays as it is stored."""
    if event.kind == "sealed":
        return f"use {event.value}"
    return event.value or ("lifted" if event.kind == "force" else "")


def detail_text(event: Event) -> str:
    """Returns the detail in the reader's language. An operator's reason stays as it was typed."""
    return event.detail


def alarm_name_text(name: str) -> str:
    """Returns an alarm's name. Only the names of the runtime's own alarms are translated."""
    return name
