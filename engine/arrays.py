"""The array type used throughout the engine, and quick ways to order long arrays."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_FEWEST_FOR_RADIX = 2000


def floats(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def read_only(values: ArrayLike) -> Array:
    """A private copy that cannot be changed, for the fields of immutable values."""
    copy = np.array(values, dtype=np.float64)
    copy.flags.writeable = False
    return copy


def ascending_order(values: Array) -> NDArray[np.intp]:
    """As a stable `argsort` of finite values, and several times as quick on a long record.

    Sixteen-bit keys are sorted by radix, which leaves little or nothing for the sort that follows.
    """
    if len(values) < _FEWEST_FOR_RADIX or (span := np.ptp(values)) == 0:
        return np.argsort(values, kind="stable")
    order = _rough_order(values, span)
    return order[np.argsort(values[order], kind="stable")]


def ascending(values: Array) -> Array:
    """The values in that order."""
    if len(values) < _FEWEST_FOR_RADIX or (span := np.ptp(values)) == 0:
        return np.sort(values)
    return np.sort(values[_rough_order(values, span)], kind="stable")


def _rough_order(values: Array, span: float) -> NDArray[np.intp]:
    keys = (values - values.min()) / span * np.iinfo(np.uint16).max
    return np.argsort(keys.astype(np.uint16), kind="stable")


def sorted_quantiles(values: Array, shares: ArrayLike) -> Array:
    """As `np.quantile`, of values that ascend along their first axis."""
    places = (len(values) - 1) * floats(shares)
    below = places.astype(np.intp)
    low, high = values[below], values[np.minimum(below + 1, len(values) - 1)]
    return floats(low + ((high - low).T * (places - below)).T)


def rows_by_group(groups: NDArray[np.integer], count: int) -> list[NDArray[np.intp]]:
    """The rows in each of the groups 0 to `count` − 1. Those of group −1 are in none."""
    order = np.argsort(groups.astype(np.int16), kind="stable")
    return np.split(order, np.cumsum(np.bincount(groups + 1, minlength=count + 1))[:-1])[1:]
