"""What every test plan must do. Each function returns the problems that it finds."""

import random
from contextlib import closing

from blockpost.runtime.model.program import Role
from blockpost.workbench import Bench
from blockpost.workbench.bench import link_point, restarts_of
from blockpost.workbench.live.obstacles import manual_part
from blockpost.workbench.live.play import Assistant
from blockpost.workbench.live.rest import unrested
from blockpost.workbench.live.tester import Tester
from blockpost.workbench.mutation.baseline import bare_plan
from blockpost.workbench.records.record import result_text
from blockpost.workbench.scenarios import steps
from blockpost.workbench.scenarios.files import load_plan, load_scenarios
from blockpost.workbench.scenarios.player import FAILED, PASSED, play, play_step

from .memory_plc import MemoryPlc


def simulated_failures(config):
    results = map(play, load_plan(config))
    return [result_text(result) for result in results if result.status != PASSED]


def live_failures(config, lag=(1, 3), seed=0):
    """Plays the plan against a PLC that starts cold, and whose connection has varying delays."""
    plc = MemoryPlc(config, lag=lag, seed=seed)
    with closing(Tester("field", 300, connect=plc.connect)) as tester:
        results = [tester.play(each) for each in load_plan(config) if not each.manual]
    return [result_text(result) for result in results if result.status != PASSED]


def manual_failures(config, *, really=True):
    """Plays the manual tests with a person who takes some seconds, or who only says 'done'.

    Each must pass if its steps are really done, and fail if they are not.
    """
    plc = MemoryPlc(config, lag=(0, 2))
    program, engine = config.program, plc.engine
    due = []

    def do(_):
        action = due.pop(0)
        for number in range(300):
            if number == 150 and really:
                _act_by_hand(action, engine)
            plc.scan()
        return True

    problems = []
    plan = load_plan(config)
    with closing(Tester("field", 300, (), Assistant(print, do), plc.connect)) as tester:
        tester.play(plan[0])
        for test in (each for each in plan if each.manual):
            due[:] = [None] * (test.start == "cold")
            due += filter(None, (manual_part(step.action, "field") for step in test.steps))
            result = tester.play(test)
            if (result.status == PASSED) != really:
                problems.append(result_text(result))
            for point in program.points:
                if point.role is Role.SYSTEM:
                    engine.set(point.slot, point.ready)
    return problems


def _act_by_hand(action, engine):
    program = engine.program
    match action:
        case None:
            engine.state[:] = [
                engine.state[p.slot] if p.is_input else p.safe for p in program.points
            ]
            engine.power_up(program.restarts)
        case steps.PowerCycle():
            engine.power_up(restarts_of(program, action.stations))
        case steps.SetLink():
            engine.set(link_point(program).slot, action.connected)
        case steps.Set():
            for point, raw in action.values:
                engine.set(point.slot, raw)


def reset_failures(path, runs, seed=0):
    """The preparation must reach the whole ready state, from wherever a test or a fault stopped."""
    rng = random.Random(seed)
    preparation, *tests = bare_plan(str(path))
    program = preparation.config.program
    inputs = [point for point in program.points if point.role is Role.INPUT]
    problems = []
    for run in range(runs):
        test = rng.choice(tests)
        bench = Bench(program, start=test.start if run else "cold")
        done = test.steps[: rng.randint(1, len(test.steps))] if run else ()
        for step in done:
            play_step(bench, step, None)
        bench = _without_trains(bench)
        for _ in range(rng.randint(1, 12) if run % 2 else 0):
            point = rng.choice(inputs)
            bench.put(point, rng.randint(point.type.low, min(point.type.high, 6)))
            bench.run(rng.choice((1, 10, 100)))
        if run % 5 == 4:  # a test that has ended leaves the inputs at their safe values
            bench.engine.state[:] = [
                p.safe if p in inputs else bench.engine.state[p.slot] for p in program.points
            ]
            bench.run(rng.choice((10, 5000)))
        bench.engine.set_ready_inputs()
        for point in program.points:
            if point.is_count:
                bench.engine.set(point.slot, 0)
        failed = [s for s in preparation.steps if play_step(bench, s, None).status == FAILED]
        left = [step.text for step in failed] or unrested(preparation.config, bench.engine.state)
        if left:
            problems.append(f"run {run}, after {len(done)} steps of '{test.name}': {left[:6]}")
    return problems


def _without_trains(bench):
    fresh = Bench(bench.program)
    fresh.engine.state[:] = bench.engine.state
    return fresh


def notices(right, slipped):
    """Whether the plan of one pair file fails on another."""
    plan = load_scenarios([right], str(slipped))
    return any(play(each, quick=True).status == FAILED for each in plan)


def unnoticed_inversions(config):
    """Names the inputs whose wires can be inverted with no failure of a test over the wires."""
    plan = [test for test in load_plan(config) if not test.manual]
    unnoticed = []
    for wire in config.wiring.wires:
        if wire.incoming and wire.address.width == 1:
            plc = MemoryPlc(config, inverted=[wire.address])
            with closing(Tester("field", 300, connect=plc.connect)) as tester:
                if all(tester.play(test).status == PASSED for test in plan):
                    unnoticed.append(wire.key)
    return unnoticed
