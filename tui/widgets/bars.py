"""The bars around every view: the title and the tabs above it, the hints and the keys below it."""

from __future__ import annotations

from rich.cells import cell_len

from ...runtime.control.snapshot import Alarm, Snapshot
from ...runtime.messages import tr, tr_as, tr_english, tr_label
from ..content.hints import Hint
from ..content.plan import is_button
from ..content.scene import Key, Scene
from ..drawing import palette
from ..drawing.canvas import Canvas, Span, fit, width_of
from ..keys import BY_KEY, cap
from ..labels import full_label, panel_value
from ..sources.base import Paced, Source
from ..sources.recordings import Recording
from ..views import VIEWS

_COMMON_KEYS = ("p", ">", "ctrl+o", "ctrl+s", ".", "l")
_RECORDING_KEYS = ("}", "{", "p", "end", ".", ",")
_SPACED_TABS = 90  # above this width, there is a gap between the tabs


def title(source: Source, now: Snapshot | None, width: int) -> tuple[Canvas, str]:
    """Draws the title bar. Returns it with its background colour."""
    text, ground = _headline(source, now)
    right = _source_state(source, now)
    bar = Canvas()
    x = 1
    if ground == palette.RAISED:
        x = bar.put(x, 0, "blockpost  ", f"bold {palette.ACCENT}")
    if name := source.program.name:
        x = bar.put(x, 0, f"{fit(name, width // 3)}  ", f"bold {palette.BRIGHT}")
    bar.put(x, 0, fit(text, width - x - width_of(right) - 1), palette.BRIGHT)
    bar.write(width - width_of(right), 0, right)
    return bar, ground


def _headline(source: Source, now: Snapshot | None) -> tuple[str, str]:
    """Returns the title and its background. A lost runtime, a halt or a force replaces both."""
    if now is None:
        return tr("RUNTIME LOST"), palette.ALARM_GROUND
    if now.halted:
        return tr("HALTED: {cause}", cause=_cause_of_halt(now)), palette.ALARM_GROUND
    if now.forces:
        points = ((source.program.points[slot], raw) for slot, raw in now.forces.items())
        forced = ", ".join(f"{point.name} {panel_value(point, raw)}" for point, raw in points)
        text = tr("{number} FORCED: {points}", number=len(now.forces), points=forced)
        return text, palette.FORCED_GROUND
    return full_label(source.program.title), palette.RAISED


def _cause_of_halt(now: Snapshot) -> str:
    """Words the cause as its alarm does, so that the title and the list of alarms agree."""
    for alarm in now.alarms:
        if alarm.en == now.halted:
            return tr_label(alarm.en, alarm.zh)
    return tr_english(now.halted)


def _source_state(source: Source, now: Snapshot | None) -> list[Span]:
    """Returns the right end of the title: faults, the kind of source, its speed and its time."""
    spans: list[Span] = []
    if count := len(source.faults()):
        faults = tr("faults: {number}", number=count)
        spans.append((f" ✗ {faults} ", f"bold {palette.YELLOW}"))
    if now is None:
        return spans
    badge = source.badge()
    if station := source.rules.station or source.program.only_station:
        badge += f" {fit(station, 10)}"
    spans.append((f" {badge} ", palette.KEY))
    if isinstance(source, Paced):
        pace = tr_as("panel source", "paused") if source.paused else f"×{source.speed:g}"
        spans.append((f" {pace}", palette.BRIGHT))
    clock = source.clock(now.time)
    if not _is_paused(source):
        clock = clock[:-3]  # without the hundredths
    spans.append((f"  {clock} ", palette.TEXT))
    return spans


def _is_paused(source: Source) -> bool:
    return isinstance(source, Paced) and source.paused


def tabs(scene: Scene, view: str) -> Canvas:
    bar = Canvas()
    gap = 1 if scene.width > _SPACED_TABS else 0
    x = 0
    for number, (name, each) in enumerate(VIEWS.items(), 1):
        label = each.title()
        style = palette.TEXT
        if name == "alarms" and scene.now.alarms:
            label += f" {len(scene.now.alarms)}"
            style = palette.RED
            if any(not alarm.acknowledged for alarm in scene.now.alarms):
                label += "!"
                style = palette.ALARM
        spans = [(f" {number} ", palette.QUIET), (label, style), (" ", "")]
        if name == view:
            spans = [(f" {number} {label} ", f"reverse bold {palette.TEXT}")]
        x = bar.write(x, 0, spans, Key(str(number))) + gap
    return bar


def guidance(scene: Scene, hints: list[Hint], view: str, notice: Hint | None, rows: int) -> Canvas:
    """Draws the hints. The last row is given to a notice or a status, if there is one."""
    status = notice or _status(scene, view)
    lines = [*hints[: rows - 1], status] if status else hints[:rows]
    bar = Canvas()
    for y, hint in enumerate(lines):
        if hint is status:
            mark = ("! ", palette.YELLOW)
            ink = palette.YELLOW
            key_style = palette.KEY
        elif y == 0:
            mark = ("▶ ", palette.ACCENT)
            ink = palette.BRIGHT
            key_style = palette.HINTED
        else:
            mark = ("  ", palette.YELLOW)
            ink = palette.QUIET
            key_style = palette.KEY
        place = [(f"{fit(hint.place, 14)}: ", palette.BRIGHT)] if hint.place else []
        caps = [(f" {cap(key)} ", key_style) for key in hint.keys]
        ask = f"  {tr_as('hint line', 'key')} " if caps else ""
        x = bar.write(1, y, [mark, *place])
        room = scene.width - x - width_of(caps) - len(caps) - cell_len(ask)
        x = bar.write(x, y, [(fit(hint.text, room), ink), (ask, palette.QUIET)])
        for key, span in zip(hint.keys, caps, strict=True):
            x = bar.write(x, y, [span], Key(key)) + 1
    return bar


def _status(scene: Scene, view: str) -> Hint | None:
    """Returns the most urgent state that the user must know, with the key that ends it."""
    operates = not scene.source.rules.view_only
    if scene.now.halted and operates:
        return Hint("", tr("All outputs are safe. Restart, cold"), ("ctrl+r",))
    held = [scene.program.points[slot] for slot in scene.focus.held]
    if names := ", ".join(point.name for point in held if is_button(point)):
        return Hint("", tr("Holding {names}. Release", names=names), ("escape",))
    if words := scene.focus.search.get(view):
        return Hint("", tr("Showing '{words}'. Show all", words=words), ("escape",))
    unacknowledged = [alarm for alarm in scene.now.alarms if not alarm.acknowledged]
    if unacknowledged:
        active = [alarm for alarm in unacknowledged if alarm.active]
        alarm = (active or unacknowledged)[-1]
        point = scene.program.named.get(alarm.name)
        return Hint(point.scope if point else "", _alarm_line(alarm), ("k",) if operates else ())
    if _is_paused(scene.source) and operates:
        return Hint("", tr("Time is paused. Continue"), ("p",))
    return None


def _alarm_line(alarm: Alarm) -> str:
    text = tr_label(alarm.en, alarm.zh)
    if alarm.active:
        return tr("Alarm: {text}", text=text)
    return tr("Alarm, now ended: {text}", text=text)


def footer(source: Source, view: str, width: int) -> Canvas:
    """Draws as many keys as fit, and always Help and Quit. With no view, it draws only those."""
    bar = Canvas()
    end = width + 1
    at_right = ("q", "?", "ctrl+p") if view else ("q", "?")
    for key in at_right:
        entry = _footer_entry(source, view, key)
        end -= width_of(entry) + 2
        bar.write(end, 0, entry, Key(key))
    if not view:
        return bar
    first = _RECORDING_KEYS if isinstance(source, Recording) else ()
    x = 1
    for key in dict.fromkeys([*first, *VIEWS[view].footer, *_COMMON_KEYS]):
        entry = _footer_entry(source, view, key)
        if BY_KEY[key].offered(source) and x + width_of(entry) + 2 <= end:
            x = bar.write(x, 0, entry, Key(key)) + 2
    return bar


def _footer_entry(source: Source, view: str, key: str) -> list[Span]:
    wording = BY_KEY[key].short
    if key == "enter":
        wording = VIEWS[view].enter or wording
    label = tr_as("panel key", "Play") if key == "p" and _is_paused(source) else wording()
    return [(cap(key), f"bold {palette.ACCENT}"), (f" {label}", palette.TEXT)]
