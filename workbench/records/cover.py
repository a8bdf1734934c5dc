"""The first page of a record, and the site data that follow it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from importlib.metadata import version

from ...runtime.config.loader import Config
from ...runtime.config.wiring.io_map import S7, Device
from ...runtime.language.parameters import Parameter
from ...runtime.messages import sentences, tr, tr_as, tr_label
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Item, Option
from ...runtime.model.program_json import logic_hash
from ...runtime.model.values import Enum
from ...runtime.reading.durations import parse_duration
from ..explain.labels import joined_phrases
from ..explain.wording import in_words, point_words, time_words
from ..scenarios.player import FAILED, PASSED, SKIPPED
from ..scenarios.sentences import listed
from .point_table import unwired_points
from .record import Record, scenarios_hash
from .tables import Table, TableRow, clause_rows, number_ranges, numbered

_MOST_REASONS = 3  # more would not fit on the first page
_LONGEST_REASON = 160


def warning(record: Record) -> str:
    """Returns what every page must say."""
    if record.stand_in:
        return tr("Simulation with a stand-in PLC. No equipment was tested.")
    return "" if record.role else tr("Simulated time. No equipment was tested.")


def verdict_words(record: Record) -> str:
    if record.status == FAILED:
        return f"✗ {tr_as('report', 'Not passed')}"
    if record.status == SKIPPED:
        return f"○ {tr('Incomplete: see what was not tested')}"
    if record.stand_in:
        return f"✓ {tr('Every simulated test passed')}"
    if record.manual:
        return f"✓ {tr('Every test over the wires passed')}"
    return f"✓ {tr('Every test passed')}"


def counts_words(record: Record) -> str:
    counts = tr_as(
        "report",
        "{passed} passed, {failed} failed, {skipped} skipped",
        passed=record.count(PASSED),
        failed=record.count(FAILED),
        skipped=record.count(SKIPPED),
    )
    manual = (
        [tr("{count} manual, counted apart", count=len(record.manual))] if record.manual else []
    )
    return joined_phrases([counts, *manual])


def facts(record: Record) -> Iterator[TableRow]:
    """Yields who was tested and how."""
    config = record.configs[0]
    program = config.program
    if record.pair_names:
        yield TableRow((tr_as("report", "Station pair"), joined_phrases(record.pair_names)))
    if len(record.configs) > 1:
        several = tr("{count} configs; see the site data.", count=len(record.configs))
        yield TableRow((tr_as("report", "Config"), several))
    else:
        if program.stations:
            yield TableRow((tr_as("report", "Stations"), listed(program.stations)))
        yield TableRow((tr_as("report", "System"), _title(config)))
    yield TableRow((tr_as("time of a test", "Date"), record.started.isoformat(" ", "seconds")))
    yield TableRow((tr_as("report", "Method"), _method(record)))
    if record.role:
        wiring = config.wiring.far_side() if record.role == "field" else config.wiring
        devices = (_device_words(each, len(wiring.devices) > 1) for each in wiring.devices)
        text = shorten(joined_phrases(devices), 300)
        if record.stand_in:
            text = tr("a stand-in PLC: {devices}", devices=text)
        yield TableRow((tr_as("report", "Devices"), text))
    if record.proof:
        yield TableRow((tr_as("report", "Proofs"), record.proof.headline))
    if failed := [number for number, result in numbered(record) if result.status == FAILED]:
        yield TableRow(
            (tr_as("report", "Failed tests"), shorten(number_ranges(failed), 200)), FAILED
        )
    if record.diagnosis:
        finding, *evidence = record.diagnosis
        text = sentences(tr("{states}.", states=finding) if evidence else finding, *evidence)
        yield TableRow((tr_as("report", "Diagnosis"), text), FAILED)


def not_tested(record: Record) -> list[str]:
    """Says what this record does not show, and why."""
    lines = [tr("Any equipment: none was connected.")] if warning(record) else []
    config = record.configs[0]
    skipped = defaultdict(list)
    manual = []
    for number, result in numbered(record):
        if record.is_apart(result) and result.status != PASSED:
            manual.append(number)
        elif result.status == SKIPPED:
            reason = next(each.message for each in result.steps if each.status == SKIPPED)
            skipped[reason].append(number)
    for reason, numbers in list(skipped.items())[:_MOST_REASONS]:
        words = shorten(in_words(reason, config.program, config.wiring), _LONGEST_REASON)
        numbers_text = shorten(number_ranges(numbers))
        lines.append(
            tr("Tests {numbers}: {reason}.", numbers=numbers_text, reason=words.rstrip(".。"))
        )
    if others := sorted(n for numbers in list(skipped.values())[_MOST_REASONS:] for n in numbers):
        reason = tr("their tables give the reasons")
        numbers_text = shorten(number_ranges(others))
        lines.append(tr("Tests {numbers}: {reason}.", numbers=numbers_text, reason=reason))
    if manual:
        lines.append(
            tr(
                "Manual tests {numbers}: a power cut, a lost link or lost inputs cannot be caused "
                "over the wires. Their tables are empty.",
                numbers=number_ranges(manual),
            )
        )
    if record.role == "field" and (unwired := unwired_points(config)):
        names = shorten(listed(map(point_words, unwired)), _LONGEST_REASON)
        lines.append(tr("Points with no wire ({count}): {names}", count=len(unwired), names=names))
    if record.proof and record.proof.why_not:
        lines.append(record.proof.headline)
    rows = [row for row in clause_rows(record) if not row.scenarios]
    if outside := sum(bool(row.clause.outside) for row in rows):
        lines.append(
            tr("Clauses that logic cannot meet: {count}. See the clause table.", count=outside)
        )
    if others_count := len(rows) - outside:
        lines.append(
            tr(
                "Other clauses with no test here: {count}. See the clause table.",
                count=others_count,
            )
        )
    if record.role == "field" and not record.stand_in:
        lines.append(tr("The cables, relays and lamps beyond the addresses of the PLC."))
    return lines


def versions(record: Record) -> Iterator[TableRow]:
    """The status `hash` gives a row the type that a hash needs."""
    tool = tr("blockpost {version} (not certified vital equipment)", version=version("blockpost"))
    yield TableRow((tr_as("report", "Tool"), tool))
    scenarios = [result.scenario for _, result in numbered(record)]
    if len(record.configs) == 1:
        config = record.configs[0]
        yield TableRow((tr_as("report", "Logic hash"), logic_hash(config.logic)), "hash")
        files = ((tr("Config file"), config.path), (tr("Wiring file"), config.wiring.file))
        for name, path in files:
            if path in record.files:
                yield TableRow((name, record.files[path]), "hash")
    yield TableRow((tr("Hash of the tests"), scenarios_hash(scenarios)), "hash")


def site_data(record: Record) -> Iterator[Table]:
    """Yields the options of each config, and then a table for each of its lists."""
    headings = (tr_as("report", "Item"), tr_as("report", "Value"))
    for config in record.configs:
        program = config.program
        lines = [TableRow((tr_as("report", "Scan period"), time_words(program.period_ms)))]
        lists = []
        for name, parameter in config.parameters.items():
            value = program.options[name]
            if parameter.kind == "list" and isinstance(value, tuple):
                lists.append(_list_table(parameter, [v for v in value if isinstance(v, Item)]))
            elif value is not None:
                lines.append(
                    TableRow((tr_label(name, parameter.zh), _option_words(parameter, value)))
                )
        if len(record.configs) > 1:
            tests = [n for n, result in numbered(record) if record.config_of(result) is config]
            lines.append(TableRow((tr_as("report", "Logic hash"), logic_hash(config.logic))))
            lines.append(TableRow((tr_as("report", "Tests"), number_ranges(tests))))
        title = " · ".join(filter(None, (program.name, _title(config), listed(program.stations))))
        yield Table(title, headings, lines)
        yield from lists


def _list_table(parameter: Parameter, items: list[Item]) -> Table:
    rows = [[_option_words(f, item.fields[f.name]) for f in parameter.fields] for item in items]
    used = [place for place in range(len(parameter.fields)) if any(row[place] for row in rows)]
    fields = [parameter.fields[place] for place in used]
    headings = (tr_as("report", "Designation"), *(tr_label(each.name, each.zh) for each in fields))
    lines = [
        TableRow((item.name, *(row[place] for place in used)))
        for item, row in zip(items, rows, strict=True)
    ]
    return Table(tr_label(parameter.name, parameter.zh), headings, lines)


def _option_words(parameter: Parameter, value: Option) -> str:
    kind = parameter.kind
    if value is None:
        return ""
    if isinstance(value, tuple):
        return listed(_item_words(parameter, each) for each in value)
    if isinstance(value, bool):
        return tr_as("option", "yes") if value else tr_as("option", "no")
    if isinstance(kind, Enum) and kind.zh:
        return tr_label(str(value), kind.zh[kind.parse(value)])
    return time_words(parse_duration(str(value))) if kind == "duration" else str(value)


def _item_words(parameter: Parameter, item: Item | str) -> str:
    if isinstance(item, str):
        return item
    details = listed(
        filter(None, (_option_words(f, item.fields[f.name]) for f in parameter.fields))
    )
    return (
        tr_as("point and address", "{point} ({place})", point=item.name, place=details)
        if details
        else item.name
    )


def _title(config: Config) -> str:
    title = config.program.title
    return tr_label(title.en, title.zh) or config.program.system


def _method(record: Record) -> str:
    if not record.role:
        return tr("Simulated time. No equipment was connected.")
    if record.role == "controller":
        return tr("Live. blockpost ran the logic, and the bench was the field.")
    how = tr("Live. The PLC ran the logic; blockpost drove its inputs and checked its outputs.")
    if record.stand_in:
        how = tr("A stand-in PLC ran this config's own logic, on a simulated clock.")
    parts = [how, tr("Time tolerance: {time}.", time=time_words(record.tolerance_ms))]
    parts.append(tr("Counts are given from the start of each test."))
    if record.preparation:
        names = joined_phrases(each.label for each in record.preparation)
        parts.append(tr("Before each test: {names}.", names=names))
    if kept := sum(result.kept_from is not None for _, result in numbered(record)):
        parts.append(tr("Results that are kept from the last run: {count}.", count=kept))
    return sentences(*parts)


def _device_words(device: Device, with_name: bool) -> str:
    protocol = "Modbus RTU" if device.has_rtu_frames else "Modbus TCP"
    place = f"{'S7' if device.family == S7 else protocol} {device.endpoint}"
    return f"{device.name} {place}" if with_name else place
