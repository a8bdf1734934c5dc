"""Writing a command's result to a file, without losing what is there."""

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

from ...runtime.messages.errors import InputError, Position, mistake

ForceOption = Annotated[bool, typer.Option("--force", help="Replace a file that exists.")]
OutOption = Annotated[
    Path | None,
    typer.Option("--out", "-o", metavar="FILE", help="Write this file instead of printing."),
]


def check_writable(path: Path | None, force: bool) -> None:
    """Call it before long work too, so that the work is not lost for want of a place."""
    if path is None:
        return
    where = Position(str(path))
    if path.is_dir():
        raise mistake(where, "this is a folder. Give the name of a file.")
    if path.is_file() and path.stat().st_size and not force:
        raise mistake(where, "this file exists. Choose another name, or give --force.")
    path.parent.mkdir(parents=True, exist_ok=True)
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise mistake(where, "this file cannot be written. Check its permissions.")


@contextmanager
def writing(path: Path | None, force: bool) -> Iterator[BinaryIO]:
    """The file appears whole or not at all. No path means standard output."""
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
        advice = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        raise mistake(
            Position(str(path)), f"cannot be written: {error.strerror}.{advice}"
        ) from None
    finally:
        draft.unlink(missing_ok=True)


def write_new(path: Path | None, data: str | bytes, force: bool) -> None:
    """Text is written as UTF-8."""
    with writing(path, force) as file:
        file.write(data.encode() if isinstance(data, str) else data)


def write_record(path: Path, data: str | bytes) -> None:
    """For work that cannot be done again. If the file cannot be replaced, as when Excel has it
    open, the record goes beside it."""
    try:
        write_new(path, data, force=True)
    except InputError as error:
        spare = path.with_stem(f"{path.stem}-{time.strftime('%Y%m%d-%H%M%S')}")
        write_new(spare, data, force=False)
        print(f"{error} The record is in {spare}.", file=sys.stderr)
