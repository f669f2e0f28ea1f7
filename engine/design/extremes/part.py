"""Some of a series' sea states, with the time over which they were looked for."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from engine.arrays import rows_by_group
from engine.data.months import share_of_year
from engine.data.sectors import Sectors
from engine.data.series.coverage import Coverage
from engine.data.series.selection import sector_known
from engine.data.series.series import Series
from engine.data.units import HOURS_PER_YEAR
from engine.errors import FitError
from engine.notes import Notes

ALL_MONTHS = tuple(range(1, 13))
LEAST_RECORDS = 50
SHORT_GAP_HOURS = 12.0
"""A gap up to this long is much shorter than a storm, and seldom hides one."""
_NOTABLE_GAPS = 1.03


@dataclass(frozen=True, eq=False)
class Part:
    """Return periods of a part count calendar years: 100 years of January are 100 Januaries."""

    records: Series
    watched: Series
    """Every record that could have been in the part. The rest of the time is a gap."""
    months: tuple[int, ...] = ALL_MONTHS

    @classmethod
    def whole(cls, series: Series) -> "Part":
        return cls(series, series)

    def in_months(self, months: Collection[int]) -> "Part":
        kept = tuple(month for month in months if month in self.months)
        watched = self.watched.in_months(kept)
        records = watched if self.records is self.watched else self.records.in_months(kept)
        return Part(records, watched, kept)

    def in_sector(self, sectors: Sectors, index: int) -> "Part":
        return Part(self.records.in_sector(sectors, index), self._watched_by_sector, self.months)

    def heights_by_sector(self, sectors: Sectors) -> list["Part"]:
        """As `in_sector` for each, without the other columns, whose copies would take as long."""
        lean = replace(self.records, periods=(), direction=None, flags=None, further=())
        groups = rows_by_group(self.records.sector_indices(sectors), len(sectors))
        return [Part(lean.at(rows), self._watched_by_sector, self.months) for rows in groups]

    @cached_property
    def _watched_by_sector(self) -> Series:
        return self.watched.where(sector_known(self.watched))

    @property
    def years(self) -> float:
        """How many times these months were watched, without the gaps."""
        return self.watched.valid_years / share_of_year(self.months) if self.months else 0.0

    @property
    def storm_coverage(self) -> Coverage:
        """The time in which a storm would have been seen: the records, and their short gaps."""
        return _storm_coverage(self.watched)

    @cached_property
    def storm_years(self) -> float:
        """The years by which to divide a count of storms: with the short gaps, if they matter.

        A sound record keeps its valid years, so that its rate can be checked by counting records.
        """
        seen = float(self.storm_coverage.hours.sum()) / HOURS_PER_YEAR / share_of_year(self.months)
        return seen if seen > _NOTABLE_GAPS * self.years else self.years

    @property
    def seasonal_bias(self) -> Notes:
        """A note if some of these months were watched far more than others."""
        if self.watched.time is None or not len(self.watched):
            return ()
        return self.watched.coverage.seasonal_bias(self.months)

    def require_records(self) -> None:
        count, watched = len(self.records), len(self.watched)
        if count == 0:
            raise FitError("There are no data: no record is in this selection.")
        if count < min(LEAST_RECORDS, watched):
            raise FitError(
                f"Only {count} of {watched} records are in this selection, and a fit needs "
                f"{LEAST_RECORDS}. Choose wider sectors or more months."
            )
        self.require_spread()

    def require_spread(self) -> None:
        if np.ptp(self.records.hs) == 0:
            raise FitError(
                f"Hs is {self.records.hs[0]:g} m in all {len(self.records)} records, which leaves "
                "no spread to fit. Check that the right column was read."
            )


# The sectors of a part were all watched for the same time.
@lru_cache(maxsize=2)
def _storm_coverage(watched: Series) -> Coverage:
    until_next = np.diff(watched.seconds()) / 3600
    hours = watched.hours.copy()
    np.copyto(hours[:-1], until_next, where=until_next - hours[:-1] <= SHORT_GAP_HOURS)
    return watched.coverage_by(hours)
