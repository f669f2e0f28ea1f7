"""Classes that suit a series' values, and the class that each value falls in."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.tables.classes import MAX_CLASSES, Classes

# Covers single precision, in which 0.7 is 0.69999999, and is far below any instrument's digit.
NOISE = 2e-7
_NARROWER = (0.5, 0.25, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)
_SAMPLE = 50_000


def class_indices(values: Array, classes: Classes) -> NDArray[np.intp]:
    """-1 below the first edge, `len(classes)` from the last. An edge goes to the class above."""
    if np.ptp(classes.widths) > 1e-9:
        return np.searchsorted(floats(classes.edges) * (1 - NOISE), values, side="right") - 1
    widths_up = values * (1 + NOISE)  # The rest in place, since a series may be long.
    widths_up -= classes.edges[0]
    widths_up /= classes.widths.mean()
    widths_up.clip(-1, len(classes), out=widths_up)
    return np.floor(widths_up, out=widths_up).astype(np.intp)


def nearest_class_indices(values: Array, classes: Classes) -> NDArray[np.intp]:
    """Values beyond the classes go to those at the ends."""
    return np.clip(class_indices(values, classes), 0, len(classes) - 1)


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
    first, last = (math.floor(min(end * (1 + 2 * NOISE) / width, 1e12)) for end in (low, high))
    first -= first > 0 and low < first * width * (1 - NOISE)
    return Classes.regular(first * width, (last + 1) * width, width)
