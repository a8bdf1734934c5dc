"""Whatever a release offered is still there. Run this file as a script to add what is new."""

from pathlib import Path

import typer

from blockpost.cli.main import build_app
from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.config.world_loader import load_in_world, shipped_claims
from blockpost.runtime.model.program import Role
from blockpost.runtime.model.values import Enum

LISTED = Path(__file__).parent / "released" / "surface.txt"


def commands(command, name):
    yield name
    for inner, each in getattr(command, "commands", {}).items():
        yield from commands(each, f"{name} {inner}")
    for parameter in command.params:
        flags = [*parameter.opts, *parameter.secondary_opts]
        yield from (f"{name} {flag}" for flag in flags if flag.startswith("-"))


def options(parameters, prefix):
    for parameter in parameters:
        yield f"{prefix}{parameter.name}"
        yield from options(parameter.fields, f"{prefix}{parameter.name}.")


def points(program):
    """Stations, sections and tracks repeat their points, so their own names are left out."""
    for point in program.named.values():
        if point.role is Role.INPUT or point.notes.kind:
            name = f"{program.system} point *.{point.name.partition('.')[2]}"
            yield name
            if isinstance(point.type, Enum):
                yield from (f"{name} {n}={value}" for n, value in enumerate(point.type.values))


def world_inputs(config):
    """The choices and faults, which users keep in counterexamples. A wire's follow its input."""
    world = config.world
    yield f"world {world.name}"
    wires = {fault.slot for fault in world.faults if fault.kind in ("broken_wire", "stuck_button")}
    for point in config.program.points:
        if point.role is Role.INPUT and point.name.startswith("world.") and point.slot not in wires:
            name = f"world {world.name} input *.{point.name.split('.', 2)[-1]}"
            yield name
            if isinstance(point.type, Enum):
                yield from (f"{name} {value}" for value in point.type.values)


def surface():
    found = set(commands(typer.main.get_command(build_app()), "blockpost"))
    found.update(f"world_claims {name}" for name in shipped_claims())
    for example in shipped("examples"):
        config = load_config(example)
        found.add(f"example {example}")
        found.update(options(config.parameters.values(), f"{config.program.system} option "))
        found.update(points(config.program))
        found.update(world_inputs(load_in_world(config, example)))
    return found


def released():
    return set(LISTED.read_text(encoding="utf-8").splitlines())


def test_nothing_released_is_gone_and_nothing_new_is_unlisted():
    now = surface()
    assert sorted(released() - now) == [], "these were released, and must keep working"
    assert sorted(now - released()) == [], "these are new: name them for good, then list them"


if __name__ == "__main__":
    LISTED.write_text("".join(f"{line}\n" for line in sorted(released() | surface())), "utf-8")
