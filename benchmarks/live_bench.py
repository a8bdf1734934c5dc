"""The bench that the real-time benchmarks share. Each part is a process of its own.

A 64D pair has station A on Modbus TCP and station B on S7, both served by `blockpost field`. A
third device takes a copy of A's lamps. Both Modbus devices are reached through a proxy that can
fail.
"""

import os
import pty
import subprocess
import sys
import tempfile
import threading
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from types import SimpleNamespace

import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.reading.durations import parse_duration
from support import BLOCKPOST, free_port, write
from support.benches import background
from support.faulty import Proxy
from support.live import running


def seconds_asked(default: str) -> float:
    return parse_duration(sys.argv[1] if len(sys.argv) > 1 else default) / 1000


def _pair(path: Path, ports: dict[str, int]) -> Path:
    io = {}
    for station, example in (("A.", "64d-modbus"), ("B.", "64d-s7")):
        wires = yaml.safe_load((SHIPPED / "examples" / f"{example}.yaml").read_text("utf-8"))["io"]
        io |= {name: target for name, target in wires.items() if name.startswith(station)}
    for number, lamp in enumerate(("A.FBD", "A.JBD")):
        io[lamp] = [io[lamp], f"monitor hr {number}"]
    devices = {
        name: {"protocol": "s7" if name == "plc" else "modbus-tcp", "port": port}
        for name, port in ports.items()
    }
    pair = {"format": 1, "system": "64d", "stations": ["A", "B"], "devices": devices, "io": io}
    return write(path, yaml.safe_dump(pair | {"journal": {"size": "1MB"}}))


@contextmanager
def live_bench():
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        ports = {name: free_port() for name in ("bench", "plc", "monitor")}
        served = _pair(folder / "field.yaml", ports)
        field = stack.enter_context(
            background(folder, "field", served, ready="field is ready", stdin=subprocess.PIPE)
        )
        proxies = {name: stack.enter_context(Proxy(ports[name])) for name in ("bench", "monitor")}
        config = _pair(folder / "pair.yaml", ports | {n: p.port for n, p in proxies.items()})
        run = stack.enter_context(running(config, folder / "state"))

        def tell(*lines: str) -> None:
            field.stdin.write("".join(f"{line}\n" for line in lines).encode())
            field.stdin.flush()

        yield SimpleNamespace(
            state=folder / "state", run=run, field=field, proxies=proxies, tell=tell
        )


def one_train(origin: str) -> list[str]:
    """The field's commands for it, from whatever state a start or a fault has left."""
    return [
        "press A.SGA", "wait 3s", "press B.SGA", "wait 3s",
        f"train {origin} speed 500 signallers yes", "wait trains", "wait 4s",
    ]  # fmt: skip


@contextmanager
def terminal_panel(state: Path):
    """The real panel, drawing on a pseudo-terminal. It is killed at the end."""

    def drain() -> None:
        with suppress(OSError):
            while os.read(master, 65536):
                pass
        os.close(master)

    master, slave = pty.openpty()
    settings = os.environ | {"TERM": "xterm-256color", "COLUMNS": "120", "LINES": "40"}
    ends = dict.fromkeys(("stdin", "stdout", "stderr"), slave)
    with subprocess.Popen([BLOCKPOST, "panel", state], env=settings, **ends) as panel:
        os.close(slave)
        threading.Thread(target=drain, daemon=True).start()
        try:
            yield panel
            assert panel.poll() is None, "the panel ended by itself"
        finally:
            panel.kill()
