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


def kept(mask: NDArray[np.bool_]) -> NDArray[np.bool_] | slice:
    """The mask, as an index that copies nothing if it keeps everything."""
    return slice(None) if mask.all() else mask


def ascending_order(values: Array) -> NDArray[np.intp]:
    """As a stable `argsort` of finite values, and several times as quick on a long record.

    Sixteen-bit keys are sorted by radix, which leaves little or nothing for the sort that follows.
    """
    if len(values) < _FEWEST_FOR_RADIX or (span := np.ptp(values)) == 0:
        return np.argsort(values, kind="stable")
    keys = ((values - values.min()) / span * np.iinfo(np.uint16).max).astype(np.uint16)
    order = np.argsort(keys, kind="stable")
    rough = values[order]
    in_order = np.all(rough[1:] >= rough[:-1])
    return order if in_order else order[np.argsort(rough, kind="stable")]


def rows_by_group(groups: NDArray[np.integer], count: int) -> list[NDArray[np.intp]]:
    """The rows in each of the groups 0 to `count` − 1. Those of group −1 are in none."""
    order = np.argsort(groups.astype(np.int16), kind="stable")
    return np.split(order, np.cumsum(np.bincount(groups + 1, minlength=count + 1))[:-1])[1:]
