import numpy as np
import pytest

from engine.arrays import ascending_order


@pytest.mark.parametrize("decimals", [0, 2, 12])
@pytest.mark.parametrize("highest", [1.0, 1e30])
def test_the_quick_order_is_that_of_a_stable_sort(decimals, highest):
    values = np.append(np.random.default_rng(0).normal(2, 1, 5000).round(decimals), highest)
    assert np.array_equal(ascending_order(values), np.argsort(values, kind="stable"))
