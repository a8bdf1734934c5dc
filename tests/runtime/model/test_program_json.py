import json
import random
import shutil
from dataclasses import fields

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.expressions import contacts
from blockpost.runtime.model.program_json import logic_hash, program_from_json, program_to_json
from support.live import LOGIC
from support.random_logic import random_program


def assert_survives(program):
    copy = program_from_json(program_to_json(program))
    for field in fields(program):
        assert getattr(copy, field.name) == getattr(program, field.name), field.name
    for one, other in zip(copy.rungs, program.rungs, strict=True):
        assert [c.position for c in contacts(one.expr)] == [
            c.position for c in contacts(other.expr)
        ]
    assert logic_hash(copy) == logic_hash(program)


@pytest.mark.parametrize("name", ["64d", "auto-block-chinese", "station-coding"])
def test_a_shipped_program_survives(name):
    program = load_config(name).program
    assert_survives(program)
    assert_survives(program.for_station(program.stations[0]))


def test_random_programs_survive():
    for seed in range(15):
        assert_survives(random_program(seed))


def test_the_hash_ignores_paths_comments_and_wiring(tmp_path):
    copy = shutil.copy(SHIPPED / "systems" / "64d.yaml", tmp_path / "mine.yaml")
    copy.write_text("# Mine\n" + copy.read_text("utf-8").replace("闭塞按钮", "按钮"), "utf-8")
    mine = load_config({"format": 1, "system": str(copy), "stations": ["A", "B"]})
    hashes = {logic_hash(each.program) for each in (mine, *map(load_config, ("64d", "64d-modbus")))}
    assert len(hashes) == 1


def test_the_hash_sees_every_change_of_behaviour():
    changes = [
        {},
        {"slow": {"when": "clear", "pick": "2s", "kind": "lamp"}},
        {"slow": {"when": "clear", "release": "1s", "kind": "lamp"}},
        {"lamp": {"when": "not go", "kind": "lamp"}},
        {"lamp": {"when": "trip", "kind": "lamp"}},
        {"lamp": {"when": "go", "kind": "lamp", "retain": True}},
        {"lamp": {"when": "go", "kind": "lamp", "safe": True}},
    ]
    programs = [load_config(LOGIC | {"rungs": LOGIC["rungs"] | each}).program for each in changes]
    programs.append(load_config(LOGIC | {"scan": "10ms"}).program)
    assert len(set(map(logic_hash, programs))) == len(programs)


def test_damaged_text_gives_a_program_or_a_clear_error():
    text, rng, refused = program_to_json(random_program(1, size=3)), random.Random(1), 0
    for _ in range(400):
        at = rng.randrange(len(text))
        junk = rng.choice(["", "9", "[]", "null", '"x"', "-1", "{}"])
        try:
            program_from_json(text[:at] + junk + text[at + rng.randint(0, 3) :])
        except ValueError as error:
            assert "stored" in str(error)
            refused += 1
    assert refused > 200
    with pytest.raises(ValueError, match="later release"):
        program_from_json(json.dumps({"format": 2}))
