"""Where a state folder is, and the lock that lets only one runtime use it."""

from __future__ import annotations

import hashlib
import os
import re
import sys
import time
from pathlib import Path

from ..config.library import find_config
from ..messages import tr
from ..messages.errors import InputError, Position, Problem, mistake
from .schema import FILE_NAME

LOCK_NAME = "lock"
_MARK_BYTES = 20
_LOCK_PATIENCE_S = 1.0  # a runtime that has just been killed may still hold the lock


class InUseError(InputError):
    """Another runtime holds the state folder."""


def state_home() -> Path:
    """Returns the home folder, which holds the default state folders."""
    from platformdirs import user_state_path

    return Path(os.environ.get("BLOCKPOST_HOME") or user_state_path("blockpost", appauthor=False))


def default_state(config: Path, station: str | None = None) -> Path:
    """Returns the default state folder of a config file, or of one station that runs alone."""
    digest = hashlib.sha256(os.fsencode(config.resolve())).hexdigest()[:8]
    name = re.sub(r"[^\w-]", "_", f"{config.stem[:40]}-{digest}")
    return state_home() / (name + _suffix(station) if station else name)


def _suffix(station: str) -> str:
    return re.sub(r"[^\w-]", "_", f"-{station[:30]}")


def is_journal(path: Path) -> bool:
    """Tells whether this is a state folder, or a journal file under any name."""
    return os.path.isfile(path / FILE_NAME) or (
        os.path.isfile(path) and path.suffix.lower() in (".sqlite", ".db")
    )


def find_state(name: str | None, station: str | None = None) -> Path:
    """Finds the journal file or state folder that is named, or else the one in use or last used.

    The name of a config means the folder that `run` gives it. Raises InputError if there is none,
    or if several are in use.
    """
    where = state_home() if name is None else Path(name)
    if name is None:
        candidates = list(where.glob("*"))
    elif is_journal(where):
        return where
    elif os.path.isdir(where):
        candidates = []
    else:
        candidates = _folders_of_config(name, station)
    found = sorted(folder for folder in candidates if is_journal(folder))
    running = [folder for folder in found if _is_in_use(folder)]
    if station:
        alone = [folder for folder in running if folder.name.endswith(_suffix(station))]
        running = alone or running
    if len(running) > 1:
        message = tr("several runtimes are running. Name a config, a --station, or one of:")
        listed = "".join(f"\n  {folder}" for folder in running)
        raise mistake(Position(str(where)), message + listed)
    if found:
        return max(running or found, key=_last_used)
    message = tr(
        "no journal was found. Start 'blockpost run' first, and if you gave it --state, "
        "name that folder."
    )
    raise mistake(Position(str(where)), message)


def _folders_of_config(name: str, station: str | None) -> list[Path]:
    """Lists the default state folders that a run of this config may have used."""
    try:
        config = find_config(name, Path())
    except InputError:
        message = tr("there is no such state folder, journal or config.")
        raise mistake(Position(name), message) from None
    of_pair = default_state(config)
    if not station:
        return list(of_pair.parent.glob(f"{of_pair.name}*"))
    of_station = default_state(config, station)
    return [of_station, of_pair] if is_journal(of_station) else [of_pair]


def _last_used(folder: Path) -> float:
    """Returns when a runtime last wrote to this folder.

    A runtime writes the write-ahead log every second. A reader leaves an empty one, so an empty
    file does not count.
    """
    files = [folder / FILE_NAME, folder / f"{FILE_NAME}-wal"]
    stats = [file.stat() for file in files if file.exists()]
    return max((stat.st_mtime for stat in stats if stat.st_size), default=0)


def _is_in_use(folder: Path) -> bool:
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
