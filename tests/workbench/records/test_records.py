"""JUnit, the report, waveforms and the clause table."""

import csv
import hashlib
import io
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from vcd.reader import TokenKind, tokenize

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.program_json import logic_hash
from blockpost.workbench.proof.checker import CheckerError, find_abc
from blockpost.workbench.scenarios.player import play
from support import write
from support.benches import LAMP
from support.small_world import LOGIC as RAILWAY
from support.small_world import WORLD, write_railway

NASTY = "<script>&\"'</script>"
CLAUSES = """
  never green: {holds: signal != green, clause: X 2}
clauses:
  X 1: {doc: It runs until stopped, zh: 运行至停止}
  X 2: Nothing serves this
  X 3: {doc: Lightning, outside: It is hardware.}
"""
SCENARIOS = f"""
name: {NASTY} starts
zh: 启动
clause: [X 1, X 9]
config: lamp.yaml
steps:
  - set: {{start: true}}
  - expect: {{signal: green}}
    within: 1s
  - force: {{echo: true}}
  - wait: 1s
---
name: It fails
config: lamp.yaml
steps:
  - expect: {{run: true}}
    within: 100ms
  - wait: 7s
"""


@pytest.fixture(autouse=True)
def files(cli):
    write(Path("lamp.yaml"), LAMP + CLAUSES.split("\n", 2)[2])
    write(Path("s.yaml"), SCENARIOS)


def test_junit(cli):
    done = cli("test", "s.yaml", "--junit", "out/j.xml")
    assert (done.status, done.out.splitlines()[-1]) == (1, "1 passed, 1 failed")
    [suite] = ElementTree.parse("out/j.xml").getroot()
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["2", "1", "0"]
    good, bad = suite.findall("testcase")
    assert (good.get("name"), good.get("time")) == (f"{NASTY} starts", "1.010")
    assert good.find("failure") is None
    assert "run: expected true, actual false" in bad.find("failure").get("message")


@pytest.mark.parametrize("flag", ["--junit", "--report"])
def test_only_an_earlier_record_is_replaced_unasked(cli, flag):
    assert [cli("test", "s.yaml", flag, "out").status for _ in range(2)] == [1, 1]
    assert cli("test", "s.yaml", flag, "s.yaml")[:2] == (2, "")
    assert Path("s.yaml").read_text("utf-8") == SCENARIOS.lstrip()


def test_a_record_that_cannot_replace_its_file_goes_beside_it(cli, monkeypatch):
    replace = Path.replace

    def locked(draft, target):
        if target.name == "j.xml":
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", locked)
    done = cli("test", "s.yaml", "--junit", "j.xml")
    [spare] = Path().glob("*j*")
    assert spare.name in done.err
    assert ElementTree.parse(spare).getroot().get("tests") == "2"


def report(cli, language):
    cli("test", "s.yaml", "--report", "r.html", "--lang", language)
    page = Path("r.html").read_text("utf-8")
    return page, " ".join(re.sub(r"<[^>]*>|&nbsp;", " ", page).split())


def test_the_report(cli):
    page, text = report(cli, "en")
    assert not re.search(r"<script|<link|src=|url\(|href=\"[^#]", page)
    for wanted in (
        logic_hash(load_config("lamp.yaml").program),
        hashlib.sha256(Path("lamp.yaml").read_bytes()).hexdigest(),
        "Not passed 1 passed, 1 failed",
        "Simulated time. No equipment was tested.",
        "1 Set start: pressed. signal: green. Within 1 s. signal: green. After 10 ms. ✓ Passed",
        "1 Observe. run: lit. Within 100 ms. run: dark. Read after 100 ms. ✗ Failed",
        "2 Wait 7 s. Not played",
        "X 1 It runs until stopped run stop wins 1 ✓ Passed",
        "Logic cannot meet it: It is hardware.",
        "3 of 5 rungs worked",
        "Not seen to work stops, echo",
        "Signature",
    ):
        assert wanted in text
    assert " proved" not in text


def test_the_diagram_draws_what_happened(cli):
    page, _ = report(cli, "en")
    drawing = ElementTree.fromstring(re.search(r"<svg.*?</svg>", page)[0])
    lanes = [each.text for each in drawing.findall("text[@class='name']")]
    assert lanes == ["start", "run", "signal", "echo"]
    red, green = drawing.findall("rect")
    assert (red.findtext("title"), green.findtext("title")) == ("red", "green")
    assert float(green.get("width")) > 50 * float(red.get("width"))


def test_the_report_in_chinese(cli):
    _, text = report(cli, "zh")
    assert all(word in text for word in ("试验未通过", "1. 启动", "运行至停止", "签字"))
    assert not re.search("Passed|Scenario|Signature", text)


def rows_of(text):
    return list(csv.reader(io.StringIO(text.lstrip("\ufeff"))))


def test_a_scenario_as_csv(cli):
    done = cli("export", "csv", "s.yaml", "--name", "STARTS", "--point", "s[it]*[lt]")
    assert rows_of(done.out) == [
        ["time_s", "point", "value"],
        ["0.000", "start", "false"],
        ["0.000", "signal", "red"],
        ["0.000", "start", "true"],
        ["0.010", "signal", "green"],
    ]


def test_a_scenario_as_vcd(cli):
    assert cli("export", "vcd", "s.yaml", "--name", "1", "-o", "s.vcd").status == 0
    names, changes, now = {}, [], 0
    with Path("s.vcd").open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.VAR:
                names[token.data.id_code] = token.data.reference
            elif token.kind is TokenKind.CHANGE_TIME:
                now = token.data
            elif token.kind.name.startswith("CHANGE"):
                changes.append((now, names[token.data.id_code], token.data.value))
    assert {(0, "signal", "red"), (10, "signal", "green"), (10, "run", "1")} <= set(changes)
    assert now == 1020


def test_odd_names_stay_text_in_waveforms(cli):
    config = '{format: 1, system: auto-block, stations: ["=A $end", 乙站], sections: [S1]}'
    write(Path("odd.yaml"), f"config: {config}\nsteps: [{{wait: 1s}}]")
    assert "\n0.000,'=A $end.exit_signal,red" in cli("export", "csv", "odd.yaml").out
    text = cli("export", "vcd", "odd.yaml").out
    assert "$scope module =A%20%24end $end" in text
    assert re.search(r"\$var real 64 \S+ code_hz", text)


def test_an_export_says_which_scenarios_there_are(cli):
    done = cli("export", "vcd", "s.yaml")
    assert (done.status, "2. It fails" in done.err) == (2, True)


def clause_rows(cli, *more):
    done = cli("clauses", "lamp.yaml", "--scenarios", "s.yaml", "-o", "c.csv", *more)
    return done, {row[0]: row[2:] for row in rows_of(Path("c.csv").read_text("utf-8"))}


def test_the_clause_table_shows_gaps_and_claims_no_proof(cli):
    done, rows = clause_rows(cli)
    assert rows["X 1"] == ["", "run", f"· {NASTY} starts", "[not run] stop wins"]
    assert rows["X 2"][0] == "GAP: no rung, no scenario"
    assert rows["X 3"][0] == "OUTSIDE LOGIC: It is hardware."
    assert "not listed" in rows["X 9"][0]
    assert (done.status, done.out.endswith("1 that logic cannot meet, 2 with gaps.\n")) == (0, True)
    assert "[not run] stop wins" in cli("clauses", "lamp.yaml").out


def test_the_clause_table_gives_the_provers_verdicts(cli):
    try:
        find_abc()
    except CheckerError as error:
        pytest.skip(str(error))
    write(Path("lamp.yaml"), LAMP + CLAUSES)
    done, rows = clause_rows(cli, "--prove")
    assert (rows["X 1"][-1], rows["X 2"][-1]) == ("[proved] stop wins", "[refuted] never green")
    assert (done.status, "Scan period" in done.out) == (1, True)


def test_the_clause_table_lists_and_proves_the_claims_of_the_world(cli):
    # The logic's invariant has the name of the world's, and another verdict.
    own = "  never two trains: {holds: not barred, clause: X 1}\n"
    write_railway(Path(), RAILWAY + own, WORLD + "clauses: {X 1: One train}")
    listed = cli("clauses", "logic.yaml").out
    assert "[not run] world: never two trains" in listed
    assert "One train" in listed
    done = cli("clauses", "logic.yaml", "--prove")
    assert "[proved] world: never two trains" in done.out
    assert "[refuted] never two trains" in done.out
    assert "A train enters at a proceed aspect." in done.out
    assert done.status == 1


def test_rungs_that_need_other_options_are_no_gap(cli):
    rung = "  if extra: {more: {when: stop, kind: lamp, clause: X 2}}\ninvariants:"
    logic = LAMP.replace("invariants:", rung) + "parameters: {extra: false}\nclauses: {X 2: More}"
    write(Path("lamp.yaml"), logic)
    write(
        Path("s.yaml"), "config: lamp.yaml\noptions: {extra: true}\nclause: X 2\nsteps: [wait: 1s]"
    )
    assert clause_rows(cli)[1]["X 2"][:2] == ["", "Only with other options: more"]


@pytest.mark.parametrize(
    ("lang", "cell"), [("en", "Only with other options: more"), ("zh", "仅在其他选项下：more")]
)
def test_the_report_names_rungs_that_need_other_options(cli, lang, cell):
    # The option changes only a citation, so the report lists one config for both scenarios.
    rungs = "  if extra: {more: {when: stop, clause: X 2}}\n  if not extra: {more: stop}\n"
    logic = LAMP.replace("invariants:", f"{rungs}invariants:")
    write(Path("lamp.yaml"), logic + "parameters: {extra: false}\nclauses: {X 2: More}")
    scenario = "config: lamp.yaml\nclause: X 2\nsteps: [wait: 1s]\n"
    write(Path("s.yaml"), f"{scenario}---\n{scenario}options: {{extra: true}}")
    page, _ = report(cli, lang)
    assert f"<td>{cell}</td>" in page


def test_a_shipped_system_brings_its_scenarios(cli):
    done = cli("clauses", "station-coding", "-o", "c.xlsx")
    assert re.match(r"[1-9]\d* clauses: [1-9]\d* with rungs and scenarios", done.out)


def test_the_report_has_the_hashes_of_the_files_that_were_played(cli, monkeypatch):
    played = hashlib.sha256(Path("s.yaml").read_bytes()).hexdigest()

    def edit_and_play(scenario):
        Path("s.yaml").write_text("# edited during the test\n")
        return play(scenario)

    monkeypatch.setattr("blockpost.cli.commands.test.play", edit_and_play)
    assert played in report(cli, "en")[1]
