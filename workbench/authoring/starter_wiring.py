"""Writes a first wiring for any program: one device, and an address for each input and output.

The comments are in the reader's language. The YAML is the same in both.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from ...runtime.config.wiring.addresses import Address
from ...runtime.config.wiring.devices import device_fields, read_device
from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Device, Wire, Wiring
from ...runtime.config.wiring.wires import fits_in
from ...runtime.messages import tr, tr_as
from ...runtime.messages.errors import Problems
from ...runtime.model.program import Point, Program
from ...runtime.model.values import BOOL
from ...runtime.reading.document import Scalar, from_python
from ...runtime.reading.text import plain
from ..formats.yaml_text import comment_lines, commented, devices_section, flow
from ..iolist.columns import field_points, label_of
from .starter import ORIGIN, one_line

# These ports need no privileges, so `blockpost field` can serve the wiring unchanged.
_BENCHES = {
    "modbus": Device("bench", MODBUS_TCP, port=5020),
    "s7": Device("plc", S7, port=1102),
}


def bench_device(kind: str, host: str | None, port: int | None) -> Device:
    """Returns a `modbus` or `s7` device. Raises InputError if the host or the port is wrong."""
    usual = _BENCHES[kind]
    wanted = replace(usual, host=host or usual.host, port=usual.port if port is None else port)
    problems = Problems()
    fields = from_python(device_fields(wanted), ORIGIN)
    device = read_device(Scalar(usual.name, ORIGIN), fields, problems)
    problems.raise_errors()
    return device


def ready_wiring(program: Program, device: Device) -> Wiring:
    """Gives every input and output an address of its own on the device."""
    taken = {plain(name.partition(".")[0]) for name in program.named}
    names = (f"{device.name}{number if number > 1 else ''}" for number in count(1))
    device = replace(device, name=next(name for name in names if name not in taken))
    inputs, outputs = field_points(program)
    free: dict[str, int] = {}

    def wire_all(points: Iterable[Point], free: dict[str, int], incoming: bool) -> list[Wire]:
        return [
            Wire(point, device.name, _next_address(point, device, incoming, free), incoming)
            for point in sorted(points, key=lambda point: point.type != BOOL)
        ]

    read = wire_all((point for point in inputs if point.unwired is None), free, True)
    gap = dict(free)
    # In a table that has inputs, the outputs start at the next hundred.
    outputs_start = {area: (used // 100 + 1) * 100 for area, used in free.items()}
    free = dict(outputs_start)
    written = wire_all(outputs, free, False)
    # Inputs with an `unwired:` value come last, so that adding one to a system moves no address.
    optional = [point for point in inputs if point.unwired is not None]
    added = wire_all(optional, gap, True)
    if any(gap[area] > outputs_start.get(area, 0) for area in gap):
        added = wire_all(optional, free, True)
    return Wiring((device,), (*read, *added, *written))


def _next_address(point: Point, device: Device, incoming: bool, free: dict[str, int]) -> Address:
    """Takes the next free address for a point.

    `free` counts what each area has used: bits in a data block, or cells in a Modbus table.
    """
    words = 1 if fits_in(point.type, 16) else 2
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
    start = (bit + 15) // 16 * 2  # the first byte of the next whole word
    free[area] = (start + 2 * words) * 8
    return Address(area, start, 2 * words)


def wiring_file_text(wiring: Wiring, stations: Sequence[str]) -> str:
    """Returns the text of a whole wiring file."""
    about = tr(
        "The wiring of one bench. It serves any pair: its stations are matched in this order."
    )
    head = [*comment_lines(about), "format: 1", f"stations: {flow(stations)}"]
    return "\n".join(head) + "\n" + wiring_text(wiring)


def wiring_text(wiring: Wiring) -> str:
    """Returns `devices:` and `io:`, for the end of a file."""
    lines = ["", *devices_section(wiring.devices), ""]
    lines += [*comment_lines(_about_addresses(wiring.devices[0])), "io:"]
    groups = ((tr_as("wiring file", "Inputs"), True), (tr_as("wiring file", "Outputs"), False))
    for heading, incoming in groups:
        lines.append(f"  # {one_line(heading)}")
        for wire in wiring.wires:
            if wire.incoming == incoming:
                code = f"  {flow(wire.key)}: {flow(wire.target)}"
                lines.append(commented(code, one_line(label_of(wire.point)), 44))
    return "\n".join(lines) + "\n"


def _about_addresses(device: Device) -> str:
    if device.protocol == S7:
        return tr(
            "DB1 holds the inputs and DB2 the outputs. A real PLC listens on port 102, and needs "
            "PUT/GET\nallowed and data blocks that are not optimised."
        )
    return tr(
        "Addresses count from 0, as in the protocol. Inputs are coils and holding registers, so "
        "that a\ntest can set them; for the terminals of an I/O module, write di and ir."
    )
