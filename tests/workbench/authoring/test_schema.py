import json

import pytest
import yaml
from jsonschema import Draft7Validator

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.authoring.json_schema import json_schema


@pytest.fixture(scope="module")
def validator():
    return Draft7Validator(json_schema())


def test_the_command_prints_a_valid_schema(cli):
    Draft7Validator.check_schema(json.loads(cli("export", "schema").out))


def as_json(document):
    return json.loads(json.dumps(document))  # JSON has only text for keys


def test_every_shipped_file_fits(validator):
    files = [file for file in SHIPPED.rglob("*.yaml") if SHIPPED / "plans" not in file.parents]
    errors = [
        f"{file}: {error.json_path}: {error.message}"
        for file in files
        for document in yaml.load_all(file.read_bytes(), yaml.CSafeLoader)
        if document
        for error in validator.iter_errors(as_json(document))
    ]
    assert len(files) > 20
    assert errors == []


def test_a_wiring_file_fits(cli, validator, tmp_path):
    cli("new", "64d", "--io", "s7", "-o", "pair.yaml", "--wiring", "bench.yaml")
    for name in ("pair.yaml", "bench.yaml"):
        validator.validate(yaml.safe_load((tmp_path / name).read_bytes()))


PAIR = "format: 1\nstations: [A, B]\n"


@pytest.mark.parametrize(
    "text",
    [
        "system: 64d\nstations: [A, B]",
        PAIR + "system: 64d\npulse_tme: 2s",
        PAIR + "system: auto-block",
        PAIR + "system: auto-block\nsections: [S1]\naspects: 5",
        PAIR + "system: auto-block\nsections: [{name: S1, lenght: 5}]",
        PAIR + "system: 64d\ndevices: {a: {protocol: s7, unit: 1}}",
        "format: 1\ndevices: {a: {protocol: profinet}}",
        "format: 1\nrungs: {a: {when: b, pik: 1s}}",
        "format: 1\nrungs: {for each s in list: {a: {when: b, pick: 3}}}",
        "format: 1\ninputs: {a: {kind: knob}}",
        "format: 1\nrungs: {a: {when: b, unwired: true}}",
        "format: 1\nworld: [64d]",
        "format: 1\nchoices: {a: {seldom: often}}",
        "format: 1\nchoices: {a: }\nrungs: {b: {when: a, retain: true}}",
        "format: 1\ndrives: {if a: {b: {when: c, pick: 1s}}}",
        "format: 1\nlemmas: {a: {holds: b, assuming: [c]}}",
        "format: 1\nhints: {a: b}\nreachable: {a: {when: b, each_fault: true}}",
        "steps: [{wait: 1s}]\nworld: 64d",
        "steps: [{pres: A.BSA}]",
        "steps: [{wait: 1s, for: 1s}]",
        "steps: [{wait: 1s}]\nconfig: {system: 64d}",
    ],
)
def test_mistakes_do_not_fit(validator, text):
    assert not validator.is_valid(yaml.safe_load(text))


@pytest.mark.parametrize(
    "text",
    [
        "format: 1\nworld: my-world.yaml\ninputs: {a: {unwired: true}}",
        "format: 1\nchoices: {a: , b: {seldom: true}}\ndrives: {other.c: [a, b]}",
        "format: 1\nreachable: [{for each s in list: {a: {when: b, each_fault: true}}}]",
        "steps: [{wait: 1s}]\nworld: true",
    ],
)
def test_worlds_and_unwired_values_fit(validator, text):
    validator.validate(yaml.safe_load(text))


def test_the_schema_is_the_same_in_both_languages(cli):
    assert cli("export", "schema", "--lang", "zh") == cli("export", "schema", "--lang", "en")
