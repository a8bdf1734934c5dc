"""A position inside a scalar is right, and quick to find, in every way to write the scalar."""

import random
import re
import sys

import pytest
import yaml

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.reading import yaml_reader
from support import write

HEAD = "format: 1\ninputs: [a]\nrungs:\n"
BLOCK_HEADERS = ("|", "|-", "|+", ">", ">-", ">+", "|2", "> # a comment")
BREAKS = (" ", "   ", "\n    ", "\n\n      ", "x\u3000")
ESCAPES = (
    *(f"\\{letter}" for letter in '0abtnvfre "/\\N_LP'),
    *(r"\x41", r"\x20", r"\x1b", r"\u7532", r"\U0001F682", "\\\n    "),
)
# What may be written between two words: (opening, closing, separators).
STYLES = [
    ("", "", (*BREAKS, "'", '"', "\\", "&")),
    ("'", "'", (*BREAKS, "''", '"', "\\", " # ")),
    ('"', '"', (*BREAKS, *ESCAPES, "'", "''", " # ")),
    *((f"{header}\n    ", "\n", (*BREAKS, "''", '\\"', " # ")) for header in BLOCK_HEADERS),
]


@pytest.mark.parametrize("loader", [yaml_reader._Loader, yaml.SafeLoader], ids=["usual", "Python"])
def test_each_word_is_located_where_a_search_of_the_file_finds_it(monkeypatch, loader):
    monkeypatch.setattr(yaml_reader, "_Loader", loader)
    rng = random.Random(1)
    for _ in range(600):
        opening, closing, separators = rng.choice(STYLES + STYLES[2:3] * 5)
        anchor = rng.choice(["", "", "&e ", "&e # 'a comment\n    "])
        words = [f"w{number}站" for number in range(rng.randint(1, 8))]
        body = "".join(word + "".join(rng.choices(separators, k=2)) for word in words)
        text = f"r:\n  y: {anchor}{opening}{body}end{closing}" + rng.choice(["", "\n  z: b\n"])
        scalar = yaml_reader.parse_documents(text, "f")[0].get("r").get("y")
        for word in (*words, "站", "end"):
            before = text[: text.index(word)].split("\n")
            expected = ("f", len(before), len(before[-1]) + 1)
            assert scalar.locate(scalar.text.index(word)) == expected, text


@pytest.mark.parametrize(
    ("written", "place"),
    [
        (r'"a or \"b\" or nope"', "4:14"),
        (r'"\x61 or nope"', "4:15"),
        (r'"a or \x6eope"', "4:12"),
        ("&e a or nope", "4:14"),
        ("&e 'a or nope'", "4:15"),
        ("['a or\n    a', 'a or nope']", "5:15"),
        ("''", "4:7"),
        ("|\n  z: a", "4:6"),
    ],
)
def test_the_first_mistake_is_placed_exactly(tmp_path, written, place):
    with pytest.raises(InputError) as caught:
        load_config(write(tmp_path / "f.yaml", f"{HEAD}  y: {written}\n"))
    assert re.search(r"f\.yaml:(\d+:\d+)", str(caught.value))[1] == place


def one_line(terms):
    return " or ".join(["a"] * terms)


def many_lines(terms):
    return "\n    or ".join(["a"] * terms)


LONG = {
    "plain": lambda n: f"y: {one_line(n)}",
    "single quotes": lambda n: f"y: '{one_line(n)}'",
    "double quotes": lambda n: f'y: "{one_line(n)}"',
    "escapes": lambda n: f'y: "{one_line(n)}"'.replace("a", r"\x61"),
    "plain lines": lambda n: f"y: {many_lines(n)}",
    "quoted lines": lambda n: f"y: '{many_lines(n)}'",
    **{h: lambda n, h=h: f"y: {h}\n    {many_lines(n)}\n" for h in BLOCK_HEADERS},
    "one flow line": lambda n: "y: [" + "'a', " * n + "]",
    "alias": lambda n: f"y: &e '{one_line(n)}'\n  z: *e",
    "many aliases": lambda n: "y: [&e 'a'" + ", *e" * n + "]",
    "merge": lambda n: f"y: &m {{when: '{one_line(n)}'}}\n  z: {{<<: *m}}",
    "many merges": lambda n: "y: &m {when: 'a'}\n  z: {<<: [" + "*m, " * n + "]}",
}


def lines_run_to_load(path):
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        load_config(path)
    finally:
        sys.settrace(before)
    return count


@pytest.mark.parametrize("style", LONG)
def test_each_further_term_costs_the_same_work(tmp_path, style):
    paths = [write(tmp_path / f"{n}.yaml", f"{HEAD}  {LONG[style](n)}\n") for n in (100, 200, 300)]
    load_config(paths[0])  # the first load fills caches
    small, middle, large = map(lines_run_to_load, paths)
    assert large - middle < 1.1 * (middle - small)
