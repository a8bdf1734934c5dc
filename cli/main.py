"""The `blockpost` command: chooses the language, runs one command, and reports its errors.

A command's module is imported only when that command is used, so that it starts quickly.
"""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..runtime.messages import current_lang, set_lang, tr, tr_english
from ..runtime.messages.catalogue import LANGS
from ..runtime.messages.errors import InputError
from ..runtime.messages.locale_setting import lang_of_locale
from .shared.status import BAD_INPUT, CUT_SHORT, FAILED, GOOD

if TYPE_CHECKING:
    from typer import Typer

# Each is a module in `commands/`. The help lists them in this order.
COMMANDS = (
    "demo",
    "run",
    "panel",
    "check",
    "plan",
    "test",
    "commission",
    "verify",
    "mutate",
    "new",
    "diff",
    "import",
    "export",
    "io",
    "field",
    "shadow",
    "log",
    "replay",
    "why",
    "clauses",
    "codes",
)
_MODULES = {"import": "import_list"}  # `import` is a keyword of Python


def build_app(wanted: str | None = None) -> Typer:
    """Builds the whole command line, or only the wanted command."""
    import typer

    # Help is worded at import, so these imports wait until the language is known.
    from .shared.chinese_help import BilingualCommand, BilingualGroup
    from .shared.top_level import HELP, top_level_options

    app = typer.Typer(
        cls=BilingualGroup,
        help=HELP,
        callback=top_level_options,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    names = [wanted] if wanted in COMMANDS else COMMANDS
    for name in names:
        module = import_module(f".commands.{_MODULES.get(name, name)}", __package__)
        if isinstance(module.command, typer.Typer):
            app.add_typer(module.command, name=name, cls=BilingualGroup, help=module.HELP)
        else:
            app.command(name, cls=BilingualCommand, help=module.HELP)(module.command)
    return app


def _asked_lang(arguments: list[str]) -> str | None:
    """Finds `--lang` before Typer does, because the help is worded when a command is imported."""
    asked = None
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if word == "--":
            break
        flag, equals, value = word.partition("=")
        if flag == "--lang":
            asked = (value if equals else following).lower()[:2]
    return asked if asked in LANGS else None


def _run_command(arguments: list[str]) -> int:
    """Returns the exit status."""
    match arguments:
        case ["check", config] if not config.startswith("-"):
            from .shared.offline_check import check_config

            check_config(config)
            return GOOD
        case _:
            return _run_with_typer(arguments)


def _run_with_typer(arguments: list[str]) -> int:
    import typer

    usage_error: Any = typer.BadParameter.__base__  # Typer does not export its UsageError
    app = build_app(arguments[0] if arguments else None)
    try:
        return app(arguments, prog_name="blockpost", standalone_mode=False) or GOOD
    except usage_error as error:
        _show_usage_error(error)
        return BAD_INPUT
    except typer.Abort:
        print(tr("Aborted!"), file=sys.stderr)
        return FAILED


def _show_usage_error(error: Any) -> None:
    from .shared.chinese_help import usage_error_text

    if current_lang() == "zh":
        print(usage_error_text(error), file=sys.stderr)
    else:
        error.show()


def main() -> None:
    set_lang(_asked_lang(sys.argv[1:]) or lang_of_locale())
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # for a console that lacks Chinese
    try:
        sys.exit(_run_command(sys.argv[1:]))
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(CUT_SHORT)
    except OSError as error:
        if error.filename is None:
            raise
        cause = tr_english(str(error.strerror))
        print(tr("{file}: {cause}.", file=error.filename, cause=cause), file=sys.stderr)
        sys.exit(BAD_INPUT)


if __name__ == "__main__":
    main()
