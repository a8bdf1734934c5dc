"""Text that is made in English whatever the language, and is translated only when it is shown.

The journal and the panel's connection carry text, such as the cause of a device's failure. Its
reader may use another language than its writer, and the stored form must not depend on either.
So `english` makes the text, and `tr_english` finds out later which messages it was made from.
The same method translates the text of libraries and of the operating system: see `foreign`.

A text is one or more messages, joined by one space; each but the last ends with `.` or `?`.
The placeholder `{cause}` holds another such text, which is translated too. Other placeholders are
copied. A part that matches no message stays in English, so nothing is ever lost.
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
_WITHIN_A_SENTENCE = r"(?:(?![.?] ).)*?"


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
    parts = _SENTENCE_END.split(text)
    result = ""
    while parts:
        count, translation = _first_message(parts)
        del parts[:count]
        needs_space = bool(result) and result[-1].isascii()
        result += f" {translation}" if needs_space else translation
    return result


def _first_message(parts: list[str]) -> tuple[int, str]:
    """Finds the longest message at the start. Returns its number of parts and its Chinese."""
    for count in range(min(len(parts), _most_parts()), 0, -1):
        translation = _translate_one(" ".join(parts[:count]))
        if translation is not None:
            return count, translation
    return 1, parts[0]


@cache
def _most_parts() -> int:
    """Returns the number of sentences in the message that has the most."""
    return max(len(_SENTENCE_END.split("".join(each.words))) for each in _templates())


def _translate_one(text: str) -> str | None:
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
    return None


@cache
def _templates() -> list[_Template]:
    """Lists the fixed English messages, in the order in which they are tried."""
    prefix = f"{FIXED_CONTEXT}\x04"  # how gettext joins a context to its message
    messages = [key.removeprefix(prefix) for key in _compiled_keys() if key.startswith(prefix)]
    templates = [_template(message) for message in messages]
    return sorted(templates, key=_certainty, reverse=True)


def _certainty(template: _Template) -> tuple[bool, int]:
    """Ranks a message by its fixed text.

    A message that starts with a placeholder comes last, because that placeholder could take in
    the first words of another message.
    """
    return bool(template.words[0]), len("".join(template.words))


def _template(message: str) -> _Template:
    words, pattern = [], ""
    for literal, name, _, _ in Formatter().parse(message):
        words.append(literal)
        pattern += re.escape(literal)
        if name is None:
            continue
        if f"(?P<{name}>" in pattern:
            pattern += f"(?P={name})"
        elif name == _NESTED and message.endswith(f"{{{_NESTED}}}"):
            pattern += f"(?P<{name}>.*)"
        else:
            pattern += f"(?P<{name}>{_WITHIN_A_SENTENCE})"
    chinese = chinese_catalogue().pgettext(FIXED_CONTEXT, message)
    return _Template(words, max(words, key=len), pattern, chinese)


def _compiled_keys() -> list[str]:
    """Reads the keys of the MO file, because `gettext` has no documented way to list them."""
    data = COMPILED.read_bytes()
    byte_order = "<" if data[0] == 0xDE else ">"
    count, table = struct.unpack_from(f"{byte_order}II", data, 8)
    entries = struct.iter_unpack(f"{byte_order}II", data[table : table + 8 * count])
    return [data[start : start + length].decode() for length, start in entries]
