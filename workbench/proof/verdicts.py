"""The results that a proof can have, as data and in the reader's language."""

from __future__ import annotations

from enum import StrEnum

from ...runtime.messages import tr_as


class Verdict(StrEnum):
    """The result for one claim. The values are data: show them with `verdict_text`."""

    PROVED = "proved"
    REFUTED = "refuted"
    VACUOUS = "vacuous"  # its assumptions never hold, so nothing was proved
    REACHED = "reached"
    UNREACHABLE = "unreachable"
    UNDECIDED = "undecided"

    @property
    def good(self) -> bool:
        return self in (Verdict.PROVED, Verdict.REACHED)

    @property
    def bad(self) -> bool:
        return not self.good and self is not Verdict.UNDECIDED


def verdict_text(verdict: str) -> str:
    """Returns the word for a verdict in the reader's language. In English it is the value."""
    words = {
        Verdict.PROVED: tr_as("verdict", "proved"),
        Verdict.REFUTED: tr_as("verdict", "refuted"),
        Verdict.VACUOUS: tr_as("verdict", "vacuous"),
        Verdict.REACHED: tr_as("verdict", "reached"),
        Verdict.UNREACHABLE: tr_as("verdict", "unreachable"),
        Verdict.UNDECIDED: tr_as("verdict", "undecided"),
    }
    return words[Verdict(verdict)]


def world_mark() -> str:
    return tr_as("mark of a claim", "world")


def in_world_text(label: str, added_by: str = "") -> str:
    """Marks the label of a claim that is about the world, with the file that added it, if any."""
    return tr_as("claim", "{mark}: {label}", mark=added_by or world_mark(), label=label)
