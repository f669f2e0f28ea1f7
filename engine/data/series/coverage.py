"""How much of each month and year a series covers."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats, read_only
from engine.data.months import MONTH_DAYS, MONTH_NAMES
from engine.data.series.options import MONTHS
from engine.notes import Level, Note, Notes
from engine.numbers import counted

_MEAN_MONTH_HOURS = 24 * floats(MONTH_DAYS)
_BIAS_RATIO = 1.4


@dataclass(frozen=True, eq=False)
class Coverage:
    years: tuple[int, ...]
    """Every calendar year from the first record to the last."""
    hours: Array
    """Valid hours, with a row for each year and a column for each month."""

    @classmethod
    def of(cls, months: NDArray[np.int32], counts: NDArray[np.intp], hours: Array) -> "Coverage":
        """From each month of the span, counted from 1970, and how many of the records it has."""
        span = range(months[0] // 12, months[-1] // 12 + 1) if len(months) else range(0)
        cells, held = np.zeros(12 * len(span)), counts > 0
        starts = np.cumsum(counts) - counts
        cells[months[held] - 12 * span.start] = np.add.reduceat(hours, starts[held])
        return cls(tuple(1970 + year for year in span), read_only(cells.reshape(-1, 12)))

    @cached_property
    def calendar_hours(self) -> Array:
        first = (self.years[0] - 1970) * 12 if self.years else 0
        starts = (first + np.arange(self.hours.size + 1)).astype("datetime64[M]")
        return floats(np.diff(starts.astype("datetime64[h]"))).reshape(-1, 12)

    def hours_between(self, start: np.datetime64, hours: float) -> Array:
        """How much of each month of each year lies in a span of time."""
        opening = np.datetime64(self.years[0] - 1970, "Y").astype(start.dtype)
        first = (start - opening) / np.timedelta64(1, "h")
        ends = np.clip(np.append(0, np.cumsum(self.calendar_hours)), first, first + hours)
        return floats(np.diff(ends)).reshape(-1, 12)

    @property
    def by_year_and_month(self) -> Array:
        """The share of each month of each year that is covered."""
        return np.minimum(self.hours / self.calendar_hours, 1.0)

    @property
    def by_year(self) -> Array:
        return floats(np.minimum(self.hours.sum(axis=1) / self.calendar_hours.sum(axis=1), 1.0))

    @property
    def by_month(self) -> Array:
        return floats(np.minimum(self.hours.sum(axis=0) / self.calendar_hours.sum(axis=0), 1.0))

    @property
    def times_covered(self) -> Array:
        """How many Januaries, Februaries and so on the record amounts to."""
        return floats(self.hours.sum(axis=0) / _MEAN_MONTH_HOURS)

    def seasonal_bias(self, months: Collection[int] = ()) -> Notes:
        """A note if these months, by default all, are covered unevenly."""
        covered = {month: self.times_covered[month - 1] for month in months or range(1, 13)}
        absent = [MONTH_NAMES[month - 1] for month, times in covered.items() if times == 0]
        most, least = max(covered, key=covered.__getitem__), min(covered, key=covered.__getitem__)
        if absent:
            cause = f"there are no records for {', '.join(absent)}"
        elif covered[most] > _BIAS_RATIO * covered[least]:
            cause = (
                f"{MONTH_NAMES[most - 1]} is covered {counted(round(covered[most], 2), 'time')} "
                f"and {MONTH_NAMES[least - 1]} {counted(round(covered[least], 2), 'time')}"
            )
        else:
            return ()
        text = f"Seasonal bias: {cause}. Results lean towards the months with most records."
        # A month that was never watched may be the stormy one.
        return (Note("seasonal-bias", Level.DECIDE if absent else Level.CHECK, text, MONTHS.key),)
