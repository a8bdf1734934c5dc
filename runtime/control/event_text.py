"""Shows events in the reader's language.

An event is stored in English, whatever language its runtime used. The words of the runtime are
translated here. Operators' reasons, users' names and the values of points are never translated.
"""

from __future__ import annotations

from datetime import datetime
from functools import lru_cache
from unicodedata import east_asian_width

from ..messages import current_lang, english, tr_as, tr_doc, tr_english
from ..model.program import NO_FORCE
from .snapshot import (
    AS_REGISTERED,
    DEVICE_ALARM,
    FORCED,
    INVARIANT_ALARM,
    PANEL_LOST,
    Event,
    is_own_alarm,
)

_KIND_COLUMNS = 7

# Older journals hold these texts. They are listed so that they stay in the catalogue.
_FORMER_PANEL_LOST = english("the panel fell silent")
FORMER_DETAILS = (
    english("invariants that rest on this assumption are suspended"),
    english("insertion: the other station speaks another version of the link"),
)


def one_line(text: str) -> str:
    """Escapes control characters, so that users' text cannot control the terminal or add a line."""
    return "".join(c if c.isprintable() or c == "\u3000" else ascii(c)[1:-1] for c in text)


def clock_text(time: float) -> str:
    """Returns the local date and time, to the millisecond."""
    try:
        return datetime.fromtimestamp(time).isoformat(" ", "milliseconds")
    except (ValueError, OverflowError, OSError):
        return tr_as("event", "unknown time")


def entry_line(event: Event, label: str = "", pair: str = "") -> str:
    """Returns the line that `log` and `run` print. `label` is the point's Chinese name."""
    subject = subject_text(event)
    if label:
        subject = f"{subject} ({label})"
    text = " ".join(filter(None, (subject, value_text(event))))
    repeats_label = bool(label) and event.kind == "alarm"  # the detail is the English label
    if event.detail and not repeats_label:
        text = tr_as("event", "{entry}: {detail}", entry=text, detail=detail_text(event))
    kind = _padded(kind_text(event))
    if pair:
        kind = f"{pair}  {kind}"
    return one_line(f"{clock_text(event.time)} {event.scan:>8}  {kind}  {text}")


@lru_cache(maxsize=32)
def _padded(kind: str) -> str:
    """Pads a kind to the width of its column. A Chinese character takes two columns."""
    wide = sum(east_asian_width(character) == "W" for character in kind)
    return kind.ljust(_KIND_COLUMNS - wide)


def kind_text(event: Event) -> str:
    """Returns the kind of an event in the reader's language."""
    return _kinds(current_lang()).get(event.kind, event.kind)


def subject_text(event: Event) -> str:
    """Returns what an event is about. Only the runtime's own names are translated."""
    if event.kind == "run" and event.subject == NO_FORCE:
        return tr_as("assumption", "no force")
    return alarm_name_text(event.subject) if event.kind == "alarm" else event.subject


def value_text(event: Event) -> str:
    """Returns what happened, in the reader's language. A point's value stays as it is stored."""
    match event.kind:
        case "sealed":
            return tr_as("event", "use {number}", number=event.value)
        case "force":
            return event.value or tr_as("force", "lifted")
        case "command":
            action, space, value = event.value.partition(" ")
            return _happenings(current_lang()).get(action, action) + space + value
        case "alarm" | "device" | "run":
            return _happenings(current_lang()).get(event.value, event.value)
    return event.value


def detail_text(event: Event) -> str:
    """Returns the detail in the reader's language. An operator's reason stays as it was typed."""
    match event.kind:
        case "device" | "run":
            return tr_english(event.detail)
        case "alarm" if is_own_alarm(event.subject):
            return tr_english(event.detail)
        case "alarm":
            return tr_doc(event.detail)
        case "command" if event.value == "release":
            if event.detail in (PANEL_LOST, _FORMER_PANEL_LOST):
                return tr_english(event.detail)
        case "force" if event.detail == AS_REGISTERED:
            return tr_english(event.detail)
        case "sealed" if event.detail == FORCED:
            return tr_as("reason for a sealed button", "forced")
    return event.detail


def alarm_name_text(name: str) -> str:
    """Returns an alarm's name. Only the names of the runtime's own alarms are translated."""
    if not is_own_alarm(name):
        return name
    fixed_names = _alarm_names(current_lang())
    if name in fixed_names:
        return fixed_names[name]
    if name.startswith(DEVICE_ALARM):
        return tr_as("alarm name", "device {name}", name=name.removeprefix(DEVICE_ALARM))
    if name.startswith(INVARIANT_ALARM):
        return tr_as("alarm name", "invariant {name}", name=name.removeprefix(INVARIANT_ALARM))
    return name


def device_failure(device: str, cause: str) -> str:
    """Makes the English text of a device's alarm."""
    return english("{name} has failed: {cause}", name=device, cause=cause)


# Each table below goes from a stored word to its text. `lang` is only the key of the cache.


@lru_cache
def _kinds(lang: str) -> dict[str, str]:
    return {
        "input": tr_as("event kind", "input"),
        "output": tr_as("event kind", "output"),
        "coil": tr_as("event kind", "coil"),
        "command": tr_as("event kind", "command"),
        "force": tr_as("event kind", "force"),
        "sealed": tr_as("event kind", "sealed"),
        "alarm": tr_as("event kind", "alarm"),
        "device": tr_as("event kind", "device"),
        "run": tr_as("event kind", "run"),
    }


@lru_cache
def _happenings(lang: str) -> dict[str, str]:
    return {
        "press": tr_as("command event", "press"),
        "hold": tr_as("command event", "hold"),
        "release": tr_as("command event", "release"),
        "set": tr_as("command event", "set"),
        "restart": tr_as("command event", "restart"),
        "raised": tr_as("alarm event", "raised"),
        "cleared": tr_as("alarm event", "cleared"),
        "acknowledged": tr_as("alarm event", "acknowledged"),
        "ok": tr_as("device event", "ok"),
        "failed": tr_as("device event", "failed"),
        "fault": tr_as("device event", "fault"),
        "forced": tr_as("device event", "forced"),
        "owner": tr_as("run event", "owner"),
        "started": tr_as("run event", "started"),
        "stopped": tr_as("run event", "stopped"),
        "halted": tr_as("run event", "halted"),
        "forcing allowed": tr_as("run event", "forcing allowed"),
        "no longer holds": tr_as("run event", "no longer holds"),
        "holds again": tr_as("run event", "holds again"),
    }


@lru_cache
def _alarm_names(lang: str) -> dict[str, str]:
    return {
        "store missing": tr_as("alarm name", "store missing"),
        "store damaged": tr_as("alarm name", "store damaged"),
        "store incomplete": tr_as("alarm name", "store incomplete"),
        "store repaired": tr_as("alarm name", "store repaired"),
        "store forced": tr_as("alarm name", "store forced"),
        "store halted": tr_as("alarm name", "store halted"),
        "store outdated": tr_as("alarm name", "store outdated"),
        "store handed over": tr_as("alarm name", "store handed over"),
        "register damaged": tr_as("alarm name", "register damaged"),
        "count forced": tr_as("alarm name", "count forced"),
        "count corrected": tr_as("alarm name", "count corrected"),
        "journal failed": tr_as("alarm name", "journal failed"),
        "journal stalled": tr_as("alarm name", "journal stalled"),
        "scan watchdog": tr_as("alarm name", "scan watchdog"),
        "invariant broken": tr_as("alarm name", "invariant broken"),
        "internal error": tr_as("alarm name", "internal error"),
        "panel unavailable": tr_as("alarm name", "panel unavailable"),
    }
