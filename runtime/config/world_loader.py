"""Finds the world of a config, and loads the config joined to it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..messages import tr, tr_later
from ..messages.errors import InputError, Problem, TooBigError
from ..reading.document import Node
from ..reading.text import plain
from .library import SHIPPED, shipped
from .loader import OWN_WORLD, Config, Source, WorldChoice, load_config

NO_WORLD = "none"
_UNFIT_WORLD = tr_later("this world has errors, or does not fit the logic. Correct it or its name.")
_UNFIT_CLAIMS = tr_later(
    "these claims have errors, or do not fit the logic. Correct or remove them."
)


def shipped_worlds() -> list[str]:
    """Returns the names of the shipped worlds, without their parts."""
    return sorted(path.stem for path in (SHIPPED / "worlds").glob("*.yaml"))


def shipped_claims() -> list[str]:
    """Returns the names of the shipped files for `world_claims:`."""
    return sorted(path.stem for path in (SHIPPED / "worlds" / "steps").glob("*.yaml"))


def load_in_world(
    own: Config,
    source: Source,
    *,
    scan_ms: int | None = None,
    options: Mapping[str, object] | None = None,
    wiring: Source | None = None,
    base: Path = Path(),
    claims: bool = True,
) -> Config | None:
    """Loads the source of `own` again, in its world. Returns None if it has no world.

    If the logic file names no world, it gets the world of a shipped system that fits its points,
    or else the worlds of its logic blocks. So a copy of an earlier release is proved too.
    Without `claims`, the files under `world_claims:` are left out.
    Raises TooBigError if the two together exceed a size limit.
    """

    def load(world: str, with_claims: bool = False) -> Config:
        choice = WorldChoice(world, with_claims)
        return load_config(
            source, scan_ms=scan_ms, options=options, wiring=wiring, base=base, world=choice
        )

    named = own.world_key
    if named is not None:
        if plain(named.scalar().text) == NO_WORLD:
            return None
        if claims and own.claims_key is not None:
            try:
                with _advising(own.claims_key, tr(_UNFIT_CLAIMS)):
                    return load(OWN_WORLD, with_claims=True)
            except InputError:
                with _advising(named, tr(_UNFIT_WORLD)):  # the world's own error comes first
                    load(OWN_WORLD)
                raise
        with _advising(named, tr(_UNFIT_WORLD)):
            return load(OWN_WORLD)
    if own.claims_key is not None:
        raise own.claims_key.error(tr("these claims need a world. Name it under 'world:'."))
    fitting = []
    for system in shipped("systems").keys() & shipped("worlds") if own.program.stations else ():
        with suppress(InputError):
            fitting.append(load(system))
    if not fitting:
        with suppress(InputError):
            fitting.append(load(OWN_WORLD))
    best = max(fitting, key=_driven_inputs, default=None)
    return best if best and best.world else None


@contextmanager
def _advising(key: Node, advice: str) -> Iterator[None]:
    try:
        yield
    except TooBigError:
        raise
    except InputError as error:
        raise InputError(*error.problems, Problem(key.position, advice)) from None


def check_own_worlds(own: Config, wiring: Source | None = None) -> None:
    """Raises InputError for a wrong `world:`, or for a mistake in a user's own world file.

    A shipped world is not loaded, because that would make every check slower.
    """
    names = {plain(name) for name in own.world_names} - {NO_WORLD}
    if names <= {*shipped_worlds(), *shipped_claims()} and (own.world_key or not own.claims_key):
        return
    if own.world_key is own.claims_key is None:  # the worlds are those of its logic blocks
        load_config(own.document, wiring=wiring, base=own.path.parent, world=WorldChoice(OWN_WORLD))
    else:
        load_in_world(own, own.document, wiring=wiring, base=own.path.parent)


def _driven_inputs(config: Config) -> tuple[int, str]:
    return (len(config.world.driven), config.world.name) if config.world else (0, "")
