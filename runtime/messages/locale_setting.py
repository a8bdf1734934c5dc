"""Which language the user's locale asks for."""

from __future__ import annotations

import locale
import os


def lang_of_locale() -> str:
    """Returns `zh` for any Chinese locale, and `en` for every other."""
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    chosen = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    return "zh" if chosen.lower().startswith(("zh", "chinese")) else "en"
