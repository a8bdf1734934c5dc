"""Which outputs give a permission, and when one value is more permissive than another."""

from __future__ import annotations

from typing import NamedTuple

from ...runtime.config.loader import Config
from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Role
from ...runtime.model.values import BOOL, Enum
from ...runtime.scan.evaluator import evaluate
from .difference import outputs_of

TURNS = "turns"
_WARNINGS = ("alarm", "bell", "counter")


class Permission(NamedTuple):
    """An output permits something when `output op value` is true.

    With the operator `>`, each higher value permits more. A direction has the operator `TURNS`:
    both of its values permit trains, so it is the change that needs a permission. See `shadow`.
    """

    point: Point
    op: str
    value: int

    def exceeded(self, original: x.Expr, mutant: x.Expr) -> x.Expr:
        """Returns the condition that the mutant's value is the more permissive one."""
        value = x.Const(self.value, self.point.type)
        if self.op == TURNS:
            return x.Compare("!=", mutant, original)
        if self.op == ">":
            return x.And((x.Compare(">", mutant, value), x.Compare(">", mutant, original)))
        permits = x.Compare(self.op, mutant, value)
        return x.And((permits, x.Not(x.Compare(self.op, original, value))))

    def is_exceeded(self, original: int, mutant: int) -> bool:
        kind = self.point.type
        return bool(evaluate(self.exceeded(x.Const(original, kind), x.Const(mutant, kind)), []))


def permissions_of(config: Config) -> list[Permission]:
    """Lists the signals, codes, directions and clear indications.

    In logic with none of these, an output permits something when it leaves its safe value.
    """
    coils = (point for point in config.program.points if point.role is Role.COIL)
    railway = [each for each in map(_railway_permission, coils) if each]
    outputs = outputs_of(config)
    commands = [point for point in outputs if point.notes.kind not in _WARNINGS]
    return railway or [Permission(point, "!=", point.safe) for point in commands or outputs]


def _railway_permission(point: Point) -> Permission | None:
    kind = point.notes.kind
    names = point.type.values if isinstance(point.type, Enum) else ()
    raw = {name: place for place, name in enumerate(names)}
    rests_at_red = raw.get("red") == point.safe
    if kind == "signal":  # a dark signal means stop, and is listed before red
        return Permission(point, ">", raw["red"]) if "red" in raw else _leaving_safe(point)
    if kind == "code" and "HU" in raw:
        return Permission(point, ">", raw["HU"])
    if kind == "indication":
        if point.type == BOOL and point.local_name.rpartition("_")[2] == "clear":
            return Permission(point, "==", 1)
        if "send" in raw:
            return Permission(point, TURNS, raw["send"])
        return Permission(point, "==", raw["clear"]) if "clear" in raw else None
    # An arrow that is not red when nothing is known, such as JBD, only tells of a coming train.
    if "green" in raw and (kind == "lamp" or (kind == "arrow" and rests_at_red)):
        return Permission(point, "==", raw["green"])
    return _leaving_safe(point) if kind == "lamp" and rests_at_red else None


def _leaving_safe(point: Point) -> Permission:
    return Permission(point, "!=", point.safe)
