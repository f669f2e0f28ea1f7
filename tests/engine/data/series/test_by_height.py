import numpy as np
import pytest

from engine.data.series.series import Series


@pytest.fixture(scope="module")
def series():
    hours = np.r_[0:3000:3, 3000:5000]
    hs = np.random.default_rng(0).weibull(1.5, len(hours)).round(2)
    return Series.of(hs, np.datetime64("2001-01-01T00") + hours)


def test_each_group_has_the_statistics_of_its_own_records(series):
    groups = np.random.default_rng(1).integers(-1, 3, len(series))
    *held, empty = series.by_height.split(groups, 4)
    assert empty.years == 0
    for index, ranked in enumerate(held):
        own = series.where(groups == index)
        of_time = np.percentile(own.hs, [50, 95], method="inverted_cdf", weights=own.hours)
        assert ranked.percentiles([50, 95]).tolist() == of_time.tolist()
        assert ranked.quantile(0.95) == pytest.approx(np.quantile(own.hs, 0.95))
        assert ranked.hours_above(1.2) == own.hours[own.hs > 1.2].sum()
        rows = np.flatnonzero((groups == index) & (series.hs >= 1.2))
        assert np.array_equal(ranked.rows_from(1.2), rows)
