"""Modbus and S7 peers that share no code with blockpost. tests/peers/install.sh installs them."""

import atexit
import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest

from . import ROOT, free_port

SOURCES = ROOT / "tests" / "peers"
SNAP7_PYTHON = ROOT / ".peers" / "snap7" / "bin" / "python"


def missing(peer):
    """A user's machine may lack a peer. CI may not."""
    reason = f"{peer} is not installed; run sh tests/peers/install.sh"
    (pytest.fail if os.environ.get("CI", "").lower() in ("true", "1") else pytest.skip)(reason)


class Peer:
    """Another process, whose memory is read and set like `peer["hr 3"] = 7` or `peer["DB1 0"]`."""

    def __init__(self, *command, port=None):
        self.command, self.port = [*map(str, command)], port
        self.start()

    def start(self):
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(self.command, stdin=pipe, stdout=pipe, text=True, bufsize=1)
        assert self.process.stdout.readline() == "ready\n", "the peer did not start"

    def kill(self):
        with self.process:
            self.process.kill()

    def __getitem__(self, cell):
        print(cell, file=self.process.stdin)
        reply = self.process.stdout.readline().strip()
        return int(reply) if reply.isdigit() else reply

    def __setitem__(self, cell, value):
        reply = self[f"{cell} {int(value)}"]
        assert isinstance(reply, int), reply

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()


@cache
def _libmodbus_program():
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    program = Path(folder, "modbus_server")
    if not shutil.which("gcc"):
        missing("gcc")
    command = ["gcc", "-o", program, SOURCES / "modbus_server.c", "-lmodbus"]
    built = subprocess.run(command, capture_output=True, text=True)
    if built.returncode and "modbus/modbus.h" in built.stderr:
        missing("libmodbus-dev")
    assert built.returncode == 0, built.stderr
    return program


def libmodbus_server(port=None):
    program, port = _libmodbus_program(), port or free_port()
    return Peer(program, "tcp", port, port=port)


def libmodbus_unit(path, unit):
    return Peer(_libmodbus_program(), "rtu", path, unit)


def _snap7(role, port):
    if not SNAP7_PYTHON.exists():
        missing("the C Snap7 library")
    return Peer(SNAP7_PYTHON, SOURCES / "snap7_peer.py", role, port, port=port)


def snap7_server(port=None):
    return _snap7("server", port or free_port())


def snap7_client(port):
    return _snap7("client", port)


def mbpoll(place, table, start, *values, count=1, unit=1, options=()):
    """Writes the values, or reads `count`, at a TCP port or a serial port.

    Returns the numbers read, or mbpoll's complaint.
    """
    if not shutil.which("mbpoll"):
        missing("mbpoll")
    kind = {"coil": "0", "di": "1", "ir": "3", "hr": "4"}[table.partition(":")[0]]
    kind += "".join(table.partition(":")[1:])
    if isinstance(place, int):
        target = ["-p", place, "127.0.0.1"]
    else:
        target = ["-m", "rtu", "-b", 9600, "-P", "none", place]
    action = [] if values else ["-c", count]
    command = [
        "mbpoll",
        "-1",
        "-0",
        "-a",
        unit,
        "-t",
        kind,
        "-r",
        start,
        *action,
        *options,
        *target,
    ]
    done = subprocess.run([*map(str, [*command, *values])], capture_output=True, text=True)
    if done.returncode or done.stderr:
        return done.stderr.strip()
    return [int(number) for number in re.findall(r"^\[\d+\]:\s+(-?\d+)", done.stdout, re.M)]
