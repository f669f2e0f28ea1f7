"""Kimura's bivariate Weibull.

With u and v the two marginal hazards, 2v/(1 − k²) given u is non-central χ² with 2 degrees of
freedom and non-centrality 2k²u/(1 − k²).
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chndtr, chndtrix, gamma, hyp1f1, hyp2f1, i0e

from engine.arrays import Array, floats
from engine.data.tables.table import ScatterTable
from engine.joint.definition import (
    ESTIMATOR,
    HS_LOCATION,
    PERIOD_LOCATION,
    WEIBULL_HS_FORMULA,
    ModelDefinition,
    describe_fit,
    fit_hs,
    fit_marginal,
)
from engine.joint.model import Conditional, JointModel
from engine.joint.periods.correlation import STRONGEST_CORRELATION, usable_correlation
from engine.joint.periods.likelihood import most_likely_period
from engine.marginals.distribution import Distribution, Parameter
from engine.marginals.inversion import solve_rising, solve_smooth
from engine.marginals.scoring import Unknown
from engine.marginals.weibull import WEIBULL, Weibull
from engine.notes import Note, Notes
from engine.options import Choices

_LARGEST_HAZARD = 750.0  # exp(−750) is zero in floating point.
_FAR_TAIL = 1e-7


def _marcum_q(a: Array, b: Array) -> Array:
    """P(χ² > b²) for non-centrality a², through an identity that never takes 1 − cdf."""
    return floats(chndtr(a * a, 2, b * b) + np.exp(-((a - b) ** 2) / 2) * i0e(a * b))


@dataclass(frozen=True, eq=False)
class _KimuraDistribution(Distribution):
    marginal: Weibull
    half_spread: float
    """(1 − k²)/2."""
    centrality: Array

    def _chi2(self, x: ArrayLike) -> Array:
        return np.minimum(self.marginal.hazard(x), 4 * _LARGEST_HAZARD) / self.half_spread

    def _period(self, chi2: ArrayLike) -> Array:
        return self.marginal.at_hazard(floats(chi2) * self.half_spread)

    def pdf(self, x: ArrayLike) -> Array:
        a, b = np.sqrt(self.centrality), np.sqrt(self._chi2(x))
        chi2_density = np.exp(-((a - b) ** 2) / 2) * i0e(a * b) / 2
        return floats(chi2_density * self.marginal.hazard_rate(x) / self.half_spread)

    def cdf(self, x: ArrayLike) -> Array:
        return floats(chndtr(self._chi2(x), 2, self.centrality))

    def sf(self, x: ArrayLike) -> Array:
        return _marcum_q(np.sqrt(self.centrality), np.sqrt(self._chi2(x)))

    def class_probabilities(self, limits: ArrayLike) -> Array:
        # One costly function instead of two; only cells below 1e-16 lose by it.
        return np.maximum(np.diff(self.cdf(limits)), 0.0)

    def ppf(self, probability: ArrayLike) -> Array:
        return self._period(chndtrix(floats(probability), 2, self.centrality))

    def isf(self, exceedance: ArrayLike) -> Array:
        tail, centrality = np.broadcast_arrays(floats(exceedance), self.centrality)
        chi2 = np.array(chndtrix(1 - np.maximum(tail, _FAR_TAIL), 2, centrality))
        far = tail < _FAR_TAIL
        if np.any(far):
            a = np.sqrt(centrality[far])
            reach = np.sqrt(-2 * np.log(tail[far])) + 1
            chi2[far] = solve_rising(lambda b: -_marcum_q(a, b), -tail[far], a, a + reach) ** 2
        return self._period(chi2)

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        return self._period(generator.noncentral_chisquare(2, self.centrality, count))

    def _raw_moment(self, order: int) -> Array:
        """Of (T − A)/B, by Kummer's function."""
        power = order / self.marginal.shape
        spread = (2 * self.half_spread) ** power
        return floats(spread * gamma(1 + power) * hyp1f1(-power, 1, -self.centrality / 2))

    def mean(self) -> Array:
        return floats(self.marginal.location + self.marginal.scale * self._raw_moment(1))

    def std(self) -> Array:
        variance = np.maximum(self._raw_moment(2) - self._raw_moment(1) ** 2, 0)
        return floats(self.marginal.scale * np.sqrt(variance))

    def parameters(self, unit: str) -> tuple[Parameter, ...]:
        return self.marginal.parameters(unit)


@dataclass(frozen=True)
class KimuraPeriod(Conditional):
    hs: Weibull
    period: Weibull
    k_squared: float

    @classmethod
    def with_correlation(
        cls, hs: Weibull, period: Weibull, correlation: float
    ) -> tuple["KimuraPeriod", Notes]:
        """Solve Burrows and Salih's equation I.9 for k², with a note where none exists."""
        if correlation < 0:
            return cls(hs, period, 0.0), (
                Note.check(
                    "correlation-limited",
                    f"The 2-D Weibull cannot represent a negative correlation ({correlation:.3f}), "
                    "so Hs and period are taken as independent.",
                    "model",
                ),
            )
        variations = [each.std() / (each.mean() - each.location) for each in (hs, period)]

        def correlation_at(k_squared: Array) -> Array:
            product = hyp2f1(-1 / hs.shape, -1 / period.shape, 1, k_squared)
            return floats((product - 1) / (variations[0] * variations[1]))

        strongest = float(correlation_at(floats(STRONGEST_CORRELATION)))
        if correlation > strongest:
            return cls(hs, period, STRONGEST_CORRELATION), (
                Note.check(
                    "correlation-limited",
                    "With these marginals the 2-D Weibull reaches a correlation of "
                    f"{strongest:.3f}, not the {correlation:.3f} asked of it.",
                    "model",
                ),
            )
        k_squared = solve_smooth(correlation_at, correlation, 0, STRONGEST_CORRELATION)
        return cls(hs, period, float(k_squared)), ()

    def given(self, hs: Array) -> Distribution:
        half_spread = (1 - self.k_squared) / 2
        hazard = np.minimum(self.hs.hazard(hs), _LARGEST_HAZARD)
        return _KimuraDistribution(self.period, half_spread, self.k_squared * hazard / half_spread)

    def parameters(self) -> tuple[Parameter, ...]:
        dependence = Parameter("k_squared", "dependence k²", self.k_squared)
        return (*self.period.parameters("s"), dependence)


def _fit(table: ScatterTable, choices: Choices) -> JointModel:
    hs_location, period_location = HS_LOCATION.value(choices), PERIOD_LOCATION.value(choices)
    hs = fit_hs(WEIBULL, table, choices, hs_location)
    period = fit_marginal(WEIBULL, table.period_histogram, choices, period_location)
    correlation, notes = usable_correlation(table.correlation)
    if period.distribution.cdf(0) > 0:
        period_location = 0.0
        period = fit_marginal(WEIBULL, table.period_histogram, choices, period_location)
        notes += (
            Note.method(
                "period-location-held",
                "The period's Weibull location came out negative, so it is held at zero.",
            ),
        )
    assert isinstance(hs.distribution, Weibull) and isinstance(period.distribution, Weibull)
    conditional, unreached = KimuraPeriod.with_correlation(
        hs.distribution, period.distribution, correlation
    )
    way = "from the correlation"
    if hs.estimator == "likelihood" and conditional.k_squared > 0:
        build = partial(KimuraPeriod, hs.distribution, period.distribution)
        unknown = Unknown(conditional.k_squared, 0, STRONGEST_CORRELATION)
        conditional = most_likely_period(table, hs.distribution, build, [unknown])
        way, unreached = "likewise", ()
    return JointModel(
        hs.distribution,
        conditional,
        hs.notes + period.notes + notes + unreached,
        f"{describe_fit('Hs', hs, hs_location)}; "
        f"{describe_fit('the period', period, period_location)}; k² {way}.",
    )


WEIBULL_2D = ModelDefinition(
    "weibull-2d",
    "2-D Weibull",
    (
        WEIBULL_HS_FORMULA,
        "With u = ((h − A)/B)^C, and v likewise for the period:",
        "p(u, v) = exp(−(u + v)/(1 − k²)) I₀(2k √(uv)/(1 − k²))/(1 − k²)",
    ),
    "Burrows and Salih (1986), after Kimura (1981)",
    (ESTIMATOR, HS_LOCATION, PERIOD_LOCATION),
    _fit,
)
