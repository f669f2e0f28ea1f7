"""What the views of storm peaks and of annual maxima share."""

import math
from collections.abc import Sequence
from typing import Final, Literal

import numpy as np

from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.data.series.sampling import format_duration, format_time
from engine.design.extremes.comparison import Comparison
from engine.design.extremes.fit import DEFAULT_LEVEL, Events, ExtremeFit
from engine.design.extremes.options import THRESHOLD
from engine.design.extremes.peaks import StormPeaks, automatic_threshold_note
from engine.design.return_values import YEARS, years_text
from engine.design.uncertainty.options import BAND
from engine.display.charts import Area, Chart, ChartAxis, Handle, Layer, Line, Points
from engine.display.palette import GUIDE_INK, series_ink
from engine.display.rounding import period_column
from engine.display.scales import LinearScale, LogScale, round_step
from engine.display.tables import RETURN_PERIOD, Column, ResultTable, Value
from engine.errors import FitError
from engine.notes import Note, Notes
from engine.numbers import format_percent

MARKERS: Final = ("circle", "triangle", "square")
_MOST_POINTS = 1500
_AT_THE_END = 0.1
"""Of a step: rounding a dragged value may carry it this far past a limit."""


def interval_level(study: Study) -> float:
    """Storm intervals are quick, so they are given even while the band is off."""
    return study.value(BAND) or DEFAULT_LEVEL


def interval_columns(level: float) -> tuple[Column, Column]:
    return Column(f"{format_percent(level)} from", "m"), Column(f"{format_percent(level)} to", "m")


def year_columns(years: Sequence[float]) -> list[Column]:
    return [Column(years_text(each), "m") for each in years]


def height_axis(study: Study, name: str, limits: tuple[float, float] | None = None) -> ChartAxis:
    unit = study.table.height_unit
    return ChartAxis(f"{name} ({unit})", limits, LinearScale(unit.metres))


def height_text(study: Study, hs: float) -> str:
    unit = study.table.height_unit
    return f"{hs / unit.metres:.3g} {unit}"


def band(x: Array, low: Array, high: Array, level: float) -> Area:
    known = np.isfinite(low + high)
    x, low, high = x[known], low[known], high[known]
    label = f"{format_percent(level)} interval"
    return Area(np.append(x, x[::-1]), np.append(low, high[::-1]), label=label, opacity=0.3)


def threshold_range(peaks: StormPeaks, low: float, high: float) -> tuple[float, float]:
    """An axis's limits, widened to hold the threshold.

    They widen to a round value and no further, or they would run away from a drag to their end.
    """
    at, step = peaks.threshold, round_step((high - low) / 10)
    if at < low:
        low = min(step * math.floor(at / step + _AT_THE_END), at)
    if at > high:
        high = max(step * math.ceil(at / step - _AT_THE_END), at)
    return low, high


def threshold_handle(study: Study, peaks: StormPeaks, axis: Literal["x", "y"]) -> Handle:
    label = f"Threshold {height_text(study, peaks.threshold)}"
    label += ", automatic" * bool(peaks.percentile)
    return Handle(THRESHOLD.key, peaks.threshold, axis, series_ink(4, 2), label)


def threshold_assumption(peaks: StormPeaks) -> Notes:
    if peaks.percentile is None:
        return ()
    return (automatic_threshold_note(peaks.threshold, peaks.percentile),)


def no_storm_fit(error: FitError) -> Note:
    return Note.check("no-storm-fit", str(error), THRESHOLD.key)


def drawn_events(events: Events) -> tuple[Array, Array]:
    """All of the highest, and the crowd below them thinned."""
    heights, exceedance = events.plotting_positions()
    if len(events) <= _MOST_POINTS:
        return heights, exceedance
    ranks = np.unique(np.geomspace(1, len(events), _MOST_POINTS).round().astype(int)) - 1
    return heights[ranks], exceedance[ranks]


def return_level_chart(study: Study, comparison: Comparison, prefix: str) -> Chart:
    chosen, level = comparison.chosen, interval_level(study)
    events = chosen.events
    heights, exceedance = drawn_events(events)
    observed = 1 / (exceedance * events.rate)
    years = np.geomspace(observed.min(), 1.5 * max(*study.value(YEARS), observed.max()), 50)
    low, high = chosen.limits(years, level)
    lines = [
        Line(years, fit.heights(years), series_ink(index, 1.2 if index else 2), fit.family.name)
        for index, fit in enumerate(comparison.fits)
    ]
    layers: tuple[Layer, ...] = (band(years, low, high, level), *lines)
    layers += (Points(observed, heights, label="Observed"),)
    # A wide interval would otherwise squeeze the data into a strip.
    top = min(float(high.max()), 1.6 * max(float(lines[0].y.max()), heights[0]))
    return Chart(
        f"{prefix}-return-level",
        f"Return levels, {events.noun}",
        ChartAxis("Return period (years)", (years[0], years[-1]), LogScale()),
        height_axis(study, "Hs", (0.9 * min(heights[-1], float(low.min())), 1.03 * top)),
        layers,
    )


def quantile_chart(study: Study, comparison: Comparison, prefix: str) -> Chart:
    heights, exceedance = drawn_events(comparison.chosen.events)
    points = [
        Points(fit.law.isf(exceedance), heights, series_ink(i), fit.family.name, MARKERS[i])
        for i, fit in enumerate(comparison.fits)
    ]
    ends = floats([heights[-1], heights[0]])
    return Chart(
        f"{prefix}-quantiles",
        f"Quantiles, {comparison.chosen.events.noun}",
        height_axis(study, "Fitted Hs"),
        height_axis(study, "Observed Hs"),
        (Line(ends, ends, GUIDE_INK, "Perfect fit"), *points),
    )


def return_value_table(study: Study, comparison: Comparison, note: str) -> ResultTable:
    level, events = interval_level(study), comparison.chosen.events
    rows: list[list[Value]] = [
        [fit.family.name, each.years, each.hs, *(each.interval or (None, None))]
        for fit in comparison.fits
        for each in fit.estimates(study.value(YEARS), level)
    ]
    return ResultTable(
        f"Return values from {events.noun}",
        (Column("Distribution"), RETURN_PERIOD, Column("Hs", "m"), *interval_columns(level)),
        rows,
        f"{note} Sea states last {format_duration(events.part.watched.step_hours)}. Each interval "
        f"takes its distribution to be the right one (seed {comparison.chosen.seed}).",
    )


def parameter_table(fits: Sequence[ExtremeFit]) -> ResultTable:
    rows: list[list[Value]] = [
        [
            fit.family.name,
            *(fit.parameters.get(key, "") for key in ("location", "scale", "shape")),
            fit.law.upper_bound if np.isfinite(fit.law.upper_bound) else "none",
        ]
        for fit in fits
    ]
    columns = (
        *(Column("Distribution"), Column("Location", "m", ".3f"), Column("Scale", "m", ".3f")),
        *(Column("Shape", "", ".3f"), Column("Upper bound", "m")),
    )
    title = f"Parameters, {fits[0].events.noun}"
    return ResultTable(title, columns, rows, "By maximum likelihood.")


def highest_events(events: Events, most: int) -> ResultTable:
    rows = events.rows[np.argsort(-events.hs, kind="stable")[:most]]
    records = events.part.records
    columns = [Column("Time", "UTC"), Column("Hs", "m")]
    values = [records.hs]
    if records.period is not None:
        columns.append(period_column(records.period.kind.symbol))
        values.append(records.period.values)
    if records.direction is not None:
        columns.append(Column("Coming from" if records.coming_from else "Going to", "°", ".0f"))
        values.append(records.direction)
    cells: list[list[Value]] = [
        [
            format_time(records.times()[row]),
            *(float(each[row]) if np.isfinite(each[row]) else None for each in values),
        ]
        for row in rows
    ]
    return ResultTable(f"The {len(rows)} highest {events.noun}", tuple(columns), cells)
