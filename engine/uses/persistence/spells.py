"""Unbroken runs of records above or below a height."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.series.series import Mask, Series

_TICKS_AN_HOUR = 10_000
_GAP_STEPS = 1.5
"""One missing record is a gap; a late one is not."""


@dataclass(frozen=True, eq=False)
class Timeline:
    records: Series

    @cached_property
    def clock(self) -> Array:
        """Recorded hours before each record, and after the last. Whole seconds add up exactly."""
        return np.append(0.0, np.cumsum(np.round(self.records.hours * 3600))) / 3600

    @cached_property
    def breaks(self) -> Mask:
        """At each place on `clock`, whether the record begins, ends or has a gap there."""
        apart = np.diff(self.records.times("Finding durations")) / np.timedelta64(1, "h")
        return np.concatenate([[True], apart > _GAP_STEPS * self.records.hours[:-1], [True]])

    def runs(self, state: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The first record of each run in this state, and the one after its last."""
        padded = np.pad(state, 1)
        starts = np.flatnonzero(state & (~padded[:-2] | self.breaks[:-1]))
        return starts, np.flatnonzero(state & (~padded[2:] | self.breaks[1:])) + 1

    def hours_left(self, state: Mask) -> Array:
        """From the start of each record to the end of its run; zero outside the state."""
        starts, stops = self.runs(state)
        left = np.zeros(len(state))
        left[state] = np.repeat(self.clock[stops], stops - starts) - self.clock[:-1][state]
        return left


@dataclass(frozen=True, eq=False)
class Survival:
    """The chance of lasting longer than each time (Kaplan and Meier, 1958)."""

    hours: Array
    longer: Array

    @classmethod
    def of(cls, hours: Array, ended: Mask) -> "Survival":
        """A time that has not `ended` was cut short by a gap, and is only a lower bound."""
        # With `ended` as its last bit, one plain sort orders both.
        keys = np.sort(2 * np.rint(hours * _TICKS_AN_HOUR).astype(np.int64) + ended)
        ticks = keys >> 1
        firsts = np.flatnonzero(np.diff(ticks, prepend=-1))
        ending = np.add.reduceat(keys & 1, firsts) / (len(keys) - firsts)
        return cls(floats(ticks[firsts] / _TICKS_AN_HOUR), floats(np.cumprod(1 - ending)))

    def quantile(self, share: float) -> float | None:
        """None if gaps hide it."""
        reached = np.flatnonzero(self.longer <= 1 - share + 1e-9)
        return float(self.hours[reached[0]]) if reached.size else None

    def mean(self) -> float | None:
        """Up to the longest time seen."""
        if not self.hours.size:
            return None
        return float(np.diff(self.hours, prepend=0.0) @ np.append(1.0, self.longer[:-1]))
