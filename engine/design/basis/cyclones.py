"""A tail with two populations of storms, for sites that cyclones pass.

The excess y of a storm over a threshold has P(> y) = (1 − π) exp(−y/a) + π exp(−y/b). A few years
cannot settle three parameters, so the curve is the mean over all that the storms leave plausible.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.tables.table import Table
from engine.data.units import HOURS_PER_YEAR
from engine.design.basis.curve import DRAWS, Curve
from engine.design.basis.fit import Fit, Sample, states_a_storm
from engine.design.extremes.fit import ExtremeFit
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import peak_rows
from engine.errors import FitError
from engine.numbers import counted

STORMS_A_YEAR = 5
PEAK_HOURS = 3.0
"""A cyclone passes quickly: its highest seas last half as long as an ordinary storm's."""
_FEWEST_STORMS = 10
_PERCENTILES = (95, 80, 50)

# The prior. Both scales are in units of the mean excess and even in their logarithms, weighted
# towards cyclones with twice the scale of ordinary storms.
PRIOR_RANGES = (0.25, 1.5), (0.7, 8.0), (0.03, 0.5)
"""Of a, b and π."""
PRIOR_STEPS = (20, 20, 8)
LIKELIEST_RATIO = 2.0
_EXCESSES = floats(250 * np.linspace(0, 1, 320) ** 2.5)


@dataclass(frozen=True, eq=False)
class _Mixtures:
    """Each parameter is a column, with a row for each mixture."""

    ordinary: Array
    cyclonic: Array
    share: Array

    def sf(self, excess: Array) -> Array:
        rare = self.share * np.exp(-excess / self.cyclonic)
        return floats(rare + (1 - self.share) * np.exp(-excess / self.ordinary))

    def mean_sf(self, weights: Array, excess: Array) -> Array:
        """Summed by scale, of which there are a few dozen among the thousands of mixtures."""
        scales, which = self._scales
        shares = np.append(weights * (1 - self.share[:, 0]), weights * self.share[:, 0])
        return floats(np.bincount(which, shares) @ np.exp(-excess / scales[:, None]))

    @cached_property
    def _scales(self) -> tuple[Array, NDArray[np.intp]]:
        return np.unique(np.append(self.ordinary, self.cyclonic), return_inverse=True)

    def pdf(self, excess: Array) -> Array:
        rare = self.share / self.cyclonic * np.exp(-excess / self.cyclonic)
        return floats(rare + (1 - self.share) / self.ordinary * np.exp(-excess / self.ordinary))

    def isf(self, exceedance: Array) -> Array:
        # ln sf is convex, so Newton's steps from below close in without overshooting.
        excess = np.maximum(self.cyclonic * np.log(self.share / exceedance), 0.0)
        for _ in range(6):
            passed = self.sf(excess)
            excess = excess + np.log(passed / exceedance) * passed / self.pdf(excess)
        return floats(excess)

    def picked(self, rows: np.ndarray) -> "_Mixtures":
        return _Mixtures(self.ordinary[rows], self.cyclonic[rows], self.share[rows])


@cache
def _prior() -> tuple[_Mixtures, Array]:
    """The mixtures, and the logarithm of each one's weight."""

    def centres(ends: Array, count: int) -> Array:
        return floats(ends[0] + np.ptp(ends) * (np.arange(count) + 0.5) / count)

    ordinary, cyclonic, shares = floats(PRIOR_RANGES)
    axes = map(centres, (np.log(ordinary), np.log(cyclonic), shares), PRIOR_STEPS)
    log_a, log_b, share = (each.reshape(-1, 1) for each in np.meshgrid(*axes))
    kept = (log_b >= log_a).ravel()
    mixtures = _Mixtures(np.exp(log_a), np.exp(log_b), share).picked(kept)
    weights = -0.5 * (log_b - log_a - np.log(LIKELIEST_RATIO))[kept, 0] ** 2
    return mixtures, weights


def _curve(log_likelihood: Array, threshold: float, unit: float, rate: float, seed: int) -> Curve:
    mixtures, log_prior = _prior()
    weights = np.exp(log_likelihood + log_prior - np.max(log_likelihood + log_prior))
    weights /= weights.sum()
    hazards = -np.log(np.maximum(mixtures.mean_sf(weights, _EXCESSES), 1e-300))

    def heights(rates: Array) -> Array:
        excess = np.interp(np.log(rate / rates), hazards, _EXCESSES, left=np.nan)
        return floats(threshold + unit * excess)

    def drawn(rates: Array, count: int) -> Array:
        rows = np.random.default_rng(seed).choice(len(weights), DRAWS, p=weights)[:count]
        excess = mixtures.picked(rows).isf(np.minimum(rates / rate, 1.0))
        return np.where(rates > rate, np.nan, threshold + unit * excess)

    return Curve(heights, drawn, rate, threshold)


def _storms_wanted(years: float) -> int:
    return max(round(STORMS_A_YEAR * years), _FEWEST_STORMS)


def of_series(part: Part, gap_hours: float, seed: int) -> Fit:
    """From the five highest storms a year, as excesses over the next."""
    records, years = part.records, part.storm_years
    peaks = floats([])
    for height in records.by_height.percentiles(_PERCENTILES):
        found = records.hs[peak_rows(records, height, gap_hours)]
        peaks = max(peaks, found, key=len)
        if len(peaks) > _storms_wanted(years):
            break
    return of_peaks(peaks, years, part.watched.step_hours, seed)


def of_peaks(heights: Array, years: float, state_hours: float, seed: int) -> Fit:
    peaks = np.sort(heights)[::-1]
    count = min(_storms_wanted(years), len(peaks) - 1)
    if count < _FEWEST_STORMS or peaks[0] == peaks[count]:
        raise FitError(
            f"A tail for cyclones needs {_FEWEST_STORMS + 1} storms of different heights, and the "
            f"record gives {len(np.unique(peaks))}. Use a longer record."
        )
    threshold = float(peaks[count])
    excess = peaks[:count] - threshold
    log_likelihood = np.log(_prior()[0].pdf(excess / excess.mean()) + 1e-300).sum(axis=1)
    curve = _curve(log_likelihood, threshold, float(excess.mean()), count / years, seed)
    words = (
        f"Two populations of storms, on the {count} highest peaks of "
        f"{counted(years, 'year', '.3g')}, which lie above {threshold:.3g} m by "
        f"{excess.mean():.3g} m on average."
    )
    sample = Sample("peaks", peaks[:count], float(excess.mean()), count)
    return Fit(curve, words, state_hours, True, sample=sample)


def of_maxima(gumbel: ExtremeFit, state_hours: float, seed: int) -> Fit:
    """Each is the highest of a year's storms, whose threshold and mean excess the fit implies."""
    maxima, unit = gumbel.events.hs, float(gumbel.law.scale)
    threshold = float(gumbel.law.location) - unit * np.log(STORMS_A_YEAR)
    excess, mixtures = (maxima[maxima > threshold] - threshold) / unit, _prior()[0]
    log_densities = np.log(mixtures.pdf(excess) + 1e-300) - STORMS_A_YEAR * mixtures.sf(excess)
    curve = _curve(log_densities.sum(axis=1), threshold, unit, STORMS_A_YEAR, seed)
    words = (
        f"Two populations of storms, on {len(maxima)} annual maxima, each taken as the highest of "
        f"about {STORMS_A_YEAR} storms above {threshold:.3g} m."
    )
    sample = Sample("maxima", maxima[maxima > threshold], unit, len(excess))
    return Fit(curve, words, state_hours, True, sample=sample)


def of_table(table: Table, years: float, seed: int) -> Fit:
    """From the classes that hold the highest sea states, which five storms a year would fill."""
    histogram = table.hs_histogram
    above = np.cumsum(histogram.shares[::-1])[::-1]
    # At least two occupied classes, or nothing would show how fast the tail falls.
    last = int(np.flatnonzero(histogram.shares)[-2:][0])
    stormy = STORMS_A_YEAR * states_a_storm(table.hours_per_state) / table.states_per_year
    first = int(np.argmin(np.abs(np.log(above[: last + 1] / stormy))))
    threshold, shares = table.hs.edges[first], histogram.shares[first:] / above[first]
    unit = float(shares @ table.hs.centres[first:]) - threshold
    limits = (np.maximum(table.hs.limits[first:], threshold) - threshold) / unit
    in_classes = -np.diff(_prior()[0].sf(limits), axis=1)
    # Wide classes can put far more than five storms a year above the threshold. Each is evidence.
    storms = _storms_wanted(years * max(float(above[first]) / stormy, 1.0))
    log_likelihood = storms * (np.log(in_classes + 1e-300) @ shares)
    hours = max(PEAK_HOURS, table.hours_per_state)
    rate = float(above[first]) * HOURS_PER_YEAR * table.time_share / hours
    words = (
        f"Two populations of storms, on the {above[first]:.2%} of sea states that lie above "
        f"{threshold:.3g} m, by {unit:.3g} m on average, counting storms of {hours:g} h."
    )
    curve = _curve(log_likelihood, threshold, unit, rate, seed)
    sample = Sample("classes", threshold + unit * limits, unit, storms, shares)
    return Fit(curve, words, table.hours_per_state, True, sample=sample)
