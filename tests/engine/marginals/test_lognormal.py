import numpy as np
import pytest
from scipy import stats

from engine.marginals.lognormal import Lognormal


def test_class_probabilities_keep_their_digits_in_both_tails_and_across_the_median():
    theirs, limits = stats.lognorm(0.2), np.array([0, 0.1, 0.2, 0.9, 1, 1.3, 6, 9, np.inf])
    lower, upper = np.diff(theirs.cdf(limits)), -np.diff(theirs.sf(limits))
    ours = Lognormal(0.0, 0.2)
    expected = np.where(limits[1:] <= 1, lower, upper)
    assert ours.class_probabilities(limits) == pytest.approx(expected, rel=1e-10, abs=0)
    assert ours.class_probabilities([0.9, 1.3]) == pytest.approx([expected[3:5].sum()])
