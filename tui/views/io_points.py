"""The I/O view: scan statistics, the health of each device, and each input and output."""

from __future__ import annotations

from ...runtime.control.snapshot import CONNECTING, DeviceStatus
from ...runtime.messages import tr, tr_as, tr_english
from ...runtime.model.program import Point, Role
from ...runtime.reading.durations import format_duration
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, Span, flow, one_line, stack
from ..drawing.table import TableRow, table
from ..labels import full_label


def draw(scene: Scene) -> Canvas:
    return stack([_statistics(scene), _devices(scene), _points(scene)], gap=1)


def _statistics(scene: Scene) -> Canvas:
    stats = scene.now.stats
    figures = [
        (tr_as("panel statistic", "Period"), format_duration(scene.program.period_ms)),
        (tr_as("panel statistic", "Scans"), str(scene.now.scan)),
    ]
    if stats.scans:
        late = f"{stats.late_p50_ms:.1f} / {stats.late_p99_ms:.1f} / {stats.late_max_ms:.1f} ms"
        busy = f"{stats.busy_p50_ms:.2f} / {stats.busy_max_ms:.2f} ms"
        figures += [
            (tr_as("panel statistic", "Overruns"), str(stats.overruns)),
            (tr("Late: median / 99% / worst"), late),
            (tr("Busy: median / worst"), busy),
        ]
    tiles = [
        one_line([(f" {name} ", palette.QUIET), (figure, palette.BRIGHT)])
        for name, figure in figures
    ]
    return flow(tiles, scene.width)


def _devices(scene: Scene) -> Canvas:
    if not scene.now.devices:
        return Canvas()
    headings = [
        tr_as("panel column", "Device"),
        tr_as("panel column", "Health"),
        tr_as("panel column", "Age"),
        "",
    ]
    return table(headings, map(_device_row, scene.now.devices), scene.width)


def _device_row(device: DeviceStatus) -> TableRow:
    if device.healthy:
        health = ("✓ " + tr_as("panel device", "healthy"), palette.TEXT)
    else:
        health = ("✗ " + tr_as("panel device", "DOWN"), palette.ALARM)
    has_connected = device.healthy and device.detail == CONNECTING
    cause = ("" if has_connected else tr_english(device.detail), palette.TEXT)
    return None, [(device.name, palette.BRIGHT), health, _age(device), cause]


def _age(device: DeviceStatus) -> Span:
    age = tr_as("panel device", "never") if device.age_ms is None else f"{device.age_ms:>4} ms"
    return (age, palette.QUIET) if device.healthy else (f"✗ {age}", palette.RED)


def _points(scene: Scene) -> Canvas:
    headings = [
        tr_as("panel column", "Point"),
        "",
        tr_as("panel column", "Value"),
        tr_as("panel column", "Address"),
        tr_as("panel column", "Age"),
        tr_as("panel column", "Name"),
    ]
    devices = {device.name: device for device in scene.now.devices}
    points = (
        point
        for place in scene.plan.places.values()
        for point in place.points
        if point.role is Role.INPUT or point.is_output or point.slot in scene.source.addresses
    )
    rows = (_point_row(scene, point, devices) for point in points if scene.raw(point) is not None)
    return table(headings, rows, scene.width, scene.focus.search.get("io", ""))


def _point_row(scene: Scene, point: Point, devices: dict[str, DeviceStatus]) -> TableRow:
    address = scene.source.addresses.get(point.slot, "")
    device = next((devices[word] for word in address.split() if word in devices), None)
    direction = tr_as("panel point", "in") if point.is_input else tr_as("panel point", "out")
    _, value_style = symbols.reading(scene, point)
    return point.slot, [
        symbols.name_of(scene, point, point.name),
        (direction, palette.QUIET),
        (scene.value(point), value_style),
        (address, palette.TEXT) if address else (tr_as("panel point", "not wired"), palette.FAINT),
        _age(device) if device else ("", ""),
        (full_label(point.notes), palette.QUIET),
    ]
