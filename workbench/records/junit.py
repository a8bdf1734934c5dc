"""JUnit XML, for CI servers: a suite for each scenario file, and a case for each scenario.

Names, statuses and the structure are the same in every language. Only the messages are translated.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from ...runtime.reading.text import printable
from ..scenarios.player import FAILED, SKIPPED, Result
from .record import Record, pair_names, skips, suspensions


def junit_xml(record: Record) -> str:
    """Returns the record as XML. Its durations are in simulated time, unless the test is live."""
    root = Element("testsuites", {"name": "blockpost"} | _totals(record.results))
    by_file: dict[str, list[Result]] = {}
    for result in record.results:
        by_file.setdefault(result.scenario.position.file, []).append(result)
    stamp = record.started.replace(tzinfo=None).isoformat(timespec="seconds")
    for file, results in by_file.items():
        suite = SubElement(root, "testsuite", _totals(results), name=file, timestamp=stamp)
        properties = SubElement(suite, "properties")
        SubElement(properties, "property", name="live", value=record.role or "no")
        for name in pair_names(results):
            SubElement(properties, "property", name="pair", value=name)
        suite.extend(map(_case, results))
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode")
    return printable(f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n')


def _totals(results: Sequence[Result]) -> dict[str, str]:
    statuses = [result.status for result in results]
    return {
        "tests": str(len(results)),
        "failures": str(statuses.count(FAILED)),
        "errors": "0",
        "skipped": str(statuses.count(SKIPPED)),
        "time": _seconds(results),
    }


def _seconds(results: Sequence[Result]) -> str:
    return f"{sum(step.end_ms - step.start_ms for r in results for step in r.steps) / 1000:.3f}"


def _case(result: Result) -> Element:
    file, line, _ = result.scenario.position
    case = Element(
        "testcase",
        name=result.scenario.name,
        classname=Path(file).stem,
        file=file,
        line=str(line),
        time=_seconds([result]),
    )
    if result.status == FAILED:
        headline = " ".join(each.strip() for each in result.failure.splitlines()[:2])
        SubElement(case, "failure", message=headline).text = result.failure
    elif result.status == SKIPPED:
        SubElement(case, "skipped", message="; ".join(skips(result)))
    played = [f"{n}. {each.status}: {each.step.text}" for n, each in enumerate(result.steps, 1)]
    SubElement(case, "system-out").text = "\n".join(played + skips(result) + suspensions(result))
    return case
