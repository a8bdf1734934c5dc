"""The examples and links in the manual. The walk-through's commands have a test of their own."""

import re
import shlex
import subprocess
import sys

import pytest

from blockpost.cli.main import COMMANDS
from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import play
from support import ROOT, blockpost, write

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
}


def blocks(language):
    return [
        pytest.param(text, id=f"{page}-{number}")
        for page, content in PAGES.items()
        for number, text in enumerate(re.findall(rf"```{language}\n(.*?)```", content, re.S))
    ]


@pytest.mark.parametrize("example", blocks("yaml"))
def test_yaml_example_works(example, tmp_path):
    path = write(tmp_path / "example.yaml", example)
    if "\nsteps:" in example:
        assert [play(scenario).failure for scenario in load_scenarios([path])] == [""]
    else:
        config = load_config(path)
        assert config.wiring.devices or not config.warnings
        Bench(config).wait("10s")


@pytest.mark.parametrize("example", blocks("python"))
def test_python_example_works(example, tmp_path):
    path = write(tmp_path / "test_example.py", example)
    runner = ["-m", "pytest", "-q"] if "def test_" in example else []
    done = subprocess.run([sys.executable, *runner, path], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr


QUICK_COMMANDS = r"^(?:\$ )?blockpost ((?:check|test|codes|clauses) [\w-]+) *(?:#.*)?$"
WITH_PLANS = "(test|clauses) (auto|station)-"  # tests/configs plays the same scenarios


@pytest.mark.parametrize(
    "command",
    [
        pytest.param(command, marks=pytest.mark.long if re.match(WITH_PLANS, command) else [])
        for command in sorted(
            {c for p in PAGES.values() for c in re.findall(QUICK_COMMANDS, p, re.M)}
        )
    ],
)
def test_command_on_a_shipped_name_succeeds(command):
    done = blockpost(*shlex.split(command))
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            slugs = [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
            assert anchor in slugs, f"{target}#{anchor}"


def test_the_readme_lists_every_page_and_the_interface_every_command():
    assert [page for page in PAGES if page != "README.md" and page not in PAGES["README.md"]] == []
    assert [name for name in COMMANDS if f"`{name}" not in PAGES["docs/interface.md"]] == []
