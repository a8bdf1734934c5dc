"""64D, scanned in simulated time on inputs that come through a real connection which fails."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench
from support.faulty import Proxy
from support.peers import libmodbus_server
from support.wired import PATIENT, Rig, tcp

IO = {
    "A.departure_route": "dev di 0", "A.throat_clear": "dev di 1", "B.throat_clear": "dev di 2",
    "B.home_signal": "dev ir 0",
}  # fmt: skip


class Pair:
    def __init__(self, config, rig, peer, proxy):
        self.bench, self.rig, self.peer, self.proxy = Bench(config), rig, peer, proxy

    def follow(self, values):
        self.rig.sees(values)
        self.bench.set(self.rig.scan())
        self.bench.wait("6s")

    def field(self, name, value):
        self.peer[IO[name].removeprefix("dev ")] = self.rig.program.point(name).type.parse(value)
        self.follow({name: value})

    def press(self, button):
        self.bench.press(button)
        self.bench.wait("6s")

    def lose_io(self):
        self.proxy.close()
        self.follow({"A.io_ok": False, "B.io_ok": False})

    def regain_io(self):
        self.proxy.heal()
        self.follow({"A.io_ok": True, "B.io_ok": True})


@pytest.fixture
def pair():
    """With A's exit signal cleared."""
    with libmodbus_server() as peer, Proxy(peer.port) as proxy:
        wiring = {"format": 1, "devices": {"dev": tcp(proxy.port, **PATIENT)}, "io": IO}
        config = load_config("64d", wiring=wiring)
        peer["di 1"] = peer["di 2"] = 1
        with Rig(config) as rig:
            pair = Pair(config, rig, peer, proxy)
            pair.follow({"A.io_ok": True})
            pair.press("A.BSA")
            pair.press("B.BSA")
            pair.field("A.departure_route", True)
            assert pair.bench["A.exit_signal"] == "green"
            yield pair


def test_a_signal_closed_by_lost_io_does_not_clear_again(pair):
    pair.lose_io()
    assert pair.bench["A.exit_signal"] == "red"
    pair.regain_io()
    assert pair.bench["A.exit_signal"] == "red"


def test_lost_and_regained_io_is_not_taken_for_the_train_s_arrival(pair):
    pair.field("A.throat_clear", False)
    pair.field("A.throat_clear", True)
    pair.field("B.home_signal", "yellow")
    pair.lose_io()
    pair.regain_io()
    pair.press("B.FUA")
    assert (pair.bench["A.FBD"], pair.bench["B.JBD"]) == ("red", "red")
