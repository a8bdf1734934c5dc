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
    accounts = [
        place
        for place, each in enumerate(tally.accounts)
        if each.owner.goes_on_as(new) and each.owner.shares_a_station(new)
    ]
    obstacle = ""  # to --same-pair
    if not old.shares_a_station(new):
        obstacle = tr("Each station needs its own folder, so --same-pair does not apply.")
    elif accounts:
        obstacle = tr("Both pairs have records in this folder, so --same-pair does not apply.")
    if tally.pair in accounts or (applicant.intent is Intent.SAME_PAIR and not obstacle):
        if had_owner and old == new:
            return tally, None
        notice = _change_of_owner(old, new, had_owner)
        return tally.with_account(tally.account._replace(owner=new, since=now)), notice
    if applicant.intent is not Intent.HAND_OVER:
        raise OtherOwnerError(Problem(Position(str(folder)), _refusal(old, new, obstacle)))
    pair = accounts[0] if accounts else len(tally.accounts)
    account = (*tally.accounts, Account(new, now, {}, {}))[pair]
    text = english(
        "this folder was handed over from {old} to {new}: a restrictive start", old=old, new=new
    )
    notice = Notice("store handed over", text, None)
    return tally.with_account(account._replace(owner=new, since=now), pair), notice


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
    elif old.name and old.name == new.name and old.file != new.file and os.path.isfile(old.file):
        text = english(
            "the pair {name} last ran from {file}; if that is another pair, change one name",
            name=new.name,
            file=old.file,
        )
    elif str(old) == str(new):
        text = english("the pair's stations are now {names}", names=", ".join(new.stations))
    else:
        text = english("the same pair goes on as {new}, and was {old}", new=new, old=old)
    return Notice("", text)


def _refusal(old: Owner, new: Owner, obstacle: str) -> str:
    lines = [
        tr(
            "this state folder belongs to {old}, and not to {new}. Nothing was changed.",
            old=printable(str(old)),
            new=printable(str(new)),
        ),
        tr("To use another folder, give --state DIR, or leave out --state."),
        obstacle or tr("If this is the same pair, moved or renamed, add --same-pair."),
        tr(
            "To hand the folder over, add --hand-over. "
            "The register is kept, and the new owner starts restrictive."
        ),
    ]
    if old.name and old.name == new.name and set(old.stations) != set(new.stations):
        lines.insert(1, tr("They have one name but different stations. Change one name."))
    return "\n  ".join(lines)
