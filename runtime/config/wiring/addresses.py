"""Modbus and S7 addresses: reading them as people type them, and writing them back.

A device's memory is a set of areas, each a row of cells. A cell is a bit in the Modbus tables coil
and di, a 16-bit register in hr and ir, and a byte in every S7 area.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ...messages import sentences, tr
from ...messages.errors import shorten
from ...reading.text import plain

MODBUS_TABLES = {"coil": "0", "di": "1", "ir": "3", "hr": "4"}  # with the manuals' first digit
BIT_TABLES = ("coil", "di")
READ_ONLY_TABLES = ("di", "ir")
BYTE_ORDERS = ("abcd", "cdab", "badc", "dcba")  # a is the most significant byte
LAST_CELL = 65535

_TABLE_OF_DIGIT = {digit: table for table, digit in MODBUS_TABLES.items()}
_MODBUS = re.compile(
    r"(?:(?P<table>coil|di|hr|ir) ?(?P<wire>0x[0-9a-f]{1,8}|[0-9]{1,9})|(?P<manual>[0-9]{1,9}))"
    r"(?:(?:\.| bit ?)(?P<bit>[0-9]{1,9})| (?P<order>[a-d]{4}))?"
)
# English and German letters. An S7-200 SMART or a LOGO! shows its V memory as DB1.
_S7_AREAS = {"i": "I", "e": "I", "q": "Q", "a": "Q", "m": "M", "v": "DB1"}
_S7_SIZES = {"B": 1, "W": 2, "D": 4}
_S7 = re.compile(
    r"%?(?:(?P<area>[ieqamv])|db ?(?P<db>[0-9]{1,9}) ?\. ?db)(?P<size>[xbwd]?) ?"
    r"(?P<byte>[0-9]{1,9})(?:\.(?P<bit>[0-9]{1,9}))?"
)


def cell_bits(area: str) -> int:
    if area in BIT_TABLES:
        return 1
    return 16 if area in MODBUS_TABLES else 8


class Address(NamedTuple):
    """The place of one value in a device's memory.

    `str` gives its standard spelling, which the parsers read back exactly.
    """

    area: str  # coil, di, hr, ir; I, Q, M, DB1, DB2, ...
    start: int  # the first cell, from 0
    length: int = 1  # in cells
    bit: int | None = None  # within a register or byte; 0 is the least significant
    order: str = ""  # of the bytes in a pair of Modbus registers

    @property
    def cells(self) -> range:
        return range(self.start, self.start + self.length)

    @property
    def width(self) -> int:
        """The size of the value, in bits."""
        return 1 if self.bit is not None else self.length * cell_bits(self.area)

    @property
    def first_bit(self) -> int:
        """Its place in its area, counted in bits."""
        return self.start * cell_bits(self.area) + (self.bit or 0)

    @property
    def mask(self) -> int:
        """The bits that it takes in each of its cells."""
        return (1 << cell_bits(self.area)) - 1 if self.bit is None else 1 << self.bit

    @property
    def manual_number(self) -> str:
        """The number that device manuals use, such as 40001 for hr 0. It is empty for S7."""
        if self.area not in MODBUS_TABLES:
            return ""
        digits = 4 if self.start < 9999 else 5
        return f"{MODBUS_TABLES[self.area]}{self.start + 1:0{digits}}"

    def __str__(self) -> str:
        bit = "" if self.bit is None else f".{self.bit}"
        if self.area in MODBUS_TABLES:
            return f"{self.area} {self.start}{bit} {self.order}".rstrip()
        size = "" if bit else next(k for k, n in _S7_SIZES.items() if n == self.length)
        if self.area.startswith("DB"):
            return f"{self.area}.DB{size or 'X'}{self.start}{bit}"
        return f"{self.area}{size}{self.start}{bit}"


def parse_modbus(text: str) -> Address:
    """Reads an address such as `hr 10.3` or `40011`. Raises ValueError with the cause."""
    found = _MODBUS.fullmatch(_tidy(text))
    if found is None:
        raise ValueError(
            sentences(
                tr("'{text}' is not a Modbus address.", text=shorten(text)),
                tr("It is an S7 address.") if _S7.fullmatch(_tidy(text)) else "",
                tr("Write it like coil 0, di 3, hr 10, ir 2, hr 10.3 for one bit, or 40011."),
            )
        )
    if found["manual"]:
        table, start = _from_manual(found["manual"])
    else:
        table = found["table"]
        start = int(found["wire"], 16 if "x" in found["wire"] else 10)
    bit = None if found["bit"] is None else int(found["bit"])
    order = found["order"] or ""
    if table in BIT_TABLES and (bit is not None or order):
        raise ValueError(
            tr(
                "{address} is a single bit. Leave out what follows the number.",
                address=Address(table, start),
            )
        )
    if bit is not None and bit > 15:
        raise ValueError(tr("a register has bits 0 to 15, not {bit}.", bit=bit))
    if order and order not in BYTE_ORDERS:
        raise ValueError(
            tr(
                "{order} is not a byte order. Use one of: {names}.",
                order=order,
                names=", ".join(BYTE_ORDERS),
            )
        )
    return _bounded(Address(table, start, 2 if order else 1, bit, order))


def _from_manual(number: str) -> tuple[str, int]:
    """Converts a manual's number, such as 40001, to the table and the address from 0."""
    if len(number) not in (5, 6):
        raise ValueError(
            tr(
                "{number} does not say which table it is in. Write coil {number}, di {number}, "
                "hr {number} or ir {number}, or all five or six digits of the manual's number.",
                number=number,
            )
        )
    if number[0] not in _TABLE_OF_DIGIT:
        raise ValueError(
            tr(
                "{number} is in no table: a manual's number starts with 0, 1, 3 or 4.",
                number=number,
            )
        )
    if int(number[1:]) == 0:
        first = f"{number[:-1]}1"
        raise ValueError(tr("manuals count from 1, so the first number is {first}.", first=first))
    return _TABLE_OF_DIGIT[number[0]], int(number[1:]) - 1


def parse_s7(text: str) -> Address:
    """Reads an address such as `I0.0` or `DB1.DBW2`. Raises ValueError with the cause."""
    found = _S7.fullmatch(_tidy(text))
    if found is None:
        raise ValueError(
            sentences(
                tr("'{text}' is not an S7 address.", text=shorten(text)),
                tr("It is a Modbus address.") if _MODBUS.fullmatch(_tidy(text)) else "",
                tr("Write it like I0.0, Q0.1, M2.3, MW4, V100.0, DB1.DBX0.0 or DB1.DBW2."),
            )
        )
    if found["db"] and not 1 <= int(found["db"]) <= LAST_CELL:
        raise ValueError(tr("data blocks are numbered 1 to {last}.", last=LAST_CELL))
    area = f"DB{int(found['db'])}" if found["db"] else _S7_AREAS[found["area"]]
    start = int(found["byte"])
    size = _S7_SIZES.get(found["size"].upper())
    if size and found["bit"]:
        raise ValueError(
            tr(
                "{address} takes no bit number. One bit is written like {bit}.",
                address=Address(area, start, size),
                bit=Address(area, start, bit=0),
            )
        )
    if size:
        return _bounded(Address(area, start, size))
    if not found["bit"]:
        raise ValueError(
            tr(
                "'{text}' needs a bit number or a size, like {bit} or {word}.",
                text=shorten(text),
                bit=Address(area, start, bit=0),
                word=Address(area, start, length=2),
            )
        )
    bit = int(found["bit"])
    if bit > 7:
        raise ValueError(tr("a byte has bits 0 to 7, not {bit}.", bit=bit))
    return _bounded(Address(area, start, bit=bit))


def _tidy(text: str) -> str:
    return " ".join(plain(text).split())


def _bounded(address: Address) -> Address:
    if address.cells[-1] > LAST_CELL:
        raise ValueError(
            tr("{address} goes past the last address, {last}.", address=address, last=LAST_CELL)
        )
    return address
