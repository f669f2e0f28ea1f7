"""Quantiles of distributions that have none in closed form."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats

_HALVINGS = 48
_TOLERANCE = 1e-11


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


def solve_smooth(
    function: Callable[[Array], Array], target: ArrayLike, low: ArrayLike, high: ArrayLike
) -> Array:
    """The same in a fifth of the evaluations, if the function is finite and nearly straight.

    By secants, with a halving wherever one would leave the bracket.
    """
    goal, lower, upper = np.broadcast_arrays(floats(target), floats(low), floats(high))
    close = _TOLERANCE * (upper - lower)
    last, point = upper, (lower + upper) / 2
    last_miss, done = function(last) - goal, np.zeros(goal.shape, np.bool_)
    for _ in range(2 * _HALVINGS):
        miss = function(point) - goal
        lower, upper = np.where(miss < 0, point, lower), np.where(miss < 0, upper, point)
        with np.errstate(all="ignore"):
            secant = point - miss * (point - last) / (miss - last_miss)
        following = np.where((secant >= lower) & (secant <= upper), secant, (lower + upper) / 2)
        last, last_miss, point = point, miss, np.where(done, point, following)
        done |= np.abs(point - last) <= close
        if done.all():
            break
    return floats(point)
