"""The second copy of the ledger: a text file that shares no page and no code with the database.

Each line is a checksum and a JSON object, which is an entry of the register or a tally. Lines are
added at the end, and the last tally counts. A line can be read whatever has happened to the others.
"""

from __future__ import annotations

import codecs
import json
import os
import sys
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..messages import english
from . import schema
from .ledger import NOTHING, Holdings, Tally, Use, read_tally, tally_data

COPY_NAME = "register-copy.txt"
_MAX_OLD_TALLY_BYTES = 2**15


def read_copy(folder: Path) -> Holdings:
    """Reads every good line. Raises InputError if a later version wrote the file."""
    path = folder / COPY_NAME
    try:
        lines = path.read_bytes().removeprefix(codecs.BOM_UTF8).split(b"\n")
    except FileNotFoundError:
        return NOTHING
    tally = None
    register = {}
    damage = ""
    ends_with_tally = False  # as it does after every write
    for number, line in enumerate(lines, 1):
        checksum, _, text = line.strip().partition(b" ")
        if checksum:
            ends_with_tally = False
        if checksum == _checksum(text):
            data = json.loads(text)
            schema.refuse_later_format(data.get("format", 0), path)
            if "use" in data:
                register[data["use"]["entry"]] = Use(**data["use"])
            else:
                tally = read_tally(data["tally"])
                ends_with_tally = True
        elif checksum and number < len(lines):  # a crash may leave the last line unfinished
            damage = damage or english("line {number} fails its checksum", number=number)
    return Holdings(tally, register, None, damage, ends_with_tally)


class RegisterCopy:
    """Keeps the file equal to the ledger. `found` is what the file held when it was read."""

    def __init__(self, folder: Path, found: Holdings) -> None:
        self._path = folder / COPY_NAME
        self._tally = found.tally
        self._entries = set(found.register)
        self._old_tally_bytes = 0
        self._stat: os.stat_result | None = None  # after our last write, if that succeeded

    def is_behind(self, tally: Tally, register: Mapping[int, Use]) -> bool:
        """Tells whether the file lacks a record. A later generation alone is not one."""
        if self._tally is None or len(self._entries) != len(register):
            return True
        return self._tally._replace(generation=tally.generation) != tally

    def write(self, tally: Tally, register: Mapping[int, Use]) -> None:
        """Adds what is new, or else writes the whole file again. It is on the disk afterwards."""
        last = _line({"format": schema.FORMAT, "tally": tally_data(tally)})
        self._old_tally_bytes += len(last)
        may_add = self._is_as_we_left_it() and self._old_tally_bytes < _MAX_OLD_TALLY_BYTES
        self._stat = None
        if may_add:
            _write(self._path, "ab", _use_lines(register, register.keys() - self._entries) + last)
        else:
            draft = self._path.with_suffix(".new")
            _write(draft, "wb", _use_lines(register, register) + last)
            os.replace(draft, self._path)
            _sync_folder(self._path.parent)
            self._old_tally_bytes = 0
        self._stat = self._path.stat()
        self._tally = tally
        self._entries = set(register)

    def _is_as_we_left_it(self) -> bool:
        if self._stat is None or not self._path.exists():
            return False
        now = self._path.stat()
        return os.path.samestat(now, self._stat) and now.st_size == self._stat.st_size


def _use_lines(register: Mapping[int, Use], entries: Iterable[int]) -> bytes:
    return b"".join(_line({"use": register[entry]._asdict()}) for entry in sorted(entries))


def _line(data: dict[str, object]) -> bytes:
    # A file name may hold bytes that are not text. Their escapes are valid JSON.
    text = json.dumps(data, ensure_ascii=False).encode(errors="backslashreplace")
    return b"%s %s\n" % (_checksum(text), text)


def _checksum(text: bytes) -> bytes:
    return b"%08x" % zlib.crc32(text)


def _write(path: Path, mode: str, data: bytes) -> None:
    with path.open(mode) as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _sync_folder(folder: Path) -> None:
    """Puts a new file name on the disk. Windows cannot open a folder."""
    if sys.platform != "win32":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
