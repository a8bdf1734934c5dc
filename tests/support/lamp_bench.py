"""The LAMP logic, wired to one Modbus device."""

from pathlib import Path

from support import write
from support.benches import LAMP

WIRES = {
    "start": "coil 0", "stop": "coil 1", "clear": "coil 2", "run": "coil 10", "signal": "hr 0",
    "stops": "hr 1",
}  # fmt: skip


def wire(port, changes=(), protocol="modbus-tcp", path="lamp.yaml", logic=LAMP):
    wires = {name: at for name, at in (WIRES | dict(changes)).items() if at}
    lines = "".join(f"  {name}: {'' if 'b ' in at else 'b '}{at}\n" for name, at in wires.items())
    device = f"{{protocol: {protocol}, port: {port}, timeout: 10s}}"
    return write(Path(path), f"{logic}watchdog: 30s\ndevices: {{b: {device}}}\nio:\n{lines}")


def writes(proxy):
    return [request for request in proxy.requests if request[7] not in (1, 2, 3, 4)]
