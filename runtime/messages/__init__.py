"""What blockpost says to people: the Chinese catalogue, and mistakes with their positions.

It uses no other part of blockpost. docs/architecture.md says how to add a message.
"""

from .catalogue import (
    current_lang,
    doc_later,
    sentences,
    set_lang,
    tr,
    tr_as,
    tr_count,
    tr_doc,
    tr_label,
    tr_later,
    using_lang,
)
from .fixed_english import english, tr_english

__all__ = [
    "current_lang",
    "doc_later",
    "english",
    "sentences",
    "set_lang",
    "tr",
    "tr_as",
    "tr_count",
    "tr_doc",
    "tr_english",
    "tr_label",
    "tr_later",
    "using_lang",
]
