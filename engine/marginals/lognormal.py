"""The log-normal distribution: ln X is normal."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from engine.arrays import Array, floats
from engine.data.tables.histogram import Histogram
from engine.errors import FitError
from engine.marginals.distribution import TINY, Distribution, Parameter, Values
from engine.marginals.family import Family, require_classes
from engine.marginals.likelihood import log_unknown, most_likely, spread
from engine.marginals.paper import StraightLine, paper_points
from engine.marginals.scoring import Unknown
from engine.paper_scales import normal_ordinate

_WIDEST_LOG_STD = 5.0
_LOG_ROOT_TWO_PI = float(np.log(2 * np.pi)) / 2


def normal_pdf(z: Array) -> Array:
    return floats(np.exp(-0.5 * z * z - _LOG_ROOT_TWO_PI))


@dataclass(frozen=True, eq=False)
class Lognormal(Distribution):
    log_mean: Values
    log_std: Values

    @classmethod
    def from_moments(cls, mean: Values, std: Values) -> "Lognormal":
        log_variance = np.log1p((std / mean) ** 2)
        return cls(np.log(mean) - log_variance / 2, np.sqrt(log_variance))

    def standardised(self, x: ArrayLike) -> Array:
        """(ln x − a)/b, held within ±40, beyond which every probability is 0 or 1."""
        z = (np.log(np.maximum(floats(x), TINY)) - self.log_mean) / self.log_std
        return floats(np.minimum(np.maximum(z, -40), 40))

    def from_normal(self, z: ArrayLike) -> Array:
        return floats(np.exp(self.log_mean + self.log_std * floats(z)))

    def pdf(self, x: ArrayLike) -> Array:
        return floats(normal_pdf(self.standardised(x)) / self.log_std / np.maximum(floats(x), TINY))

    def cdf(self, x: ArrayLike) -> Array:
        return floats(ndtr(self.standardised(x)))

    def sf(self, x: ArrayLike) -> Array:
        return floats(ndtr(-self.standardised(x)))

    def class_probabilities(self, limits: ArrayLike) -> Array:
        """From the nearer tail of each limit, which takes half the work of `cdf` and `sf`."""
        z = self.standardised(limits)
        above = z > 0
        tails = np.copysign(ndtr(-np.abs(z)), 0.5 - above)
        astride = above[..., 1:] > above[..., :-1]
        return floats(np.maximum(tails[..., 1:] - tails[..., :-1] + astride, 0))

    def ppf(self, probability: ArrayLike) -> Array:
        return self.from_normal(ndtri(floats(probability)))

    def isf(self, exceedance: ArrayLike) -> Array:
        return self.from_normal(-ndtri(floats(exceedance)))

    def mean(self) -> Array:
        return floats(np.exp(self.log_mean + self.log_std**2 / 2))

    def std(self) -> Array:
        return floats(self.mean() * np.sqrt(np.expm1(self.log_std**2)))

    def parameters(self, unit: str) -> tuple[Parameter, ...]:
        return (
            Parameter("log_mean", "mean of logs a", float(self.log_mean)),
            Parameter("log_std", "std of logs b", float(self.log_std)),
        )


def lognormal_by_moments(histogram: Histogram, location: float | None = None) -> Lognormal:
    """From the moments of the logarithms, as Ochi (1978) fits it."""
    return Lognormal(histogram.log_moments.mean, histogram.log_moments.std)


def lognormal_by_paper(histogram: Histogram, location: float | None = None) -> Lognormal:
    edges, exceedance = paper_points(histogram)
    line = StraightLine.through(np.log(edges), normal_ordinate(exceedance))
    if line.slope < 1 / _WIDEST_LOG_STD:
        raise FitError(
            "The points on log-normal paper are too level for a line. "
            "Check the data for a stray cell, or fit by moments."
        )
    return Lognormal(-line.intercept / line.slope, 1 / line.slope)


def lognormal_by_likelihood(histogram: Histogram, location: float | None = None) -> Lognormal:
    require_classes(histogram, 3, "the likelihood of a log-normal distribution")
    start = Lognormal.from_moments(histogram.moments.mean, spread(histogram))
    return most_likely(
        histogram, lambda mean, log_std: Lognormal(mean, np.exp(log_std)), log_unknowns(start)
    )


def log_unknowns(start: Lognormal) -> tuple[Unknown, Unknown]:
    """For a and ln b."""
    mean = float(start.log_mean)
    return Unknown(mean, mean - 5, mean + 5), log_unknown(float(start.log_std), 1e-3, 3)


LOGNORMAL = Family(
    "lognormal",
    "log-normal",
    "ln X is normal with mean a and standard deviation b",
    {
        "moments": lognormal_by_moments,
        "paper": lognormal_by_paper,
        "likelihood": lognormal_by_likelihood,
    },
)
