"""What several test files share."""

import os
import random
import socket
import subprocess
import sys
import time
from contextlib import suppress
from itertools import cycle
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).resolve().parents[2]
BLOCKPOST = str(Path(sys.executable).with_name("blockpost"))
# Below the range that the system hands out itself, and shared out among the parallel workers.
_WORKER = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
_OURS = range(10_000 + _WORKER, 32_000, int(os.environ.get("PYTEST_XDIST_WORKER_COUNT", "1")))
_PORTS = cycle(random.SystemRandom().sample(_OURS, len(_OURS)))


def blockpost(*arguments, timeout=120, capture_output=True, **options):
    """Runs the installed command to its end."""
    command = [BLOCKPOST, *map(str, arguments)]
    options |= {"capture_output": capture_output, "timeout": timeout}
    return subprocess.run(command, text=True, **options)


def write(path, text):
    path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def free_port():
    """No other test is given it, so it stays free even while nothing listens there."""
    while True:
        port = next(_PORTS)
        with suppress(OSError), socket.socket() as probe:
            # A child that another thread is starting holds the probe open for a moment.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(("127.0.0.1", port))
            return port


def eventually(condition, timeout=20):
    """Waits for a true result and returns it. The limit is generous: speed is for benchmarks."""
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.01)
    return result
