"""The bench that the live tests share."""

import pytest

from support.lamp_bench import wire
from support.peers import libmodbus_server


@pytest.fixture
def bench(cli):
    with libmodbus_server() as peer:
        peer["coil 2"] = 1
        wire(peer.port)
        yield peer
