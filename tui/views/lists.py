"""The views that are tables: I/O with devices and scan statistics, the event log, and alarms."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice

from rich.cells import cell_len

from ...runtime.control.snapshot import DeviceStatus, Event
from ...runtime.model.program import Point, Role
from ...runtime.reading.durations import format_duration
from ...runtime.reading.text import plain
from ..content.history import CHANGE_KINDS
from ..content.scene import AlarmRow, Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, Span, fit, flow, one_line, stack

MAX_ROWS = 500
_Row = tuple[Hashable, Sequence[Span]]
_KINDS = {
    "input": "输入", "output": "输出", "coil": "线圈", "command": "命令", "force": "强制",
    "sealed": "破封", "alarm": "报警", "device": "设备", "run": "运行",
}  # fmt: skip
_HAPPENINGS = {
    "press": "按下", "hold": "按住", "release": "松开", "raised": "发生", "cleared": "恢复",
    "acknowledged": "已确认", "no longer holds": "不再成立",
}  # fmt: skip
_KIND_STYLES = {"alarm": palette.RED, "sealed": palette.YELLOW, "force": palette.FORCED}


def io(scene: Scene) -> Canvas:
    say, devices = scene.say, {device.name: device for device in scene.now.devices}
    points = (
        point
        for place in scene.plan.places.values()
        for point in place.points
        if point.role is Role.INPUT or point.is_output or point.slot in scene.source.addresses
    )
    rows = (_io_row(scene, point, devices) for point in points if scene.raw(point) is not None)
    headings = say("Point,,Value,Address,Age,Name", "点,,值,地址,数据龄,名称")
    parts = [_statistics(scene), _devices(scene), _table(scene, headings, rows, "io")]
    return stack(parts, gap=1)


def log(scene: Scene) -> Canvas:
    headings = scene.say("Time,Kind,Subject,Value,", "时间,类别,对象,值,")
    rows = (_event_row(scene, event) for event in reversed(scene.history.events))
    return _table(scene, headings, rows, "log")


def latest_events(scene: Scene, count: int) -> Canvas:
    """Those that a signaller would notice."""
    events = (event for event in reversed(scene.history.events) if event.kind != "coil")
    return _table(scene, "", (_event_row(scene, event) for event in islice(events, count)))


def alarms(scene: Scene) -> Canvas:
    say, rows = scene.say, list[_Row]()
    for alarm in reversed(scene.now.alarms):
        state = say("active", "未恢复") if alarm.active else say("over", "已恢复")
        seen = say("acknowledged", "已确认") if alarm.acknowledged else say("NEW", "未确认")
        point = scene.program.named.get(alarm.name)
        cells = [
            (scene.source.clock(alarm.time), palette.TEXT),
            (state, palette.RED if alarm.active else palette.QUIET),
            (seen, palette.QUIET if alarm.acknowledged else palette.ALARM),
            (point.scope if point else "", palette.TEXT),
            (say(alarm.en, alarm.zh), palette.BRIGHT),
        ]
        rows.append((AlarmRow(alarm.name), cells))
    if not rows:
        return one_line([(say(" No alarms.", " 没有报警。"), palette.QUIET)])
    return _table(scene, say("Time,State,,Where,Alarm", "时间,状态,,位置,报警"), rows)


def _statistics(scene: Scene) -> Canvas:
    say, stats = scene.say, scene.now.stats
    figures = {
        say("Period", "扫描周期"): format_duration(scene.program.period_ms),
        say("Scans", "扫描次数"): str(scene.now.scan),
    }
    if stats.scans:
        late = f"{stats.late_p50_ms:.1f} / {stats.late_p99_ms:.1f} / {stats.late_max_ms:.1f} ms"
        figures[say("Overruns", "超时次数")] = str(stats.overruns)
        figures[say("Late: median / 99% / worst", "延迟：中位 / 99% / 最大")] = late
        busy = f"{stats.busy_p50_ms:.2f} / {stats.busy_max_ms:.2f} ms"
        figures[say("Busy: median / worst", "耗时：中位 / 最大")] = busy
    spans = ([(f" {k} ", palette.QUIET), (v, palette.BRIGHT)] for k, v in figures.items())
    return flow(map(one_line, spans), scene.width)


def _devices(scene: Scene) -> Canvas:
    say, rows = scene.say, list[_Row]()
    for device in scene.now.devices:
        good, bad = (
            (say("✓ healthy", "✓ 正常"), palette.TEXT),
            (say("✗ DOWN", "✗ 故障"), palette.ALARM),
        )
        cells = [(device.name, palette.BRIGHT), good if device.healthy else bad]
        rows.append((None, [*cells, _age(scene, device), (device.detail, palette.TEXT)]))
    return _table(scene, say("Device,Health,Age,", "设备,状态,数据龄,"), rows) if rows else Canvas()


def _age(scene: Scene, device: DeviceStatus) -> Span:
    age = scene.say("never", "从未收到") if device.age_ms is None else f"{device.age_ms:>4} ms"
    return (age, palette.QUIET) if device.healthy else (f"✗ {age}", palette.RED)


def _io_row(scene: Scene, point: Point, devices: dict[str, DeviceStatus]) -> _Row:
    say, address = scene.say, scene.source.addresses.get(point.slot, "")
    device = next((devices[word] for word in address.split() if word in devices), None)
    return point.slot, [
        symbols.name_of(scene, point, point.name),
        (say("in", "入") if point.is_input else say("out", "出"), palette.QUIET),
        (scene.value(point), symbols.reading(scene, point)[1]),
        (address or say("not wired", "未接线"), palette.TEXT if address else palette.FAINT),
        _age(scene, device) if device else ("", ""),
        (say.notes(point.notes), palette.QUIET),
    ]


def _event_row(scene: Scene, event: Event) -> _Row:
    say, point = scene.say, scene.program.named.get(event.subject)
    value, detail = say(event.value, _HAPPENINGS.get(event.value, "")), event.detail
    if point and event.kind in CHANGE_KINDS:
        value, detail = say.value(point, point.type.parse(event.value)), say.notes(point.notes)
    elif event.kind == "force" and not event.value:
        value = say("lifted", "解除")
    elif event.kind == "alarm" and point:
        detail = say.notes(point.notes)
    return point.slot if point else event, [
        (scene.source.clock(event.time), palette.QUIET),
        (say(event.kind, _KINDS.get(event.kind, "")), _KIND_STYLES.get(event.kind, palette.QUIET)),
        (event.subject, palette.TEXT),
        (value, palette.BRIGHT),
        (detail, palette.QUIET),
    ]


def _table(scene: Scene, headings: str, rows: Iterable[_Row], view: str = "") -> Canvas:
    """Rows are kept if they hold every word searched for. The last column takes what is left."""
    page, words = Canvas(), plain(scene.focus.search.get(view, "")).split()
    if words:
        rows = (row for row in rows if _holds(row[1], words))
    kept = list(islice(rows, MAX_ROWS + 1))
    titles = [(None, [(each, palette.ACCENT) for each in headings.split(",")])] if headings else []
    lines: list[_Row] = [*titles, *kept[:MAX_ROWS]]
    widths = [
        min(scene.width // 3, max(cell_len(text) for text, _ in column))
        for column in zip(*(cells for _, cells in lines), strict=True)
    ]
    for y, (target, cells) in enumerate(lines):
        x = 1
        for number, ((text, style), width) in enumerate(zip(cells, widths, strict=True)):
            room = scene.width - x if number == len(cells) - 1 else min(width, scene.width - x)
            page.write(x, y, [(fit(text, room), style)], None if number else target)
            x = min(x + width + 2 * bool(width), scene.width)
    if len(kept) > MAX_ROWS:
        more = scene.say("There are more. Press / to search.", "还有更多，按 / 查找。")
        page.put(1, page.height, more, palette.QUIET)
    elif words and not kept:
        page.put(1, page.height, scene.say("Nothing matches.", "没有匹配项。"), palette.QUIET)
    return page


def _holds(cells: Sequence[Span], words: list[str]) -> bool:
    text = plain(" ".join(text for text, _ in cells))
    return all(word in text for word in words)
