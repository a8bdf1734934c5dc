"""Where a state folder is."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from ..config.library import SHIPPED, find_config
from ..config.pair_file import read_name
from ..messages import tr
from ..messages.errors import InputError, Position, mistake
from ..reading.yaml_reader import read_document
from .ledger import Account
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


def folder_name(name: str, config: Path, station: str | None = None) -> str:
    """Names a new default state folder after the pair's name, or else after its file."""
    digest = hashlib.sha256(name.encode() or os.fsencode(config.resolve())).hexdigest()[:8]
    of_pair = re.sub(r"[^\w-]", "_", f"{(name or config.stem)[:40]}-{digest}")
    return of_pair + _suffix(station) if station else of_pair


def default_folders(name: str, config: Path, station: str | None) -> Iterator[Path]:
    """Yields the folders for a run without `--state`: the pair's own, and then unused ones."""
    accounts = _accounts()
    own = [
        folder
        for folder, account in accounts.items()
        if _is_of(account, name, config) and account.owner.station == station
    ]

    def preference(folder: Path) -> tuple[object, ...]:
        is_spare = any(folder.name.startswith(f"{other.name}-") for other in own)
        return accounts[folder].owner.name != name, is_spare, -accounts[folder].since, folder

    yield from sorted(own, key=preference)
    first = state_home() / folder_name(name, config, station)
    by_file = state_home() / folder_name("", config, station)
    if by_file not in accounts and is_journal(by_file) and not is_journal(first):
        yield by_file  # from before the pair had a name, and before folders had owners
    for number in count(1):
        folder = first if number == 1 else first.with_name(f"{first.name}-{number}")
        if folder not in accounts:
            yield folder


def _accounts() -> dict[Path, Account]:
    """Returns the owner's account of each folder in the home folder that has one."""
    found = {}
    for folder in state_home().glob("*"):
        with suppress(InputError, OSError):
            if tally := read_copy(folder).tally:
                found[folder] = tally.account
    return found


def _is_of(account: Account, name: str, config: Path) -> bool:
    owner = account.owner
    return owner.name == name if owner.name else owner.file == file_identity(config)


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
        candidates = list(where.glob("*"))
    elif is_journal(where):
        return where
    elif os.path.isdir(where):
        candidates = []
    else:
        candidates = _folders_of_config(name, station)
    found = sorted(folder for folder in candidates if is_journal(folder))
    running = [folder for folder in found if is_in_use(folder)]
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
    pair = ""
    with suppress(InputError):  # the journal of a config with a mistake can still be read
        if config.is_file() and (node := read_document(config).get("name")):
            pair = read_name(node)
    accounts = _accounts()
    found = {
        folder: account.owner.station
        for folder, account in accounts.items()
        if _is_of(account, pair, config)
    }
    for start in (folder_name(pair, config), folder_name("", config)):
        for folder in set(state_home().glob(f"{start}*")) - accounts.keys():
            found[folder] = folder.name.removeprefix(start).removeprefix("-") or None
    wanted = (None, station, _suffix(station).removeprefix("-")) if station else ()
    return [folder for folder, alone in found.items() if not station or alone in wanted]


def _last_used(folder: Path) -> float:
    """Returns when a runtime last wrote to this folder.

    A runtime writes the write-ahead log every second. A reader leaves an empty one, so an empty
    file does not count.
    """
    files = [folder / FILE_NAME, folder / f"{FILE_NAME}-wal"]
    stats = [file.stat() for file in files if file.exists()]
    return max((stat.st_mtime for stat in stats if stat.st_size), default=0)
