"""Reads the Address and Inverted cells of an I/O list, which a spreadsheet may have changed."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from ...runtime.messages import sentences, tr
from ...runtime.messages.errors import Problems, mistake, shorten
from ...runtime.reading.text import plain
from ..formats.sheets import Cell

_INVERTED = (
    "yes", "y", "true", "1", "1.0", "not", "nc", "back", "inverted", "√", "✓",
    "是", "真", "取反", "反", "常闭", "动断", "后接点", "后",
)  # fmt: skip
_DIRECT = (
    "", "-", "/", "no", "n", "false", "0", "0.0", "front",
    "否", "假", "正", "常开", "动合", "前接点", "前",
)  # fmt: skip
_OTHER_TABLES = re.compile(r"di|ai|ao|hr|ir|[134]x|discrete.*|.*registers?|离散.*|.*寄存器")
_NUMBER = re.compile(r"([0-9]{1,9})(?:[.,]([0-9]{1,9}))?")


def is_inverted(cell: Cell) -> bool:
    if plain(cell.text) not in _INVERTED + _DIRECT:
        raise mistake(
            cell.position,
            tr(
                "'{text}' does not say whether the contact is inverted. "
                "Write yes or 是 for a back contact, and no, 否 or nothing for a front one.",
                text=shorten(cell.text),
            ),
        )
    return plain(cell.text) in _INVERTED


def split_registers(addresses: Iterable[str]) -> set[str]:
    """Finds the registers, by their manual's numbers, of which some bit above 0 is used."""
    numbers = filter(None, (_NUMBER.fullmatch(plain(text)) for text in addresses))
    return {found[1] for found in numbers if int(found[2] or 0)}


def repaired_address(
    cell: Cell, row: Iterable[Cell], one_bit: bool, split: Collection[str], problems: Problems
) -> str:
    """Undoes what a spreadsheet does to an address that looks like a number."""
    text = plain(cell.text).removeprefix("'")
    if re.fullmatch(r"[0-9]{1,3}[,.' ][0-9]{3}([.,]0+)?", text):  # 40,001
        text = re.sub(r"(?<=[0-9])[,.' ]([0-9]{3})([.,]0+)?$", r"\1", text, count=1)
    found = _NUMBER.fullmatch(text)
    if found is None:
        return cell.text.removeprefix("'")
    number = found[1]
    fraction = found[2] or ""
    register = len(number) > 4 and number[0] in "34"
    if register and int(fraction or 0):
        if fraction == "1" and not cell.literal:
            raise mistake(
                cell.position,
                tr(
                    "{text} may be bit 1, or bit 10 with its zero dropped by the spreadsheet. "
                    "Write {number} bit 1 or {number} bit 10.",
                    text=text,
                    number=number,
                ),
            )
        return f"{number}.{fraction}"
    if int(fraction or 0):
        raise mistake(
            cell.position,
            tr("{text} is not an address. Write it like di 3, 10004 or I0.3.", text=text),
        )
    if register and one_bit and number in split:
        return f"{number}.0"
    if register and one_bit and fraction:
        problems.warn(
            cell.position,
            tr(
                "{text} is taken as the whole register {number}. For one bit, "
                "write {number} bit 0.",
                text=text,
                number=number,
            ),
        )
    return number if len(number) > 4 else _coil(cell, int(number), row)


def _coil(cell: Cell, number: int, row: Iterable[Cell]) -> str:
    """Restores the leading zeros of a short number, unless the row names another table.

    Only a Modbus coil's number begins with a zero, so only a coil's can become this short.
    """
    hint = next((each.text for each in row if _OTHER_TABLES.fullmatch(plain(each.text))), "")
    if number and not hint:
        return f"{number:05}"
    if hint:
        cause = tr(
            "the row says {hint}, but {number} could only be a coil's number that lost its zeros, "
            "as 00001 becomes 1.",
            hint=shorten(hint),
            number=number,
        )
    else:
        cause = tr("0 is not a coil's number that lost its zeros, as 00001 becomes 1.")
    cure = tr(
        "Give the table and the address from 0, like di 0, or all the digits of the manual's "
        "number, like 10001."
    )
    raise mistake(cell.position, sentences(cause, cure))
