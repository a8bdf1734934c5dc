"""The actions that use files: open another source, and save a simulation as a scenario."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...runtime.messages import english, tr, tr_as, tr_english
from ...runtime.messages.errors import InputError
from ..sources.base import Source
from ..sources.opening import open_source, openings
from ..sources.simulation import Simulation
from ..widgets.dialogs import Choice, Chooser, Question
from .navigating import NavigatingActions

# pathlib says this about `~name` if there is no such user. It is here to enter the catalogue.
_NO_HOME = english("Could not determine home directory.")


class FileActions(NavigatingActions):
    def action_open(self) -> None:
        title = tr_as("panel key", "Open")
        about = tr("A station pair, a logic file, a scenario, a journal or a state folder:")
        ask = Question(title, about, lambda name: self._switch(partial(open_source, name)))
        choices = [
            Choice(each.title, partial(self._switch_or_tell, each.open))
            for each in openings(self.source)
        ]
        choices.append(Choice(tr("A file…"), partial(self.open_dialog, ask)))
        self.open_dialog(Chooser(title, choices))

    def action_save(self) -> None:
        about = tr("What you did, and what the desk showed, as a file for 'blockpost test'.")
        self.open_dialog(Question(tr("Save as a scenario"), about, self._save, "session.yaml"))

    def _switch(self, opener: Callable[[], Source]) -> None:
        """Replaces the source. Raises ValueError if the new one cannot be opened."""
        try:
            source = opener()
        except InputError as error:
            raise ValueError(str(error)) from None
        except OSError as error:
            raise ValueError(_file_error(error.filename, error)) from None
        self.source.close()
        self.adopt(source)
        self.show_view("desk")

    def _switch_or_tell(self, opener: Callable[[], Source]) -> None:
        try:
            self._switch(opener)
        except ValueError as error:
            self.tell(str(error))

    def _save(self, name: str) -> None:
        if not name:
            raise ValueError(tr("Give a file name."))
        path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
        try:
            if isinstance(self.source, Simulation):
                self.source.script.save(path.expanduser())
        except FileExistsError:
            raise ValueError(tr("{path} exists. Give another name.", path=path)) from None
        except (OSError, RuntimeError) as error:
            raise ValueError(_file_error(path, error)) from None
        self.tell(tr("Saved. To play it: blockpost test {path}", path=path))


def _file_error(path: object, error: Exception) -> str:
    cause = tr_english(getattr(error, "strerror", None) or str(error))
    return f"{path}: {cause}" if path else cause
