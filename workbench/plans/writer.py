"""Writes a plan as scenario files, one for each test."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...runtime.messages import tr
from ...runtime.reading.document import Node, to_python
from ..formats.yaml_text import comment_lines, flow
from .generator import PlannedTest

PLAN_MARK = b"# blockpost plan"  # by which blockpost recognises its own files
_LONGEST_NAME = 50
_WIDTH = 100


def plan_files(tests: Sequence[PlannedTest], config: str) -> dict[str, str]:
    """Returns the text of each file, by its name. `config` is how the files refer to the config."""
    digits = max(2, len(str(len(tests))))
    names = [f"{n:0{digits}}-{_slug(test)}.yaml" for n, test in enumerate(tests, 1)]
    texts = ("\n".join(_lines(test, config, names[0])) + "\n" for test in tests)
    return dict(zip(names, texts, strict=True))


def is_plan_file(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return PLAN_MARK in file.read(len(PLAN_MARK) + 3)  # an editor may add a byte-order mark


def _slug(test: PlannedTest) -> str:
    name = test.document.pairs[0][1].scalar().text
    return re.sub(r"\W+", "-", name.lower())[:_LONGEST_NAME].strip("-")


def _lines(test: PlannedTest, config: str, preparation: str) -> Iterator[str]:
    yield PLAN_MARK.decode()
    yield from comment_lines(
        tr("The expected values come from the standard, and from the site data of the config.")
    )
    *heading, (_, steps) = test.document.pairs
    yield from (f"{key.text}: {flow(to_python(value))}" for key, value in heading)
    yield f"config: {flow(config)}"
    yield f"prepare: {flow(preparation)}"
    yield "steps:"
    for step in steps.listed():
        first, *rest = (line for pair in step.mapping().pairs for line in _entry(*pair))
        yield f"  - {first}"
        yield from (f"    {line}" for line in rest)


def _entry(key: Node, node: Node) -> list[str]:
    name, value = key.scalar().text, to_python(node)
    line = f"{name}: {flow(value)}"
    if len(line) <= _WIDTH or not isinstance(value, dict):
        return [line]
    return [f"{name}:", *(f"  {flow(point)}: {flow(each)}" for point, each in value.items())]
