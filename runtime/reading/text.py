"""Bytes to text, as editors and spreadsheets really save it. Every file is read through here."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from ..messages.errors import Position, mistake, too_big

MAX_FILE_BYTES = 4 * 1024 * 1024

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = {
    "\uff1a": "a full-width colon: type : and a space",
    "\uff0c": "a full-width comma: type ,",
    "\u3001": "an enumeration comma: type ,",
    "\uff1b": "a full-width semicolon: type ,",
    "\u3002": "a full-width stop: type .",
    "\u3000": "a full-width space: type plain spaces",
    "\t": "a tab: type spaces",
    **dict.fromkeys("\u201c\u201d\u2018\u2019", "a smart quote: type a plain quote, or none"),
    **dict.fromkeys("\u3010\u3011\uff3b\uff3d", "a full-width bracket: type [ and ]"),
    **dict.fromkeys("\uff5b\uff5d", "a full-width brace: type { and }"),
    **dict.fromkeys("\u2013\u2014\u2212\uff0d", "a long dash: type -"),
}
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ACCENTED = re.compile("[A-Za-z][\u0300-\u036f]+")  # as macOS writes an accented letter
_STRAY_MARK = re.compile("[\u021c-\u0385\u03cf-\u03ff\u0460-\u07ff]")
_LOOKALIKE = re.compile("[" + "".join(_LOOKALIKES) + "]")


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    where = Position(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise mistake(where, f"cannot be read: {reason}.") from None
    if len(data) > limit:
        raise too_big(where, f"the file is larger than the limit of {limit // 2**20} MiB.")
    return data


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, file: str) -> str:
    """UTF-8, UTF-16 or GBK, with or without a mark; every line then ends in a line feed."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(re.findall(rb"\r\n?|\n", data[: error.start])) + 1
        raise mistake(
            Position(file, line, 1), "this is not UTF-8, UTF-16 or GBK text. Save it as UTF-8."
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "gb18030" if not _reads_as_utf8(data) and _reads_as_chinese(data) else "utf-8"


def _reads_as_utf8(data: bytes) -> bool:
    """A few GBK words, such as 模式, are valid UTF-8 too, but come out as stray marks."""
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return max(text, default="") > "\u07ff" or not _STRAY_MARK.search(_ACCENTED.sub("", text))


def _reads_as_chinese(data: bytes) -> bool:
    """Western code pages often decode as GBK too, but into rare characters."""
    try:
        wide = re.sub(r"[\x00-\x7f]+", "", data.decode("gb18030"))
    except UnicodeDecodeError:
        return False
    common = len(wide.encode("gb2312", errors="ignore")) // 2
    return common * 2 >= len(wide)


def plain(text: str) -> str:
    """A keyword, number or address with full-width forms narrowed, trimmed and in lower case."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def printable(text: str) -> str:
    """Control characters spelt out: XML cannot hold them, and a terminal would obey them."""
    return UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def lookalike(text: str) -> tuple[int, str] | None:
    """The offset of the first character that only looks like punctuation, and a sentence on it."""
    found = _LOOKALIKE.search(text)
    if found is None:
        return None
    return found.start(), f"There is {_LOOKALIKES[found.group()]} instead."
