"""Writes a command's result to a file. A file that exists is replaced only on request."""

from __future__ import annotations

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from ...runtime.messages import sentences, tr, tr_english
from ...runtime.messages.errors import InputError, Position, mistake

ForceOption = Annotated[bool, typer.Option("--force", help=tr("Replace a file that exists."))]
OutOption = Annotated[
    Path | None,
    typer.Option("--out", "-o", metavar="FILE", help=tr("Write this file instead of printing.")),
]


def check_writable(path: Path | None, force: bool) -> None:
    """Creates the file's folder, and raises InputError if the file may not be written.

    Call it before long work too, so that the result of that work is not lost.
    """
    if path is None:
        return
    where = Position(str(path))
    if path.is_dir():
        raise mistake(where, tr("this is a folder. Give the name of a file."))
    if path.is_file() and path.stat().st_size and not force:
        raise mistake(where, tr("this file exists. Choose another name, or give --force."))
    path.parent.mkdir(parents=True, exist_ok=True)
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise mistake(where, tr("this file cannot be written. Check its permissions."))


@contextmanager
def writing(path: Path | None, force: bool) -> Iterator[BinaryIO]:
    """Opens a file to write, or standard output if there is no path.

    The data goes to a temporary file first, so the file appears whole or not at all.
    """
    check_writable(path, force)
    if path is None:
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()
    draft = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            yield file
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        message = tr("cannot be written: {cause}.", cause=tr_english(str(error.strerror)))
        if isinstance(error, PermissionError):
            message = sentences(message, tr("Is it open in another program?"))
        raise mistake(Position(str(path)), message) from None
    finally:
        draft.unlink(missing_ok=True)


def write_new(path: Path | None, data: str | bytes, force: bool) -> None:
    """Writes a whole file. Text is written as UTF-8."""
    with writing(path, force) as file:
        file.write(data.encode() if isinstance(data, str) else data)


def write_record(path: Path, data: str | bytes) -> Path:
    """Writes the record of work that cannot be done again, and returns where it is.

    If the file cannot be replaced, as when Excel has it open, the record gets a new name beside it.
    """
    try:
        write_new(path, data, force=True)
    except InputError as error:
        spare = path.with_stem(f"{path.stem}-{time.strftime('%Y%m%d-%H%M%S')}")
        write_new(spare, data, force=False)
        print(sentences(str(error), tr("The record is in {file}.", file=spare)), file=sys.stderr)
        return spare
    return path
