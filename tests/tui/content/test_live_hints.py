"""What the hint line says on a live run, where no simulated field helps out."""

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.commands import Rules
from blockpost.runtime.control.logbook import Logbook
from blockpost.runtime.control.operator_inputs import OperatorInputs
from blockpost.runtime.scan.engine import Engine
from blockpost.tui.sources.base import Source
from support.panel import user_of


class ColdRun(Source):
    """The runtime's own parts, scanned on request. The wired inputs are at rest."""

    def __init__(self, config, wired=()):
        program = load_config(config).program
        points = [program.point(name) for name in wired]
        self.rules = Rules(program, {point.slot: "bench di 0" for point in points})
        self._field = {point.slot: point.ready for point in points}
        self._engine = Engine(program)
        self._book = Logbook(self._engine)
        self._desk = OperatorInputs(self._engine, self._book)
        self.pass_time(1)

    def pass_time(self, seconds):
        for _ in range(seconds * 50):
            self._desk.set_inputs(self._field)
            self._engine.scan()
            self._book.observe(self._engine.time_ms / 1000)

    def snapshot(self):
        return self._book.snapshot()

    def send(self, command):
        self.rules.check(command)
        self._desk.carry_out(command, self)

    def badge(self):
        return "LIVE"


async def follow_hint(user):
    await user.press(*await user.hinted_keys())
    if len(user.panel.screen_stack) > 1:
        await user.answer("as hinted")
    user.wait(5)


async def test_the_hints_alone_take_an_unwired_pair_to_a_clear_signal():
    async with user_of(ColdRun("64d")) as user:
        assert "A.throat_clear is not wired" in await user.screen()
        for _ in range(6):
            await follow_hint(user)
        assert user["A.exit_signal"] == "green"
        assert "Send the train (at the bench, or in the I/O view)" in await user.screen()


async def test_an_unwired_input_that_is_not_on_the_desk_is_found_in_the_list():
    async with user_of(ColdRun("station-block", ["A.throat_clear", "B.throat_clear"])) as user:
        await follow_hint(user)
        assert (user.panel.view, user["A.detector_ok"]) == ("io", True)


async def test_a_wired_switch_is_named_for_the_bench_and_a_past_alarm_as_over():
    inputs = [point.name for point in load_config("auto-block").program.points if point.is_input]
    wired = [name for name in inputs if not name.endswith("powering_up")]
    async with user_of(ColdRun("auto-block", wired), size=(100, 30)) as user:
        user.wait(60)
        assert "Alarm: Occupancy lost" in await user.screen()
        for _ in range(2):
            await follow_hint(user)
        assert "(at the bench: A.aux_master)" in await user.screen()
        assert "Alarm: Both ends receiving" in await user.screen()
    async with user_of("station-block") as user:
        user.panel.source.do({"cut": "link"})
        user.wait(2)
        user.panel.source.do({"mend": "link"})
        user.panel.source.do({"press": ["A.reset_button", "B.reset_button"]})
        user.wait(2)
        assert "Alarm, now ended: " in await user.screen()


async def test_a_long_station_name_hides_no_track_name():
    pair = {"format": 1, "system": "auto-block", "stations": ["北京南", "廊坊"]}
    async with user_of(ColdRun(pair | {"sections": [f"S{n}" for n in range(6)]}), "zh") as user:
        assert "北京南  咽喉" in await user.screen()
