"""What frames every view: title and tabs above it, hints and keys below it, and the help page."""

from __future__ import annotations

from rich.cells import cell_len

from ...runtime.control.snapshot import Snapshot
from ..content.hints import Hint
from ..content.plan import is_button
from ..content.scene import Key, Scene
from ..drawing import palette
from ..drawing.canvas import Canvas, Span, fit, pad, width_of, wrap
from ..keys import ACTIONS, BY_KEY, VIEWS, cap
from ..labels import Say
from ..sources.base import Paced, Source
from ..sources.recordings import Recording

_STANDING_KEYS = ("p", ">", "ctrl+o", "ctrl+s", ".", "l")
_RECORDING_KEYS = ("}", "{", "p", "end", ".", ",")


def title(source: Source, now: Snapshot | None, say: Say, width: int) -> tuple[Canvas, str]:
    """With its colour: a force, a halt or a lost runtime takes over the whole bar."""
    program, bar = source.program, Canvas()
    text, ground = say.notes(program.title), palette.RAISED
    if now is None:
        text, ground = say("RUNTIME LOST", "与运行程序的连接中断"), palette.ALARM_GROUND
    elif now.halted:
        cause = say(now.halted, next((a.zh for a in now.alarms if a.en == now.halted), ""))
        text, ground = say("HALTED: ", "已停机：") + cause, palette.ALARM_GROUND
    elif now.forces:
        points = ((program.points[slot], raw) for slot, raw in now.forces.items())
        forced = ", ".join(f"{point.name} {say.value(point, raw)}" for point, raw in points)
        count = len(now.forces)
        text, ground = say(f"{count} FORCED: ", f"{count} 处强制：") + forced, palette.FORCED_GROUND
    right: list[Span] = []
    if count := len(source.faults()):
        right.append((say(f" ✗ faults: {count} ", f" ✗ 故障 {count} "), f"bold {palette.YELLOW}"))
    if now is not None:
        station = source.rules.station or program.only_station
        right.append(
            (f" {source.badge(say)}{f' {fit(station, 10)}' if station else ''} ", palette.KEY)
        )
        if isinstance(source, Paced):
            pace = say("paused", "暂停") if source.paused else f"×{source.speed:g}"
            right.append((f" {pace}", palette.BRIGHT))
        clock = source.clock(now.time)
        paused = isinstance(source, Paced) and source.paused
        right.append((f"  {clock if paused else clock[:-3]} ", palette.TEXT))
    x = bar.put(1, 0, "blockpost  ", f"bold {palette.ACCENT}") if ground == palette.RAISED else 1
    bar.put(x, 0, fit(text, width - x - width_of(right) - 1), palette.BRIGHT)
    bar.write(width - width_of(right), 0, right)
    return bar, ground


def tabs(scene: Scene, view: str) -> Canvas:
    bar, x, say = Canvas(), 0, scene.say
    for number, (name, each) in enumerate(VIEWS.items(), 1):
        label, style = say(each.en, each.zh), palette.TEXT
        if name == "alarms" and scene.now.alarms:
            fresh = any(not alarm.acknowledged for alarm in scene.now.alarms)
            label += f" {len(scene.now.alarms)}{'!' * fresh}"
            style = palette.ALARM if fresh else palette.RED
        spans = [(f" {number} ", palette.QUIET), (label, style), (" ", "")]
        if name == view:
            spans = [(f" {number} {label} ", f"reverse bold {palette.TEXT}")]
        x = bar.write(x, 0, spans, Key(str(number))) + (scene.width > 90)
    return bar


def guidance(scene: Scene, hints: list[Hint], view: str, notice: Hint | None, rows: int) -> Canvas:
    """The hints, and in the last row whatever else the user must know."""
    status = notice or _status(scene, view)
    lines = [*hints[: rows - bool(status)], *([status] if status else [])]
    bar = Canvas()
    for y, hint in enumerate(lines):
        first, told = y == 0 and hint is not status, hint is status
        mark = ("▶ ", palette.ACCENT) if first else ("! " if told else "  ", palette.YELLOW)
        place = [(f"{fit(hint.place, 14)}: ", palette.BRIGHT)] if hint.place else []
        style = palette.HINTED if first else palette.KEY
        caps = [(f" {cap(key)} ", style) for key in hint.keys]
        ask = scene.say("  key ", "  按键 ") if caps else ""
        x = bar.write(1, y, [mark, *place])
        room = scene.width - x - width_of(caps) - len(caps) - cell_len(ask)
        ink = palette.BRIGHT if first else palette.YELLOW if told else palette.QUIET
        x = bar.write(x, y, [(fit(hint.text, room), ink), (ask, palette.QUIET)])
        for key, span in zip(hint.keys, caps, strict=True):
            x = bar.write(x, y, [span], Key(key)) + 1
    return bar


def _status(scene: Scene, view: str) -> Hint | None:
    say, source, now = scene.say, scene.source, scene.now
    held = [scene.program.points[slot] for slot in scene.focus.held]
    fresh = [alarm for alarm in now.alarms if not alarm.acknowledged]
    operates = not source.rules.view_only
    if now.halted and operates:
        text = say("All outputs are safe. Restart, cold", "所有输出已导向安全。冷启动")
        return Hint("", text, ("ctrl+r",))
    if names := ", ".join(point.name for point in held if is_button(point)):
        return Hint("", say(f"Holding {names}. Let go", f"正按住 {names}。松开"), ("escape",))
    if words := scene.focus.search.get(view):
        return Hint(
            "", say(f"Showing '{words}'. Show all", f"正在查找“{words}”。显示全部"), ("escape",)
        )
    if fresh:
        alarm = ([each for each in fresh if each.active] or fresh)[-1]
        point = scene.program.named.get(alarm.name)
        lead = (
            say("Alarm: ", "报警：") if alarm.active else say("Alarm, now over: ", "报警已恢复：")
        )
        text = lead + say(alarm.en, alarm.zh)
        return Hint(point.scope if point else "", text, ("k",) if operates else ())
    if isinstance(source, Paced) and source.paused and operates:
        return Hint("", say("Time is paused. Go on", "时间已暂停。继续"), ("p",))
    return None


def footer(source: Source, say: Say, view: str, width: int) -> Canvas:
    """As many keys as fit. Help and Quit always do."""

    def entry(key: str) -> list[Span]:
        label = VIEWS[view].enter if key == "enter" else BY_KEY[key].short
        if key == "p" and isinstance(source, Paced) and source.paused:
            label = ("Play", "继续")
        return [(cap(key), f"bold {palette.ACCENT}"), (f" {say(*label)}", palette.TEXT)]

    bar, end = Canvas(), width + 1
    for key in ("q", "?", "ctrl+p") if view else ("q", "?"):
        end -= width_of(entry(key)) + 2
        bar.write(end, 0, entry(key), Key(key))
    first = _RECORDING_KEYS if isinstance(source, Recording) else ()
    x = 1
    for key in dict.fromkeys([*first, *VIEWS[view].footer, *_STANDING_KEYS]) if view else ():
        if BY_KEY[key].offered(source) and x + width_of(entry(key)) + 2 <= end:
            x = bar.write(x, 0, entry(key), Key(key)) + 2
    return bar


def lost(problem: str, say: Say, width: int, height: int) -> Canvas:
    """It stands in for every view: a state that may be stale is not shown at all."""
    page = Canvas()
    heading = say("  ✗  The runtime is lost  ", "  ✗  与运行程序的连接中断  ")
    page.centre(0, max(0, height // 2 - 3), width, [(heading, palette.ALARM)])
    page.height += 1
    advice = say(
        "Nothing is shown, as nothing is known. The panel keeps trying to attach.",
        "当前状态未知，因此不作任何显示。面板将不断尝试重新连接。",
    )
    for text in (problem[:1].upper() + problem[1:] + say(".", "。"), advice):
        for line in wrap(text, width - 4):
            page.centre(0, page.height, width, [(line, palette.TEXT)])
    return page


def help_page(source: Source, say: Say) -> Canvas:
    page, width = Canvas(), 70
    about = say(
        "Each control shows its key: a small letter at the first station, its capital at the "
        "second. The line marked ▶ says what can be done next. With the mouse, a button stays "
        "down as long as you press, and a right click holds it.",
        "每个按钮旁标有按键：小写字母操作第一个车站，大写字母操作第二个车站。带 ▶ 的一行"
        "提示下一步。用鼠标时，按多久按钮就按下多久，右键可将按钮按住。",
    )
    legend = say(
        "● lit  ○ dark  ↑ up  ↓ down  ~ timing  ⊗ sealed, and its count  "
        "▽ button  ▼ pressed  ! forced  ━ clear  ═ route  █ occupied  ▒ protected  ? unknown",
        "● 点亮  ○ 熄灭  ↑ 吸起  ↓ 落下  ~ 计时中  ⊗ 铅封及计数  ▽ 按钮  ▼ 按下  ! 强制  "
        "━ 空闲  ═ 进路  █ 占用  ▒ 防护  ? 未知",
    )
    for text, style in ((about, palette.TEXT), (legend, palette.QUIET)):
        for line in wrap(text, width):
            page.put(0, page.height, line, style)
        page.height += 1
    rows = [(f"1 … {len(VIEWS)}", say("The views. Tab goes to the next", "切换视图，Tab 到下一个"))]
    rows += [(cap(each.key), say(*each.long)) for each in ACTIONS if each.offered(source)]
    for key, text in rows:
        page.write(0, page.height, [(pad(key, 8), f"bold {palette.ACCENT}"), (text, palette.TEXT)])
    return page
