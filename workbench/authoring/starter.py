"""A first station-pair file for any system, written from the parameters that it declares."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import Library, shipped
from ...runtime.config.loader import DEFAULT_SCAN_MS, Config, load_config
from ...runtime.config.settings import LinkSettings
from ...runtime.config.wiring.addresses import Address
from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Device, Wire, Wiring
from ...runtime.language.expander import Expander
from ...runtime.language.layout import Layout
from ...runtime.language.parameters import Parameter
from ...runtime.messages.errors import Position, Problems, choices
from ...runtime.model.program import Point, Program
from ...runtime.model.values import BOOL, Enum, Integer
from ...runtime.reading.document import Node, Scalar, from_python, to_python
from ...runtime.reading.text import plain, printable
from ...runtime.reading.yaml_reader import read_document
from ..formats.yaml_text import commented, devices_section, flow
from ..iolist.columns import field_points, label_of

# Ports that need no privileges, so that `blockpost field` can serve the map as it stands.
BENCHES = {
    "modbus": Device("bench", MODBUS_TCP, port=5020),
    "s7": Device("plc", S7, port=1102),
}
_ORIGIN = Position("blockpost new")
_WORDS = {
    "head": (
        "A station pair. After each change, run: blockpost check FILE",
        "车站对配置。每次修改后请运行：blockpost check 文件名",
    ),
    "defaults": (
        "These options have the values shown. To change one, remove its '#'.",
        "以下选项取所示的默认值。如需修改，去掉行首的“#”。",
    ),
    "fields": ("An item may also give: {}.", "每一项还可给出：{}。"),
    "bench": (
        "The wiring of one bench. It serves any pair: its stations are matched in this order.",
        "一个试验台的接线。可用于任何车站对：车站按此顺序对应。",
    ),
    MODBUS_TCP: (
        "Addresses count from 0, as on the wire. Inputs are coils and holding registers, so that "
        "a test\n# can set them; for the terminals of an I/O module, write di and ir.",
        "地址与报文一致，从 0 起算。输入放在线圈和保持寄存器中，以便试验时写入；\n"
        "# 如接 I/O 模块的端子，请改为 di 和 ir。",
    ),
    S7: (
        "DB1 holds the inputs and DB2 the outputs. A real PLC listens on port 102, and needs "
        "PUT/GET\n# allowed and data blocks that are not optimised.",
        "DB1 为输入，DB2 为输出。真实 PLC 的端口为 102，须允许 PUT/GET，且数据块不得优化。",
    ),
    "inputs": ("Inputs", "输入（采集）"),
    "outputs": ("Outputs", "输出（驱动）"),
}


class Starter(NamedTuple):
    config: Config
    options: dict[str, object]  # those that the file spells out


def start_pair(system: str, stations: Sequence[str], given: Mapping[str, Node]) -> Starter:
    """Raises InputError if the system, the stations or the given options will not do."""
    stations = stations or _usual_stations(system)
    options = {name: to_python(node) for name, node in given.items()}
    examples: dict[str, object] = {}
    parameters = declared_parameters(system, stations)
    names = [parameter.name for parameter in parameters]
    for name, node in given.items():
        if plain(name) not in map(plain, names):
            raise node.error(f"{system} has no option '{name}'.{choices(name, names)}")
    for parameter in parameters:
        if parameter.required and plain(parameter.name) not in map(plain, given):
            examples[parameter.name] = _example(parameter, stations, examples | options)
    options = examples | options
    pair = {"format": 1, "system": system, "stations": list(stations)} | options
    return Starter(load_config(from_python(pair, _ORIGIN)), options)


def _usual_stations(system: str) -> list[str]:
    example = shipped("examples").get(plain(system))
    node = read_document(example).get("stations") if example else None
    return [item.name() for item in node.listed()] if node else ["A", "B"]


def declared_parameters(system: str, stations: Sequence[str]) -> list[Parameter]:
    """A config cannot be loaded until it has its options, so they are read in a trial expansion.
    The real load reports whatever is wrong."""
    ignored, name = Problems(), Scalar(system, _ORIGIN)
    library, link = Library(ignored), LinkSettings()
    places = [(station, _ORIGIN) for station in dict.fromkeys(stations)]
    layout = Layout(places, DEFAULT_SCAN_MS, link.delay_ms, link.timeout_ms, _ORIGIN, ignored)
    expander = Expander(layout, library.open)
    expander.expand_system(library.open(name, Path("pair")), layout.root, {}, name)
    return list(expander.parameters.values())


def _example(
    parameter: Parameter, stations: Sequence[str], above: dict[str, object], prefix: str = ""
) -> object:
    """What the system suggests, or else the plainest value of the right kind."""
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
    return [
        {"name": name} | {each.name: _example(each, stations, above, name) for each in needed}
        if needed
        else name
        for name in (f"{prefix}{parameter.name}{number + 1}" for number in range(size))
    ]


def pair_text(starter: Starter, system: str, language: str) -> str:
    """`system` is as the file must spell it."""
    program, chinese = starter.config.program, language == "zh"
    lines = [
        f"# {_WORDS['head'][chinese]}",
        "format: 1",
        commented(
            f"system: {flow(system)}", _one_line(program.title.zh if chinese else program.title.en)
        ),
        f"stations: {flow(program.stations)}",
    ]
    parameters = starter.config.parameters
    spelling = {plain(name): value for name, value in starter.options.items()}
    unset = [each for name, each in parameters.items() if plain(name) not in spelling]
    for parameter in parameters.values():
        if plain(parameter.name) in spelling:
            lines += ["", *_option(parameter, spelling[plain(parameter.name)], chinese)]
    if unset:
        lines += ["", f"# {_WORDS['defaults'][chinese]}"]
    for parameter in unset:
        value = "" if parameter.default is None else f" {flow(to_python(parameter.default))}"
        lines.append(commented(f"# {flow(parameter.name)}:{value}", _about(parameter, chinese), 32))
    return "\n".join(lines) + "\n"


def _option(parameter: Parameter, value: object, chinese: bool) -> Iterator[str]:
    if about := _about(parameter, chinese):
        yield f"# {about}"
    if parameter.fields:
        yield "# " + _WORDS["fields"][chinese].format(", ".join(f.name for f in parameter.fields))
    if isinstance(value, list) and len(flow(value)) > 60:
        yield f"{flow(parameter.name)}:"
        yield from (f"  - {flow(item)}" for item in value)
    else:
        yield f"{flow(parameter.name)}: {flow(value)}"


def _about(parameter: Parameter, chinese: bool) -> str:
    text, kind = (chinese and parameter.zh) or parameter.doc, parameter.kind
    if isinstance(kind, Enum):
        text += f" ({' | '.join(kind.values)})"
    elif isinstance(kind, Integer) and kind.high < 2**31 - 1:
        text += f" ({kind.format(kind.low)}..{kind.format(kind.high)})"
    return _one_line(text)


def _one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def ready_wiring(program: Program, device: Device) -> Wiring:
    """Every input and output at an address of its own. Logic that marks no output has all its
    coils wired."""
    taken = {plain(name.partition(".")[0]) for name in program.named}
    names = (f"{device.name}{number if number > 1 else ''}" for number in count(1))
    device = replace(device, name=next(name for name in names if name not in taken))
    inputs, outputs = field_points(program)
    free: dict[str, int] = {}
    wires = []
    for incoming, points in ((True, inputs), (False, outputs)):
        for point in sorted(points, key=lambda point: point.type != BOOL):
            address = _next_address(point, device, incoming, free)
            wires.append(Wire(point, device.name, address, incoming))
        free = {area: (used // 100 + 1) * 100 for area, used in free.items()}
    return Wiring((device,), tuple(wires))


def _next_address(point: Point, device: Device, incoming: bool, free: dict[str, int]) -> Address:
    """`free` counts what each area has used: bits in a data block, cells in a Modbus table."""
    room = 1 << (16 - (point.type.low < 0))
    words = 1 if -room <= point.type.low and point.type.high < room else 2
    if device.protocol != S7:
        area = "coil" if point.type == BOOL else "hr"
        start = free.get(area, 0)
        free[area] = start + words
        return Address(area, start, words, order="abcd" if words == 2 else "")
    area = "DB1" if incoming else "DB2"
    bit = free.get(area, 0)
    if point.type == BOOL:
        free[area] = bit + 1
        return Address(area, bit // 8, 1, bit % 8)
    start = -(-bit // 16) * 2
    free[area] = (start + 2 * words) * 8
    return Address(area, start, 2 * words)


def wiring_text(wiring: Wiring, language: str, stations: Sequence[str] = ()) -> str:
    """With `stations`, it is a whole wiring file; without, the end of a pair file."""
    chinese = language == "zh"
    head = [f"# {_WORDS['bench'][chinese]}", "format: 1", f"stations: {flow(stations)}"]
    lines = [*(head if stations else []), "", *devices_section(wiring.devices), ""]
    lines += [f"# {_WORDS[wiring.devices[0].protocol][chinese]}", "io:"]
    for word, incoming in (("inputs", True), ("outputs", False)):
        lines.append(f"  # {_WORDS[word][chinese]}")
        lines += (
            commented(
                f"  {flow(wire.key)}: {flow(wire.target)}",
                _one_line(label_of(wire.point)),
                44,
            )
            for wire in wiring.wires
            if wire.incoming == incoming
        )
    return "\n".join(lines) + "\n"
