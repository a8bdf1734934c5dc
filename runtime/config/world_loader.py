"""Finds the world of a config, and loads the config joined to it."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..messages import tr
from ..messages.errors import InputError, Problem, TooBigError
from ..reading.text import plain
from .library import SHIPPED, shipped
from .loader import OWN_WORLD, Config, Source, load_config

NO_WORLD = "none"


def shipped_worlds() -> list[str]:
    """Returns the names of the shipped worlds, without their parts."""
    return sorted(path.stem for path in (SHIPPED / "worlds").glob("*.yaml"))


def load_in_world(
    own: Config,
    source: Source,
    *,
    scan_ms: int | None = None,
    options: Mapping[str, object] | None = None,
    wiring: Source | None = None,
    base: Path = Path(),
) -> Config | None:
    """Loads the source of `own` again, in its world. Returns None if it has no world.

    If the logic file names no world, it gets the world of a shipped system that fits its points,
    or else the worlds of its logic blocks. So a copy of an earlier release is proved too.
    Raises TooBigError if the two together exceed a size limit.
    """

    def load(world: str) -> Config:
        return load_config(
            source, scan_ms=scan_ms, options=options, wiring=wiring, base=base, world=world
        )

    named = own.world_key
    if named is not None:
        if plain(named.scalar().text) == NO_WORLD:
            return None
        try:
            return load(OWN_WORLD)
        except TooBigError:
            raise
        except InputError as error:
            advice = tr("this world has errors, or does not fit the logic. Correct it or its name.")
            raise InputError(*error.problems, Problem(named.position, advice)) from None
    fitting = []
    for system in shipped("systems").keys() & shipped("worlds") if own.program.stations else ():
        with suppress(InputError):
            fitting.append(load(system))
    if not fitting:
        with suppress(InputError):
            fitting.append(load(OWN_WORLD))
    best = max(fitting, key=_driven_inputs, default=None)
    return best if best and best.world else None


def check_own_worlds(own: Config, wiring: Source | None = None) -> None:
    """Raises InputError for a wrong `world:`, or for a mistake in a user's own world file.

    A shipped world is not loaded, because that would make every check slower.
    """
    names = {plain(name) for name in own.world_names} - {NO_WORLD}
    if not names or names <= set(shipped_worlds()):
        return
    if own.world_key is None:  # the worlds are those of its logic blocks
        load_config(own.document, wiring=wiring, base=own.path.parent, world=OWN_WORLD)
    else:
        load_in_world(own, own.document, wiring=wiring, base=own.path.parent)


def _driven_inputs(config: Config) -> tuple[int, str]:
    return (len(config.world.driven), config.world.name) if config.world else (0, "")
