"""The `blockpost` command. A command's module is imported only when that command is used."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module

import typer

from ..runtime.messages import set_lang
from ..runtime.messages.catalogue import LANGS
from ..runtime.messages.errors import InputError
from ..runtime.messages.locale_setting import lang_of_locale
from .shared.status import BAD_INPUT, CUT_SHORT

# Each is a module here with a `command`: a function, or a Typer for a group.
COMMANDS = (
    "demo", "run", "panel", "check", "test", "verify", "mutate", "new", "diff", "import", "export",
    "io", "field", "shadow", "log", "replay", "why", "clauses", "codes",
)  # fmt: skip
_MODULES = {"import": "import_list"}


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"blockpost {version('blockpost')}")
        raise typer.Exit


def _root(
    version: bool = typer.Option(
        False, "--version", callback=_show_version, is_eager=True, help="Print the version."
    ),
) -> None:
    """A soft PLC for Chinese railway block signalling. Not certified vital equipment.

    Start with: blockpost demo
    """


def build_app(wanted: str | None = None) -> typer.Typer:
    """The whole command line, or just the wanted command."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        callback=_root,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        module = import_module(f".commands.{_MODULES.get(name, name)}", __package__)
        command = module.command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name, help=getattr(module, "HELP", None))(command)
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


def _dispatch(arguments: list[str]) -> None:
    match arguments:
        case ["check", config] if not config.startswith("-"):
            # Editors run this on every save, and Typer's converters take longer than the check.
            from .commands.check import command

            command(config)
        case _:
            build_app(arguments[0] if arguments else None)(arguments, prog_name="blockpost")


def main() -> None:
    set_lang(_asked_lang(sys.argv[1:]) or lang_of_locale())
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console that lacks Chinese
    try:
        _dispatch(sys.argv[1:])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(CUT_SHORT)
    except OSError as error:
        if error.filename is None:
            raise
        print(f"{error.filename}: {error.strerror}.", file=sys.stderr)
        sys.exit(BAD_INPUT)


if __name__ == "__main__":
    main()
