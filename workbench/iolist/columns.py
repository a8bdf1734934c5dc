"""The columns of an I/O list: their headings, and what blockpost writes under them."""

from __future__ import annotations

import re
from functools import lru_cache

from ...runtime.messages import tr_doc, tr_label
from ...runtime.model.program import Point, Program, Role
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.text import plain
from ..formats.sheets import Row

POINT, STATION, DEVICE, ADDRESS = "point", "station", "device", "address"
INVERTED, CONNECTION, NOTE = "inverted", "connection", "note"
DIRECTION, TYPE, DESCRIPTION = "direction", "type", "description"

# Each begins with the English and the Chinese heading that an export has.
HEADINGS = {
    POINT: (
        "Point", "点名", "point name", "tag", "tag name", "variable", "variable name", "symbol",
        "点位", "点位名称", "点名称", "变量", "变量名", "变量名称", "位号", "符号", "符号名",
    ),
    STATION: ("Station", "车站", "站名", "车站名称"),
    DEVICE: ("Device", "设备", "device name", "plc", "设备名", "设备名称"),
    ADDRESS: (
        "Address", "地址", "addr", "io address", "plc address", "modbus address", "s7 address",
        "logical address", "register address", "io地址", "plc地址", "modbus地址", "s7地址",
        "寄存器地址", "逻辑地址", "点位地址", "通信地址", "通讯地址",
    ),
    INVERTED: (
        "Inverted", "取反", "invert", "negated", "contact", "contact type", "polarity", "no/nc",
        "是否取反", "反相", "反向", "接点", "接点类型", "触点", "触点类型", "极性", "常开/常闭",
    ),
    DIRECTION: ("Direction", "方向"),
    TYPE: ("Type", "类型"),
    DESCRIPTION: ("Description", "说明"),
    NOTE: ("Note", "备注", "notes", "comment", "comments", "remark", "remarks", "注释"),
    CONNECTION: ("Connection", "连接参数"),
}  # fmt: skip
# These count only where no surer heading does: beside "Tag", "Name" is a description.
_VAGUE_HEADINGS = {
    POINT: ("name", "signal", "signal name", "名称", "信号", "信号名", "信号名称"),
    ADDRESS: ("register", "寄存器"),
}


def _bare(text: str) -> str:
    return re.sub(r"[\W_]+", "", plain(text))


_SURE, _VAGUE = (
    {_bare(heading): column for column, headings in table.items() for heading in headings}
    for table in (HEADINGS, _VAGUE_HEADINGS)
)


@lru_cache(maxsize=1000)
def column_of(heading: str) -> tuple[str, bool] | None:
    """What a heading stands for, and whether surely. It may be in both languages at once, or
    have a remark in brackets."""
    heading = plain(heading[:100])
    english, chinese = re.sub(r"[^ -~]", "", heading), re.sub(r"[ -~]", "", heading)
    for table in (_SURE, _VAGUE):
        for spelling in (heading, heading.partition("(")[0]):
            if _bare(spelling) in table:
                return table[_bare(spelling)], table is _SURE
    both = [_SURE.get(_bare(part)) or _VAGUE.get(_bare(part)) for part in (english, chinese)]
    if both[0] and both[0] == both[1]:
        return both[0], _bare(english) in _SURE or _bare(chinese) in _SURE
    return None


def is_header(row: Row) -> bool:
    return {found[0] for cell in row if (found := column_of(cell.text))} >= {POINT, ADDRESS}


def field_points(program: Program) -> tuple[list[Point], list[Point]]:
    """The inputs and the outputs. Where the logic marks no output, every coil is one."""
    coils = [point for point in program.points if point.role in (Role.COIL, Role.LINK)]
    marked = any(point.is_output and point.role is Role.COIL for point in coils)
    return (
        [point for point in program.points if point.role is Role.INPUT],
        [point for point in coils if point.is_output or (point.role is Role.COIL and not marked)],
    )


def label_of(point: Point) -> str:
    notes = point.notes
    return " ".join(tr_label(notes.en or tr_doc(notes.doc), notes.zh).split())


def derived_cells(point: Point, one_bit: bool, language: str) -> dict[str, str]:
    """The columns that follow from the logic, and are there for the reader."""
    kind = point.type
    if one_bit or kind == BOOL:
        values = "bool"
    elif isinstance(kind, Enum):
        values = " ".join(f"{index}={name}" for index, name in enumerate(kind.values))
    else:
        values = f"{kind.format(kind.low)}..{kind.format(kind.high)}"
    directions = ("输出", "输入") if language == "zh" else ("output", "input")
    return {
        DIRECTION: directions[point.role is Role.INPUT],
        TYPE: values,
        DESCRIPTION: label_of(point),
    }
