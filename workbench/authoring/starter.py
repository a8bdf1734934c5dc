"""Writes a first station-pair file for any system, from the parameters that the system declares.

The comments are in the reader's language. The YAML is the same in both.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import Library, shipped
from ...runtime.config.loader import Config, load_config
from ...runtime.config.pair_file import DEFAULT_SCAN_MS
from ...runtime.config.settings import LinkSettings
from ...runtime.language.expander import Expander
from ...runtime.language.layout import Layout
from ...runtime.language.parameters import Parameter
from ...runtime.messages import tr, tr_doc, tr_label
from ...runtime.messages.errors import Position, Problems, choices
from ...runtime.model.values import Enum, Integer
from ...runtime.reading.document import Node, Scalar, from_python, to_python
from ...runtime.reading.text import plain, printable
from ...runtime.reading.yaml_reader import read_document
from ..formats.yaml_text import comment_lines, commented, flow

ORIGIN = Position("blockpost new")  # of a mistake in a value from the command line
_NAME_WORDS_LENGTH = 60


class Starter(NamedTuple):
    config: Config
    options: dict[str, object]  # those that the file sets


def start_pair(system: str, stations: Sequence[str], given: Mapping[str, Node]) -> Starter:
    """Loads a pair with the given options, and with an example for each other required option.

    Raises InputError if the system, the stations or the given options are wrong.
    """
    stations = stations or _usual_stations(system)
    options = {name: to_python(node) for name, node in given.items()}
    examples: dict[str, object] = {}
    parameters = declared_parameters(system, stations)
    names = [parameter.name for parameter in parameters]
    for name, node in given.items():
        if plain(name) not in map(plain, names):
            raise node.error(
                tr("{system} has no option '{name}'.", system=system, name=name)
                + choices(name, names)
            )
    for parameter in parameters:
        if parameter.required and plain(parameter.name) not in map(plain, given):
            examples[parameter.name] = _example(parameter, stations, examples | options)
    options = examples | options
    pair = {"format": 1, "system": system, "stations": list(stations)} | options
    return Starter(load_config(from_python(pair, ORIGIN)), options)


def _usual_stations(system: str) -> list[str]:
    example = shipped("examples").get(plain(system))
    node = read_document(example).get("stations") if example else None
    return [item.name() for item in node.listed()] if node else ["A", "B"]


def declared_parameters(system: str, stations: Sequence[str]) -> list[Parameter]:
    """Lists the parameters of a system.

    A config cannot be loaded until it has its options, so the parameters are read in a trial
    expansion. The real load reports any mistakes.
    """
    ignored = Problems()
    name = Scalar(system, ORIGIN)
    library = Library(ignored)
    link = LinkSettings()
    places = [(station, ORIGIN) for station in dict.fromkeys(stations)]
    layout = Layout(places, DEFAULT_SCAN_MS, link.delay_ms, link.timeout_ms, ORIGIN, ignored)
    expander = Expander(layout, library.open)
    expander.expand_system(library.open(name, Path("pair")), layout.root, {}, name)
    return list(expander.parameters.values())


def _example(
    parameter: Parameter, stations: Sequence[str], above: dict[str, object], prefix: str = ""
) -> object:
    """Returns the value that the system suggests, or else the simplest one of the right kind."""
    kind = parameter.kind
    if parameter.example is not None:
        return to_python(parameter.example)
    if not isinstance(kind, str):
        return kind.format(kind.zero)
    size = max(1, parameter.size[0])
    if kind in ("one of", "some of"):
        among = above.get(parameter.among)
        items = among if isinstance(among, list) and among else [among]
        names = [item.get("name") if isinstance(item, dict) else item for item in items]
        return names[0] if kind == "one of" else names[:size]
    if kind != "list":
        return {"duration": "1s", "station": stations[0]}.get(kind, parameter.name)
    needed = [each for each in parameter.fields if each.required]
    item_names = [f"{prefix}{parameter.name}{number + 1}" for number in range(size)]
    if not needed:
        return item_names
    return [
        {"name": name} | {each.name: _example(each, stations, above, name) for each in needed}
        for name in item_names
    ]


def suggest_name(starter: Starter, words: Sequence[str], place: str) -> str:
    """Makes a name from the words, and from a digest of the place where the file is saved.

    Pairs with one name share their state, so files in different places must get different names.
    The same command gives the same name again, so a file that is written again keeps its state.
    """
    program = starter.config.program
    digest = hashlib.sha256(ascii((place, program.system, program.stations)).encode()).hexdigest()
    start = one_line("-".join(words or program.stations or [program.system]))
    return f"{start[:_NAME_WORDS_LENGTH]}-{digest[:6]}"


def pair_text(starter: Starter, system: str, folder: Path, pair_name: str) -> str:
    """Returns the text of a station-pair file that will be saved in the folder."""
    program = starter.config.program
    is_shipped = plain(system) in shipped("systems", "blocks")
    reference = plain(system) if is_shipped else _seen_from(folder, system)
    title = tr_label(program.title.en, program.title.zh)
    lines = [
        *comment_lines(tr("A station pair. After each change, run: blockpost check FILE")),
        "format: 1",
    ]
    parameters = starter.config.parameters
    if "name" not in parameters:
        advice = tr("The same at both stations. Give every other pair another name.")
        lines.append(commented(f"name: {flow(pair_name)}", advice))
    lines.append(commented(f"system: {flow(reference)}", one_line(title)))
    lines.append(f"stations: {flow(program.stations)}")
    spelling = {plain(name): value for name, value in starter.options.items()}
    unset = [each for name, each in parameters.items() if plain(name) not in spelling]
    for parameter in parameters.values():
        if plain(parameter.name) in spelling:
            lines += ["", *_option(parameter, spelling[plain(parameter.name)])]
    if unset:
        advice = tr("These options have the values shown. To change one, remove its '#'.")
        lines += ["", *comment_lines(advice)]
    for parameter in unset:
        value = "" if parameter.default is None else f" {flow(to_python(parameter.default))}"
        lines.append(commented(f"# {flow(parameter.name)}:{value}", _about(parameter), 32))
    return "\n".join(lines) + "\n"


def wiring_reference(wiring_file: Path, folder: Path) -> str:
    """Returns the end of a station-pair file in the folder, if its wiring is in another file."""
    return f"\nwiring: {flow(_seen_from(folder, wiring_file))}\n"


def _seen_from(folder: Path, file: str | Path) -> str:
    try:
        return Path(os.path.relpath(os.path.realpath(file), folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return Path(file).resolve().as_posix()


def _option(parameter: Parameter, value: object) -> Iterator[str]:
    if about := _about(parameter):
        yield f"# {about}"
    if parameter.fields:
        fields = ", ".join(field.name for field in parameter.fields)
        yield from comment_lines(tr("An item may also give: {fields}.", fields=fields))
    if isinstance(value, list) and len(flow(value)) > 60:
        yield f"{flow(parameter.name)}:"
        yield from (f"  - {flow(item)}" for item in value)
    else:
        yield f"{flow(parameter.name)}: {flow(value)}"


def _about(parameter: Parameter) -> str:
    text = tr_label(tr_doc(parameter.doc), parameter.zh)
    kind = parameter.kind
    if isinstance(kind, Enum):
        text += f" ({' | '.join(kind.values)})"
    elif isinstance(kind, Integer) and kind.high < 2**31 - 1:
        text += f" ({kind.format(kind.low)}..{kind.format(kind.high)})"
    return one_line(text)


def one_line(text: str) -> str:
    """Makes users' text safe for a comment at the end of a line."""
    return printable(" ".join(text.split()))
