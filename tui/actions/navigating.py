"""The actions that change what is shown: the view, the place, the selected point and the search."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial

from ...runtime.messages import current_lang, set_lang, tr, tr_as
from ...runtime.model.program import Point
from ..content.scene import AlarmRow
from ..labels import full_label
from ..views import VIEWS
from ..views.timing import SPANS_S
from ..widgets.dialogs import Choice, Chooser, Page, Question
from ..widgets.pages import help_page
from ..window import Window


class NavigatingActions(Window):
    _view_before_why = "desk"

    @property
    def selected(self) -> Hashable:
        """The target of the spot under the cursor, or None."""
        return self.board.cursor.target if self.board.cursor else None

    def focus_on(self, point: Point) -> None:
        """Makes a point the chosen one.

        In the desk view, its place becomes the chosen place too. In other views, that would
        replace the page that the user is reading.
        """
        self.looking.point = point
        if self.view == "desk":
            place = self.plan.place_of(point.scope)
            self.looking.place = place.name
            self.looking.following = not place.on_diagram

    def show_view(self, view: str, point: Point | None = None) -> None:
        """Shows a view, with the cursor on `point` or else on the point that was chosen before."""
        focus = self.looking
        focus.point = point or focus.point
        focus.place = self.plan.place_of(focus.point.scope).name
        if view == "why":
            focus.asked = focus.point
            if self.view != "why":
                self._view_before_why = self.view
        elif view == "desk":
            focus.following = not self.plan.places[focus.place].on_diagram
        self.view = view
        self.redraw()
        self.board.rewind()
        if point or not VIEWS[view].searchable:  # otherwise a list opens at its first row
            self.board.select(focus.point.slot, at_top=view == "ladder")

    def step_view(self, step: int) -> None:
        views = list(VIEWS)
        self.show_view(views[(views.index(self.view) + step) % len(views)])

    def show_place(self, name: str) -> None:
        """Goes to a place. It selects the point with the same name there, if there is one."""
        place = self.plan.places.get(name)
        if place and name:
            wanted = self.looking.point.local_name
            kind = "track" if self.view == "desk" else "relay"
            best = min(place.points, key=lambda p: (p.local_name != wanted, p.notes.kind != kind))
            self.show_view(self.view, best)

    def go_back(self) -> None:
        """Ends the search if there is one, and otherwise leaves the view."""
        if not self.looking.search.pop(self.view, ""):
            self.show_view(self._view_before_why if self.view == "why" else "desk")

    def point_choices(self, *, rare: bool) -> list[Choice]:
        """Lists every point, for a dialog that goes to the chosen one."""
        return [
            Choice(f"{name}  {full_label(point.notes)}", partial(self._find, point), rare=rare)
            for name, point in self.plan.program.named.items()
        ]

    def _find(self, point: Point) -> None:
        """Selects a point in this view, or in the Why view if this view does not show it."""
        self.show_view(self.view, point)
        if self.selected != point.slot:
            self.show_view("why", point)

    def action_go_to_hint(self) -> None:
        point = self.point_of(self.hints[0].target) if self.hints else None
        if point:
            self.show_view("desk", point)
            if self.selected != point.slot:
                self.show_view("io", point)

    def action_why(self) -> None:
        target = self.selected
        alarm = self.plan.program.named.get(target.name) if isinstance(target, AlarmRow) else None
        self.show_view("why", alarm)

    def action_place(self, step: int) -> None:
        places = [name for name in self.plan.places if name or not self.plan.program.stations]
        if self.view == "desk":
            places = [name for name in places if self.plan.places[name].on_diagram] or places
        if self.looking.place in places:
            index = (places.index(self.looking.place) + step) % len(places)
        else:
            index = 0 if step > 0 else -1
        self.show_place(places[index])

    def action_search(self) -> None:
        view = self.view
        if not VIEWS[view].searchable:
            self.open_dialog(Chooser(tr("Find a point"), self.point_choices(rare=False)))
            return

        def search(words: str) -> None:
            self.looking.search[view] = words
            self.board.rewind()

        about = tr("Show the rows that contain all these words:")
        before = self.looking.search.get(view, "")
        self.open_dialog(Question(tr_as("panel key", "Search"), about, search, before))

    def action_chart(self) -> None:
        point = self.looking.point
        if point in self.looking.charted:
            self.looking.charted.remove(point)
            self.tell(tr("{name} was removed from the timing diagram.", name=point.name))
        else:
            self.looking.charted.insert(0, point)
            self.tell(tr("{name} was added to the timing diagram.", name=point.name))

    def action_zoom(self, step: int) -> None:
        wanted = SPANS_S.index(self.looking.span_s) + step
        self.looking.span_s = SPANS_S[max(0, min(len(SPANS_S) - 1, wanted))]

    def action_language(self) -> None:
        set_lang("zh" if current_lang() == "en" else "en")

    def action_help(self) -> None:
        self.open_dialog(Page(tr_as("panel key", "Help"), help_page(self.source)))
