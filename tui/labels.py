"""Chinese or English. Each phrase is written in both where it is used, so none can be missing."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.model.program import Notes, Point
from ..runtime.model.values import BOOL
from ..workbench.explain.reasons import value_in_words


@dataclass(frozen=True)
class Say:
    language: str

    def __call__(self, english: str, chinese: str) -> str:
        return chinese if self.language == "zh" and chinese else english

    def notes(self, notes: Notes) -> str:
        return self(notes.en, notes.zh)

    def label(self, point: Point) -> str:
        """What is engraved beside it: a circuit name such as BSA stands in both languages."""
        name = point.local_name
        return name if name.isupper() else self.notes(point.notes) or name

    def value(self, point: Point, raw: int) -> str:
        if point.type != BOOL or point.notes.kind in ("relay", "button"):
            return value_in_words(point, raw).replace("_", " ")
        if point.notes.kind == "track":
            return self("clear", "空闲") if raw else self("occupied", "占用")
        if point.notes.kind == "bell":
            return self("rings", "鸣响") if raw else self("silent", "不响")
        return self("on", "是") if raw else self("off", "否")
