"""The devices of an I/O list: from its Connection column, from the config, or else made up."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ...runtime.config.wiring.addresses import parse_s7
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Device
from ...runtime.messages.errors import InputError, Problems, did_you_mean, mistake, shorten
from ...runtime.reading.document import Node, Scalar, from_python, to_python
from ...runtime.reading.text import plain
from ...runtime.reading.yaml_reader import parse_documents
from ..formats.sheets import Cell
from .columns import CONNECTION, DEVICE
from .table import Entry

_EXAMPLE = "protocol: modbus-tcp, host: 127.0.0.1, port: 502"


class Devices:
    def __init__(self, entries: Sequence[Entry], own: Sequence[Device], problems: Problems) -> None:
        self.declared: dict[str, tuple[Scalar, Node]] = {}  # by the name in its plain form
        self._problems = problems
        self._made_up: Counter[str] = Counter()
        for entry in entries:
            if entry.text(CONNECTION):
                with problems.gather():
                    self._connect(entry)
        named = {plain(each.text(DEVICE)): each.text(DEVICE) for each in entries}
        # A list that has connections is whole by itself, as an export is.
        whole = any(entry.text(CONNECTION) for entry in entries)
        for device in own:
            if plain(device.name) in named or not whole:
                fields = from_python(device_fields(device), device.position)
                key = Scalar(device.name, device.position)
                self.declared.setdefault(plain(device.name), (key, fields))
        self._open = not (whole or own)  # to any name
        known = (key.text for key, _ in self.declared.values())
        self._names = list(filter(None, named.values()) if self._open else known)

    def _connect(self, entry: Entry) -> None:
        text, where = entry.cells[CONNECTION][:2]
        if not entry.text(DEVICE):
            raise mistake(where, "this row has a connection, but names no device.")
        narrow = re.sub(r"\s*：\s*", ": ", text).replace("，", ",")
        try:
            [document] = parse_documents("{" + narrow.strip("{}") + "}", where.file)
        except (InputError, ValueError):
            raise mistake(where, f"write a connection like '{_EXAMPLE}'.") from None
        name, fields = Scalar(*entry.cells[DEVICE][:2]), to_python(document)
        first, stated = self.declared.setdefault(
            plain(name.text), (name, from_python(fields, where))
        )
        if to_python(stated) != fields:
            raise mistake(where, f"row {first.position.line} connects {name.text} otherwise.")

    def name_for(self, cell: Cell, address: str) -> str:
        """An empty cell will do where there is only one device."""
        if not cell.text and self._names[1:]:
            listed = shorten(", ".join(self._names[:20]))
            raise mistake(cell.position, f"say which device this is on: {listed}.")
        name = cell.text or "".join(self._names)
        if self._open:
            return self._make_up(cell._replace(text=name), address)
        if plain(name) not in self.declared:
            otherwise = "Declare it in the config, or in a Connection column."
            advice = did_you_mean(name, self._names[:20], otherwise)
            raise mistake(cell.position, f"there is no device '{shorten(name)}'.{advice}")
        return name

    def _make_up(self, cell: Cell, address: str) -> str:
        try:
            parse_s7(address)
            name, protocol, port = "plc", S7, 102
        except ValueError:
            name, protocol, port = "bench", MODBUS_TCP, 502
        name = "_".join(cell.text.split()) or name
        if plain(name) not in self.declared:
            port += self._made_up[protocol]
            self._made_up[protocol] += 1
            fields = from_python({"protocol": protocol, "port": port}, cell.position)
            self.declared[plain(name)] = (Scalar(name, cell.position), fields)
            self._problems.warn(
                cell.position,
                f"nothing says where {name} is. It is put at 127.0.0.1:{port}, as {protocol}: "
                "correct that under 'devices:'.",
            )
        return name
