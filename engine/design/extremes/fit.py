"""A distribution fitted to storm peaks or annual maxima, and its return values."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.arrays import Array, floats
from engine.data.series.sampling import Times
from engine.design.extremes import likelihoods
from engine.design.extremes.estimation import most_likely, plausible
from engine.design.extremes.laws import Law
from engine.design.extremes.part import Part
from engine.errors import FitError
from engine.notes import Notes

DEFAULT_LEVEL = 0.9
DRAWS = 4000


@dataclass(frozen=True)
class Family:
    id: str
    name: str
    likelihood: type[likelihoods.Likelihood]
    least_events: int
    has_shape: bool


PEAK_FAMILIES = (
    Family("exponential", "Exponential", likelihoods.ExponentialLikelihood, 5, False),
    Family("pareto", "Generalised Pareto", likelihoods.ParetoLikelihood, 10, True),
    Family("weibull", "Weibull", likelihoods.WeibullLikelihood, 10, True),
)
ANNUAL_FAMILIES = (
    Family("gumbel", "Gumbel", likelihoods.GumbelLikelihood, 4, False),
    Family("gev", "GEV", likelihoods.GevLikelihood, 8, True),
)
FAMILIES = {family.id: family for family in (*PEAK_FAMILIES, *ANNUAL_FAMILIES)}


@dataclass(frozen=True, eq=False)
class Events(ABC):
    """Independent extremes of a part of a series."""

    part: Part
    rows: NDArray[np.intp]
    """Their places in `part.records`."""
    years: float
    """The time in which they were found."""
    threshold: float
    notes: Notes

    noun: ClassVar[str]
    cure: ClassVar[str]
    """What to do when there are too few."""

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def hs(self) -> Array:
        return self.part.records.hs[self.rows]

    @property
    def time(self) -> Times:
        return self.part.records.times()[self.rows]

    @property
    def rate(self) -> float:
        """Events a year."""
        return len(self) / self.years

    @abstractmethod
    def plausible_rates(self, generator: np.random.Generator, count: int) -> Array: ...

    def plotting_positions(self) -> tuple[Array, Array]:
        """The heights, highest first, and each one's chance of exceedance (Gringorten, 1963)."""
        return np.sort(self.hs)[::-1], floats((np.arange(len(self)) + 0.56) / (len(self) + 0.12))


@dataclass(frozen=True)
class Estimate:
    years: float
    hs: float | None
    """None where the return period is too short for the method."""
    interval: tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class ExtremeFit:
    events: Events
    family: Family
    likelihood: likelihoods.Likelihood
    law: Law
    seed: int = 0

    def heights(self, years: ArrayLike) -> Array:
        """NaN where the return period holds no more than one event."""
        expected = floats(years) * self.events.rate
        defined = expected > 1
        heights = np.maximum(self.law.isf(1 / np.where(defined, expected, 2.0)), 0.0)
        return np.where(defined, heights, np.nan)

    def return_value(self, years: float) -> float | None:
        height = float(self.heights(years))
        return None if np.isnan(height) else height

    @cached_property
    def draws(self) -> tuple[Law, Array]:
        """Laws and rates that the events leave plausible."""
        generator = np.random.default_rng(self.seed)
        laws = plausible(self.likelihood, generator, DRAWS)
        return laws, self.events.plausible_rates(generator, DRAWS)

    def limits(self, years: ArrayLike, level: float = DEFAULT_LEVEL) -> tuple[Array, Array]:
        """The ends of the central interval at each return period. It holds the estimate."""
        laws, rates = self.draws
        years = np.atleast_1d(floats(years))
        drawn = laws.isf(np.minimum(1 / (years[:, None] * rates), 1 - 1e-12))
        low, high = np.quantile(drawn, [(1 - level) / 2, (1 + level) / 2], axis=1)
        heights = self.heights(years)
        return np.minimum(np.maximum(low, 0.0), heights), np.maximum(high, heights)

    def estimates(
        self, years: Sequence[float], level: float = DEFAULT_LEVEL
    ) -> tuple[Estimate, ...]:
        return tuple(
            Estimate(each, None, None)
            if np.isnan(hs)
            else Estimate(each, float(hs), (float(low), float(high)))
            for each, hs, low, high in zip(
                years, self.heights(years), *self.limits(years, level), strict=True
            )
        )

    @property
    def parameters(self) -> dict[str, float]:
        found = {"location": float(self.law.location), "scale": float(self.law.scale)}
        return found | {"shape": float(self.law.shape)} if self.family.has_shape else found


def fit_events(events: Events, distribution: str, seed: int = 0) -> ExtremeFit:
    """By maximum likelihood, or a `FitError` with the count and the reason."""
    family, heights = FAMILIES[distribution], events.hs
    if len(events) < family.least_events:
        raise FitError(
            f"The {family.name} fit needs {family.least_events} {events.noun}, and the record "
            f"gives {len(events)}. {events.cure}"
        )
    if np.ptp(heights) <= 1e-9 * heights.max():
        raise FitError(
            f"All {len(events)} {events.noun} ({events.rate:.3g} a year) are {heights[0]:g} m, "
            "which leaves no spread to fit. Check whether the record is capped at that height."
        )
    likelihood = family.likelihood(heights, events.threshold)
    return ExtremeFit(events, family, likelihood, most_likely(likelihood), seed)
