"""The NMI log-normal: a log-normal corrected for the skewness of the logarithms.

Burrows and Salih (1986) name it without a formula. This is the Gram-Charlier form, cut off
where its density would be negative and scaled back to a total of one.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from engine.arrays import Array, floats
from engine.data.tables.histogram import Histogram
from engine.marginals.distribution import Distribution, Parameter
from engine.marginals.family import Family, require_classes
from engine.marginals.inversion import solve_smooth
from engine.marginals.likelihood import most_likely
from engine.marginals.lognormal import (
    Lognormal,
    log_unknowns,
    lognormal_by_likelihood,
    lognormal_by_moments,
    lognormal_by_paper,
    normal_pdf,
)
from engine.marginals.scoring import Unknown
from engine.notes import Note, Notes

_REACH = 38.0  # The normal density underflows beyond it.


@dataclass(frozen=True, eq=False)
class _GramCharlier:
    """The corrected density of z = (ln x − a)/b."""

    skewness: float

    def correction(self, z: Array) -> Array:
        return 1 + self.skewness * z * (z * z - 3) / 6

    def _integral(self, z: Array) -> Array:
        return floats(ndtr(z) - self.skewness * (z * z - 1) * normal_pdf(z) / 6)

    @cached_property
    def stretches(self) -> list[tuple[float, float, float]]:
        """Where the density is positive: start, end, and the integral up to the start."""
        skewness = self.skewness if abs(self.skewness) > 1e-9 else 0.0
        roots = np.roots([skewness / 6, 0, -skewness / 2, 1])
        inside = [root.real for root in roots if root.imag == 0 and abs(root) < _REACH]
        return [
            (start, end, float(self._integral(floats(start))))
            for start, end in pairwise([-_REACH, *sorted(inside), _REACH])
            if self.correction(floats((start + end) / 2)) > 0
        ]

    @cached_property
    def total(self) -> float:
        return float(self._mass_below(floats(_REACH)))

    def _mass_below(self, z: Array) -> Array:
        return floats(
            sum(
                self._integral(np.minimum(np.maximum(z, start), end)) - before
                for start, end, before in self.stretches
            )
        )

    def cdf(self, z: Array) -> Array:
        return np.maximum(self._mass_below(z) / self.total, 0.0)

    def ppf(self, probability: ArrayLike) -> Array:
        target, (z, mass) = floats(probability) * self.total, self._table
        above = np.clip(np.searchsorted(mass, target), 1, len(z) - 1)
        return solve_smooth(self._mass_below, target, z[above - 1], z[above])

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """Nodes between which the mass is nearly straight, and the mass below each."""
        z = np.concatenate([np.linspace(start, end, 1000) for start, end, _ in self.stretches])
        return z, np.maximum.accumulate(self._mass_below(z))


@dataclass(frozen=True, eq=False)
class NmiLognormal(Distribution):
    base: Lognormal
    log_skewness: float

    @cached_property
    def _lower(self) -> _GramCharlier:
        return _GramCharlier(self.log_skewness)

    @cached_property
    def _upper(self) -> _GramCharlier:
        """The mirror image, whose lower tail is our upper one with no loss of digits."""
        return _GramCharlier(-self.log_skewness)

    def pdf(self, x: ArrayLike) -> Array:
        correction = np.maximum(self._lower.correction(self.base.standardised(x)), 0)
        return floats(self.base.pdf(x) * correction / self._lower.total)

    def cdf(self, x: ArrayLike) -> Array:
        return self._lower.cdf(self.base.standardised(x))

    def sf(self, x: ArrayLike) -> Array:
        return self._upper.cdf(-self.base.standardised(x))

    def ppf(self, probability: ArrayLike) -> Array:
        return self.base.from_normal(self._lower.ppf(probability))

    def isf(self, exceedance: ArrayLike) -> Array:
        return self.base.from_normal(-self._upper.ppf(exceedance))

    def parameters(self, unit: str) -> tuple[Parameter, ...]:
        skewness = Parameter("log_skewness", "skewness of logs K", self.log_skewness)
        return (*self.base.parameters(unit), skewness)

    def cautions(self, histogram: Histogram) -> Notes:
        bottom, top = self._lower.stretches[0][0], self._lower.stretches[-1][1]
        start = f"The skewed log-normal density of {histogram.name} would be negative"
        if top < _REACH:
            return (
                Note.decide(
                    "nmi-cut-off-above",
                    f"{start} above {self.base.from_normal(top):.1f} {histogram.unit}, so it is "
                    "cut off there and rescaled. No return value can pass that limit: do not "
                    "design on it.",
                    "model",
                ),
            )
        if bottom > -_REACH:
            return (
                Note.method(
                    "nmi-cut-off-below",
                    f"{start} below {self.base.from_normal(bottom):.2f} {histogram.unit}, so it is "
                    "cut off there and rescaled.",
                ),
            )
        return ()


def _by_moments(histogram: Histogram, location: float | None) -> NmiLognormal:
    return NmiLognormal(lognormal_by_moments(histogram), histogram.log_moments.skewness)


def _by_paper(histogram: Histogram, location: float | None) -> NmiLognormal:
    """A straight line has no skewness, so K still comes from the moments."""
    return NmiLognormal(lognormal_by_paper(histogram), histogram.log_moments.skewness)


def _by_likelihood(histogram: Histogram, location: float | None) -> NmiLognormal:
    require_classes(histogram, 3, "the likelihood of a skewed log-normal")
    return most_likely(
        histogram,
        lambda mean, log_std, skewness: NmiLognormal(Lognormal(mean, np.exp(log_std)), skewness),
        (*log_unknowns(lognormal_by_likelihood(histogram)), Unknown(0.0, -2, 2)),
        broadcasts=False,
    )


NMI = Family(
    "nmi",
    "Skewed log-normal",
    "log-normal density × [1 + K(z³ − 3z)/6], z = (ln x − a)/b",
    {"moments": _by_moments, "paper": _by_paper, "likelihood": _by_likelihood},
)
