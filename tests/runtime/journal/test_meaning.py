"""Which retained values an edit of the config keeps."""

import shutil

import pytest

from support.live import Simulated
from support.state import reset_twice, restarted, started, with_rungs

SECTIONS = ["S1", "S2", "S3", "S4", "S5", "S6"]
LINE = {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": SECTIONS}


@pytest.fixture(scope="module")
def in_service(tmp_path_factory):
    """Every section is clear, and A is the sender."""

    def script():
        sim.set(**{f"{name}.track_clear": 1 for name in SECTIONS})
        sim.set(**{f"{name}.throat_clear": 1 for name in "AB"})
        yield 5
        for name in ("A.release_all_button", "B.release_all_button", "A.aux_master"):
            sim.send("hold", name, reason="test")
        for name in ("B.aux_master", "A.aux_send", "B.aux_receive"):
            sim.send("hold", name, reason="test")
        yield 100

    sim = Simulated(folder := tmp_path_factory.mktemp("line"), LINE)
    sim.play(script())
    return folder


@pytest.mark.parametrize(
    ("edit", "lost", "direction"),
    [
        ({}, "", "send"),
        ({"aspects": 3, "clear_time": "5s", "scan": "50ms", "lamp_proving": "all"}, "", "send"),
        ({"sections": [{"name": "S1", "length": 900}, *SECTIONS[1:]]}, "", "send"),
        ({"sections": ["S1", "S3", "S2", "S4", "S5", "S6"]}, "1234", "send"),
        ({"sections": SECTIONS[::-1]}, "123456", "send"),
        ({"sections": [*SECTIONS[1:], "S1"]}, "123456", "send"),
        ({"sections": [*SECTIONS[:5], {"name": "S6", "tracks": ["T1", "T2"]}]}, "6", "send"),
        ({"sections": [*SECTIONS[:3], {"name": "S4", "station": "A"}, "S5", "S6"]}, "4", "send"),
        ({"sections": ["S0", *SECTIONS, "S7"]}, "16", "send"),
        ({"stations": ["B", "A"]}, "123456", "receive"),
    ],
)
def test_an_edit_keeps_all_that_means_the_same(in_service, tmp_path, edit, lost, direction):
    sim = started(shutil.copytree(in_service, tmp_path / "state"), LINE | edit)
    states = {name: sim.restored[f"{name}.state"] for name in SECTIONS}
    assert states == {name: "lost" if name[1] in lost else "clear" for name in SECTIONS}
    assert (sim.restored["A.direction"], sim.restored["A.release_all_count"]) == (direction, 1)
    assert ("store outdated" in sim.said, sim.loop.halted) == (bool(lost), "")
    assert all(f"S{number}.state" in sim.said["store outdated"] for number in lost)


def test_a_stations_value_about_its_nearest_section_goes_with_that_section(in_service, tmp_path):
    swapped = LINE | {"sections": ["S2", "S1", *SECTIONS[2:]]}
    sim = Simulated(shutil.copytree(in_service, tmp_path / "state"), swapped)
    kept = sim.disk.protections.values
    assert ("A.calling_on_used" in kept, "B.calling_on_used" in kept) == (False, True)
    sim.disk.close()


def test_a_coil_that_is_turned_round_starts_restrictive(tmp_path):
    reset_twice(tmp_path)
    turned = with_rungs(barred={"when": "barred", "retain": True})
    assert restarted(tmp_path, turned) == (False, 2, ["store outdated"])
