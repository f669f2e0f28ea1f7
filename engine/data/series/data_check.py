"""The facts by which a series is judged before it is used."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, ascending_order, floats
from engine.data.series.columns import Place
from engine.data.series.sampling import format_duration, format_time
from engine.data.series.series import Series
from engine.data.tables.histogram import Moments
from engine.data.units import HOURS_PER_YEAR
from engine.numbers import format_number, format_percent


@dataclass(frozen=True)
class Gap:
    after: np.datetime64
    """The last record before it."""
    until: np.datetime64
    hours: float


def gaps(series: Series, longest: int) -> tuple[int, list[Gap]]:
    """How many times a record or more is missing, and the longest of those gaps."""
    time = series.times("Finding gaps")
    missing = floats(np.diff(series.seconds()) / 3600) - series.hours[:-1]
    at = np.flatnonzero(missing > 0.5 * series.hours[:-1])
    worst = at[ascending_order(-missing[at])[:longest]]
    return len(at), [Gap(time[i], time[i + 1], float(missing[i])) for i in worst]


def record_moments(series: Series) -> tuple[Moments, Moments | None, float | None]:
    """Those of Hs and of the period in use, and their correlation, each weighted by time."""
    hs = Moments.of(series.hs, series.hours)
    if series.period is None or not (known := np.isfinite(series.period.values)).any():
        return hs, None, None
    heights, periods, hours = series.hs[known], series.period.values[known], series.hours[known]
    paired, period = Moments.of(heights, hours), Moments.of(periods, hours)
    if paired.std * period.std == 0:
        return hs, period, None
    covariance = np.average((heights - paired.mean) * (periods - period.mean), weights=hours)
    return hs, period, float(np.clip(covariance / (paired.std * period.std), -1, 1))


@dataclass(frozen=True)
class ColumnSummary:
    records: int
    mean: float | None
    """Weighted by time; of directions, that of their unit vectors."""
    max: float | None

    @classmethod
    def of(cls, values: Array, hours: Array, directions: bool = False) -> "ColumnSummary":
        known = np.isfinite(values)
        values, hours = values[known], hours[known]
        if not values.size:
            return cls(0, None, None)
        if directions:
            east, north = (hours @ part(np.radians(values)) for part in (np.sin, np.cos))
            return cls(len(values), float(np.degrees(np.arctan2(east, north)) % 360), None)
        return cls(len(values), float(np.average(values, weights=hours)), float(values.max()))


def place_facts(place: Place) -> list[tuple[str, str]]:
    facts = []
    if place.latitude is not None and place.longitude is not None:
        sides = ((place.latitude, "NS"), (place.longitude, "EW"))
        angles = (f"{format_number(abs(x), 4)}° {side[int(x < 0)]}" for x, side in sides)
        facts.append(("Position", ", ".join(angles)))
    if place.depth is not None:
        facts.append(("Water depth", f"{format_number(place.depth, 1)} m"))
    return facts


def span_years(series: Series) -> float:
    time = series.times()
    return float((time[-1] - time[0]) / np.timedelta64(1, "h") + series.hours[-1]) / HOURS_PER_YEAR


def check_facts(series: Series) -> list[tuple[str, str]]:
    """Names and values, in words, for one or more records."""
    facts = [("Records", f"{len(series):,}")]
    top = int(np.argmax(series.hs))
    highest = f"{format_number(series.hs[top], 2)} m"
    if series.time is not None:
        covered = format_percent(min(round(series.valid_years / span_years(series), 9), 1))
        count, longest = gaps(series, 1)
        steps = [
            format_duration(step) + f" ({format_percent(share)})" * (len(series.steps) > 1)
            for step, share in list(series.steps.items())[:4]
        ]
        facts += [
            ("Span (UTC)", f"{format_time(series.time[0])} to {format_time(series.time[-1])}"),
            ("Valid years", f"{format_number(series.valid_years)} ({covered} of the span)"),
            ("Step", ", ".join(steps)),
            ("Gaps", f"{count:,}, up to {format_duration(longest[0].hours)}" if count else "none"),
        ]
        highest += f" at {format_time(series.time[top])}"
    facts.append(("Highest Hs", highest))
    facts += place_facts(series.place)
    if calms := np.count_nonzero(series.hs == 0):
        facts.append(("Calms", f"{calms:,}"))
    if series.period is not None and (lacking := np.isnan(series.period.values).sum()):
        facts.append((f"Records without {series.period.name}", f"{lacking:,}"))
    dropped = [(f"Dropped: {reason}", f"{count:,}") for reason, count in series.dropped.items()]
    return facts + (dropped or [("Dropped", "none; no duplicates")])
