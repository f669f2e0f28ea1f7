"""Records in order of Hs, for percentiles and the time above a height. One sort serves all."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.arrays import Array, ascending_order, floats
from engine.data.series.sampling import Sampling, step_shares
from engine.data.units import HOURS_PER_YEAR


@dataclass(frozen=True, eq=False)
class ByHeight:
    rows: NDArray[np.intp]
    """Their places in the series."""
    hs: Array
    hours: Array
    on_schedule: bool
    """Whether the series has `even_steps`."""

    @classmethod
    def of(cls, hs: Array, hours: Array, on_schedule: bool) -> "ByHeight":
        rows = ascending_order(hs)
        return cls(rows, hs[rows], _picked(hours, rows), on_schedule)

    def split(self, groups: NDArray[np.integer], count: int) -> list["ByHeight"]:
        """`groups` has each record's, from 0, in the order of the series. −1 is none."""
        own = groups.astype(np.int16)[self.rows]
        order = np.argsort(own, kind="stable")
        starts = np.searchsorted(own[order], np.arange(count + 1, dtype=np.int16))
        rows, hs, hours = self.rows[order], self.hs[order], _picked(self.hours, order)
        spans = map(slice, starts[:-1], starts[1:])
        return [ByHeight(rows[each], hs[each], hours[each], self.on_schedule) for each in spans]

    @cached_property
    def hours_below(self) -> Array:
        """Of the records before each, and then of them all."""
        below = np.zeros(len(self.hours) + 1)
        np.cumsum(self.hours, out=below[1:])
        return below

    @property
    def years(self) -> float:
        return float(self.hours_below[-1]) / HOURS_PER_YEAR

    @cached_property
    def _weigh_unlike(self) -> bool:
        return self.on_schedule or len(step_shares(Sampling(self.hours))) > 1

    def hours_above(self, heights: ArrayLike) -> Array:
        lower = np.searchsorted(self.hs, floats(heights), "right")
        return floats(self.hours_below[-1] - self.hours_below[lower])

    def percentiles(self, percents: ArrayLike) -> Array:
        """Of the time, so that a stretch of faster sampling has no extra weight."""
        shares = floats(percents) / 100
        if self._weigh_unlike:
            hours = self.hours_below[1:]
            return floats(self.hs[np.searchsorted(hours, shares * hours[-1])])
        return floats(self.hs[np.ceil(len(self.hs) * shares - 1).astype(np.intp)])

    def quantile(self, share: float) -> float:
        """Of the records, as `np.quantile` gives it."""
        row, along = divmod((len(self.hs) - 1) * share, 1)
        low, high = self.hs.take([int(row), int(row) + 1], mode="clip")
        return float(low + (high - low) * along)

    def rows_from(self, height: float) -> NDArray[np.intp]:
        """Of the records so high or higher, in the order of the series."""
        return np.sort(self.rows[np.searchsorted(self.hs, height) :])


def _picked(hours: Array, rows: NDArray[np.intp]) -> Array:
    return hours if np.all(hours == hours[:1]) else hours[rows]
