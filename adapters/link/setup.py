"""A link for a config: its key and its two addresses, with defaults for one machine."""

from __future__ import annotations

import hashlib
import os
import secrets
from pathlib import Path

from ...runtime.config.library import relative_to
from ...runtime.config.loader import Config
from ...runtime.config.settings import Endpoint
from ...runtime.journal.location import state_home
from ...runtime.messages.errors import Position, mistake
from ...runtime.model.expressions import contacts
from ...runtime.model.program import Role
from ...runtime.model.program_json import logic_hash
from ...runtime.reading.text import read_text
from ..system.private_files import write_private
from .channel import Channel
from .port import LinkPort

MIN_KEY_LENGTH = 16
_DEFAULT_PORTS = range(20_000, 32_000, 2)  # below those that systems hand out by themselves


def needs_link(config: Config) -> bool:
    """Not if the stations meet only through wires, as on a real 64D line."""
    points = config.program.points
    used = set(config.wiring.by_slot)
    for rung in config.program.rungs:
        if points[rung.slot].role is Role.COIL:
            used.update(contact.slot for contact in contacts(rung.expr))
    asked_for = bool(config.settings.link.addresses)
    return asked_for or any(points[slot].role is Role.LINK for slot in used)


def open_link(config: Config, station: str) -> LinkPort:
    place = config.program.stations.index(station)
    addresses = config.settings.link.addresses or _default_addresses(config)
    try:
        channel = Channel(config.program, station, _key(config))
    except ValueError as error:
        raise mistake(Position(str(config.path)), str(error)) from None
    return LinkPort(channel, addresses[place], addresses[1 - place])


def _default_addresses(config: Config) -> tuple[Endpoint, ...]:
    """Both stations work out the same ports, and other pairs almost always get others."""
    pair = os.fsencode(config.path.resolve().parent) + logic_hash(config.program).encode()
    first = _DEFAULT_PORTS[int.from_bytes(hashlib.sha256(pair).digest()) % len(_DEFAULT_PORTS)]
    return Endpoint("127.0.0.1", first), Endpoint("127.0.0.1", first + 1)


def _key(config: Config) -> bytes:
    if name := config.settings.link.key_file:
        path = relative_to(config.path.parent, os.path.expanduser(name))
    elif not (path := state_home() / "link.key").exists():
        write_private(path, secrets.token_hex(32) + "\n", replace=False)
    return read_key(path)


def read_key(path: Path) -> bytes:
    """It is text, so that it survives being copied through any editor."""
    advice = f"Put the same {MIN_KEY_LENGTH} or more random characters in it at both stations."
    if not os.path.exists(path):
        raise mistake(Position(str(path)), f"the link's key file is missing. {advice}")
    if len(key := "".join(read_text(path).split())) < MIN_KEY_LENGTH:
        raise mistake(Position(str(path), 1, 1), f"the link's key is too short. {advice}")
    return key.encode()
