"""What a state folder keeps from run to run, as plain data.

Theory of operation
-------------------
A folder keeps two kinds of thing, and they need opposite treatment after damage.

- Records must never be lost: the seal register, the counts, and whose they are. They are the
  ledger. It is stored twice, in the database and in `register_copy`, and each row of each copy has
  a checksum. So damage to one copy is repaired from the other.
- Protections must never be wrong: the other retained coils. They are stored once, in the database.
  If there is any doubt about them, they start at their safe values.

What always holds:

1. A write goes to the database first and to the copy second, and nothing acts on it before both
   are on the disk. So a crash can leave the copy behind the database, but never ahead of it.
2. Each write of the retained coils raises the generation. A database whose generation is lower
   than that of the copy, or than the mark in the lock file, has lost writes.
3. The entries of the register are numbered from 1, and the tally holds the last number. So an entry
   that is missing from both copies is noticed, even at the end.
4. The reason why a value is not restored is stored with the values, as a notice. The write that
   removes a notice also journals its alarm. So no crash can hide a restrictive start.
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import PureWindowsPath
from typing import Any, NamedTuple


class Owner(NamedTuple):
    """A station pair, as a state folder knows it."""

    name: str  # empty if it has none
    file: str  # the full path of its file, or the name of a shipped example
    stations: tuple[str, ...] = ()
    station: str | None = None  # if one station runs alone

    @property
    def label(self) -> str:
        """A short name for a list. `PureWindowsPath` splits the paths of every system."""
        return self.name or PureWindowsPath(self.file).name

    def goes_on_as(self, new: Owner) -> bool:
        """Tells whether `new` is this pair, perhaps after an edit or a move."""
        same_file = self.file == new.file
        same_stations = set(self.stations) == set(new.stations)
        if self.name:
            # Another file with other stations is a copy that was not given a name of its own.
            return self.name == new.name and (same_file or same_stations)
        # A file that gains a name is the same pair, unless another pair was saved over it.
        return same_file and (same_stations or not new.name)

    def shares_a_station(self, new: Owner) -> bool:
        """A run of both stations includes each of them."""
        return None in (self.station, new.station) or self.station == new.station

    def __str__(self) -> str:
        text = f"{self.name} ({self.file})" if self.name else self.file
        return f"{text} --station {self.station}" if self.station else text


class Account(NamedTuple):
    """The records of one pair in one folder."""

    owner: Owner
    since: float  # when `owner` was last changed
    uses: Mapping[str, int]  # of each sealed button
    counts: Mapping[str, str]  # a count stays after its coil is removed, which may be added again


class Use(NamedTuple):
    """One entry of the seal register."""

    entry: int
    scan: int
    time: float
    button: str
    number: int  # of this button's uses by this pair
    reason: str
    pair: int  # the place of its account


class Tally(NamedTuple):
    """The ledger without the entries of the register."""

    origin: str  # random, and the same in both copies; empty while the folder has no owner
    generation: int
    accounts: tuple[Account, ...]  # of each pair that has owned the folder
    pair: int = 0  # the place of the present owner's account
    entries: int = 0  # the number of the register's last entry
    lost: tuple[int, ...] = ()  # the entries that are known to be in neither copy

    @property
    def account(self) -> Account:
        return self.accounts[self.pair]

    def with_account(self, account: Account, pair: int | None = None) -> Tally:
        """Replaces the present account, or makes another place the present one."""
        place = self.pair if pair is None else pair
        accounts = (*self.accounts[:place], account, *self.accounts[place + 1 :])
        return self._replace(accounts=accounts, pair=place)

    def with_use(self, use: Use) -> Tally:
        """Returns the tally with this entry counted. An entry that it has changes nothing."""
        if use.entry <= self.entries:
            return self
        accounts = tuple(
            each._replace(uses={**each.uses, use.button: use.number}) if at == use.pair else each
            for at, each in enumerate(self.accounts)
        )
        return self._replace(accounts=accounts, entries=use.entry)

    def label(self, pair: int) -> str:
        """Names a pair in a list. It is empty if the only owner ever has no name."""
        if not 0 <= pair < len(self.accounts):
            return ""
        owner = self.accounts[pair].owner
        return owner.label if len(self.accounts) > 1 else owner.name


class Notice(NamedTuple):
    """Something that the next start must say."""

    alarm: str  # the name of its alarm; empty if it is only an entry of the journal
    text: str  # in English
    names: tuple[str, ...] | None = ()  # the coils whose values it explains; None for all


class Protections(NamedTuple):
    """The retained coils that are not counts. They are stored by name, and as text."""

    values: Mapping[str, str]
    program: str = ""  # the digest of the program that stored them
    notices: tuple[Notice, ...] = ()

    def dropped(self, notice: Notice) -> Protections:
        """Returns these protections without the values that the notice names, and with it."""
        names = set(self.values if notice.names is None else notice.names)
        values = {name: text for name, text in self.values.items() if name not in names}
        return Protections(values, self.program, (*self.notices, notice))


class Holdings(NamedTuple):
    """All that could be read from one copy, or from both together."""

    tally: Tally | None
    register: Mapping[int, Use]  # by entry
    protections: Protections | None = None
    damage: str = ""  # in English
    is_complete: bool = False  # the tally is known to count every entry that was ever made


NOTHING = Holdings(None, {})


def tally_data(tally: Tally) -> dict[str, object]:
    accounts = [each._asdict() | {"owner": each.owner._asdict()} for each in tally.accounts]
    return tally._asdict() | {"accounts": accounts}


def read_tally(data: dict[str, Any]) -> Tally:
    accounts = []
    for account in data["accounts"]:
        owner = Owner(**account["owner"] | {"stations": tuple(account["owner"]["stations"])})
        accounts.append(Account(**account | {"owner": owner}))
    return Tally(**data)._replace(accounts=tuple(accounts), lost=tuple(data["lost"]))
