"""The curve of a series, from its storm peaks or its annual maxima."""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array
from engine.data.series.sampling import format_duration
from engine.design.basis.curve import Curve
from engine.design.basis.fit import Fit
from engine.design.extremes.chosen import chosen_maxima, chosen_peaks
from engine.design.extremes.fit import ExtremeFit, fit_events
from engine.design.extremes.options import ANNUAL_DISTRIBUTION, PEAK_DISTRIBUTION
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import require_storms, stormy_hours
from engine.design.uncertainty.options import seed_of
from engine.numbers import counted
from engine.options import Choices

_ALMOST_ALL = 1 - 1e-12


def peaks_fit(part: Part, choices: Choices) -> tuple[ExtremeFit, str]:
    """The fit, and what it is to in words."""
    peaks = chosen_peaks(part, choices)
    require_storms(peaks)
    words = (
        f"{counted(len(peaks), 'storm')} above {peaks.threshold:g} m"
        f"{' (automatic)' if peaks.percentile else ''} and over {peaks.gap_hours:g} h apart, in "
        f"{counted(peaks.years, 'year', '.3g')}"
        f"{'' if len(part.months) == 12 else ' of these months'}"
    )
    return _described(fit_events(peaks, PEAK_DISTRIBUTION.value(choices), seed_of(choices)), words)


def maxima_fit(part: Part, choices: Choices) -> tuple[ExtremeFit, str]:
    maxima = chosen_maxima(part, choices)
    fit = fit_events(maxima, ANNUAL_DISTRIBUTION.value(choices), seed_of(choices))
    return _described(fit, f"{len(maxima)} annual maxima")


def _described(fit: ExtremeFit, words: str) -> tuple[ExtremeFit, str]:
    step = format_duration(fit.events.part.watched.step_hours)
    return fit, f"{fit.family.name}, on {words}, for sea states of {step}."


def of_peaks(fit: ExtremeFit, description: str) -> Fit:
    """Below the threshold, a storm is taken to last as long as those above it do."""
    records, threshold = fit.events.part.records, fit.events.threshold

    def below(times: Array) -> Array:
        ranked = records.by_height
        hours = ranked.hours_below
        wanted = hours[-1] - times * stormy_hours(ranked, threshold)
        # As `np.interp`, without a copy of the record that is cut off at the threshold.
        row = np.clip(np.searchsorted(hours, wanted) - 1, 0, len(records) - 2)
        low, high = np.minimum(ranked.hs[[row, row + 1]], threshold)
        along = np.clip((wanted - hours[row]) / ranked.hours[row], 0, 1)
        return np.where(wanted < 0, np.nan, low + (high - low) * along)

    curve = _curve(fit, below, fit.events.rate, threshold)
    return Fit(curve, description, fit.events.part.watched.step_hours, True, extremes=fit)


def of_maxima(fit: ExtremeFit, description: str) -> Fit:
    """Its rate is the chance that a year passes the height, so there is no 1-year value."""
    median = float(fit.law.isf(0.5))
    curve = _curve(fit, lambda times: np.full(times.shape, np.nan), fit.events.rate / 2, median)
    return Fit(curve, description, fit.events.part.watched.step_hours, True, extremes=fit)


def _curve(fit: ExtremeFit, below: Callable[[Array], Array], most: float, lowest: float) -> Curve:
    def joined(fitted: Array, exceedance: Array) -> Array:
        heights, too_often = np.maximum(fitted, 0.0), exceedance >= 1
        if too_often.any():
            heights[too_often] = below(exceedance[too_often])
        return heights

    def heights(rates: Array) -> Array:
        exceedance = rates / fit.events.rate
        return joined(fit.law.isf(np.minimum(exceedance, _ALMOST_ALL)), exceedance)

    def drawn(rates: Array, count: int) -> Array:
        laws, event_rates = fit.draws
        exceedance = rates[:, None] / event_rates[:count]
        return joined(laws.first(count).isf(np.minimum(exceedance, _ALMOST_ALL)), exceedance).T

    return Curve(heights, drawn, most, lowest)
