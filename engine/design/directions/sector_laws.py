"""The distribution of height in one sector."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.tables.classes import Classes
from engine.data.tables.histogram import Histogram
from engine.errors import FitError
from engine.joint.open_class import too_open_for_centres
from engine.marginals.family import ESTIMATORS, require_classes
from engine.marginals.weibull import WEIBULL, WEIBULL_2, Weibull
from engine.options import Choice

TAIL_SHARE = 0.1
_LEAST_TAIL_CLASSES = 4
_LEAST_TAIL_OBSERVATIONS = 100

SECTOR_FIT = Choice(
    "sector-fit",
    "Fit",
    "How each sector's Weibull distribution is fitted. Automatic fits the highest tenth by "
    "interval likelihood, or the whole by moments where that tenth is too thin (by likelihood if "
    "an open top class holds over 1%).",
    "auto",
    {"auto": "Automatic"} | {key: ESTIMATORS[key] for key in WEIBULL.estimators},
)


@dataclass(frozen=True, eq=False)
class HeightLaw:
    """A Weibull distribution, or the observed classes up to a threshold with its shape above."""

    weibull: Weibull
    method: str
    body: Histogram | None = None
    first_tail_class: int = 0

    @property
    def threshold(self) -> float | None:
        return self.body.classes.edges[self.first_tail_class] if self.body else None

    @cached_property
    def _observed(self) -> tuple[Array, Array, Array]:
        """The class limits up to the threshold, the share above each, and the hazard there."""
        assert self.body is not None
        count = self.first_tail_class + 1
        edges = floats(self.body.classes.edges[:count])
        above = np.cumsum(self.body.shares[::-1])[::-1][:count]
        return edges, above.copy(), self.weibull.hazard(edges[-1])

    def sf(self, heights: ArrayLike) -> Array:
        if self.body is None:
            return self.weibull.sf(heights)
        edges, above, at_threshold = self._observed
        # As a difference of hazards, which holds where the threshold is far out in the tail.
        beyond = self.weibull.hazard(heights) - at_threshold
        return floats(np.interp(floats(heights), edges, above) * np.exp(-np.maximum(beyond, 0.0)))

    def lent_to(self, histogram: Histogram) -> "HeightLaw":
        """For heights too few to fit: their own classes, the highest with this law's tail."""
        top = int(np.flatnonzero(histogram.weights)[-1])
        return HeightLaw(self.weibull, "Tail of all directions", histogram, top)


def fit_height_law(histogram: Histogram, observations: float | None, estimator: str) -> HeightLaw:
    require_classes(histogram, 3, "a Weibull distribution")
    if estimator == "auto":
        if law := _tail_law(histogram, observations):
            return law
        estimator = "likelihood" if too_open_for_centres(histogram) else "moments"
    weibull = WEIBULL.fit(histogram, estimator).distribution
    assert isinstance(weibull, Weibull)
    return HeightLaw(weibull, ESTIMATORS[estimator])


def _tail_law(histogram: Histogram, observations: float | None) -> HeightLaw | None:
    """With the lower classes as one, so that the many low seas cannot steer the tail."""
    first = int(np.searchsorted(np.cumsum(histogram.shares), 1 - TAIL_SHARE - 1e-12)) + 1
    tail, classes = histogram.shares[first:], histogram.classes
    too_few = observations is not None and observations * tail.sum() < _LEAST_TAIL_OBSERVATIONS
    if too_few or np.count_nonzero(tail) < _LEAST_TAIL_CLASSES:
        return None
    merged = replace(classes, edges=(0.0, *classes.edges[first:]))
    weibull = _fit_merged(merged, (1 - tail.sum(), *tail))
    return HeightLaw(weibull, "Likelihood of the tail", histogram, first) if weibull else None


# An edit changes one sector, and the others need not be fitted again.
@lru_cache(maxsize=512)
def _fit_merged(classes: Classes, shares: tuple[float, ...]) -> Weibull | None:
    try:
        weibull = WEIBULL_2.fit(Histogram(classes, floats(shares)), "likelihood").distribution
    except FitError:
        return None
    assert isinstance(weibull, Weibull)
    return weibull
