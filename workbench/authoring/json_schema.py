"""A JSON Schema of every YAML file that blockpost reads, for editors to complete and check keys.

The keys come from the loaders' own tables. An editor's YAML reader takes some names for numbers or
for true and false, so the schema accepts any scalar as a name. `blockpost check` is stricter.

Programs read the schema, so it is the same in both languages.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ...runtime.config.library import shipped
from ...runtime.config.pair_file import BENCH_KEYS, PAIR_KEYS
from ...runtime.config.wiring.devices import DEVICE_KEYS
from ...runtime.config.wiring.reader import WIRING_FILE_KEYS
from ...runtime.config.world_loader import NO_WORLD, shipped_claims, shipped_worlds
from ...runtime.language import outline
from ...runtime.language.parameters import PARAMETER_KEYS, Parameter
from ...runtime.model.program import KINDS
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.document import FORMAT
from ..bench import STARTS
from ..scenarios.scenario import SCENARIO_KEYS
from ..scenarios.steps import STEP_KEYS
from .starter import declared_parameters

Schema = dict[str, Any]

_SCALAR: Schema = {"type": ["string", "number", "boolean", "null"]}
_DURATION: Schema = {"type": "string", "examples": ["500ms", "1.6s", "2min"]}
_HELP = {
    "format": "The version of this file's format.",
    "system": "A shipped system, or the path of your own logic file.",
    "stations": "One or two stations (车站), by any names.",
    "scan": "The scan period (扫描周期).",
    "devices": "The PLCs and I/O modules (设备), by name.",
    "io": "Each point with its device and address, like 'A.BSA: bench di 0'.",
    "wiring": "A file that holds 'devices' and 'io' for one bench.",
    "inputs": "The points that come from the field (输入).",
    "rungs": "One for each coil, evaluated from top to bottom (梯级).",
    "invariants": "Watched on every scan, and proved by 'blockpost verify' (不变式).",
    "pick": "Slow to pick (缓吸): TON.",
    "release": "Slow to release (缓放): TOF.",
    "pulse": "A pulse: TP.",
    "safe": "The value when nothing is known.",
    "ready": "The value when a scenario starts.",
    "unwired": "The value of this input if the config does not wire it.",
    "choices": "What trains and people may do in any scan.",
    "drives": "The true value of each input of the logic.",
    "lemmas": "Facts that make the proof fast (引理). They are proved, never assumed.",
    "config": "A shipped example, a path from this file, or a whole config.",
}


def json_schema() -> Schema:
    """Returns one schema for all five kinds of file. A file's keys show which kind it is."""
    kind: Schema = _ref("logic")
    wiring_only = {"propertyNames": {"enum": list(WIRING_FILE_KEYS)}, "minProperties": 2}
    has_world_key = [
        *map(_has, outline.ONLY_WORLD_KEYS),
        _has("reachable") | {"properties": {"reachable": _ref("has_each_fault")}},
    ]
    for test, name in (
        ({"anyOf": has_world_key}, "world"),
        (wiring_only, "wiring"),
        (_has("system"), "pair"),
        (_has("steps"), "scenario"),
    ):
        kind = {"if": test, "then": _ref(name), "else": kind}
    definitions = {
        "pair": _pair(),
        "logic": _logic(),
        "world": _world(),
        "has_each_fault": _holds_key("each_fault", _ref("has_each_fault")),
        "wiring": _keys(WIRING_FILE_KEYS, _bench(), "format"),
        "scenario": _scenario(),
        "device": _device(),
        "parameter": _plain_or(_keys(PARAMETER_KEYS, {"fields": _named(_ref("parameter"))})),
        **_sections(),
    }
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "blockpost"}
    return head | {"type": "object"} | kind | {"definitions": definitions}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _has(key: str) -> Schema:
    return {"required": [key]}


def _holds_key(key: str, itself: Schema) -> Schema:
    """Describes a value that has this key at any depth."""
    in_a_value = {"not": {"additionalProperties": {"not": itself}}}
    in_a_mapping = {"type": "object", "anyOf": [_has(key), in_a_value]}
    return {"anyOf": [in_a_mapping, {"type": "array", "contains": itself}]}


def _keys(keys: Iterable[str], known: Mapping[str, Schema], *required: str) -> Schema:
    """Describes a mapping with only these keys. Those that are not `known` take any value."""
    properties = {
        key: ({"description": _HELP[key]} if key in _HELP else {}) | known.get(key, {})
        for key in keys
    }
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": list(required)} if required else {})


def _named(value: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": value}


def _one_or_more(item: Schema) -> Schema:
    return {"if": {"type": "array"}, "then": {"items": item}, "else": item}


def _plain_or(mapping: Schema) -> Schema:
    """Describes a value that is either this mapping, or a short form that is not checked."""
    return {"if": {"type": "object"}, "then": mapping}


def _bench() -> dict[str, Schema]:
    return {
        "format": {"const": FORMAT},
        "stations": _one_or_more(_SCALAR) | {"minItems": 1, "maxItems": 2},
        "name": _SCALAR | {"description": "The station pair's identity (车站对名称)."},
        "title": _plain_or(_keys(("en", "zh"), {})),
        "scan": _DURATION,
        "devices": _named(_ref("device")),
        "io": _named(_one_or_more({"type": "string"})),
        "wiring": {"type": "string"},
    }


def _device() -> Schema:
    by_protocol = [
        {
            "if": {"properties": {"protocol": {"const": protocol}}} | _has("protocol"),
            "then": _keys(("protocol", *keys), dict.fromkeys(keys, _SCALAR)),
        }
        for protocol, keys in DEVICE_KEYS.items()
    ]
    protocols = {"protocol": {"enum": list(DEVICE_KEYS)}}
    return {"type": "object", "properties": protocols, "allOf": by_protocol} | _has("protocol")


def _pair() -> Schema:
    systems = list(shipped("systems"))
    known = _bench() | {"system": _SCALAR | {"examples": systems}}
    by_system = []
    for system in systems:
        parameters = declared_parameters(system, ("A", "B"))
        options = {each.name: _option(each) for each in parameters}
        needed = (each.name for each in parameters if each.required)
        test = {"properties": {"system": {"const": system}}}
        by_system.append({"if": test, "then": _keys((*PAIR_KEYS, *options), options, *needed)})
    # The options of a user's own system are not known here.
    common = _keys(PAIR_KEYS, known, "format", "system", "stations")
    return common | {"additionalProperties": True, "allOf": by_system}


def _option(parameter: Parameter) -> Schema:
    kind = parameter.kind
    schema = _SCALAR
    if isinstance(kind, Enum):
        numbers = [int(value) for value in kind.values if value.isascii() and value.isdigit()]
        schema = {"enum": [*kind.values, *numbers]}
    elif kind == BOOL:
        schema = {"type": "boolean"}
    elif not isinstance(kind, str):
        schema = {"type": "number", "minimum": kind.show(kind.low), "maximum": kind.show(kind.high)}
    elif kind == "duration":
        schema = _DURATION
    elif kind in ("list", "some of"):
        fields = {"name": _SCALAR} | {each.name: _option(each) for each in parameter.fields}
        needed = (each.name for each in parameter.fields if each.required)
        schema = _one_or_more(_plain_or(_keys(fields, fields, "name", *needed)))
        schema |= {"minItems": parameter.size[0], "maxItems": parameter.size[1]}
    return schema | {"description": f"{parameter.doc} {parameter.zh}".strip()}


def _declarations() -> dict[str, Schema]:
    """Describes the keys that logic files and world files share, other than their sections."""
    return _bench() | {
        "scope": {"enum": ["station", "line"]},
        "import": _one_or_more(_SCALAR),
        "types": _named({"type": ["array", "object"]}),
        "parameters": _named(_ref("parameter")),
        "clauses": _named(_plain_or(_keys(outline.CLAUSE_KEYS, {}))),
        "narrow": _named(_SCALAR),
    }


def _logic() -> Schema:
    known = _declarations() | {section: _ref(section) for section in outline.SECTIONS}
    known["world"] = _SCALAR | {
        "description": "A shipped world (线路模型), the path of your own world file, or none.",
        "examples": [*shipped_worlds(), NO_WORLD],
    }
    known["world_claims"] = _one_or_more(_SCALAR) | {
        "description": "Files with more claims for that world, such as its step claims (步骤命题).",
        "examples": shipped_claims(),
    }
    return _keys((*outline.LOGIC_KEYS, *BENCH_KEYS), known, "format")


def _world() -> Schema:
    sections = {section: _ref(f"world_{section}") for section in outline.WORLD_SECTIONS}
    return _keys(outline.WORLD_KEYS, _declarations() | sections, "format")


def _sections() -> dict[str, Schema]:
    known: dict[str, Schema] = {"kind": {"enum": list(KINDS)}}
    switches = ("retain", "send", "sealed", "inline", "seldom", "each_fault")
    known |= {key: {"type": "boolean"} for key in switches}
    known |= dict.fromkeys(("pick", "release", "pulse"), _DURATION)

    def rung(keys: Iterable[str]) -> Schema:
        instance = _keys(outline.INSTANCE_KEYS, known)
        return {"if": _has("use"), "then": instance, "else": _keys(keys, known)}

    def described(*keys: str) -> Schema:
        return _keys((*keys, *outline.NOTE_KEYS), known)

    inputs = {"inputs": _keys(outline.INPUT_KEYS, known)}
    logic = dict.fromkeys(outline.SECTIONS, rung(outline.RUNG_KEYS)) | inputs
    logic |= {section: described(*keys) for section, keys in outline.CLAIM_KEYS.items()}
    world = dict.fromkeys(outline.WORLD_SECTIONS, rung(outline.OBSERVER_KEYS)) | inputs
    world |= {section: described(*keys) for section, keys in outline.WORLD_CLAIM_KEYS.items()}
    world |= {
        "allows": described(),
        "choices": described(*outline.CHOICE_KEYS),
        "faults": described(),
        "drives": _keys(outline.DRIVE_KEYS, known),
    }
    return {
        prefix + section: _section(prefix + section, entry, section in claims)
        for prefix, entries, claims in (
            ("", logic, outline.CLAIM_KEYS),
            ("world_", world, outline.WORLD_CLAIM_KEYS),
        )
        for section, entry in entries.items()
    }


def _section(name: str, entry: Schema, of_claims: bool) -> Schema:
    group = _ref(name)
    if of_claims:  # a claim's name is a sentence, which may begin with "if"
        group = {"if": {"anyOf": [_has("holds"), _has("when")]}, "then": entry, "else": group}
    body = {
        "patternProperties": {r"^(for each|if) ": group},
        "additionalProperties": _plain_or(entry),
    }
    return _one_or_more(body)


def _scenario() -> Schema:
    times = dict.fromkeys(("for", "within", "wait"), _DURATION)
    values = dict.fromkeys(
        ("set", "force", "expect", "unless"), _named(_one_or_more(_SCALAR)) | {"type": "object"}
    )
    step = {
        "type": "object",
        "properties": {verb: {} for verb in STEP_KEYS},
        "anyOf": [_has(verb) for verb in STEP_KEYS],
        "allOf": [
            {"if": _has(verb), "then": _keys((verb, *extras), times | values)}
            for verb, extras in STEP_KEYS.items()
        ],
    }
    known = _bench() | {
        "config": _plain_or({"$ref": "#"}),
        "start": {"enum": list(STARTS)},
        "prepare": {"type": "string", "description": "The scenario file that resets a PLC."},
        "manual": {"type": "boolean", "description": "Against a PLC, it needs a person."},
        "world": {"type": "boolean", "description": "Play it in the config's world (线路模型)."},
        "world_claims": {"type": "boolean", "description": "Also check the logic's world_claims."},
        "steps": {"type": "array", "items": step, "minItems": 1},
    }
    return _keys(SCENARIO_KEYS, known, "steps")
