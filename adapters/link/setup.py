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
from ...runtime.messages import sentences, tr
from ...runtime.messages.errors import Position, mistake
from ...runtime.model.expressions import contacts
from ...runtime.model.program import Role
from ...runtime.model.program_json import logic_hash
from ...runtime.reading.text import read_text
from ..system.private_files import write_private
from .channel import Channel
from .port import LinkPort

MIN_KEY_LENGTH = 16
_DEFAULT_PORTS = range(20_000, 32_000, 2)  # below the ports that operating systems assign


def needs_link(config: Config) -> bool:
    """Tells whether the stations need a link. They do not if only wires connect them."""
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
    """Chooses two loopback ports. Both stations get the same ones, and other pairs rarely do."""
    pair = config.program.name.encode()
    if not pair:
        pair = os.fsencode(config.path.resolve().parent) + logic_hash(config.program).encode()
    digest = int.from_bytes(hashlib.sha256(pair).digest())
    first = _DEFAULT_PORTS[digest % len(_DEFAULT_PORTS)]
    return Endpoint("127.0.0.1", first), Endpoint("127.0.0.1", first + 1)


def _key(config: Config) -> bytes:
    """Reads the config's key, or else the default key, which is made on first use."""
    if name := config.settings.link.key_file:
        return read_key(relative_to(config.path.parent, os.path.expanduser(name)))
    path = state_home() / "link.key"
    if not path.exists():
        write_private(path, secrets.token_hex(32) + "\n", replace=False)
    return read_key(path)


def read_key(path: Path) -> bytes:
    """Reads a key as text without white space, so that no editor or encoding can change it."""
    advice = tr(
        "Put the same {length} or more random characters in it at both stations.",
        length=MIN_KEY_LENGTH,
    )
    if not os.path.exists(path):
        message = sentences(tr("the link's key file is missing."), advice)
        raise mistake(Position(str(path)), message)
    key = "".join(read_text(path).split())
    if len(key) < MIN_KEY_LENGTH:
        message = sentences(tr("the link's key is too short."), advice)
        raise mistake(Position(str(path), 1, 1), message)
    return key.encode()
