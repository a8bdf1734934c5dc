"""`blockpost check 64d` as a whole process, beside Python importing PyYAML and Typer."""

import statistics
import subprocess
import sys
import time

from figures import report

from support import BLOCKPOST

RUNS = 21
COMMANDS = ([BLOCKPOST, "check", "64d"], [sys.executable, "-c", "import yaml, typer"])


def milliseconds(command: list[str]) -> float:
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return (time.perf_counter() - began) * 1000


def main() -> None:
    turns = [[milliseconds(command) for command in COMMANDS] for _ in range(RUNS)]
    check, bare = map(statistics.median, zip(*turns, strict=True))
    measured = f"{check / bare:.2f} times ({check:.0f} ms against {bare:.0f} ms)"
    report("check 64d", measured, "at most 3 times the bare imports", check <= 3 * bare)


if __name__ == "__main__":
    main()
