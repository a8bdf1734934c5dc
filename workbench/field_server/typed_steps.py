"""What is typed at `blockpost field`: scenario steps, written as words."""

from __future__ import annotations

from ...adapters.field.equipment import FAULT_KINDS
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.messages.errors import InputError, Position, Problems, choices, shorten
from ...runtime.reading.document import from_python
from ...runtime.reading.text import plain
from ..bench import Bench
from ..scenarios.player import play_step
from ..scenarios.steps import STEP_KEYS, SendTrain, Step, StepReader, worked_inputs

MAX_LINE = 2000
HELP = f"""\
train FROM [speed 80] [length 300] [axles 24] [signallers yes] [routes no] [obeys no]
press BUTTON... [for 500ms]
set INPUT VALUE...
inject FAULT PLACE...     {", ".join(FAULT_KINDS)}
clear FAULT PLACE... | clear all
wait 5s | wait trains [within 1h]
expect POINT VALUE... [within 5s] [for 5s]
status | help | quit"""
_TAKES_PAIRS = ("set", "expect", "inject", "clear")
_VERBS = ("train", "press", "wait", *_TAKES_PAIRS)


class FieldConsole:
    def __init__(self, bench: Bench, wiring: Wiring) -> None:
        self._bench, self._wired = bench, wiring.by_slot

    def obey(self, line: str) -> str:
        """Does what the line says, and returns the answer, if there is one."""
        words = line.partition("#")[0].split()
        verb = plain(words[0]) if words else ""
        if verb in ("", "help", "?"):
            return HELP if verb else ""
        if verb == "status":
            return self._status()
        try:
            if len(line) > MAX_LINE:
                raise ValueError(f"this line is longer than the limit of {MAX_LINE} characters.")
            step = self._read(verb, words[1:])
            result = play_step(self._bench, step, None)
        except InputError as error:
            return "\n".join(f"refused: {problem.message}" for problem in error.problems)
        except ValueError as error:
            return f"refused: {error}"
        if result.status == "passed":
            return f"done: {' '.join(words)}"
        return f"failed: {' '.join(words)}\n{result.message}"

    def _read(self, verb: str, words: list[str]) -> Step:
        if verb not in _VERBS:
            known = (*_VERBS, "status", "help", "quit")
            raise ValueError(f"'{shorten(verb)}' is not a command.{choices(verb, known)}")
        extras = (n for n, word in enumerate(words) if n and plain(word) in STEP_KEYS[verb])
        split = next(extras, len(words))
        main = words[:split]
        if not main or (verb in ("train", "wait") and len(main) > 1):
            usage = next(line for line in HELP.splitlines() if line.startswith(verb))
            raise ValueError(f"write it as: {usage}")
        value: object = main if verb == "press" else main[0]
        if verb in _TAKES_PAIRS and [plain(word) for word in main] != ["all"]:
            value = _pairs(main)
        problems = Problems()
        node = from_python({verb: value, **_pairs(words[split:])}, Position("input"))
        step = StepReader(self._bench.program, problems).read(node)
        problems.raise_errors()
        # A train still runs where only some of its tracks are wired.
        is_train = isinstance(step.action, SendTrain)
        for point in [] if is_train else worked_inputs(step.action, self._bench.program):
            if point.slot not in self._wired:
                raise ValueError(f"{point.name} is not wired, so the controller cannot see it.")
        return step

    def _status(self) -> str:
        bench = self._bench
        points = (bench.program.points[slot] for slot in self._wired)
        values = (f"{p.name} {p.type.format(bench.engine.state[p.slot])}" for p in points)
        faults = (f"fault: {fault}" for fault in bench.field.faults)
        return "\n".join([", ".join(values), *map(str, bench.trains), *faults])


def _pairs(words: list[str]) -> dict[str, str]:
    if len(words) % 2:
        raise ValueError(f"something is missing after '{shorten(words[-1])}'. Type help.")
    pairs = dict(zip(words[::2], words[1::2], strict=True))
    if 2 * len(pairs) < len(words):
        raise ValueError("a name is given twice. Put each on a line of its own.")
    return pairs
