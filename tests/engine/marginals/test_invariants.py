"""What must hold for every registered family, however it is fitted."""

import itertools

import numpy as np
import pytest
from scipy import integrate, stats

from engine.marginals.registry import FAMILIES

WAYS = [
    (family.id, estimator, variable)
    for family in FAMILIES.values()
    for estimator in family.estimators
    for variable in ("hs", "period")
]


@pytest.fixture(params=WAYS, ids="-".join)
def distribution(request, india):
    family, estimator, variable = request.param
    return FAMILIES[family].fit(getattr(india, f"{variable}_histogram"), estimator).distribution


def test_density_integrates_to_the_distribution_and_so_to_one(distribution):
    probabilities = np.array([1e-9, 1e-4, 0.1, 0.5, 0.9, 0.999, 1 - 1e-9])
    limits = distribution.ppf(probabilities)
    pieces = [
        integrate.quad(distribution.pdf, low, high)[0] for low, high in itertools.pairwise(limits)
    ]
    assert pieces == pytest.approx(np.diff(probabilities), abs=1e-6)


def test_quantiles_invert_the_distribution_far_into_both_tails(distribution):
    tail = np.geomspace(0.5, 1e-10, 30)
    assert distribution.sf(distribution.isf(tail)) == pytest.approx(tail, rel=1e-4, abs=0)
    assert distribution.cdf(distribution.ppf(tail)) == pytest.approx(tail, rel=1e-3, abs=0)


def test_distribution_and_exceedance_add_to_one_everywhere(distribution):
    x = np.array([-5, 0, 1e-9, 0.5, 3, 9, 30, 1e4, np.inf])
    assert distribution.cdf(x) + distribution.sf(x) == pytest.approx(1)
    assert np.all(distribution.pdf(x[:-1]) >= 0)


def test_samples_match_the_distribution_and_its_moments(distribution):
    sample = distribution.sample(np.random.default_rng(1), 20_000)
    assert stats.kstest(sample, distribution.cdf).pvalue > 0.001
    assert sample.mean() == pytest.approx(distribution.mean(), rel=0.02)
    assert sample.std() == pytest.approx(distribution.std(), rel=0.04)
