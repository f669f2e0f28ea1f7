"""Return values by sector, and for all directions as the mixture of the sectors' laws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.tables.histogram import Histogram
from engine.data.tables.table import DirectionTable
from engine.design.directions.sector_laws import SECTOR_FIT, HeightLaw, fit_height_law
from engine.design.directions.statistics import SectorHeights, heights_by_sector
from engine.design.extremes.part import LEAST_RECORDS
from engine.errors import FitError
from engine.joint.model import exceedance_probability
from engine.marginals.distribution import TINY
from engine.numbers import counted, format_percent

LEAST_SHARE = 0.005
"""Takes the place of `LEAST_RECORDS` where the number of observations is not known."""
_THIN_SHARE, _THIN_OBSERVATIONS, _CHECKED_YEARS = 0.05, 1000, 100.0
_SEARCH = np.concatenate([[0.0], np.geomspace(1e-4, 1e9, 131)])
_REFINEMENT = np.linspace(0, 1, 33)
_TABULATED, _RAREST = np.linspace(0, 1, 8000) ** 2, 1e-24
"""Shares of the height that is passed so rarely. Between them, straight lines err by a micron."""


@dataclass(frozen=True, eq=False)
class SectorLaw:
    heights: SectorHeights
    law: HeightLaw | None
    """None only for an empty sector: one that is too sparse to fit still counts in the sum."""
    reason: str = ""
    """Why a sector that holds sea states has no fit, and so no return values, of its own."""

    @property
    def fitted(self) -> bool:
        return self.law is not None and not self.reason

    def exceedance(self, heights: ArrayLike) -> Array:
        """The chance that a sea state is both in this sector and higher."""
        return self.heights.share * self.law.sf(heights) if self.law else 0 * floats(heights)


@dataclass(frozen=True, eq=False)
class SectorMixture:
    table: DirectionTable
    sectors: tuple[SectorLaw, ...]
    direct: HeightLaw
    """One fit to all directions together, as a check on the mixture."""

    def exceedance(self, heights: ArrayLike) -> Array:
        return floats(sum(sector.exceedance(heights) for sector in self.sectors))

    def rates(self, heights: ArrayLike) -> Array:
        """Higher sea states a year, a row for each sector."""
        return self.table.states_per_year * floats(
            [each.exceedance(heights) for each in self.sectors]
        )

    def isf(self, exceedance: Array) -> Array:
        """Read from a table, since a design basis asks for thousands. Zero if none is so common."""
        return floats(np.interp(-np.log(exceedance), *self._hazards))

    @cached_property
    def _hazards(self) -> tuple[Array, Array]:
        """−ln exceedance, and the heights. Those include the class limits, where it has corners."""
        (top,) = _solve(self.exceedance, floats([_RAREST]))
        heights = np.union1d((top or 0.0) * _TABULATED, self.table.hs.edges)
        return floats(-np.log(np.maximum(self.exceedance(heights), TINY))), heights

    def return_values(self, years: Sequence[float]) -> tuple[float | None, ...]:
        """For all directions. No sector's value is higher."""
        return _solve(self.exceedance, self._targets(years))

    def direct_values(self, years: Sequence[float]) -> tuple[float | None, ...]:
        return _solve(self.direct.sf, self._targets(years))

    def sector_values(self, index: int, years: Sequence[float]) -> tuple[float | None, ...]:
        """None without a fit, or where the sector itself comes less than once in that time."""
        sector = self.sectors[index]
        if not sector.fitted:
            return (None,) * len(years)
        return _solve(sector.exceedance, self._targets(years))

    def _targets(self, years: Sequence[float]) -> Array:
        hours, share = self.table.hours_per_state, self.table.time_share
        return floats([exceedance_probability(each, hours, time_share=share) for each in years])


def _solve(exceedance: Callable[[Array], Array], targets: Array) -> tuple[float | None, ...]:
    """On grids that close in, which takes far fewer calls of a long sum than bisection does."""
    grid, rows = np.tile(_SEARCH, (len(targets), 1)), np.arange(len(targets))
    for _ in range(6):
        passed = (exceedance(grid) > targets[:, None]).sum(axis=1)
        upper = np.clip(passed, 1, grid.shape[1] - 1)
        low, high = grid[rows, upper - 1], grid[rows, upper]
        grid = low[:, None] + (high - low)[:, None] * _REFINEMENT
    return tuple(float(each) if each > 0 else None for each in low)


# The design basis, its sectors and their notes each ask for it.
@lru_cache(maxsize=4)
def fit_sectors(table: DirectionTable, estimator: str = SECTOR_FIT.default) -> SectorMixture:
    """A `FitError` if even all directions together cannot be fitted."""
    by_sector, count = heights_by_sector(table), table.observation_count
    if count is not None and count < LEAST_RECORDS:
        raise FitError(
            f"The table holds only {counted(count, 'observation', '.3g')}, and a fit needs "
            f"{LEAST_RECORDS}. Add data, or correct the unit of the cells."
        )
    try:
        direct = fit_height_law(table.hs_histogram, count, estimator)
    except FitError as error:
        held = (
            ""
            if count is None
            else f"The {counted(count, 'observation', '.0f')} cannot be fitted. "
        )
        raise FitError(f"{held}{error}") from None
    mixture = SectorMixture(table, (), direct)
    sectors = []
    for heights, column in zip(by_sector, table.cells.T, strict=True):
        histogram = replace(table.hs_histogram, weights=column)
        sectors.append(_sector_law(mixture, heights, histogram, estimator))
    return replace(mixture, sectors=tuple(sectors))


def _sector_law(
    whole: SectorMixture, heights: SectorHeights, histogram: Histogram, estimator: str
) -> SectorLaw:
    if heights.moments is None:
        return SectorLaw(heights, None)
    count = heights.observations
    if count is None and heights.share < LEAST_SHARE:
        reason = f"a fit needs {format_percent(LEAST_SHARE)} while their number is not stated"
    elif count is not None and count < LEAST_RECORDS:
        reason = f"a fit needs {LEAST_RECORDS} observations"
    elif histogram.occupied_classes < 3:
        reason = "a fit needs observations in three height classes"
    else:
        try:
            own = SectorLaw(heights, fit_height_law(histogram, count, estimator))
        except FitError:
            reason = "no Weibull distribution follows its heights"
        else:
            if not _runs_away(own, whole):
                return own
            reason = "so few would put its tail above that of all directions together"
    return SectorLaw(heights, whole.direct.lent_to(histogram), reason)


def _runs_away(sector: SectorLaw, whole: SectorMixture) -> bool:
    """Whether a thin sector alone passes the site's design height, as a stray cell can make it."""
    heights = sector.heights
    if heights.share >= _THIN_SHARE or (heights.observations or 0) >= _THIN_OBSERVATIONS:
        return False
    target = 1 / (_CHECKED_YEARS * whole.table.states_per_year)
    (design,) = _solve(whole.direct.sf, floats([target]))
    return design is not None and bool(sector.exceedance(design) > target)
