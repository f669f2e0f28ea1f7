"""Maximising Σ share × ln(probability) over the occupied classes or cells of a table.

Scoring steps, which turn into quasi-Newton ones near the top. They use the structure of a
likelihood, so they need a fraction of the evaluations of SciPy's general minimisers, whose import
alone takes longer than ten fits.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, floats

Scores = Callable[[Array], tuple[Array, Array]]
"""From coefficients to the log-probabilities and their gradient, a row for each coefficient."""

_MOST_STEPS = 150
_MOST_CUTS = 14
_LONGEST_STEP = 1.0
_NEAR_THE_TOP = 2e-3
NUDGE = 1e-7
_LEAST_PROBABILITY = 1e-300
_UNSETTLED = 1e-4


@dataclass(frozen=True)
class Unknown:
    """A coefficient to find, on a scale where a change of 1 is large."""

    start: float
    low: float = -np.inf
    high: float = np.inf


@dataclass(frozen=True, eq=False)
class Penalty:
    """Takes half the sum of squares of (rows @ coefficients − targets) from the likelihood."""

    rows: Array
    targets: Array


@dataclass(frozen=True, eq=False)
class Optimum:
    coefficients: Array
    log_likelihood: float
    """Per observation, before the penalty."""
    freedom: float
    """The number of coefficients, less what the penalty takes from them."""
    settled: bool


def nudged(coefficients: Array) -> Array:
    """A column of them as they are, and then one with each of them moved by `NUDGE`."""
    count = len(coefficients)
    return floats(coefficients[:, None] + NUDGE * np.eye(count, count + 1, 1))


def by_differences(probabilities: Callable[[Array], Array]) -> Scores:
    """Scores from a function that takes many sets of coefficients at once, a column each."""

    def scores(coefficients: Array) -> tuple[Array, Array]:
        logs = np.log(np.maximum(probabilities(nudged(coefficients)), _LEAST_PROBABILITY))
        return logs[0], (logs[1:] - logs[0]) / NUDGE

    return scores


def steady(values: Array | float) -> Array:
    """Without the last digits, in which the same table differs from one unit to another."""
    return floats(np.float32(values))


def maximise(
    scores: Scores,
    shares: Array,
    unknowns: Sequence[Unknown],
    penalty: Penalty | None = None,
    tolerance: float = 1e-10,
) -> Optimum:
    """The nearest maximum. It stops when a step promises less than `tolerance`."""
    start, low, high = steady(floats([(each.start, each.low, each.high) for each in unknowns])).T
    shares, point = steady(shares), np.clip(start, low, high)
    # A faint pull to the start settles whatever the table does not determine.
    penalty = penalty or Penalty(3e-4 * np.eye(len(point)), 3e-4 * point)
    stiffness = penalty.rows.T @ penalty.rows

    def evaluate(at: Array) -> tuple[float, Array, Array]:
        logs, gradients = scores(at)
        strain = penalty.rows @ at - penalty.targets
        slope = gradients @ shares - strain @ penalty.rows
        value = float(logs @ shares - strain @ strain / 2)
        return value if np.isfinite(slope).all() else np.nan, slope, gradients

    def information(gradients: Array) -> Array:
        return floats((gradients * shares) @ gradients.T + stiffness)

    with np.errstate(all="ignore"):
        value, slope, gradients = evaluate(point)
        curvature, promise = information(gradients), np.inf
        for _ in range(_MOST_STEPS if np.isfinite(value) else 0):
            step = _bounded_step(curvature, slope, low - point, high - point)
            promise = float(slope @ step)
            if not promise > tolerance:
                break
            step *= min(1.0, _LONGEST_STEP / np.abs(step).max())
            for _ in range(_MOST_CUTS):
                trial = evaluate(point + step)
                if trial[0] >= value + 0.05 * (slope @ step):
                    break
                step *= 0.35
            else:
                promise = 0.0  # No step climbs: the top is a corner, as at a class edge.
                break
            change, point = slope - trial[1], _within(point + step, low, high)
            value, slope, gradients = trial
            if promise < _NEAR_THE_TOP:
                curvature = _secant_update(curvature, step, change)
            else:
                curvature = information(gradients)
        strain = penalty.rows @ point - penalty.targets
        freedom = len(point) - np.trace(_solve(information(gradients), stiffness))
    return Optimum(point, value + float(strain @ strain) / 2, float(freedom), promise < _UNSETTLED)


def _solve(matrix: Array, right: Array) -> Array:
    ridged = matrix.copy()
    ridged.flat[:: len(matrix) + 1] += 1e-11 * matrix.diagonal() + 1e-14
    try:
        return floats(np.linalg.solve(ridged, right))
    except np.linalg.LinAlgError:
        return np.zeros_like(right)


def _bounded_step(curvature: Array, slope: Array, least: Array, most: Array) -> Array:
    """Newton's step, with each coefficient that would pass a bound stopped on it."""
    free = (np.where(slope < 0, least, most) != 0).nonzero()[0]
    step, pull = np.zeros(len(slope)), slope
    while len(free):
        step[free] = _solve(curvature.take(free, 0).take(free, 1), pull[free])
        room = _within(step, least, most)
        beyond = (room != step).nonzero()[0]
        if not len(beyond):
            break
        first = beyond[np.argmin(room[beyond] / step[beyond])]
        step[first], free = room[first], free[free != first]
        pull = pull - curvature[first] * step[first]
    return step if slope @ step >= 0 else _within(slope / curvature.diagonal(), least, most)


def _within(values: Array, least: Array, most: Array) -> Array:
    """On a few values, `np.clip` spends longer on its arguments than on them."""
    return np.minimum(np.maximum(values, least), most)


def _secant_update(curvature: Array, step: Array, change: Array) -> Array:
    """BFGS with Powell's damping, which keeps the curvature positive."""
    pushed = curvature @ step
    expected, found = step @ pushed, step @ change
    if found < 0.2 * expected:
        change = pushed + 0.8 * expected / (expected - found) * (change - pushed)
    gained = change[:, None] * change / (step @ change)
    return floats(curvature + gained - pushed[:, None] * pushed / expected)
