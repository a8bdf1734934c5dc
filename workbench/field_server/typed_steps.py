"""Performs the lines that are typed at `blockpost field`: scenario steps, written as words."""

from __future__ import annotations

from ...adapters.field.equipment import FAULT_KINDS
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.messages import tr, tr_as
from ...runtime.messages.errors import InputError, Position, Problems, choices, shorten
from ...runtime.reading.document import from_python
from ...runtime.reading.text import plain
from ..bench import Bench
from ..scenarios.player import PASSED, play_step
from ..scenarios.steps import STEP_KEYS, SendTrain, Step, StepReader, operated_inputs
from .keyboard import MAX_LINE

_TAKES_PAIRS = ("set", "expect", "inject", "clear")
_VERBS = ("train", "press", "wait", *_TAKES_PAIRS)
_OTHER_COMMANDS = ("status", "help", "quit")


class FieldConsole:
    """Answers typed lines. The answer to a step starts with `done:`, `failed:` or `refused:`."""

    def __init__(self, bench: Bench, wiring: Wiring) -> None:
        self._bench = bench
        self._wired = wiring.by_slot

    def obey(self, line: str) -> str:
        """Performs the line, and returns the answer. An empty line has an empty answer."""
        words = line.partition("#")[0].split()
        verb = plain(words[0]) if words else ""
        if not verb:
            return ""
        if verb in ("help", "?"):
            return _help()
        if verb == "status":
            return self._status()
        if len(line) > MAX_LINE:
            return _refused(
                tr("this line is longer than the limit of {limit} characters.", limit=MAX_LINE)
            )
        try:
            step = self._read(verb, words[1:])
            result = play_step(self._bench, step, None)
        except InputError as error:
            return "\n".join(_refused(problem.message) for problem in error.problems)
        except ValueError as error:
            return _refused(str(error))
        typed = " ".join(words)
        if result.status == PASSED:
            return tr_as("keep the English mark", "done: {step}", step=typed)
        failed = tr_as("keep the English mark", "failed: {step}", step=typed)
        return f"{failed}\n{result.message}"

    def _read(self, verb: str, words: list[str]) -> Step:
        """Makes a step from the words after the verb. Raises ValueError or InputError."""
        if verb not in _VERBS:
            unknown = tr("'{word}' is not a command.", word=shorten(verb))
            raise ValueError(unknown + choices(verb, (*_VERBS, *_OTHER_COMMANDS)))
        node = from_python(_as_mapping(verb, words), Position("input"))
        problems = Problems()
        step = StepReader(self._bench.program, problems).read(node)
        problems.raise_errors()
        # A train can run although only some of its tracks are wired.
        if not isinstance(step.action, SendTrain):
            self._require_wired(step)
        return step

    def _require_wired(self, step: Step) -> None:
        for point in operated_inputs(step.action, self._bench.program):
            if point.slot not in self._wired:
                raise ValueError(
                    tr("{point} is not wired, so the controller cannot see it.", point=point.name)
                )

    def _status(self) -> str:
        bench = self._bench
        points = (bench.program.points[slot] for slot in self._wired)
        values = (f"{p.name} {p.type.format(bench.engine.state[p.slot])}" for p in points)
        faults = (tr("fault: {fault}", fault=fault) for fault in bench.field.faults)
        return "\n".join([", ".join(values), *map(str, bench.trains), *faults])


def _refused(reason: str) -> str:
    return tr_as("keep the English mark", "refused: {reason}", reason=reason)


def _help() -> str:
    lines = [*_usages().values(), " | ".join(_OTHER_COMMANDS)]
    lines.append(
        tr(
            "For a train, speed is in km/h and length in metres. With 'signallers yes', simulated "
            "operators press the block buttons. With 'routes no', you set the routes. "
            "With 'obeys no', it passes red signals."
        )
    )
    faults = (f"{name} ({kind.label})" for name, kind in FAULT_KINDS.items())
    lines.append(tr("The faults are: {faults}.", faults=", ".join(faults)))
    return "\n".join(lines)


def _usages() -> dict[str, str]:
    """Returns the line of help for each verb. Only the words in capitals are translated."""
    return {
        "train": tr(
            "train FROM [speed 80] [length 300] [axles 24] [signallers yes] [routes no] [obeys no]"
        ),
        "press": tr("press BUTTON... [for 500ms]"),
        "set": tr("set INPUT VALUE..."),
        "inject": tr("inject FAULT PLACE..."),
        "clear": tr("clear FAULT PLACE... | clear all"),
        "wait": "wait 5s | wait trains [within 1h]",
        "expect": tr("expect POINT VALUE... [within 5s] [for 5s]"),
    }


def _as_mapping(verb: str, words: list[str]) -> dict[str, object]:
    """Returns the step as a scenario file would give it."""
    # The options start at the first key of this step, such as `for`. The first word is never one.
    key_places = (n for n in range(1, len(words)) if plain(words[n]) in STEP_KEYS[verb])
    options_start = next(key_places, len(words))
    main = words[:options_start]
    if not main or (verb in ("train", "wait") and len(main) > 1):
        raise ValueError(tr("write it as: {usage}", usage=_usages()[verb]))
    value: object
    if verb == "press":
        value = main
    elif verb in _TAKES_PAIRS and [plain(word) for word in main] != ["all"]:
        value = _pairs(main)
    else:
        value = main[0]
    return {verb: value, **_pairs(words[options_start:])}


def _pairs(words: list[str]) -> dict[str, str]:
    """Reads the words as names, each followed by its value."""
    if len(words) % 2:
        raise ValueError(
            tr("something is missing after '{word}'. Type help.", word=shorten(words[-1]))
        )
    pairs = dict(zip(words[::2], words[1::2], strict=True))
    if 2 * len(pairs) < len(words):
        raise ValueError(tr("a name is given twice. Put each on a line of its own."))
    return pairs
