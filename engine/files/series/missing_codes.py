"""Numbers such as 9.99 that stand for missing data, and could also be real."""

import numpy as np

from engine.arrays import Array
from engine.data.series import Mask

GROUPED_CODE = 9.999
"""What 9,999 comes to when its comma is read as a decimal mark."""


def stands_out(values: Array, code: float) -> Mask:
    """Where a value that could be real is far too common beside its neighbours to be so."""
    at: Mask = np.abs(values - code) < 1e-6 * abs(code)
    count = np.count_nonzero(at)
    if count:
        near = np.count_nonzero(np.abs(values - code) < 0.15 * abs(code)) - count
        if count < 2 + 3 * near:
            at[:] = False
    return at
