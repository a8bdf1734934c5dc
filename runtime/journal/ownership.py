"""Decides whether a station pair may use a state folder, and makes it the owner."""

from __future__ import annotations

import os
import secrets
import time
from enum import Enum, auto
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from ..config.library import find_config
from ..messages import english, tr
from ..messages.errors import InputError, Position, Problem
from ..reading.text import plain, printable
from .ledger import Account, Notice, Owner, Tally
from .location import file_identity, folder_name


class Intent(Enum):
    """What the user asks for, if the folder belongs to another pair."""

    REFUSE = auto()
    SAME_PAIR = auto()
    HAND_OVER = auto()


class Applicant(NamedTuple):
    """The pair that wants to run in a folder."""

    owner: Owner
    config: Path
    intent: Intent = Intent.REFUSE


class OtherOwnerError(InputError):
    """The state folder belongs to another pair, or to the other station."""


def take(folder: Path, tally: Tally | None, applicant: Applicant) -> tuple[Tally, Notice | None]:
    """Returns the tally with the applicant as its owner, and what to say about that.

    Raises OtherOwnerError if the applicant may not have the folder.
    """
    new = applicant.owner
    now = time.time()
    if tally is None:
        return Tally(secrets.token_hex(8), 0, (Account(new, now, {}, {}),)), None
    old = tally.account.owner
    had_owner = bool(tally.origin)
    if not had_owner:
        tally = tally._replace(origin=secrets.token_hex(8))
        old = _last_writer(folder, old, applicant)
        tally = tally.with_account(tally.account._replace(owner=old))
    same_station = _share_a_station(old, new)
    if same_station and (_is_same_pair(old, new) or applicant.intent is Intent.SAME_PAIR):
        if had_owner and old == new:
            return tally, None
        notice = _change_of_owner(old, new, had_owner)
        return tally.with_account(tally.account._replace(owner=new, since=now)), notice
    if applicant.intent is not Intent.HAND_OVER:
        raise OtherOwnerError(Problem(Position(str(folder)), _refusal(old, new, same_station)))
    earlier = (
        place
        for place, each in enumerate(tally.accounts)
        if _is_same_pair(each.owner, new) and _share_a_station(each.owner, new)
    )
    pair = next(earlier, len(tally.accounts))
    account = (*tally.accounts, Account(new, now, {}, {}))[pair]
    text = english(
        "this folder was handed over from {old} to {new}: a restrictive start", old=old, new=new
    )
    notice = Notice("store handed over", text, None)
    return tally.with_account(account._replace(owner=new, since=now), pair), notice


def _is_same_pair(old: Owner, new: Owner) -> bool:
    same_stations = set(old.stations) == set(new.stations)
    if not old.name:
        # A file that gains a name is the same pair, unless another pair was saved over it.
        return old.file == new.file and (same_stations or not new.name)
    # A copy of the file, with other stations and the name left as it was, is another pair.
    return old.name == new.name and (same_stations or not _is_copy(old, new))


def _share_a_station(old: Owner, new: Owner) -> bool:
    """A run of both stations includes each of them."""
    return None in (old.station, new.station) or old.station == new.station


def _is_copy(old: Owner, new: Owner) -> bool:
    return old.file != new.file and os.path.isfile(old.file)


def _last_writer(folder: Path, writer: Owner, applicant: Applicant) -> Owner:
    """Finds the pair of a folder with no owner. Its last run has the config only as typed."""
    new = applicant.owner
    as_applicant = writer._replace(file=new.file, stations=writer.stations or new.stations)
    if not writer.file or folder.name.startswith(folder_name("", applicant.config)):
        return as_applicant
    if set(as_applicant.stations) != set(new.stations):
        return writer
    try:
        return as_applicant._replace(file=file_identity(find_config(writer.file, Path())))
    except InputError:
        same_name = plain(PureWindowsPath(writer.file).name) == plain(applicant.config.name)
        return as_applicant if same_name else writer


def _change_of_owner(old: Owner, new: Owner, had_owner: bool) -> Notice:
    if not had_owner:
        text = english("this folder had no owner, and now belongs to {new}", new=new)
    elif old.name and old.name == new.name and _is_copy(old, new):
        text = english(
            "the pair {name} last ran from {file}; if that is another pair, change one name",
            name=new.name,
            file=old.file,
        )
    else:
        text = english("the same pair goes on as {new}, and was {old}", new=new, old=old)
    return Notice("", text)


def _refusal(old: Owner, new: Owner, same_station: bool) -> str:
    lines = [
        tr(
            "this state folder belongs to {old}, and not to {new}. Nothing was changed.",
            old=printable(str(old)),
            new=printable(str(new)),
        ),
        tr("To use another folder, give --state DIR, or leave out --state."),
        tr("If this is the same pair, moved or renamed, add --same-pair.")
        if same_station
        else tr("Each station needs its own folder, so --same-pair does not apply."),
        tr(
            "To hand the folder over, add --hand-over. "
            "The register is kept, and the new owner starts restrictive."
        ),
    ]
    return "\n  ".join(lines)
