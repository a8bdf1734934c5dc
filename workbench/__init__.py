"""Bench, scenarios, proofs, reports, I/O lists and exports.

`Bench`, `InputError` and `InvariantError` are public. They load on first use, so that commands
and pytest start quickly.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .bench import Bench, InputError, InvariantError

__all__ = ["Bench", "InputError", "InvariantError"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(name)
    from . import bench

    return getattr(bench, name)
