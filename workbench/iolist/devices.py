"""The devices of an I/O list: from its Connection column, from the config, or else defaults."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ...runtime.config.wiring.addresses import parse_s7
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Device
from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Problems, did_you_mean, mistake, shorten
from ...runtime.reading.document import Node, Scalar, from_python, to_python
from ...runtime.reading.text import plain
from ...runtime.reading.yaml_reader import parse_documents
from ..formats.sheets import Cell
from .columns import CONNECTION, DEVICE
from .table import Entry

_EXAMPLE = "protocol: modbus-tcp, host: 127.0.0.1, port: 502"


class Devices:
    """The devices that the rows of a list may name, as entries for `devices:`.

    If neither the list nor the config declares a device, any name is accepted with a warning.
    """

    def __init__(self, entries: Sequence[Entry], own: Sequence[Device], problems: Problems) -> None:
        self.declared: dict[str, tuple[Scalar, Node]] = {}  # by the name in its plain form
        self._problems = problems
        self._defaults_given: Counter[str] = Counter()  # by protocol
        for entry in entries:
            if entry.text(CONNECTION):
                with problems.gather():
                    self._connect(entry)
        named = {plain(each.text(DEVICE)): each.text(DEVICE) for each in entries}
        # A list with connections, such as an export, gets only those of the config's devices
        # that it names.
        has_connections = any(entry.text(CONNECTION) for entry in entries)
        for device in own:
            if plain(device.name) in named or not has_connections:
                fields = from_python(device_fields(device), device.position)
                key = Scalar(device.name, device.position)
                self.declared.setdefault(plain(device.name), (key, fields))
        self._accepts_any_name = not (has_connections or own)
        if self._accepts_any_name:
            self._names = [name for name in named.values() if name]
        else:
            self._names = [key.text for key, _ in self.declared.values()]

    def _connect(self, entry: Entry) -> None:
        """Declares the device that a row's Connection cell describes."""
        text = entry.cells[CONNECTION].text
        where = entry.cells[CONNECTION].position
        if not entry.text(DEVICE):
            raise mistake(where, tr("this row has a connection, but names no device."))
        narrow = re.sub(r"\s*：\s*", ": ", text).replace("，", ",")
        try:
            [document] = parse_documents("{" + narrow.strip("{}") + "}", where.file)
        except (InputError, ValueError):
            raise mistake(
                where, tr("write a connection like '{example}'.", example=_EXAMPLE)
            ) from None
        name = Scalar(entry.cells[DEVICE].text, entry.cells[DEVICE].position)
        fields = to_python(document)
        first, stated = self.declared.setdefault(
            plain(name.text), (name, from_python(fields, where))
        )
        if to_python(stated) != fields:
            raise mistake(
                where,
                tr(
                    "row {row} connects {device} differently.",
                    row=first.position.line,
                    device=name.text,
                ),
            )

    def name_for(self, cell: Cell, address: str) -> str:
        """Returns the device that a cell names. It may be empty if there is only one device."""
        if not cell.text and len(self._names) > 1:
            listed = shorten(", ".join(self._names[:20]))
            raise mistake(cell.position, tr("say which device this is on: {names}.", names=listed))
        name = cell.text or "".join(self._names)
        if self._accepts_any_name:
            return self._declare_default(cell._replace(text=name), address)
        if plain(name) not in self.declared:
            otherwise = tr("Declare it in the config, or in a Connection column.")
            advice = did_you_mean(name, self._names[:20], otherwise)
            raise mistake(
                cell.position, tr("there is no device '{name}'.", name=shorten(name)) + advice
            )
        return name

    def _declare_default(self, cell: Cell, address: str) -> str:
        """Declares a device on loopback, with the protocol that the address suggests."""
        try:
            parse_s7(address)
            name, protocol, port = "plc", S7, 102
        except ValueError:
            name, protocol, port = "bench", MODBUS_TCP, 502
        name = "_".join(cell.text.split()) or name
        if plain(name) not in self.declared:
            port += self._defaults_given[protocol]
            self._defaults_given[protocol] += 1
            fields = from_python({"protocol": protocol, "port": port}, cell.position)
            self.declared[plain(name)] = (Scalar(name, cell.position), fields)
            self._problems.warn(
                cell.position,
                tr(
                    "nothing says where {device} is. It is put at 127.0.0.1:{port}, "
                    "as {protocol}: correct that under 'devices:'.",
                    device=name,
                    port=port,
                    protocol=protocol,
                ),
            )
        return name
