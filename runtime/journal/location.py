"""Where a state folder is."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path

from ..config.library import SHIPPED, find_config
from ..config.loader import Config, load_config
from ..messages import tr
from ..messages.errors import InputError, Position, mistake
from .ledger import Account, Owner
from .lock import is_in_use
from .register_copy import COPY_NAME, read_copy
from .schema import FILE_NAME


def state_home() -> Path:
    """Returns the home folder, which holds the default state folders."""
    from platformdirs import user_state_path

    return Path(os.environ.get("BLOCKPOST_HOME") or user_state_path("blockpost", appauthor=False))


def file_identity(config: Path) -> str:
    """Returns what identifies a config file. An example is the same in every installation."""
    if not config.is_file():
        return str(config)  # a pipe, whose full path is new each time
    path = config.resolve()
    return path.stem if path.is_relative_to(SHIPPED) else str(path)


def owner_of(config: Config, station: str | None = None) -> Owner:
    program = config.program
    return Owner(program.name, file_identity(config.path), program.stations, station)


def folder_name(name: str, config: Path, station: str | None = None) -> str:
    """Names a new default state folder after the pair's name, or else after its file."""
    digest = hashlib.sha256(name.encode() or os.fsencode(config.resolve())).hexdigest()[:8]
    of_pair = re.sub(r"[^\w-]", "_", f"{(name or config.stem)[:40]}-{digest}")
    return of_pair + _suffix(station) if station else of_pair


class Home:
    """The default state folders. A pair finds its folder by the owner that the folder records.

    A second runtime of the same pair gets a spare folder, named like the first with `-2`.
    """

    def __init__(self) -> None:
        self._path = state_home()
        self._accounts: dict[Path, Account] = {}
        for folder in self._path.glob("*"):
            with suppress(InputError, OSError):
                if tally := read_copy(folder).tally:
                    self._accounts[folder] = tally.account

    def folders_for(self, pair: Owner, config: Path) -> Iterator[Path]:
        """Yields the folders that a run may use, the best first: its own, and then unused ones."""
        accounts = self._accounts
        own = [
            folder
            for folder, account in accounts.items()
            if account.owner.goes_on_as(pair) and account.owner.station == pair.station
        ]

        def rank(folder: Path) -> tuple[object, ...]:
            is_spare = any(folder.name.startswith(f"{other.name}-") for other in own)
            return (
                accounts[folder].owner.name != pair.name,
                is_spare,
                -accounts[folder].since,
                folder,
            )

        yield from sorted(own, key=rank)
        first = self._path / folder_name(pair.name, config, pair.station)
        by_file = self._path / folder_name("", config, pair.station)
        if by_file != first and by_file not in accounts and is_journal(by_file):
            yield by_file  # from before the pair had a name, and before folders had owners
        for number in count(1):
            folder = first if number == 1 else first.with_name(f"{first.name}_{number}")
            if folder not in accounts:
                yield folder

    def near_misses(self, pair: Owner) -> dict[Path, Owner]:
        """Returns the folders of other pairs that have this pair's file or name."""
        return {
            folder: account.owner
            for folder, account in sorted(self._accounts.items())
            if account.owner.station == pair.station
            and not account.owner.goes_on_as(pair)
            and (account.owner.file == pair.file or (pair.name and account.owner.name == pair.name))
        }

    def last_owner(self, config: Path) -> Owner:
        """Returns the pair that a file was when it last became the owner of a folder."""
        file = file_identity(config)
        accounts = [each for each in self._accounts.values() if each.owner.file == file]
        return max(accounts, key=lambda each: each.since).owner if accounts else Owner("", file)


def with_spares(folder: Path) -> Iterator[Path]:
    yield folder
    yield from (folder.with_name(f"{folder.name}-{number}") for number in count(2))


def _suffix(station: str) -> str:
    return re.sub(r"[^\w-]", "_", f"-{station[:30]}")


def is_journal(path: Path) -> bool:
    """Tells whether this is a state folder, or a journal file under any name."""
    return any(os.path.isfile(path / name) for name in (FILE_NAME, COPY_NAME)) or (
        os.path.isfile(path) and path.suffix.lower() in (".sqlite", ".db")
    )


def find_state(name: str | None, station: str | None = None) -> Path:
    """Finds the journal file or state folder that is named, or else the one in use or last used.

    The name of a config means the folder that `run` gives it. Raises InputError if there is none,
    or if several are in use.
    """
    where = state_home() if name is None else Path(name)
    if name is None:
        candidates = sorted(where.glob("*"))
    elif is_journal(where):
        return where
    elif os.path.isdir(where):
        candidates = []
    else:
        candidates = _folders_of_config(name, station)
    found = [folder for folder in candidates if is_journal(folder)]
    running = [folder for folder in found if is_in_use(folder)]
    if station:
        alone = [folder for folder in running if folder.name.endswith(_suffix(station))]
        running = alone or running
    if len(running) > 1:
        message = tr("several runtimes are running. Name a config, a --station, or one of:")
        listed = "".join(f"\n  {folder}" for folder in running)
        raise mistake(Position(str(where)), message + listed)
    if found:
        return (running or found)[0] if name else max(running or found, key=_last_used)
    message = tr(
        "no journal was found. Start 'blockpost run' first, and if you gave it --state, "
        "name that folder."
    )
    raise mistake(Position(str(where)), message)


def _folders_of_config(name: str, station: str | None) -> list[Path]:
    """Lists the default folders of a config, first that of a run with the same `--station`."""
    try:
        config = find_config(name, Path())
    except InputError:
        message = tr("there is no such state folder, journal or config.")
        raise mistake(Position(name), message) from None
    home = Home()
    try:
        pair = owner_of(load_config(name))
    except InputError:  # the journal of a config with a mistake can still be read
        pair = home.last_owner(config)

    def folders(alone: str | None) -> list[Path]:
        first = next(home.folders_for(pair._replace(station=alone), config))
        return list(takewhile(is_journal, with_spares(first)))

    others = [None] if station else pair.stations
    later = [folder for alone in others for folder in folders(alone)]
    return folders(station) + sorted(later, key=_last_used, reverse=True)


def _last_used(folder: Path) -> float:
    """Returns when a runtime last wrote to this folder.

    A runtime writes the write-ahead log every second. A reader leaves an empty one, so an empty
    file does not count.
    """
    files = [folder / FILE_NAME, folder / f"{FILE_NAME}-wal"]
    stats = [file.stat() for file in files if file.exists()]
    return max((stat.st_mtime for stat in stats if stat.st_size), default=0)
