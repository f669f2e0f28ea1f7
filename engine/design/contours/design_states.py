"""The steepness limit, and the sea states along a contour that a design is checked against."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind, tz_factor
from engine.data.units import GRAVITY
from engine.design.contours.geometry import Paths, crossings, highest_point
from engine.joint.checks import LONGEST_SWELL

_TZ_LIMIT = ((6.0, 12.0), (1 / 10, 1 / 15))
_TP_LIMIT = ((8.0, 15.0), (1 / 15, 1 / 25))
_MOST_STATES = 30


@dataclass(frozen=True)
class DesignState:
    hs: float
    period: float
    too_steep: bool
    too_long: bool
    """Whether its period is beyond that of any swell."""


def limiting_hs(period: ArrayLike, kind: PeriodKind) -> Array:
    """The highest Hs that the steepness limit allows. Periods other than Tp go by their Tz."""
    is_peak = kind is PeriodKind.TP
    seconds = floats(period) * (1.0 if is_peak else tz_factor(kind)[0])
    limit = np.interp(seconds, *(_TP_LIMIT if is_peak else _TZ_LIMIT))
    return floats(limit * GRAVITY * seconds**2 / (2 * np.pi))


def steep_parts(paths: Paths, kind: PeriodKind) -> list[Array]:
    """The stretches that lie beyond the limit."""
    parts = []
    for path in paths:
        # A straight side can pass the curved limit between its corners.
        along = np.linspace(0, len(path) - 1, 8 * (len(path) - 1) + 1)
        points = np.column_stack([np.interp(along, np.arange(len(path)), each) for each in path.T])
        steep = points[:, 0] > limiting_hs(points[:, 1], kind)
        changes = np.flatnonzero(np.diff(steep)) + 1
        parts += np.split(points, changes)[0 if steep[0] else 1 :: 2]
    return parts


def design_states(paths: Paths, kind: PeriodKind) -> tuple[DesignState, ...]:
    """The highest Hs at round periods, and the top of the contour, in order of period."""
    periods = np.concatenate(paths)[:, 1]
    rough = np.ptp(periods) / _MOST_STATES
    steps = 10 ** np.floor(np.log10(rough)) * floats([1, 2, 5, 10])
    step = steps[np.searchsorted(steps, rough)]
    levels = np.round(np.arange(np.ceil(periods.min() / step), periods.max() / step) * step, 10)
    heights = np.zeros(len(levels))
    for passed, at, _ in crossings([path[:, ::-1] for path in paths], levels):
        heights[passed] = np.maximum(heights[passed], at)
    points = [*zip(heights.tolist(), levels.tolist(), strict=True), highest_point(paths)]
    return tuple(
        DesignState(hs, period, bool(hs > limiting_hs(period, kind)), bool(period > LONGEST_SWELL))
        for hs, period in sorted(points, key=lambda point: point[1])
        if hs > 0 and period > 0
    )
