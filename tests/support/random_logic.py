"""Seeded random logic files that use every kind of rung, and random inputs to drive them."""

import random

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.program import Role

COLOURS = ["red", "yellow", "green"]


class _Writer:
    def __init__(self, rng, size, pair):
        self.rng, self.pair = rng, pair
        self.kinds = {f"y{n}": rng.choice("bbbbnne") for n in range(size)} | {"z": "b"}
        self.sent = [name for name in self.kinds if pair and rng.random() < 0.4]

    def contact(self, kind):
        names = {"b": ["a", "b", "c"], "n": ["level"], "e": ["aspect"]}[kind]
        names += [name for name, its in self.kinds.items() if its == kind]
        names += [f"other.{name}" for name in self.sent if self.kinds[name] == kind]
        return self.rng.choice(names + (["link_ok"] if self.pair and kind == "b" else []))

    def condition(self, depth=3):
        rng = self.rng
        if depth == 0 or rng.random() < 0.25:
            return self.contact("b")
        one, two = self.condition(depth - 1), self.condition(depth - 1)
        sign = rng.choice(["==", "!=", "<", "<=", ">", ">="])
        return rng.choice(
            [
                f"({one} and {two})",
                f"({one} or {two})",
                f"({one} and not {two})",
                f"(not {one})",
                f"({one} != {two})",
                f"{rng.choice(['rising', 'falling', 'previous'])}({one})",
                f"changed({self.contact(rng.choice('bne'))})",
                f"({self.number(depth - 1)} {sign} {self.number(depth - 1)})",
                f"({self.contact('e')} {sign} {self.colour(depth - 1)})",
                f"({self.contact('e')} in [red, green])",
            ]
        )

    def number(self, depth=2):
        rng = self.rng
        if depth == 0 or rng.random() < 0.3:
            return rng.choice([self.contact("n"), self.contact("n"), str(rng.randint(-3, 9))])
        one, two = self.number(depth - 1), self.number(depth - 1)
        return rng.choice(
            [
                f"({one} {rng.choice('+-*')} {two})",
                f"({one} {rng.choice(['/', 'mod'])} {rng.randint(1, 8)})",
                f"{rng.choice(['min', 'max', 'sum'])}({one}, {two}, level)",
                f"({one} if {self.condition(depth - 1)} else {two})",
                f"count({self.condition(depth - 1)}, {self.condition(depth - 1)})",
                f"previous({one})",
            ]
        )

    def colour(self, depth=1):
        options = [self.rng.choice(COLOURS), self.contact("e")]
        if depth:
            options.append(f"min({self.contact('e')}, {self.colour(depth - 1)})")
            options.append(f"previous({self.contact('e')})")
        return self.rng.choice(options)

    def rung(self, name):
        rng, kind = self.rng, self.kinds[name]
        if kind == "b":
            rung = {"when": self.condition(), "safe": rng.random() < 0.2}
            timers = [timer for timer in ("pick", "release", "pulse") if rng.random() < 0.2]
            rung |= {timer: f"{rng.choice([5, 10, 20, 35, 120])}ms" for timer in timers}
        elif kind == "e":
            rows = [{self.colour(): self.condition(2)} for _ in range(rng.randint(1, 3))]
            rung = {"type": COLOURS, "table": [*rows, {self.colour(): "otherwise"}]}
        elif rng.random() < 0.4:
            keys = ["count", *(key for key in ("count_down", "reset") if rng.random() < 0.5)]
            rung = {"type": "0..5"} | {key: self.condition(1) for key in keys}
        else:
            bounds = rng.choice(["0..7", "-4..5", "2..12"])
            rung = {"type": bounds, "value": f"level + {self.number()}"}
        return rung | {"retain": rng.random() < 0.2, "send": name in self.sent}


def random_logic(seed, size=8):
    """A logic file as a mapping. Odd seeds give two stations that hear each other."""
    rng = random.Random(seed)
    writer = _Writer(rng, size, pair=seed % 2 == 1)
    logic = {
        "format": 1,
        "scan": "10ms",
        "inputs": {"a": {}, "b": {}, "c": {}, "level": "-2..6", "aspect": {"type": COLOURS}},
        "rungs": {name: writer.rung(name) for name in writer.kinds},
        "observers": {"seen": f"seen or {writer.condition(2)}"},
        "assumptions": {"calm": writer.condition(2)},
        "invariants": {"claim": {"holds": writer.condition(2), "assuming": ["calm"]}},
    }
    if writer.pair:
        logic |= {
            "scope": "station",
            "link": {"delay": f"{rng.choice([10, 30])}ms", "timeout": "40ms"},
        }
    return logic


def random_program(seed, size=8):
    return load_config(random_logic(seed, size)).program


def random_inputs(program, rng):
    """Raw values by slot for some of the inputs. Power cuts and link cuts are the rarer ones."""
    changes = {}
    for point in program.points:
        if point.role is Role.SYSTEM:
            changes[point.slot] = point.ready if rng.random() < 0.93 else 1 - point.ready
        elif point.role is Role.INPUT and rng.random() < 0.3:
            changes[point.slot] = rng.randint(point.type.low, point.type.high)
    return changes
