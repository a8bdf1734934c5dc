import pytest

from blockpost.workbench import Bench, InputError, InvariantError

MOTOR = {
    "format": 1,
    "scan": "10ms",
    "inputs": {"start": {}, "stop": {}, "level": {"type": "0.0..9.9"}},
    "rungs": {
        "run": "(start or run) and not stop",
        "ready": {"when": "run", "pick": "3s", "kind": "lamp"},
        "starts": {"count": "start", "retain": True, "kind": "counter"},
    },
    "assumptions": {"a low level": "level < 5.0"},
    "invariants": {"never full": {"holds": "starts < 3", "assuming": ["a low level"]}},
}


@pytest.fixture
def motor():
    return Bench(MOTOR)


def test_the_fixture_is_a_ready_64d(bench):
    bench.set({"A.throat_clear": True})
    bench.scan()
    bench.press("A.BSA")
    bench.wait("6s")
    assert bench["A.FBD"] == "yellow"


@pytest.mark.blockpost("64d", start="cold")
def test_the_marker_chooses_what_the_fixture_loads(bench):
    assert (bench["A.FBD"], bench["A.BSJ"], bench["A.throat_clear"]) == ("red", False, True)


def test_set_takes_no_time_and_values_come_back_typed(motor):
    motor.set({"start": "ON", "level": 1.5})
    assert [motor[name] for name in ("start", "run", "level")] == [True, False, 1.5]
    assert (motor.time_ms, type(motor["start"]), type(motor["starts"])) == (0, bool, int)


def test_a_timer_ends_on_its_scan_however_time_passes(motor):
    motor.set({"start": True})
    motor.wait("2s")
    motor.scan(100)
    assert not motor["ready"]
    motor.scan()
    assert (motor["ready"], motor.time_ms) == (True, 3010)


def test_a_press_lasts_half_a_second_and_one_scan(motor):
    motor.press("start")
    assert (motor.time_ms, motor["start"], motor["run"]) == (510, False, True)
    motor.press(["start", "stop"], hold="1s")
    assert (motor.time_ms, motor["run"], motor["starts"]) == (1520, False, 2)


def test_later_rungs_see_a_force_and_it_suspends_the_invariants(motor):
    motor.force({"run": True, "stop": True})
    motor.wait("4s")
    assert motor["ready"]
    assert motor.suspended == {"never full": "no force"}
    motor.unforce(["run"])
    motor.scan()
    assert not motor["run"]
    motor.unforce("stop")
    assert not motor["stop"]


def test_only_retained_coils_survive_a_power_cycle(motor):
    motor.press("start")
    motor.power_cycle()
    assert (motor["run"], motor["starts"], motor.time_ms) == (False, 1, 520)


def test_a_broken_invariant_raises_once(motor):
    motor.press("start")
    motor.press("start")
    with pytest.raises(InvariantError, match=r"'never full' is broken at 1\.03s"):
        motor.press("start")
    motor.scan()


def test_a_broken_assumption_suspends_the_invariant(motor):
    motor.set({"level": 7})
    for _ in range(3):
        motor.press("start")
    assert (motor["starts"], motor.suspended) == (3, {"never full": "a low level"})


def test_the_link_is_cut_and_mended(bench):
    bench.cut()
    bench.wait("1.5s")
    assert not bench["A.link_ok"]
    bench.mend()
    bench.wait("1s")
    assert bench["A.link_ok"]


def test_benches_on_one_program_share_nothing(bench):
    other = Bench(bench.program)
    bench.press("A.BSA")
    assert (bench["A.XZJ"], other["A.XZJ"], Bench(bench.program)["A.XZJ"]) == (True, False, False)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda b: b["redy"], "there is no point 'redy'. Did you mean ready?"),
        (lambda b: b.set({"run": True}), "run is a coil, not an input. To override it, use force."),
        (lambda b: b.set({"level": 10}), "10 is outside 0.0..9.9."),
        (lambda b: b.wait(5), "the duration 5 has no unit. Write 5s or 5ms."),
        (lambda b: b.cut(), "this config has no link"),
        (lambda b: b.power_cycle("A"), "there is no station 'A'."),
        (lambda b: b.train("A"), "It needs a table of routes, or two stations"),
        (lambda b: Bench(MOTOR, start="warm"), "'warm' is not a way to start."),
    ],
)
def test_a_mistake_names_its_cause(motor, action, message):
    with pytest.raises(ValueError) as error:
        action(motor)
    assert message in str(error.value)


def test_a_bad_config_is_an_input_error():
    with pytest.raises(InputError, match="Did you mean 64d"):
        Bench("64e")
