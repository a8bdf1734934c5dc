"""The drawing, with no terminal."""

import random

import pytest
from rich.cells import cell_len

from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.commands import Rules
from blockpost.runtime.control.snapshot import Alarm, Command, DeviceStatus, ScanStats
from blockpost.runtime.messages import using_lang
from blockpost.runtime.scan.evaluator import evaluate
from blockpost.tui.drawing import palette
from blockpost.tui.drawing.canvas import Canvas
from blockpost.tui.drawing.circuit import Ladder
from blockpost.tui.keys import ACTIONS
from blockpost.tui.sources.base import Source
from blockpost.tui.sources.opening import open_source
from blockpost.tui.sources.simulation import Simulation
from blockpost.tui.views import VIEWS
from blockpost.tui.widgets import bars
from support.panel import scene_of


def logic(**keys):
    return Simulation(load_config({"format": 1, **keys}))


def draw(view, source, **options):
    return str(VIEWS[view].draw(scene_of(source, **options)))


@pytest.mark.parametrize("example", shipped("examples"))
def test_every_view_of_every_example_keeps_to_the_width(example):
    source = open_source(example)
    for origin in list(source.bench.field.paths)[:1]:
        source.do({"train": origin, "signallers": True})
    source.pass_time(40)
    for language, width, height in (("en", 80, 19), ("zh", 79, 19), ("zh", 160, 32)):
        scene = scene_of(source, language, width, height)
        for name, view in VIEWS.items():
            canvas = view.draw(scene)
            assert canvas.height and canvas.width <= width, (name, language)
    assert not {action.key for action in ACTIONS} & (scene.plan.keys.keys() - {"t"})


@pytest.mark.parametrize("example", ["64d", "station-block", "auto-block", "station-coding"])
@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_desk_fits_80_by_24(example, language):
    assert VIEWS["desk"].draw(scene_of(open_source(example), language)).height <= 19


def test_a_rung_is_drawn_as_its_circuit():
    source = logic(inputs=["start", "stop"], rungs={"run": "(start or run) and not stop"})
    source.bench.press("start")
    ladder = Ladder(source.program, source.snapshot().state, "")
    assert str(ladder.draw(source.program.rungs[0], 30)).splitlines() == [
        "  start↓   stop↓          run↑",
        "┳━━┤ ├───┳━━┤/├━━━━━━━━━━━━(■)",
        "┃ run↑   ┃",
        "┗━┤■├━━━━┛",
    ]


def test_current_reaches_a_coil_exactly_when_its_expression_holds():
    chance = random.Random(1)

    def expression(depth):
        if depth == 0 or chance.random() < 0.2:
            return chance.choice(["a", "b", "not c", "d", "not e"])
        joined = chance.choice([" and ", " or "]).join(expression(depth - 1) for _ in range(3))
        return f"{chance.choice(['', 'not '])}({joined})"

    program = logic(inputs=list("abcde"), rungs={f"y{n}": expression(3) for n in range(25)}).program
    for rung in program.rungs * 2:
        state = [chance.randrange(2) for _ in program.points]
        holds = state[rung.slot] = evaluate(rung.expr, state)
        canvas = Ladder(program, state, "").draw(rung, 60)
        coil = next(line for line in str(canvas).splitlines() if "(" in line)
        assert canvas.width <= 60
        assert coil[: coil.index("(")].endswith("━" if holds else "─")


def test_every_aspect_can_be_told_without_colour():
    for language in ("en", "zh"):
        source, faces = open_source("64d"), set()
        aspects = source.program.point("B.home_signal").type.values
        for aspect in aspects:
            source.bench.set({"B.home_signal": aspect})
            faces.add(draw("desk", source, language=language).splitlines()[0])
        assert len(faces) == len(aspects)


def test_the_arrows_point_the_trains_way_with_yellow_at_the_tip():
    source = open_source("64d")
    source.bench.press("A.BSA")
    source.bench.wait("6s")
    desk = draw("desk", source)
    assert "FBD │ ○ ○ ● ┝━▶ yellow" in desk and "JBD │ ○ ○ ● ┝━▶ yellow" in desk
    assert "JBD ◀━┥ ○ ○ ○ │ dark" in desk and "FBD ◀━┥ ○ ○ ○ │ dark" in desk


def test_the_timing_strip_keeps_a_pulse_of_one_scan():
    source = logic(inputs={"a": {"kind": "button"}}, rungs={"y": "rising(a)"})
    scene = scene_of(source)
    source.pass_time(5)
    source.send(Command("hold", "a"))
    source.pass_time(5)
    scene.history.follow(source.snapshot())
    strip = str(VIEWS["timing"].draw(scene._replace(now=source.snapshot())))
    held, pulse = (line for line in strip.splitlines() if line.startswith((" a ", " y ")))
    assert pulse.count("▆") == 1 and pulse.index("▆") == held.index("▆")


def test_the_io_view_gives_addresses():
    source = open_source("64d-modbus")
    target = source.addresses[source.program.point("A.BSA").slot]
    assert any("A.BSA" in line and target in line for line in draw("io", source).splitlines())


def test_users_text_stays_text():
    label = "[red]\x1b[2J\x07\x9b"
    source = logic(
        inputs={"a": {"en": label, "doc": label}}, rungs={"y": {"when": "a", "en": label}}
    )
    for view in ("desk", "ladder", "io", "why"):
        text = draw(view, source)
        assert "[red]" in text and text.replace("\n", "").isprintable()


def test_a_line_has_its_exact_width_however_wide_characters_are_cut():
    chance = random.Random(2)
    for _ in range(300):
        canvas = Canvas()
        for _ in range(4):
            canvas.put(chance.randrange(-3, 12), 0, "".join(chance.choices("a站●é́\t", k=5)))
        left, width = chance.randrange(5), chance.randrange(1, 14)
        assert cell_len("".join(text for text, _ in canvas.line(0, left, width))) == width


class Runtime(Source):
    """One moment of a runtime."""

    def __init__(self, rules, now):
        self.rules, self._now = rules, now

    def snapshot(self):
        return self._now

    def badge(self):
        return "LIVE"


def test_a_station_that_runs_elsewhere_is_shown_as_unknown():
    ready = open_source("auto-block")
    source = Runtime(Rules(ready.program.for_station("A")), ready.snapshot())
    desk = draw("desk", source)
    signals, rail, _, _, codes = desk.splitlines()[:5]
    assert signals.count("●G") == 2 and signals.count("?") == 4
    assert "╌" in rail and codes.count("?") == 3 and "runs elsewhere" in desk
    assert "B." not in draw("io", source) + draw("timing", source)


def test_a_failed_device_and_a_halt_are_spelt_out():
    ready = open_source("64d")
    wired = {ready.program.point("A.departure_route").slot: "not plc di 3"}
    now = ready.snapshot()._replace(
        devices=(DeviceStatus("plc", False, 2500, "connection refused"),),
        stats=ScanStats(scans=9, overruns=4),
        alarms=(Alarm("scan late", 0, "the scan ran late", "扫描超时"),),
        halted="the scan ran late",
    )
    source = Runtime(Rules(ready.program, wired), now)
    io = " ".join(draw("io", source, width=120).split())
    assert "Overruns 4" in io and "plc ✗ DOWN ✗ 2500 ms connection refused" in io
    assert "A.departure_route in off not plc di 3 ✗ 2500 ms" in io
    desk = draw("desk", source)
    assert " d  Departure" not in desk and " D  Departure" in desk
    with using_lang("zh"):
        assert "已停机：扫描超时" in str(bars.title(source, now, 80)[0])


def test_a_cause_that_is_explained_elsewhere_is_dimmed():
    source = logic(inputs=["a"], rungs={"top": "left or both", "left": "both", "both": "a"})
    page = VIEWS["why"].draw(scene_of(source))
    strokes = [stroke for y in range(page.height) for stroke in page.strokes(y)]
    dimmed = [text for _, text, style in strokes if style == palette.QUIET]
    assert dimmed == [" is false: explained in another branch"]
