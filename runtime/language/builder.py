"""The entry point of the language: it builds the program for one use of a logic file."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..messages import tr
from ..messages.errors import Position, Problems
from ..model.program import Notes, Program
from ..model.world import World
from ..reading.document import Mapping, Node
from .assembler import assemble
from .expander import Attachment, Expander, Opener
from .layout import Layout
from .meanings import Namespace
from .outline import Outline, text_of
from .parameters import Parameter
from .world_builder import join_world


class BuildRequest(NamedTuple):
    """A logic file, and all that a config says about how to use it."""

    logic: Outline
    document: Node  # the config; built-in points and missing options take its position
    name: str  # of the station pair
    keys: dict[str, Node]  # the config's values by key, for `title:` and for the `at:` of a check
    options: dict[str, Node]
    stations: list[tuple[str, Position]]
    devices: dict[str, Position]  # each one gets a health contact
    period_ms: int
    link_delay_ms: int
    link_timeout_ms: int
    open_world: Opener | None = None  # if given, the program is joined to its world
    world: Node | None = None  # the world to use, instead of those that the files name
    world_claims: bool = True  # the world gets the files that the logic names under that key


class BuiltProgram(NamedTuple):
    program: Program  # joined to its world, if the request asks for that
    logic: Program  # the logic alone
    parameters: dict[str, Parameter]  # the options that the logic file declares
    narrow: dict[str, Node]  # the option values that it asks proofs to use
    world: World | None = None


def build_program(request: BuildRequest, open_logic: Opener, problems: Problems) -> BuiltProgram:
    """Expands, resolves and assembles the logic.

    Mistakes go to `problems`. After a mistake, use the program only to find more mistakes.
    """
    logic = request.logic
    layout = Layout(
        request.stations,
        request.period_ms,
        request.link_delay_ms,
        request.link_timeout_ms,
        request.document.position,
        problems,
    )
    devices = {
        name: layout.add_device(name) for name in request.devices if name not in layout.root.items
    }
    expander = Expander(layout, open_logic)
    for space in _spaces(logic, layout):
        expander.expand_system(logic, space, request.options, request.document)
    _check_device_names(request, devices, layout)
    title = _title(request, problems)
    program = assemble(expander, logic.path.stem, title, request.keys | request.options)
    program = replace(program, name=request.name)
    built = BuiltProgram(program, program, expander.parameters, _narrow(logic, problems))
    attachments = expander.attachments
    if request.world is not None:
        attachments = [Attachment(request.world, logic.path, top) for top in expander.top_frames]
    if request.open_world is None or not attachments or problems.failed:
        return built
    key = logic.fields.get("world_claims") if request.world_claims else None
    added = key.listed() if key else ()
    attachments += [
        Attachment(name, logic.path, top, True) for name in added for top in expander.top_frames
    ]
    program, world, outlines = join_world(program, layout, attachments, request.open_world)
    narrow = built.narrow | _world_narrow(outlines, logic, problems)
    return BuiltProgram(program, built.logic, built.parameters, narrow, world)


def _spaces(logic: Outline, layout: Layout) -> list[Namespace]:
    """Returns where the logic file runs: at each station, or once for the whole line."""
    if logic.runs_once:
        return [layout.root]
    return list(layout.station_spaces.values()) or [layout.root]


def _check_device_names(
    request: BuildRequest, devices: dict[str, Namespace], layout: Layout
) -> None:
    for name, position in request.devices.items():
        if layout.root.items[name] is not devices.get(name):
            message = tr(
                "{name} already names a station, a section or the link. "
                "Give the device a name of its own.",
                name=name,
            )
            layout.problems.error(position, message)


def _title(request: BuildRequest, problems: Problems) -> Notes:
    node = request.keys.get("title") or request.logic.fields.get("title")
    with problems.gather():
        if isinstance(node, Mapping):
            fields = node.fields(problems, ("en", "zh"))
            return Notes(en=text_of(fields, "en"), zh=text_of(fields, "zh"))
        if node:
            return Notes(en=node.scalar().text, zh=node.scalar().text)
    return Notes(en=request.logic.path.stem, zh=request.logic.path.stem)


def _narrow(logic: Outline, problems: Problems) -> dict[str, Node]:
    if "narrow" not in logic.fields:
        return {}
    return logic.fields["narrow"].mapping().fields(problems, logic.parameters)


def _world_narrow(worlds: list[Outline], logic: Outline, problems: Problems) -> dict[str, Node]:
    """Returns the worlds' own narrowed values, for those options that the logic has."""
    nodes = [world.fields["narrow"] for world in worlds if "narrow" in world.fields]
    pairs = (pair for node in nodes for pair in node.mapping().unique(problems))
    return {key.text: value for key, value in pairs if key.text in logic.parameters}
