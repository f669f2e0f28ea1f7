import numpy as np
import pytest

from engine.arrays import ascending, ascending_order, sorted_quantiles


@pytest.mark.parametrize("decimals", [0, 2, 12])
@pytest.mark.parametrize("highest", [1.0, 1e30])
def test_the_quick_order_is_that_of_a_stable_sort(decimals, highest):
    values = np.append(np.random.default_rng(0).normal(2, 1, 5000).round(decimals), highest)
    assert np.array_equal(ascending_order(values), np.argsort(values, kind="stable"))
    assert np.array_equal(ascending(values), np.sort(values))


def test_the_quantiles_of_sorted_values_are_numpys():
    values, shares = np.random.default_rng(0).normal(size=(31, 3)), [0, 0.05, 0.5, 0.97, 1]
    found = sorted_quantiles(np.sort(values, axis=0), shares)
    assert found == pytest.approx(np.quantile(values, shares, axis=0))
