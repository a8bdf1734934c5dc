"""Files as people save and type them, the stated limits, and fuzzing of our parsers."""

import codecs
import random
import resource
import subprocess

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.reading.document import to_python
from blockpost.runtime.reading.durations import format_duration, parse_duration
from blockpost.runtime.reading.yaml_reader import read_document
from blockpost.runtime.scan.engine import Engine
from support import BLOCKPOST, write
from support.random_logic import random_logic

TEXT = "format: 1\n# 半自动闭塞\ninputs: [甲站, 0117]\nrungs:\n  发车: 甲站 and 0117\n"
SAVED = {
    "utf-8": (b"", "utf-8"),
    "utf-8 with a mark": (codecs.BOM_UTF8, "utf-8"),
    "utf-16": (codecs.BOM_UTF16_LE, "utf-16-le"),
    "utf-16 big-endian": (codecs.BOM_UTF16_BE, "utf-16-be"),
    "utf-16 without a mark": (b"", "utf-16-le"),
    "gbk": (b"", "gbk"),
}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("saved", SAVED)
def test_every_encoding_and_line_end_reads_the_same(tmp_path, saved, ending):
    mark, encoding = SAVED[saved]
    (tmp_path / "f.yaml").write_bytes(mark + TEXT.replace("\n", ending).encode(encoding))
    document = read_document(tmp_path / "f.yaml")
    assert to_python(document)["rungs"] == {"发车": "甲站 and 0117"}
    assert document.get("rungs").position.line == 5


@pytest.mark.parametrize("name", ["路", "一楼", "模式", "状态", "卢沟", "芦台"])
def test_gbk_that_happens_to_be_valid_utf8_is_still_chinese(tmp_path, name):
    (tmp_path / "f.yaml").write_bytes(f"title: {name}\n".encode("gbk"))
    if name == "路":  # its two bytes are the UTF-8 middle dot, which is as likely to be meant
        name = "·"
    assert to_python(read_document(tmp_path / "f.yaml")) == {"title": name}


@pytest.mark.parametrize(
    ("clean", "typed", "line", "cause"),
    [
        ("format: 1", "format：1", 1, "full-width colon"),
        ("inputs: [", "inputs：[", 3, "full-width colon"),
        ("发车: ", "发车：", 5, "full-width colon"),
        ("format: 1", "```yaml\nformat: 1", 1, "```"),
        ("format: 1", "format:1", 1, "space after the colon"),
        ("甲站, ", "甲站，", 3, "full-width comma"),
        ("[甲站, 0117]", "【甲站, 0117】", 3, "full-width bracket"),
        ("[甲站,", "[“甲站”,", 3, "smart quote"),
        ("  发车", "\t发车", 5, "a tab"),
        ("  发车", "\u3000发车", 5, "full-width space"),
    ],
)
def test_lookalike_punctuation_is_named_as_the_cause(tmp_path, clean, typed, line, cause):
    with pytest.raises(InputError) as caught:
        load_config(write(tmp_path / "f.yaml", TEXT.replace(clean, typed)))
    assert any(p.position.line == line and cause in p.message for p in caught.value.problems)


def test_a_western_code_page_is_refused_not_guessed(tmp_path):
    (tmp_path / "f.yaml").write_bytes("format: 1\ntitle: Zürich\n".encode("cp1252"))
    with pytest.raises(InputError, match=r"f.yaml:2:1: .* Save it as UTF-8"):
        load_config(tmp_path / "f.yaml")


def test_anchors_and_merge_keys_work(tmp_path):
    text = "a: &slow {pick: 1s, kind: lamp}\nb: {<<: *slow, pick: 2s}\n"
    document = read_document(write(tmp_path / "f.yaml", text))
    assert to_python(document)["b"] == {"kind": "lamp", "pick": "2s"}


@pytest.mark.parametrize(
    "spelling",
    [
        "1.6s",
        "1.6 s",
        "1600ms",
        "1600 MS",
        "T#1.6s",
        "t#1s600ms",
        "TIME#1s_600ms",
        "１．６秒",
        "1.6 sec",
        "T#1s 600ms",
    ],
)
def test_duration_spellings(spelling):
    rungs = {"y": {"when": "y", "PICK": spelling}}
    program = load_config({"Format": 1, "scan": spelling, "rungs": rungs}).program
    assert program.period_ms == program.rungs[0].timers[0].preset_ms == 1600


def _nested_blocks(folder):
    for level in range(30):
        write(folder / f"b{level}.yaml", f"format: 1\nrungs: {{x: {{use: b{level + 1}.yaml}}}}")
    return "format: 1\nrungs: {x: {use: b0.yaml}}"


def _spreading_blocks(folder):
    for level in range(12):
        uses = ", ".join(f"x{n}: {{use: b{level + 1}.yaml}}" for n in range(10))
        write(folder / f"b{level}.yaml", f"format: 1\nrungs: {{{uses}}}")
    write(folder / "b12.yaml", "format: 1")
    return "format: 1\nrungs: {x: {use: b0.yaml}}"


TOO_BIG = {
    "file size": lambda _: "format: 1\n" + "# padding\n" * 500_000,
    "aliases": lambda _: (
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(30))
    ),
    "yaml depth": lambda _: "a: " + "[" * 100_000,
    "brackets": lambda _: "format: 1\nrungs:\n  y: " + "(" * 5000 + "y" + ")" * 5000,
    "negations": lambda _: "format: 1\nrungs:\n  y: " + "not " * 5000 + "y",
    "subtractions": lambda _: "format: 1\nrungs:\n  y: 0 > 1" + " - 1" * 5000,
    "words": lambda _: "format: 1\nrungs:\n  y: " + "y or " * 100_000 + "y",
    "doubling": lambda _: "format: 1\nrungs:\n  y: " + "changed(" * 35 + "y" + ")" * 35,
    "block nesting": _nested_blocks,
    "block spread": _spreading_blocks,
}


@pytest.mark.parametrize("kind", TOO_BIG)
def test_input_past_a_limit_is_refused_under_a_memory_cap(tmp_path, kind):
    done = subprocess.run(
        [BLOCKPOST, "check", write(tmp_path / "f.yaml", TOO_BIG[kind](tmp_path))],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2),
    )
    assert done.returncode == 2
    assert "the limit of" in done.stderr and len(done.stderr) < 500


def test_the_longest_and_deepest_expressions_that_load_also_scan():
    rungs = {
        "wide": "a or " * 9000 + "a",
        "deep": "not (" * 19 + "a" + ")" * 19,
        "edges": "rising(" * 38 + "a" + ")" * 38,
        "total": {"type": "dint", "value": "count(" + "a, " * 5000 + "a)"},
        "table": {"type": "int", "table": [*({n: "not a"} for n in range(299)), {7: "otherwise"}]},
    }
    program = load_config({"format": 1, "inputs": ["a"], "rungs": rungs}).program
    engine = Engine(program)
    engine.set(program.point("a").slot, 1)
    engine.scan()
    assert [engine.state[program.point(name).slot] for name in rungs] == [1, 0, 1, 5001, 7]


def test_fuzzed_durations_give_a_result_or_a_clear_error():
    rng, parsed = random.Random(1), 0
    for _ in range(5000):
        text = "".join(
            rng.choices([*"0159. _#-e²٣秒", "ms", "s", "T#", "min"], k=rng.randint(0, 6))
        )
        try:
            ms = parse_duration(text)
        except ValueError as error:
            assert "duration" in str(error)
        else:
            parsed += 1
            assert parse_duration(format_duration(ms)) == ms
    assert parsed > 50


def loads_and_scans(logic):
    """False if it is refused with a message. Any other exception fails the test."""
    try:
        engine = Engine(load_config(logic).program)
    except InputError as error:
        assert error.problems and all(problem.message for problem in error.problems)
        return False
    engine.scan()
    return True


def test_fuzzed_expressions_give_a_result_or_a_clear_error():
    values = "a a a n n e red 0 1 2.5 -1 1s other stations station twin first . other.y"
    signs = 'and or not ( ) ( ) [ ] , + - * / mod == < in if else for "x"'
    calls = "rising( previous( min( any( count( sum( given("
    words = f"{values} {signs} {calls}".split()
    inputs = {"a": {}, "n": "0..9", "e": {"type": ["red", "green"]}}
    rng, accepted = random.Random(2), 0
    for _ in range(2500):
        rung = {
            "type": rng.choice(["bool", "int"]),
            "value": " ".join(rng.choices(words, k=rng.choice([1, 2, 3, 3, 4, 6]))),
        }
        accepted += loads_and_scans(
            {"format": 1, "scope": "station", "inputs": inputs, "rungs": {"y": rung}}
        )
    assert 20 < accepted < 2500


def test_fuzzed_files_give_a_result_or_a_clear_error():
    rng, accepted = random.Random(3), 0
    junk = [
        "",
        "x",
        "0",
        "1s",
        "list",
        [],
        ["x"],
        [[]],
        {},
        {"x": "y"},
        {"type": "list"},
        {"use": "railway"},
    ]
    keys = [
        "type",
        "when",
        "table",
        "by",
        "parameters",
        "constants",
        "checks",
        "import",
        "if a",
        "for each s in stations",
    ]
    for seed in range(400):
        logic = node = random_logic(seed, size=2)
        while (
            inner := [v for v in node.values() if isinstance(v, dict) and v]
        ) and rng.random() < 0.7:
            node = rng.choice(inner)
        node[rng.choice([*node, *keys])] = rng.choice(junk)
        accepted += loads_and_scans(logic)
    assert 10 < accepted < 400


def test_escaped_control_characters_are_spelt_out(tmp_path):
    document = read_document(write(tmp_path / "f.yaml", r'title: "a\e[2Jb"'))
    assert to_python(document) == {"title": r"a\x1b[2Jb"}


def test_utf8_with_a_combining_accent_is_not_taken_for_gbk(tmp_path):
    document = read_document(write(tmp_path / "f.yaml", "title: Cafe\u0301"))
    assert to_python(document) == {"title": "Cafe\u0301"}
