"""Quantiles of distributions that have none in closed form."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats

_HALVINGS = 48


def solve_rising(
    function: Callable[[Array], Array], target: ArrayLike, low: ArrayLike, high: ArrayLike
) -> Array:
    """Where a non-decreasing function meets each target, between `low` and `high`.

    Plain bisection: it cannot be misled by the flat stretches of a clipped distribution, and on
    arrays this small it is quicker than the set-up of SciPy's elementwise solver.
    """
    goal, lower, upper = np.broadcast_arrays(floats(target), floats(low), floats(high))
    half = (upper - lower) / 2
    point = lower + half
    for _ in range(_HALVINGS):
        half = half / 2
        point = point + np.where(function(point) < goal, half, -half)
    return floats(point)
