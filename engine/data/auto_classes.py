"""Classes that suit a series' values, and the class that each value falls in."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.classes import MAX_CLASSES, Classes

# Covers single precision, in which 0.7 is 0.69999999, and is far below any instrument's digit.
_NOISE = 2e-7
_NARROWER = (0.5, 0.25, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)
_SAMPLE = 50_000


def class_indices(values: Array, classes: Classes) -> NDArray[np.intp]:
    """-1 below the first edge, `len(classes)` from the last. An edge goes to the class above."""
    if np.ptp(classes.widths) > 1e-9:
        return np.searchsorted(floats(classes.edges) * (1 - _NOISE), values, side="right") - 1
    widths_up = (values * (1 + _NOISE) - classes.edges[0]) / classes.widths.mean()
    return np.asarray(np.floor(np.clip(widths_up, -1, len(classes))), np.intp)


def height_classes(hs: Array, width: float | None = None) -> Classes:
    """From zero. By default 0.5 m wide, or narrower until the bulk fills ten classes."""
    if width is None:
        width = _width(hs, float(np.quantile(_sample(hs), 0.999)) / 10, _NARROWER)
    return _covering(0, hs.max(), width)


def period_classes(periods: Array, width: float | None = None) -> Classes:
    """By default 1 s wide, or narrower until the bulk fills eight classes."""
    if width is None:
        low, high = np.quantile(_sample(periods), [0.001, 0.999])
        width = _width(periods, (high - low) / 8, (1.0, *_NARROWER[:4]))
    return _covering(periods.min(), periods.max(), width)


def _sample(values: Array) -> Array:
    return values[:: len(values) // _SAMPLE + 1]


def _width(values: Array, wanted: float, widths: tuple[float, ...]) -> float:
    # Classes that hold now two printed values and now three would look like a comb.
    digit = next((step for step in (1, 0.5, 0.1, 0.01) if _multiples(_sample(values), step)), None)
    smallest = values.max() / (MAX_CLASSES - 1)
    usable = [
        width
        for width in widths
        if width >= smallest and (digit is None or _multiples(floats([width]), digit))
    ]
    if not usable:
        return max(widths[0], digit or 0, float(math.ceil(smallest)))
    return next((width for width in usable if width <= wanted), usable[-1])


def _multiples(values: Array, step: float) -> bool:
    ratios = values / step
    return bool(np.all(np.abs(ratios - np.round(ratios)) < 1e-3))


def _covering(low: float, high: float, width: float) -> Classes:
    first, last = (math.floor(min(end * (1 + 2 * _NOISE) / width, 1e12)) for end in (low, high))
    first -= first > 0 and low < first * width * (1 - _NOISE)
    return Classes.regular(first * width, (last + 1) * width, width)


def frequency_bands(periods: Array, classes: Classes) -> tuple[Array, Array, Array] | None:
    """If periods lie on a coarse frequency grid: each value, and the ends of its band."""
    if len(np.unique(periods[:5000])) > 250:
        return None
    values, counts = np.unique(periods, return_counts=True)
    if not 6 <= len(values) <= min(250, len(periods) / 4):
        return None
    gaps = np.diff(values)
    # Rare values have unseen neighbours, so only the gaps between common ones show the grid.
    common = gaps[np.minimum(counts[:-1], counts[1:]) >= 3]
    third = len(common) // 3
    if third < 1 or np.median(common[-third:]) < 1.4 * np.median(common[:third]):
        return None
    if counts[1:][gaps > classes.widths.min() / 3].sum() < 0.05 * len(periods):
        return None
    frequency = 1 / values
    steps = -np.diff(frequency)
    before, after = np.append(steps[0], steps), np.append(steps, steps[-1])
    # A step much wider than those around it spans grid values that never occurred.
    around = np.lib.stride_tricks.sliding_window_view(np.pad(steps, 3, mode="reflect"), 6)
    typical = np.median(around, axis=1)
    before, after = (np.where(step > 1.7 * typical, typical, step) for step in (before, after))
    return (
        values,
        1 / (frequency + before / 2),
        1 / np.maximum(frequency - after / 2, frequency / 2),
    )
