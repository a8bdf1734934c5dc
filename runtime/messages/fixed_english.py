"""Text that is made in English whatever the language, and is translated only when it is shown.

The journal and the panel's connection carry text, such as the cause of a device's failure. Its
reader may use another language than its writer, and the stored form must not depend on either.
So `english` makes the text, and `tr_english` finds out later which messages it was made from.
The same method translates the text of libraries and of the operating system: see `foreign`.

A message is one sentence. A text is one or more messages, joined by one space; each but the last
ends with `.` or `?`. The placeholder `{cause}` holds another such text, which is translated too.
Other placeholders are copied. A sentence that matches no message stays in English, so nothing is
ever lost.
"""

from __future__ import annotations

import re
import struct
from functools import cache, lru_cache
from string import Formatter
from typing import NamedTuple

from .catalogue import COMPILED, chinese_catalogue, current_lang

FIXED_CONTEXT = "fixed English"
_NESTED = "cause"
_MAX_LENGTH = 2000  # no message is this long, and matching a longer text would be slow
_SENTENCE_END = re.compile(r"(?<=[.?]) ")
# A copied value that opens a message must not take in the "X: " of a message around it.
_OPENING_VALUE = r"(?:(?!: ).)*?"


class _Template(NamedTuple):
    words: list[str]  # the fixed parts
    longest: str  # of those parts, for a quick first test: the scan's thread translates alarms
    pattern: str
    chinese: str


def english(message: str, /, **values: object) -> str:
    """Fills in a message's placeholders without translating it, and marks it for the catalogue."""
    return message.format(**values) if values else message


def tr_english(text: str, lang: str | None = None) -> str:
    """Translates text that `english` made, into the current language or into `lang`."""
    if (lang or current_lang()) == "en" or len(text) > _MAX_LENGTH:
        return text
    return _in_chinese(text)


@lru_cache(maxsize=4096)
def _in_chinese(text: str) -> str:
    result = ""
    for sentence in _SENTENCE_END.split(text):
        translation = _translate_sentence(sentence)
        needs_space = bool(result) and result[-1].isascii()
        result += f" {translation}" if needs_space else translation
    return result


def _translate_sentence(text: str) -> str:
    for template in _templates():
        if template.longest not in text or not all(words in text for words in template.words):
            continue
        match = re.fullmatch(template.pattern, text, re.DOTALL)
        if match is None:
            continue
        values = match.groupdict()
        if _NESTED in values:
            values[_NESTED] = _in_chinese(values[_NESTED])
        return template.chinese.format(**values)
    return text


@cache
def _templates() -> list[_Template]:
    """Lists the fixed English messages. The one with the most fixed text is tried first."""
    prefix = f"{FIXED_CONTEXT}\x04"  # how gettext joins a context to its message
    messages = [key.removeprefix(prefix) for key in _compiled_keys() if key.startswith(prefix)]
    templates = [_template(message) for message in messages]
    return sorted(templates, key=lambda template: -len("".join(template.words)))


def _template(message: str) -> _Template:
    words, pattern = [], ""
    for literal, name, _, _ in Formatter().parse(message):
        words.append(literal)
        pattern += re.escape(literal)
        if name is None:
            continue
        if f"(?P<{name}>" in pattern:
            pattern += f"(?P={name})"
        elif pattern or name == _NESTED:
            pattern += f"(?P<{name}>.*?)"
        else:
            pattern = f"(?P<{name}>{_OPENING_VALUE})"
    chinese = chinese_catalogue().pgettext(FIXED_CONTEXT, message)
    return _Template(words, max(words, key=len), pattern, chinese)


def _compiled_keys() -> list[str]:
    """Reads the keys of the MO file, because `gettext` has no documented way to list them."""
    data = COMPILED.read_bytes()
    byte_order = "<" if data[0] == 0xDE else ">"
    count, table = struct.unpack_from(f"{byte_order}II", data, 8)
    entries = struct.iter_unpack(f"{byte_order}II", data[table : table + 8 * count])
    return [data[start : start + length].decode() for length, start in entries]
