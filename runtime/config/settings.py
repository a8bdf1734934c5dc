"""The keys of a station-pair file that say how it runs, rather than what it runs."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..messages import tr
from ..messages.errors import Problems, choices, shorten
from ..reading.document import Node
from ..reading.text import plain

SETTING_KEYS = ("link", "watchdog", "journal")
MAX_LINK_TIMEOUT_MS = 1200
_WATCHDOG_MS = (50, 60_000)
_JOURNAL_BYTES = (10**6, 10**11)
_SIZE_UNITS = {"k": 10**3, "m": 10**6, "g": 10**9, "ki": 2**10, "mi": 2**20, "gi": 2**30}


class Endpoint(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


class LinkSettings(NamedTuple):
    delay_ms: int = 0  # in simulation and proofs; never less than one scan
    timeout_ms: int = 600
    addresses: tuple[Endpoint, ...] = ()  # where each station listens, in the stations' order
    key_file: str = ""  # from the config's folder


class Settings(NamedTuple):
    link: LinkSettings = LinkSettings()
    watchdog_ms: int = 1000
    journal_bytes: int = 100 * 10**6


def read_settings(
    fields: dict[str, Node], stations: tuple[str, ...], problems: Problems
) -> Settings:
    settings = Settings()
    if "link" in fields:
        with problems.gather():
            settings = settings._replace(link=_read_link(fields["link"], stations, problems))
    if "watchdog" in fields:
        with problems.gather():
            settings = settings._replace(watchdog_ms=fields["watchdog"].duration())
            if not _WATCHDOG_MS[0] <= settings.watchdog_ms <= _WATCHDOG_MS[1]:
                raise fields["watchdog"].error(tr("the watchdog's limit is from 50ms to 60s."))
    if "journal" in fields:
        with problems.gather():
            if size := fields["journal"].mapping().fields(problems, ("size",)).get("size"):
                settings = settings._replace(journal_bytes=size.parsed(parse_size))
    return settings


def parse_size(text: str) -> int:
    size = re.fullmatch(r"([0-9]{1,12}(?:\.[0-9]{1,6})?)\s*([kmg]i?)b?", plain(text))
    if size is None:
        raise ValueError(
            tr("'{text}' is not a size. Write it like 100MB or 2GB.", text=shorten(text))
        )
    total = round(float(size[1]) * _SIZE_UNITS[size[2]])
    if not _JOURNAL_BYTES[0] <= total <= _JOURNAL_BYTES[1]:
        raise ValueError(tr("the journal's size is from 1MB to 100GB."))
    return total


def parse_endpoint(text: str) -> Endpoint:
    """Parses `host:port`. A port without a host is on the loopback address."""
    label = r"[a-z0-9_-]{1,63}"
    found = re.fullmatch(
        rf"(?:(?:\[([0-9a-f:.]{{2,45}})\]|({label}(?:\.{label}){{0,9}}))\s*:\s*)?([0-9]{{1,5}})",
        plain(text),
    )
    if found is None or not 0 < int(found[3]) < 65536:
        raise ValueError(
            tr("'{text}' is not an address. Write it like 127.0.0.1:7001.", text=shorten(text))
        )
    return Endpoint(found[1] or found[2] or "127.0.0.1", int(found[3]))


def _read_link(node: Node, stations: tuple[str, ...], problems: Problems) -> LinkSettings:
    if key := node.mapping().get("key"):
        raise key.error(tr("the key is kept outside the config. Name its file with 'key_file:'."))
    fields = node.mapping().fields(problems, ("delay", "timeout", "addresses", "key_file"))
    usual = LinkSettings()
    link = LinkSettings(
        fields["delay"].duration() if "delay" in fields else usual.delay_ms,
        fields["timeout"].duration() if "timeout" in fields else usual.timeout_ms,
        _read_addresses(fields["addresses"], stations, problems) if "addresses" in fields else (),
        fields["key_file"].scalar().text if "key_file" in fields else "",
    )
    if link.timeout_ms > MAX_LINK_TIMEOUT_MS:
        raise fields["timeout"].error(
            tr("the link's timeout is at most {limit}ms.", limit=MAX_LINK_TIMEOUT_MS)
        )
    if link.delay_ms > link.timeout_ms:
        raise node.error(tr("the link's delay cannot be longer than its timeout."))
    return link


def _read_addresses(
    node: Node, stations: tuple[str, ...], problems: Problems
) -> tuple[Endpoint, ...]:
    found: dict[str, Endpoint] = {}
    for key, value in node.mapping().unique(problems):
        if key.text not in stations:
            message = tr("there is no station '{name}'.", name=shorten(key.text))
            raise key.error(message + choices(key.text, stations))
        address = value.parsed(parse_endpoint)
        if address in found.values():
            raise value.error(
                tr("both stations are at {address}. Give each its own port.", address=address)
            )
        found[key.text] = address
    if len(found) != 2:
        raise node.error(tr("give the address of each of two stations, like 'A: 127.0.0.1:7001'."))
    return tuple(found[station] for station in stations)
