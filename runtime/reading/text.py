"""Bytes to text, as editors and spreadsheets really save it. Every file is read through here."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from ..messages import tr, tr_english, tr_later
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
# Characters that only look like YAML's punctuation, and the advice for each.
_LOOKALIKES = {
    "\uff1a": tr_later("There is a full-width colon: type : and a space instead."),
    "\uff0c": tr_later("There is a full-width comma: type , instead."),
    "\u3001": tr_later("There is an enumeration comma: type , instead."),
    "\uff1b": tr_later("There is a full-width semicolon: type , instead."),
    "\u3002": tr_later("There is a full-width stop: type . instead."),
    "\u3000": tr_later("There is a full-width space: type plain spaces instead."),
    "\t": tr_later("There is a tab: type spaces instead."),
    **dict.fromkeys(
        "\u201c\u201d\u2018\u2019",
        tr_later("There is a smart quote: type a plain quote, or none instead."),
    ),
    **dict.fromkeys(
        "\u3010\u3011\uff3b\uff3d", tr_later("There is a full-width bracket: type [ and ] instead.")
    ),
    **dict.fromkeys(
        "\uff5b\uff5d", tr_later("There is a full-width brace: type {{ and }} instead.")
    ),
    **dict.fromkeys("\u2013\u2014\u2212\uff0d", tr_later("There is a long dash: type - instead.")),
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
        message = tr("cannot be read: {reason}.", reason=tr_english(str(reason)))
        raise mistake(where, message) from None
    if len(data) > limit:
        message = tr("the file is larger than the limit of {limit} MiB.", limit=limit // 2**20)
        raise too_big(where, message)
    return data


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, file: str) -> str:
    """Decodes UTF-8, UTF-16 or GBK, with or without a byte order mark. Line ends become LF."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(re.findall(rb"\r\n?|\n", data[: error.start])) + 1
        message = tr("this is not UTF-8, UTF-16 or GBK text. Save it as UTF-8.")
        raise mistake(Position(file, line, 1), message) from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, every second byte of Latin text is zero.
    even = data[0:400:2].count(0)
    odd = data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "gb18030" if not _reads_as_utf8(data) and _reads_as_chinese(data) else "utf-8"


def _reads_as_utf8(data: bytes) -> bool:
    """Tells whether the bytes are likely to be UTF-8.

    A few GBK words, such as mode (模式), are valid UTF-8 too, but decode as unrelated marks.
    """
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return max(text, default="") > "\u07ff" or not _STRAY_MARK.search(_ACCENTED.sub("", text))


def _reads_as_chinese(data: bytes) -> bool:
    """Tells whether the bytes decode as GBK, and give mostly common characters.

    Western code pages often decode as GBK too, but into rare characters.
    """
    try:
        wide = re.sub(r"[\x00-\x7f]+", "", data.decode("gb18030"))
    except UnicodeDecodeError:
        return False
    common = len(wide.encode("gb2312", errors="ignore")) // 2
    return common * 2 >= len(wide)


def plain(text: str) -> str:
    """Returns a keyword, number or address trimmed, in lower case and in half-width forms."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def printable(text: str) -> str:
    """Writes control characters as escapes. XML cannot hold them, and a terminal obeys them."""
    return UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def lookalike(text: str) -> tuple[int, str] | None:
    """Finds the first character that only looks like punctuation. Returns its offset and advice."""
    found = _LOOKALIKE.search(text)
    if found is None:
        return None
    advice = tr(_LOOKALIKES[found.group()]).format()  # the format turns {{ into {
    return found.start(), advice
