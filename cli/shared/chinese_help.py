"""Help and usage errors in Chinese.

Typer has no translation of its own phrases, and it wraps text by characters, not by columns.
So in Chinese we lay out the help ourselves, from the same commands and options.
"""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator
from typing import Any

from typer.core import TyperCommand, TyperGroup

from ...runtime.messages import current_lang, english, tr, tr_as, tr_english

_MAX_WIDTH = 100
_MAX_NAME_WIDTH = 26
# A word of Latin letters or one Chinese character, with punctuation that may not start a line.
_UNBREAKABLE = re.compile(r" *[（“]*(?:[!-~]+|[^ ])[，。、；：？！）”]*")
_EXTRAS = re.compile(r"\s*\[((?:required|default: |[\d.]+<=x|x>=)[^\]]*)\]$")

# These enter the catalogue for `tr_english`. Typer's versions word some of them differently.
_TYPER_PHRASES = (
    english("Show this message and exit."),
    english("required"),
    english("default: {value}"),
    english("Missing command."),
    english("Missing argument {name}."),
    english("Missing option {name}."),
    english("No such command {name}."),
    english("No such option: {name}"),
    english("No such option {name}."),
    english("No such option: {name} (Possible options: {names})"),
    english("Did you mean {names}?"),
    english("(Did you mean one of: {names}?)"),
    english("Got unexpected extra argument(s) ({words})"),
    english("Got unexpected extra argument ({words})"),
    english("Got unexpected extra arguments ({words})"),
    english("Option {name} requires an argument."),
    english("Option {name} does not take a value."),
    english("Invalid value: {cause}"),
    english("Invalid value for {name}: {cause}"),
    english("Value error, {value} is not one of {values}."),
    english("{value} is not one of {values}."),
    english("{value} is not a valid integer."),
    english("{value} is not a valid integer range."),
    english("{value} is not a valid float range."),
    english("{value} is not in the range {range}."),
    english("Path {name} is not readable."),
    english("Input should be a valid integer, unable to parse string as an integer"),
    english("Input should be a valid number, unable to parse string as a number"),
    english("Input should be greater than or equal to {limit}"),
    english("Input should be less than or equal to {limit}"),
)


class BilingualCommand(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx) if current_lang() == "zh" else super().get_help(ctx)


class BilingualGroup(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx) if current_lang() == "zh" else super().get_help(ctx)


def usage_error_text(error: Any) -> str:
    """Words one of Typer's usage errors, as Typer does in English."""
    context, message = error.ctx, error.format_message()
    if context is None:
        return tr("Error: {message}", message=tr_english(message))
    if message == context.get_help():  # a group was given no command
        return str(message)
    lines = (
        _usage(context.command, context),
        tr("Try '{command} -h' for help.", command=context.command_path),
        "",
        tr("Error: {message}", message=tr_english(message)),
    )
    return "\n".join(lines)


def _usage(command: Any, context: Any) -> str:
    pieces = [context.command_path, *command.collect_usage_pieces(context)]
    return tr("Usage: {command}", command=" ".join(pieces))


def _help(command: Any, context: Any) -> str:
    width = min(shutil.get_terminal_size().columns, _MAX_WIDTH) - 2
    lines = [_usage(command, context)]
    for paragraph in (command.help or "").split("\n\n"):
        lines += ["", *(f"  {line}" for line in _wrap(paragraph, width - 2))]
    for title, rows in _sections(command, context).items():
        if rows:
            lines += ["", title, *_two_columns(rows, width)]
    return "\n".join(lines)


def _sections(command: Any, context: Any) -> dict[str, list[tuple[str, str]]]:
    arguments: list[tuple[str, str]] = []
    options: list[tuple[str, str]] = []
    for parameter in command.get_params(context):
        record = parameter.get_help_record(context)
        if record is not None:
            name, text = record
            if name.startswith("-"):
                options.append((name, _parameter_help(text)))
            else:  # Typer may add a Python type to the name of an argument
                arguments.append((name.partition(" <")[0], _parameter_help(text)))
    commands = [
        (name, (each.help or "").split("\n\n")[0])
        for name, each in getattr(command, "commands", {}).items()
    ]
    return {
        tr_as("help", "Arguments:"): arguments,
        tr_as("help", "Options:"): options,
        tr_as("help", "Commands:"): commands,
    }


def _parameter_help(text: str) -> str:
    """Translates what Typer adds to our text, such as `[required]`."""
    extras = _EXTRAS.search(text)
    if extras is None:
        return tr_english(text)
    notes = "; ".join(tr_english(each) for each in extras[1].split("; "))
    return f"{text[: extras.start()]} [{notes}]"


def _two_columns(rows: list[tuple[str, str]], width: int) -> Iterator[str]:
    name_width = min(max(len(name) for name, _ in rows), _MAX_NAME_WIDTH)
    for name, text in rows:
        if len(name) > name_width:
            yield f"  {name}"
            name = ""
        for line in _wrap(text, width - name_width - 4):
            yield f"  {name:<{name_width}}  {line}".rstrip()
            name = ""


def _wrap(text: str, width: int) -> list[str]:
    from rich.cells import cell_len

    lines = [""]
    for piece in _UNBREAKABLE.findall(" ".join(text.split())):
        if lines[-1] and cell_len(lines[-1] + piece) > width:
            lines.append(piece.lstrip())
        else:
            lines[-1] += piece
    return lines
