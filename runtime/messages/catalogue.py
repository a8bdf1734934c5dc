"""Gives each message in the reader's language, from the one gettext catalogue.

The English text in the code is the key. Placeholders have names, as in `str.format`, so that a
translation can put them in another order. Values are filled in after the translation, so users'
text is never read as a template. A message without values is used exactly as it is written.

The whole process uses one language, which at first is that of the locale. Text that is stored or
sent must not depend on it: see `fixed_english`.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from .locale_setting import lang_of_locale

if TYPE_CHECKING:
    from gettext import GNUTranslations

LANGS = ("en", "zh")
COMPILED = Path(__file__).with_name("locale") / "zh" / "LC_MESSAGES" / "blockpost.mo"
DOC_CONTEXT = "shipped doc"

_lang = lang_of_locale()


def current_lang() -> str:
    """Returns `en` or `zh`."""
    return _lang


def set_lang(lang: str) -> None:
    global _lang
    _lang = lang


@contextmanager
def using_lang(lang: str) -> Iterator[None]:
    """Changes the language for a short time, in every thread."""
    before = _lang
    set_lang(lang)
    try:
        yield
    finally:
        set_lang(before)


@cache
def chinese_catalogue() -> GNUTranslations:
    from gettext import GNUTranslations

    with COMPILED.open("rb") as file:
        return GNUTranslations(file)


def tr(message: str, /, **values: object) -> str:
    """Translates a message, and fills in its placeholders."""
    if _lang == "zh" and message:
        message = chinese_catalogue().gettext(message)
    return message.format(**values) if values else message


def tr_as(context: str, message: str, /, **values: object) -> str:
    """Translates a short text that has several meanings. The context names the one meant here."""
    if _lang == "zh":
        message = chinese_catalogue().pgettext(context, message)
    return message.format(**values) if values else message


def tr_count(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Translates a message that depends on a number. The number is the placeholder `{count}`."""
    if _lang == "zh":
        message = chinese_catalogue().ngettext(singular, plural, count)
    else:
        message = singular if count == 1 else plural
    return message.format(count=count, **values)


def tr_later(message: str, /) -> str:
    """Marks a constant for the catalogue. Pass it to `tr` when it is shown.

    A constant is made at import, and the language can change after that.
    """
    return message


def tr_doc(doc: str) -> str:
    """Translates the `doc:` text of a shipped file. A user's own text is returned unchanged."""
    return tr_as(DOC_CONTEXT, doc) if doc else doc


def doc_later(doc: str, /) -> str:
    """Marks the `doc` of a built-in point for the catalogue. `tr_doc` translates it later."""
    return doc


def tr_label(en: str, zh: str) -> str:
    """Chooses between the `en:` and `zh:` texts that a YAML file gives."""
    return zh if _lang == "zh" and zh else en


def sentences(*parts: str) -> str:
    """Joins translated sentences, and leaves out empty ones. Chinese has no space between them."""
    separator = "" if _lang == "zh" else " "
    return separator.join(part for part in parts if part)
