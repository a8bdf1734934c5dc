"""The choice of language, and the help and usage errors in Chinese. Each starts a process,
because the help is worded when a command is imported."""

import os
import re
import subprocess
import sys

import pytest
from rich.cells import cell_len

from support import ROOT, blockpost

SURFACE = (ROOT / "tests/released/surface.txt").read_text("utf-8").splitlines()
COMMANDS = [line for line in SURFACE if re.fullmatch(r"blockpost( [a-z]+)*", line)]
CHINESE = re.compile(r"[\u4e00-\u9fff]")
PROSE = re.compile(r"\b(the|a|an|is|are|of|to|and|or|with|not|this|should) [a-z']", re.IGNORECASE)


def in_locale(**settings):
    kept = {k: v for k, v in os.environ.items() if k not in ("LC_ALL", "LC_MESSAGES", "LANG")}
    return {"env": kept | settings | {"PYTHONUTF8": "1", "COLUMNS": "80"}, "encoding": "utf-8"}


@pytest.mark.parametrize(
    ("settings", "flags", "is_chinese"),
    [
        ({"LANG": "zh_CN.UTF-8"}, [], True),
        ({"LANG": "en_GB.UTF-8", "LC_MESSAGES": "zh_TW"}, [], True),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, [], False),
        ({"LANG": "de_DE.UTF-8"}, [], False),
        ({"LANG": "zh_CN.UTF-8"}, ["--lang", "en"], False),
        ({"LANG": "C"}, ["--lang=ZH-cn"], True),
    ],
)
def test_the_flag_decides_and_then_the_locale(settings, flags, is_chinese, tmp_path):
    (tmp_path / "bad.yaml").write_text("format: 1\nrungs:\n  lamp: {when: nothing}\n")
    done = blockpost("check", "bad.yaml", *flags, cwd=tmp_path, **in_locale(**settings))
    assert done.returncode == 2
    assert done.stderr.startswith("bad.yaml:3:16: ")
    assert bool(CHINESE.search(done.stderr)) == is_chinese


def test_the_python_api_follows_the_locale():
    code = "from blockpost.workbench import Bench; Bench('64e')"
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, **in_locale(LANG="zh_CN.UTF-8")
    )
    assert "是否应为 64d" in done.stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_chinese_fits_the_terminal_and_lists_every_flag(command):
    done = blockpost(*command.split()[1:], "--lang", "zh", "--help", **in_locale(LANG="C"))
    assert done.returncode == 0
    assert done.stdout.startswith(f"用法：{command} ")
    assert [line for line in done.stdout.splitlines() if PROSE.search(line)] == []
    assert max(map(cell_len, done.stdout.splitlines())) <= 80
    flags = [line.split()[-1] for line in SURFACE if line.startswith(f"{command} -")]
    assert [flag for flag in flags if flag not in done.stdout] == []


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "tset",
        "check",
        "check a b",
        "check 64d --lang fr",
        "check 64d --zzz",
        "check 64d --wirng x",
        "run 64d --state",
        "test 64d --live=1",
        "test 64d --role nobody",
        "log --last 0",
        "log --last x",
    ],
)
def test_usage_errors_are_chinese_and_keep_their_status(arguments):
    done = blockpost(*arguments.split(), **in_locale(LANG="zh_CN.UTF-8"))
    assert done.returncode == 2
    assert done.stderr.startswith("用法：") or done.stderr.startswith("错误：")
    last = done.stderr.splitlines()[-1]
    assert CHINESE.search(last)
    assert not re.search(r"[A-Za-z]+ [a-z]+", last), last
