"""Where a state folder is, and the lock that keeps it to one runtime."""

from __future__ import annotations

import hashlib
import os
import re
import sys
import time
from pathlib import Path

from ..config.library import find_config
from ..messages.errors import InputError, Position, Problem, mistake
from .schema import FILE_NAME

LOCK_NAME = "lock"
_MARK_BYTES = 20
_LOCK_PATIENCE_S = 1.0  # a runtime that has just been killed may not have let go yet


class InUseError(InputError):
    """Another runtime holds the state folder."""


def state_home() -> Path:
    from platformdirs import user_state_path

    return Path(os.environ.get("BLOCKPOST_HOME") or user_state_path("blockpost", appauthor=False))


def default_state(config: Path, station: str | None = None) -> Path:
    """Each config file has a folder of its own, and so has each station that runs alone."""
    digest = hashlib.sha256(os.fsencode(config.resolve())).hexdigest()[:8]
    name = re.sub(r"[^\w-]", "_", f"{config.stem[:40]}-{digest}")
    return state_home() / (name + _suffix(station) if station else name)


def _suffix(station: str) -> str:
    return re.sub(r"[^\w-]", "_", f"-{station[:30]}")


def is_journal(path: Path) -> bool:
    """True for a state folder, or a journal file under any name."""
    return os.path.isfile(path / FILE_NAME) or (
        os.path.isfile(path) and path.suffix.lower() in (".sqlite", ".db")
    )


def find_state(name: str | None, station: str | None = None) -> Path:
    """The journal file or state folder that is named, or else the one in use or last used.

    A config stands for the folder that `run` gives it. Raises InputError if there is none, or
    if several are in use.
    """
    if name is None:
        where, candidates = state_home(), list(state_home().glob("*"))
    elif is_journal(where := Path(name)):
        return where
    elif os.path.isdir(where):
        candidates = []
    else:
        try:
            config = find_config(name, Path())
        except InputError:
            message = "there is no such state folder, journal or config."
            raise mistake(Position(name), message) from None
        both = default_state(config)
        if station and is_journal(default_state(config, station)):
            candidates = [default_state(config, station), both]
        else:
            candidates = [both] if station else list(both.parent.glob(f"{both.name}*"))
    found = sorted(folder for folder in candidates if is_journal(folder))
    running = [folder for folder in found if _is_in_use(folder)]
    alone = [folder for folder in running if station and folder.name.endswith(_suffix(station))]
    if len(running := alone or running) > 1:
        listed = "".join(f"\n  {folder}" for folder in running)
        message = f"several runtimes are running. Name a config, a --station, or one of:{listed}"
        raise mistake(Position(str(where)), message)
    if found:
        return max(running or found, key=_last_used)
    advice = "Start 'blockpost run' first, and if you gave it --state, name that folder."
    raise mistake(Position(str(where)), f"no journal was found. {advice}")


def _last_used(folder: Path) -> float:
    """A running runtime writes its log every second; a reader leaves an empty one behind."""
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
    """The system lets go of it when the process dies, however that happens.

    The file also holds a mark: the generation of the last retained values that were stored. A
    journal that is behind its mark has lost its latest writes.
    """

    def __init__(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._file = os.open(folder / LOCK_NAME, os.O_RDWR | os.O_CREAT, 0o600)
        deadline = time.monotonic() + _LOCK_PATIENCE_S
        while not _try_lock(self._file):
            if time.monotonic() > deadline:
                self.close()
                message = "this state folder is in use by another runtime."
                advice = "Stop that one, or give this one its own folder with --state."
                raise InUseError(Problem(Position(str(folder)), f"{message} {advice}"))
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
