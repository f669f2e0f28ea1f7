from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from engine.files.series.cells import as_numbers, as_texts

NUMBERS = st.from_regex(r" {0,2}[-+]?[0-9]{1,9}(\.[0-9]{0,12})?(e-?[0-9])? ?", fullmatch=True)


@given(st.lists(NUMBERS, min_size=1, max_size=8))
def test_numbers_are_read_to_the_same_last_bit_as_python_reads_them(texts):
    assert as_numbers(as_texts(texts), Counter()).tolist() == [float(text) for text in texts]


def test_near_numbers_are_counted_as_unreadable_and_never_guessed():
    texts, unreadable = ["1.2.3", "1-2", "1 2", "--1", "1.5*", "<0.1"], Counter()
    assert np.isnan(as_numbers(as_texts(texts), unreadable)).all()
    assert sorted(unreadable) == sorted(texts)
