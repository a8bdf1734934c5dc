"""`blockpost verify` as a whole process: the examples, long lines, and dangerous copies."""

import subprocess
import tempfile
import time
from pathlib import Path

import yaml
from figures import report

from blockpost.runtime.config.library import shipped
from support import BLOCKPOST
from support.auto_block import names, pair

EXAMPLE_S = 100
REFUTATION_S = 60
LINE_S = {20: 24, 60: 50}
# The example, the file to change, its right text and the wrong text
DANGEROUS = {
    "an aspect too good": (
        "auto-block",
        "block-signal",
        "- yellow: otherwise",
        "- green: otherwise",
    ),
    "a forgotten departure": ("auto-block", "occupancy-check", "- vacant and train_due", "- false"),
    "a code too good": ("auto-block", "line-end", "- UU: home ==", "- U: home =="),
    "a red that does not move back": ("auto-block", "block-signal", "- code_ahead < HU", "- false"),
    "a 64D permission without consent": (
        "64d",
        "64d",
        "- true_consent and GDJ\n",
        "- (true_consent or SGA_count > 0) and GDJ\n",
    ),
    "a line that turns under a train": (
        "auto-block",
        "direction-change",
        "[io_ok, sections_clear]",
        "io_ok",
    ),
}


def verify(what: str, config: str | Path, status: int, limit_s: int) -> None:
    began = time.perf_counter()
    done = subprocess.run([BLOCKPOST, "verify", config], capture_output=True, text=True)
    seconds = time.perf_counter() - began
    totals = done.stdout.splitlines()[-1] if done.stdout else done.stderr
    met = done.returncode == status and seconds <= limit_s
    report(what, f"{seconds:.0f} s, {totals}", f"status {status} within {limit_s} s", met)


def dangerous_copy(folder: Path, example: str, file: str, right: str, wrong: str) -> Path:
    """Writes the example on a copy of its system, in which one file has a wrong text."""
    config = yaml.safe_load(shipped("examples")[example].read_text("utf-8"))
    files = shipped("systems", "blocks")
    for name in {config["system"], file}:
        text = files[name].read_text("utf-8").replace(f"use: {file}\n", f"use: {file}.yaml\n")
        if name == file:
            assert text.count(right) == 1, right
            text = text.replace(right, wrong)
        (folder / f"{name}.yaml").write_text(text, "utf-8")
    return write(folder, config | {"system": f"{config['system']}.yaml"})


def write(folder: Path, config: dict[str, object]) -> Path:
    path = folder / "pair.yaml"
    path.write_text(yaml.safe_dump(config), "utf-8")
    return path


def main() -> None:
    for example in shipped("examples"):
        verify(f"verify {example}", example, 0, EXAMPLE_S)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for count, limit_s in LINE_S.items():
            verify(f"verify {count} sections", write(folder, pair(names(count))), 0, limit_s)
        for what, change in DANGEROUS.items():
            verify(f"refute {what}", dangerous_copy(folder, *change), 1, REFUTATION_S)


if __name__ == "__main__":
    main()
