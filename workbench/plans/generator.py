"""Applies the principles of a system to one config. The result is a list of ordinary scenarios.

Each scenario is a tree, as if it had been read from a file. Its nodes have the positions of the
principles that made them, so a failure names the principle.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...runtime.config.loader import Config
from ...runtime.language.rung_forms import expression
from ...runtime.language.syntax import parse
from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Position, Problem, Problems, choices, mistake
from ...runtime.model.program import Role
from ...runtime.reading.document import Mapping, Node, from_python
from ...runtime.reading.durations import format_duration
from .calculator import Calculator, Variables
from .principles import Principles, principles_for
from .site import Milliseconds, Site

_TEST_KEYS = ("name", "zh", "clause", "start", "code_table", "steps")
_TIME_KEYS = ("wait", "for", "within")
_NOT_OVER_WIRES = ("cut", "mend", "power_cycle")
_WORDS = {"wait": "trains", "cut": "link", "mend": "link", "clear": "all", "power_cycle": "all"}


class PlannedTest(NamedTuple):
    document: Mapping  # a scenario without `config:` and `prepare:`
    manual: bool
    code_table: bool  # its results make a code-sequence table


def has_plan(config: Config) -> bool:
    return principles_for(config) is not None


def generate(config: Config) -> list[PlannedTest]:
    """Returns the tests. The first is the preparation, and the manual tests are last.

    Raises InputError if the config's system has no principles, or if they do not fit its logic.
    """
    principles = principles_for(config)
    if principles is None:
        raise mistake(
            config.document.position,
            tr(
                "there is no test plan for this logic. A plan needs a shipped system, or a copy "
                "of one. For other logic, write scenarios and give them to 'test'."
            ),
        )
    generator = _Generator(principles, Site(config))
    try:
        tests = list(generator.tests([*principles.prepare, *principles.tests], {}))
    except InputError as error:
        raise unfit(config, error) from None
    return sorted(tests, key=lambda test: test.manual)


def unfit(config: Config, error: InputError) -> InputError:
    """Adds the likely cause to a mistake in the plan of a config."""
    advice = tr(
        "the test plan does not fit this logic. It needs the options and points of the present "
        "shipped system. Compare the two with 'blockpost diff'."
    )
    return InputError(*error.problems[:3], Problem(config.document.position, advice))


class _Generator:
    def __init__(self, principles: Principles, site: Site) -> None:
        self._procedures = principles.procedures
        self._site = site
        self._calculator = Calculator(principles, site)

    def tests(self, nodes: Iterable[Node], variables: Variables) -> Iterator[PlannedTest]:
        for node, inner in self._unrolled(nodes, variables):
            problems = Problems()
            fields = node.fields(problems, _TEST_KEYS, ("name", "zh", "clause", "steps"))
            problems.raise_errors()
            steps = list(self._steps(fields["steps"].listed(), inner))
            if any(step.get("expect") for step in steps):
                yield self._test(node, fields, steps, inner)

    def _test(
        self, node: Node, fields: dict[str, Node], steps: list[Mapping], variables: Variables
    ) -> PlannedTest:
        content: dict[str, object] = {
            "name": self._text(fields["name"], variables),
            "zh": self._text(fields["zh"], variables),
            "clause": [self._text(each, variables) for each in fields["clause"].listed()],
        }
        cold = "start" in fields and fields["start"].keyword(("ready", "cold")) == "cold"
        if cold:
            content["start"] = "cold"
        manual = cold or any(map(self._needs_hands, steps))
        if manual:
            content["manual"] = True
        content["steps"] = steps
        code_table = "code_table" in fields and fields["code_table"].boolean()
        return PlannedTest(from_python(content, node.position).mapping(), manual, code_table)

    def _needs_hands(self, step: Mapping) -> bool:
        changed = step.get("set")
        names = [key.text for key, _ in changed.mapping().pairs] if changed else []
        return any(map(step.get, _NOT_OVER_WIRES)) or any(
            self._site.points[name].role is Role.SYSTEM for name in names
        )

    def _text(self, node: Node, variables: Variables) -> str:
        """Fills in each `{expression}`."""
        source = node.scalar()

        def filled(found: re.Match[str]) -> str:
            return str(_written(self._calculator.result(parse(source, *found.span(1)), variables)))

        return re.sub(r"\{(.+?)\}", filled, source.text)

    def _unrolled(
        self, nodes: Iterable[Node], variables: Variables
    ) -> Iterator[tuple[Mapping, Variables]]:
        """Expands `for each`, `if` and `let` in a list, and yields its other entries."""
        for node in nodes:
            entry = node.mapping()
            key, body = entry.pairs[0]
            repeats = self._calculator.repetitions(key, variables)
            if repeats is None and key.text != "let":
                yield entry, variables
                continue
            if len(entry.pairs) > 1:
                raise entry.pairs[1][0].error(tr("indent this line, or start it with '-'."))
            if repeats is None:
                for name, value in body.mapping().pairs:
                    variables = variables | {name.text: self._calculator.value(value, variables)}
            for inner in repeats or ():
                yield from self._unrolled(body.listed(), inner)

    def _steps(
        self, nodes: Iterable[Node], variables: Variables, used_at: Position | None = None
    ) -> Iterator[Mapping]:
        """The steps of a procedure take the position of the test's own line that uses it."""
        for node, inner in self._unrolled(nodes, variables):
            position = used_at or node.position
            if uses := node.get("do"):
                for use in map(expression, uses.listed()):
                    if use.text not in self._procedures:
                        message = tr("there is no function '{name}'.", name=use.text)
                        raise mistake(use.position, message + choices(use.text, self._procedures))
                    procedure = self._procedures[use.text]
                    bound = self._calculator.bound(procedure, use, inner)
                    yield from self._steps(procedure.body.listed(), bound, position)
            elif step := self._step(node, inner):
                yield from_python(_written(step), position).mapping()

    def _step(self, node: Mapping, variables: Variables) -> dict[str, Any]:
        """Calculates one step. It is empty if, at this site, it has no points or no time."""
        step = {key.text: self._part(key.text, value, variables) for key, value in node.pairs}
        for key in _TIME_KEYS:
            if isinstance(step.get(key), int) and step[key] <= 0:
                del step[key]
        if step.get("expect") == {} and "for" in step:
            return {"wait": step["for"]}
        return step if all(value not in ({}, []) for value in step.values()) else {}

    def _part(self, key: str, node: Node, variables: Variables) -> Any:
        if key in _WORDS and getattr(node, "text", "") == _WORDS[key]:
            return _WORDS[key]
        if key in ("force", "unforce"):
            raise node.error(tr("nothing can be forced inside the PLC"))
        if key in ("inject", "clear"):
            pairs = node.mapping().pairs
            return {kind.text: self._calculator.value(at, variables) for kind, at in pairs}
        if key in ("set", "expect", "unless"):
            return self._points(node, variables, outputs=key != "set")
        value = self._calculator.value(node, variables)
        if key in _TIME_KEYS and not isinstance(value, Milliseconds):
            raise node.error(tr("a timer needs a duration above zero, like 500ms or 1.6s."))
        return value

    def _points(self, node: Node, variables: Variables, *, outputs: bool) -> dict[str, Any]:
        """Leaves out a point whose value is `nothing`, and an input that the wiring lacks."""
        found = {}
        for name, value in self._calculator.points(node, variables).items():
            if name is None or value is None or name in self._site.lacking:
                continue
            point = self._site.points.get(name)
            if point is None or point.is_output != outputs:
                raise node.error(tr("the plan needs '{name}', which is unknown.", name=name))
            found[name] = value
        return found


def _written(value: Any) -> object:
    """Returns a value as a scenario file gives it."""
    if isinstance(value, dict):
        return {str(key): _written(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_written(each) for each in value]
    if isinstance(value, Milliseconds):
        return format_duration(value)
    return value if isinstance(value, bool) else str(value)
