"""Statistics of Hs in some sea states: from their records, or else from a table's classes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, ascending_order, floats
from engine.data.months import MONTH_DAYS
from engine.data.series.auto_classes import NOISE
from engine.data.tables.histogram import Histogram

PERCENTILES = (0.5, 0.9, 0.99)


@dataclass(frozen=True, eq=False)
class Heights:
    """In metres. None stands for no value, as where there are no sea states."""

    name: str
    records: float | None
    share: float
    """Of all the time."""
    below: Array
    """The share of its own time with Hs under each of the limits asked for."""
    mean: float | None = None
    std: float | None = None
    p50: float | None = None
    p90: float | None = None
    p99: float | None = None
    max: float | None = None


def weighted_quantiles(values: Array, hours: Array, shares: Sequence[float]) -> Array:
    """With equal weights, the usual linear interpolation between ranks."""
    return _quantiles(*_ascending(values, hours), shares)


def _ascending(values: Array, hours: Array) -> tuple[Array, Array]:
    order = ascending_order(values)
    return values[order], hours[order]


def _quantiles(ascending: Array, hours: Array, shares: Sequence[float]) -> Array:
    middles = np.cumsum(hours) - hours / 2
    wanted = middles[0] + floats(shares) * (middles[-1] - middles[0])
    return floats(np.interp(wanted, middles, ascending))


def of_records(name: str, hs: Array, hours: Array, limits: Array, all_hours: float) -> Heights:
    if not len(hs):
        return Heights(name, 0, 0.0, np.full(len(limits), np.nan))
    hs, hours = _ascending(hs, hours)
    passed = np.append(0.0, np.cumsum(hours))
    below = passed[np.searchsorted(hs, limits * (1 - NOISE))] / passed[-1]
    mean = np.average(hs, weights=hours)
    std = np.sqrt(np.average((hs - mean) ** 2, weights=hours))
    values = map(float, (mean, std, *_quantiles(hs, hours, PERCENTILES), hs[-1]))
    return Heights(name, len(hs), float(passed[-1] / all_hours), below, *values)


def class_quantiles(
    histogram: Histogram, shares: Sequence[float], calm: float = 0.0
) -> list[float | None]:
    """Each class is taken as evenly filled. None where the value lies in an open top class."""
    limits = histogram.classes.limits
    passed = calm + (1 - calm) * np.append(0.0, np.cumsum(histogram.shares))

    def at(share: float) -> float | None:
        end = int(np.searchsorted(passed, share * (1 - 1e-12)))
        if end == 0:
            return 0.0
        ends = slice(end - 1, end + 1)
        return float(np.interp(share, passed[ends], limits[ends])) if limits[end] < np.inf else None

    return [at(share) for share in shares]


def of_classes(
    name: str, histogram: Histogram, records: float | None, share: float, calm: float = 0.0
) -> Heights:
    """`below` is at the classes' upper limits, and the highest is that of the last occupied."""
    if not histogram.weights.any():
        return Heights(name, records, 0.0, np.full(len(histogram.classes), np.nan))
    waves = histogram.moments
    mean = (1 - calm) * waves.mean
    std = float(np.sqrt((1 - calm) * (waves.std**2 + calm * waves.mean**2)))
    highest = None if histogram.open_share else histogram.occupied_range[1]
    p50, p90, p99 = class_quantiles(histogram, PERCENTILES, calm)
    below = calm + (1 - calm) * np.cumsum(histogram.shares)
    return Heights(name, records, share, below, mean, std, p50, p90, p99, highest)


def calendar_mean(months: Sequence[Heights]) -> float | None:
    """With each of the twelve months weighted by its length, however well it was recorded."""
    means = [month.mean for month in months if month.mean is not None]
    return float(np.average(means, weights=MONTH_DAYS)) if len(means) == 12 else None
