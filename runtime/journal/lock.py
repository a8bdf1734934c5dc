"""The lock that lets only one runtime use a state folder."""

from __future__ import annotations

import os
import sys
import time
from pathlib import Path

from ..messages import tr
from ..messages.errors import InputError, Position, Problem

LOCK_NAME = "lock"
_MARK_BYTES = 20
_LOCK_PATIENCE_S = 1.0  # a runtime that has just been killed may still hold the lock


class InUseError(InputError):
    """Another runtime holds the state folder."""


def is_in_use(folder: Path) -> bool:
    try:
        with open(folder / LOCK_NAME, "rb") as file:
            return not _try_lock(file.fileno())
    except OSError:
        return False


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


class FolderLock:
    """The lock on a state folder. The operating system releases it however the process ends.

    The file also holds a mark: the generation of the last retained values that were stored. A
    journal whose own generation is lower than the mark has lost its latest writes.
    """

    def __init__(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._file = os.open(folder / LOCK_NAME, os.O_RDWR | os.O_CREAT, 0o600)
        deadline = time.monotonic() + _LOCK_PATIENCE_S
        while not _try_lock(self._file):
            if time.monotonic() > deadline:
                self.close()
                message = tr(
                    "this state folder is in use by another runtime. "
                    "Stop that one, or give this one its own folder with --state."
                )
                raise InUseError(Problem(Position(str(folder)), message))
            time.sleep(0.05)

    def read_mark(self) -> int:
        os.lseek(self._file, 0, os.SEEK_SET)
        text = os.read(self._file, _MARK_BYTES)
        return int(text) if text.isdigit() else 0

    def write_mark(self, generation: int) -> None:
        os.lseek(self._file, 0, os.SEEK_SET)
        os.write(self._file, str(generation).zfill(_MARK_BYTES).encode())

    def close(self) -> None:
        os.close(self._file)
