"""A power law that takes a hindcast's quantiles of Hs to those measured."""

from dataclasses import replace

import numpy as np

from engine.arrays import Array, floats
from engine.data.calibration.pairs import Agreement, Pairs, span_of
from engine.data.series.calibration import Calibration
from engine.data.series.columns import FurtherColumn, Measure
from engine.data.series.options import HS_EDGES_KEY
from engine.data.series.selection import selection_name
from engine.data.series.series import Series
from engine.data.series_site import rebinned, selected_records, unscreened_records
from engine.data.site import Site
from engine.errors import InputError
from engine.notes import Note
from engine.numbers import format_number

_QUANTILES = 30
_LOWEST_SHARE = 0.1
_HIGHEST_RANK = 5
"""The few highest pairs are one storm's, and too much a matter of chance."""
_FEW_PAIRS = 100
_LEAST_YEARS = 0.75
_LEAST_CORRELATION = 0.7
_TOP, _NOTABLY_SHORT = 3, 0.03
"""How many of the highest quantiles the law is held to, and how closely."""
OF_OLD_HEIGHTS = (HS_EDGES_KEY, "threshold")
"""Choices that suited the heights before they were corrected."""


def matching_quantiles(model: Array, measured: Array) -> tuple[Array, Array]:
    """Evenly spaced on Gumbel paper, so that storms count as much as everyday seas.

    Of a few pairs, they are all the values in order.
    """
    if len(model) <= _FEW_PAIRS:
        return np.sort(model), np.sort(measured)
    low, high = -np.log(-np.log([_LOWEST_SHARE, 1 - _HIGHEST_RANK / len(model)]))
    shares = np.exp(-np.exp(-np.linspace(low, high, _QUANTILES)))
    return floats(np.quantile(model, shares)), floats(np.quantile(measured, shares))


def fit_power_law(model: Array, measured: Array) -> tuple[float, float]:
    """Factor and power. Regression on the pairs themselves would shrink the extremes."""
    x, y = matching_quantiles(model, measured)
    waves = (x > 0) & (y > 0)
    if min(len(np.unique(each[waves])) for each in (x, y)) < 2:
        raise InputError(
            "Hs hardly varies where the two records overlap, so no correction can be fitted. "
            "Check that the right columns were read."
        )
    power, level = np.polyfit(np.log(x[waves]), np.log(y[waves]), 1)
    return float(np.exp(level)), float(power)


def corrected_site(hindcast: Site, measured: Site, name: str = "") -> Site:
    """Fitted to the records that each site has selected, and applied to the whole hindcast."""
    for site in (hindcast, measured):
        if site.series is None or site.series.time is None:
            raise InputError(
                f"“{site.name}” is not a series with dates, and a hindcast is paired with "
                "measurements by time. Open the records themselves."
            )
    series = unscreened_records(hindcast)
    if series.calibration is not None:
        raise InputError(f"“{hindcast.name}” is corrected already. Choose the original hindcast.")
    pairs = Pairs.of(selected_records(hindcast), selected_records(measured))
    law = fit_power_law(pairs.model, pairs.measured)
    selections = dict.fromkeys(selection_name(each.choices) for each in (hindcast, measured))
    span = "; ".join(filter(None, (span_of(pairs.time), *selections)))
    calibration = Calibration(*law, pairs.model, pairs.measured, measured.name, span)
    made = replace(
        hindcast,
        name=name.strip() or f"{hindcast.name} (corrected)",
        choices={key: text for key, text in hindcast.choices.items() if key not in OF_OLD_HEIGHTS},
        series=_corrected(series, calibration).with_notes(*_notes(series, calibration, pairs)),
    )
    return rebinned(made, {})


def _corrected(series: Series, calibration: Calibration) -> Series:
    """Periods grow as the square root of the heights, which keeps each sea's steepness."""
    hs = calibration.corrected(series.hs)
    ratio = np.divide(hs, series.hs, out=np.ones(len(hs)), where=series.hs > 0)
    factors = {Measure.HS: ratio, Measure.HMAX: ratio, Measure.PERIOD: np.sqrt(ratio)}

    def scaled(column: FurtherColumn) -> FurtherColumn:
        return replace(column, values=column.values * factors.get(column.measure, 1.0))

    periods = (
        replace(each, values=each.values * factors[Measure.PERIOD]) for each in series.periods
    )
    further = tuple(map(scaled, series.further))
    return replace(series, hs=hs, periods=tuple(periods), further=further, calibration=calibration)


def formula_of(calibration: Calibration) -> str:
    return f"{calibration.factor:.4f} × Hs^({calibration.power:.4f})"


def _notes(series: Series, calibration: Calibration, pairs: Pairs) -> list[Note]:
    highest = float(calibration.corrected(series.hs).max())
    beyond = f" The corrected record reaches {highest:.2f} m."
    notes = [
        Note.check(
            "hindcast-corrected",
            f"The hindcast is corrected to “{calibration.measured_name}”: {formula_of(calibration)}"
            f", in metres. Above {calibration.guess_above:.2f} m, the highest that was paired with "
            "a measurement, the correction is a guess, and so is any design Hs that rests on it."
            + beyond
            * (highest > calibration.guess_above + 0.005),
        )
    ]
    if pairs.years < _LEAST_YEARS:
        text = (
            f"The correction rests on only {format_number(12 * pairs.years, 2)} of a year's 12 "
            "months, which may have missed the storms. Use longer measurements if there are any."
        )
        notes.append(Note.decide("calibration-short", text))
    correlation = Agreement.of(pairs.model, pairs.measured).correlation
    if correlation < _LEAST_CORRELATION:
        text = (
            f"The hindcast follows the measurements poorly (correlation {correlation:.2f}), so the "
            "correction may be wrong. Check that they are of one place, and their time zones."
        )
        notes.append(Note.decide("calibration-poor", text))
    model, measured = (each[-_TOP:] for each in matching_quantiles(pairs.model, pairs.measured))
    if (short := 1 - calibration.corrected(model).sum() / measured.sum()) > _NOTABLY_SHORT:
        text = (
            f"The corrected hindcast is still {short:.0%} below the highest measured seas, as one "
            "law cannot follow every height. Its design values may be too low."
        )
        notes.append(Note.decide("calibration-low-in-storms", text))
    return notes
