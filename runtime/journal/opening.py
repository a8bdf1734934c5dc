"""Plans the start of a run from what its folder holds: the owner, the values and the repairs."""

from __future__ import annotations

import time
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..messages import english
from ..model.program import Program
from ..model.program_json import program_from_json
from .inspection import Inspection
from .ledger import Notice, Protections, Tally, Use
from .meaning import changed_meanings
from .ownership import Applicant, take
from .register_copy import COPY_NAME
from .retained import listed, restrictive_notice
from .schema import FILE_NAME


class StartPlan(NamedTuple):
    tally: Tally
    register: Mapping[int, Use]
    protections: Protections  # with a notice for each thing that the start must say
    needs_write: bool  # the database lacks some of this
    damaged_journal: str  # the name under which to keep that file, if it is damaged
    damaged_copy: str


def plan_start(
    folder: Path, found: Inspection, applicant: Applicant, program: Program, program_text: str
) -> StartPlan:
    """It changes nothing. Raises OtherOwnerError if the applicant may not have the folder."""
    held = found.joined
    tally, about_owner = take(folder, held.tally, applicant)
    protections = held.protections or Protections({})
    notices = [about_owner] if about_owner else []
    damaged_journal = _free_name(folder, FILE_NAME) if held.damage else ""
    damaged_copy = _free_name(folder, COPY_NAME) if found.copy.damage else ""
    if held.damage:
        cause = _kept_as(held.damage, damaged_journal)
        text = english("the store was damaged ({cause}): a restrictive start", cause=cause)
        notices.append(Notice("store damaged", text, None))
    elif held.protections is None:
        text = english("no stored state was found, as on a first run: a restrictive start")
        notices.append(Notice("store missing", text, None))
    if found.copy.damage:
        cause = _kept_as(found.copy.damage, damaged_copy)
        text = english("the copy of the register was damaged ({cause})", cause=cause)
        notices.append(Notice("store repaired", text))
    if tally.lost and (held.damage or held.protections is None):
        text = english(
            "these entries of the seal register are damaged in both copies: {numbers}",
            numbers=listed(map(str, tally.lost)),
        )
        notices.append(Notice("register damaged", text))
    elif (held.damage or held.register) and not held.is_complete:
        text = english("the seal register may have lost entries, and its counts may be too low")
        notices.append(Notice("register damaged", text))
    for notice in notices:
        protections = protections.dropped(notice)
    if notices:
        tally = tally._replace(generation=tally.generation + 1)
    if protections.values and found.program not in ("", program_text):
        protections = _after_edit(protections, found.program, program)
    return StartPlan(
        tally, held.register, protections, bool(notices), damaged_journal, damaged_copy
    )


def _after_edit(protections: Protections, old_text: str, new: Program) -> Protections:
    cause, names = changed_meanings(program_from_json(old_text), new)
    if coils := [new.named[name] for name in names if name in protections.values]:
        cause = english("the config was edited, and {cause}", cause=cause)
        return protections.dropped(restrictive_notice("store outdated", cause, coils))
    return protections


def _kept_as(cause: str, file: str) -> str:
    return english("{cause}; it is kept as {file}", cause=cause, file=file)


def _free_name(folder: Path, original: str) -> str:
    stamp = time.strftime("%Y%m%d-%H%M%S")
    names = (f"damaged-{stamp}-{number}{Path(original).suffix}" for number in count(1))
    return next(name for name in names if not (folder / name).exists())
