"""Which world a config gets."""

import re

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.config.world_loader import load_in_world
from blockpost.runtime.messages.errors import InputError
from support import write
from support.small_world import LOGIC, write_railway

KEY = "world: railway.yaml\n"


def world_name(path):
    config = load_in_world(load_config(path), path)
    return config and config.world.name


@pytest.mark.parametrize(("key", "name"), [(KEY, "railway"), ("world: none\n", None), ("", None)])
def test_the_key_names_the_world(tmp_path, key, name):
    assert world_name(write_railway(tmp_path, LOGIC.replace(KEY, key))) == name


def test_a_missing_world_is_a_mistake_but_the_logic_still_loads(tmp_path):
    path = write(tmp_path / "logic.yaml", LOGIC)
    assert load_config(path).world is None
    with pytest.raises(InputError, match=r"logic\.yaml:2:"):
        world_name(path)


@pytest.mark.parametrize(
    ("key", "input_name", "name"),
    [
        ("", "standby_ok", "station-coding"),
        ("world: none", "standby_ok", None),
        ("", "spare_works", None),
    ],
)
def test_a_copy_of_a_system_gets_the_world_that_fits_it(tmp_path, key, input_name, name):
    system = (SHIPPED / "systems" / "station-coding.yaml").read_text(encoding="utf-8")
    system, edits = re.subn(r"(?m)^world:.*$", key, system)
    write(tmp_path / "mine.yaml", system.replace("standby_ok", input_name))
    example = (SHIPPED / "examples" / "station-coding.yaml").read_text(encoding="utf-8")
    example, more = re.subn(r"(?m)^system:.*$", "system: mine.yaml", example)
    assert (edits, more) == (1, 1)
    assert world_name(write(tmp_path / "station.yaml", example)) == name


def test_logic_with_no_world_gets_those_of_its_blocks():
    config = load_config("station-tracks")
    assert config.world_key is None
    assert load_in_world(config, "station-tracks").world.name == "axle-track"
