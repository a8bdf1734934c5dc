"""The columns of an I/O list: their headings, and what blockpost writes under them.

The headings and the fixed cell words are a released format: an import must read them in both
languages, from a list that any version wrote. So they are here, and not in the catalogue, where a
new translation would change them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from ...runtime.messages import current_lang, tr_doc, tr_label, using_lang
from ...runtime.messages.catalogue import LANGS
from ...runtime.model.program import Point, Program, Role
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.text import plain
from ..formats.sheets import Row

# These keys are stored in the comments of wiring files: see `remarks`.
POINT = "point"
STATION = "station"
DEVICE = "device"
ADDRESS = "address"
INVERTED = "inverted"
CONNECTION = "connection"
NOTE = "note"
DIRECTION = "direction"
TYPE = "type"
DESCRIPTION = "description"

# What an export writes, by language.
HEADINGS = {
    POINT: {"en": "Point", "zh": "点名"},
    STATION: {"en": "Station", "zh": "车站"},
    DEVICE: {"en": "Device", "zh": "设备"},
    ADDRESS: {"en": "Address", "zh": "地址"},
    INVERTED: {"en": "Inverted", "zh": "取反"},
    DIRECTION: {"en": "Direction", "zh": "方向"},
    TYPE: {"en": "Type", "zh": "类型"},
    DESCRIPTION: {"en": "Description", "zh": "说明"},
    NOTE: {"en": "Note", "zh": "备注"},
    CONNECTION: {"en": "Connection", "zh": "连接参数"},
}
YES = {"en": "yes", "zh": "是"}
_INPUT = {"en": "input", "zh": "输入"}
_OUTPUT = {"en": "output", "zh": "输出"}

# What an import also reads.
_OTHER_HEADINGS = {
    POINT: (
        "point name", "tag", "tag name", "variable", "variable name", "symbol",
        "点位", "点位名称", "点名称", "变量", "变量名", "变量名称", "位号", "符号", "符号名",
    ),
    STATION: ("站名", "车站名称"),
    DEVICE: ("device name", "plc", "设备名", "设备名称"),
    ADDRESS: (
        "addr", "io address", "plc address", "modbus address", "s7 address",
        "logical address", "register address", "io地址", "plc地址", "modbus地址", "s7地址",
        "寄存器地址", "逻辑地址", "点位地址", "通信地址", "通讯地址",
    ),
    INVERTED: (
        "invert", "negated", "contact", "contact type", "polarity", "no/nc",
        "是否取反", "反相", "反向", "接点", "接点类型", "触点", "触点类型", "极性", "常开/常闭",
    ),
    NOTE: ("notes", "comment", "comments", "remark", "remarks", "注释"),
}  # fmt: skip
# These count only if the column has no other heading. Beside "Tag", "Name" is a description.
_VAGUE_HEADINGS = {
    POINT: ("name", "signal", "signal name", "名称", "信号", "信号名", "信号名称"),
    ADDRESS: ("register", "寄存器"),
}


class HeadingMatch(NamedTuple):
    column: str
    sure: bool  # false for a vague heading


def _bare(text: str) -> str:
    return re.sub(r"[\W_]+", "", plain(text))


def _columns_by_heading(table: Mapping[str, Iterable[str]]) -> dict[str, str]:
    return {_bare(heading): column for column, headings in table.items() for heading in headings}


_SURE = _columns_by_heading({column: words.values() for column, words in HEADINGS.items()})
_SURE |= _columns_by_heading(_OTHER_HEADINGS)
_VAGUE = _columns_by_heading(_VAGUE_HEADINGS)


@lru_cache(maxsize=1000)
def column_of(heading: str) -> HeadingMatch | None:
    """Finds the column of a heading. It may be in both languages, or have a remark in brackets."""
    heading = plain(heading[:100])
    for table in (_SURE, _VAGUE):
        for spelling in (heading, heading.partition("(")[0]):
            if _bare(spelling) in table:
                return HeadingMatch(table[_bare(spelling)], sure=table is _SURE)
    english = _bare(re.sub(r"[^ -~]", "", heading))
    chinese = _bare(re.sub(r"[ -~]", "", heading))
    by_english = _SURE.get(english) or _VAGUE.get(english)
    by_chinese = _SURE.get(chinese) or _VAGUE.get(chinese)
    if by_english and by_english == by_chinese:
        return HeadingMatch(by_english, sure=english in _SURE or chinese in _SURE)
    return None


def heading_of(column: str) -> str:
    """Returns the heading in the current language. A user's own column keeps its heading."""
    return HEADINGS[column][current_lang()] if column in HEADINGS else column


def columns_in(row: Row) -> set[str]:
    """Returns the columns whose headings are in the row."""
    matches = (column_of(cell.text) for cell in row)
    return {match.column for match in matches if match}


def is_header(row: Row) -> bool:
    return columns_in(row) >= {POINT, ADDRESS}


def field_points(program: Program) -> tuple[list[Point], list[Point]]:
    """Returns the inputs and the outputs. If the logic marks no output, every coil is one."""
    coils = [point for point in program.points if point.role in (Role.COIL, Role.LINK)]
    marked = any(point.is_output and point.role is Role.COIL for point in coils)
    return (
        [point for point in program.points if point.role is Role.INPUT],
        [point for point in coils if point.is_output or (point.role is Role.COIL and not marked)],
    )


def label_of(point: Point) -> str:
    notes = point.notes
    return " ".join(tr_label(notes.en or tr_doc(notes.doc), notes.zh).split())


def derived_cells(point: Point, one_bit: bool) -> dict[str, str]:
    """Returns the cells that follow from the logic. They only inform the reader."""
    kind = point.type
    if one_bit or kind == BOOL:
        values = "bool"
    elif isinstance(kind, Enum):
        values = " ".join(f"{index}={name}" for index, name in enumerate(kind.values))
    else:
        values = f"{kind.format(kind.low)}..{kind.format(kind.high)}"
    direction = _INPUT if point.role is Role.INPUT else _OUTPUT
    return {DIRECTION: direction[current_lang()], TYPE: values, DESCRIPTION: label_of(point)}


def derived_in_each_lang(point: Point, one_bit: bool) -> list[dict[str, str]]:
    """Returns `derived_cells` for each language, because a file may be read in another one."""
    cells = []
    for lang in LANGS:
        with using_lang(lang):
            cells.append(derived_cells(point, one_bit))
    return cells
