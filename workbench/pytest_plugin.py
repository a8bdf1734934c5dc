"""The `bench` fixture, which pytest finds wherever blockpost is installed."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from .bench import Bench


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "blockpost(config, start='ready'): what `bench` loads")


@pytest.fixture
def bench(request: pytest.FixtureRequest) -> Bench:
    """Gives a Bench for the config that the `blockpost` marker names, or for `64d`."""
    from .bench import Bench

    marker = request.node.get_closest_marker("blockpost")
    return Bench(*marker.args, **marker.kwargs) if marker else Bench("64d")
