"""The array type used throughout the engine."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def floats(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def read_only(values: ArrayLike) -> Array:
    """A private copy that cannot be changed, for the fields of immutable values."""
    copy = np.array(values, dtype=np.float64)
    copy.flags.writeable = False
    return copy
