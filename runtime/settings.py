"""The keys of a station-pair file that say how it runs, rather than what it runs."""

from __future__ import annotations

from typing import NamedTuple

from .document import Node
from .errors import Problems

SETTING_KEYS = ("link",)
MAX_LINK_TIMEOUT_MS = 1200


class LinkSettings(NamedTuple):
    delay_ms: int = 0  # in simulation and proofs; never less than one scan
    timeout_ms: int = 600


class Settings(NamedTuple):
    link: LinkSettings = LinkSettings()


def read_settings(
    fields: dict[str, Node], stations: tuple[str, ...], problems: Problems
) -> Settings:
    link = LinkSettings()
    if "link" in fields:
        with problems.gather():
            link = _read_link(fields["link"], problems)
    return Settings(link)


def _read_link(node: Node, problems: Problems) -> LinkSettings:
    fields = node.mapping().fields(problems, ("delay", "timeout"))
    link = LinkSettings(**{f"{key}_ms": value.duration() for key, value in fields.items()})
    if link.timeout_ms > MAX_LINK_TIMEOUT_MS:
        raise fields["timeout"].error(f"the link's timeout is at most {MAX_LINK_TIMEOUT_MS}ms.")
    if link.delay_ms > link.timeout_ms:
        raise node.error("the link's delay cannot be longer than its timeout.")
    return link
