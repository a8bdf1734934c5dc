"""The folder of records that `commission` writes."""

from __future__ import annotations

import os
from datetime import datetime
from pathlib import Path

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, mistake
from ...workbench.records.record import REPORT_MARK, Record, is_earlier_record
from .output import write_new, write_record
from .plan_folder import write_plan

_PAGE = "record.html"


class RecordFolder:
    """Making it only checks the path, so that nothing is written before the user agrees."""

    def __init__(
        self, path: Path | None, config: Config, started: datetime, force: bool, *, goes_on: bool
    ) -> None:
        """A run that `goes_on` from an earlier one may replace that run's record."""
        self.path = path or _unused(f"{config.path.stem}-record-{started:%Y%m%d-%H%M%S}")
        self._config = config
        where = Position(str(self.path))
        nearest = next(each for each in (self.path, *self.path.parents) if each.exists())
        if not nearest.is_dir():
            raise mistake(Position(str(nearest)), tr("this is a file. Give the name of a folder."))
        if not os.access(nearest, os.W_OK):
            raise mistake(where, tr("this folder cannot be written. Check its permissions."))
        force = force or (goes_on and is_earlier_record(self.path / _PAGE, REPORT_MARK))
        if self.path.exists() and any(self.path.iterdir()) and not force:
            raise mistake(where, tr("this folder is not empty. Choose another, or give --force."))

    def start(self) -> None:
        """Writes what is tested. A file may be edited during a long test, so this comes first."""
        config = self._config
        write_plan(config, self.path / "plan", force=True)
        sources = (config.path, config.wiring.file, *config.files)
        own = [path for path in dict.fromkeys(sources) if path and path.is_file()]
        names: set[str] = set()
        for path in own:
            if path == config.path or not path.resolve().is_relative_to(SHIPPED):
                name = f"{len(names)}-{path.name}" if path.name in names else path.name
                names.add(name)
                write_new(self.path / "config" / name, path.read_bytes(), force=True)

    def finish(self, record: Record) -> Path:
        """Writes the results, and returns the file to print."""
        from ...workbench.records.junit import junit_xml
        from ...workbench.records.report import report_html
        from ...workbench.records.workbook import record_workbook

        page = write_record(self.path / _PAGE, report_html(record))
        write_record(self.path / "tables.xlsx", record_workbook(record))
        write_record(self.path / "junit.xml", junit_xml(record))
        return page


def _unused(name: str) -> Path:
    names = (Path(f"{name}-{number}" if number > 1 else name) for number in range(1, 1000))
    return next(path for path in names if not path.exists())
