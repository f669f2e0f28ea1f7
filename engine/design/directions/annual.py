"""Return values by sector from the annual maxima of a series."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, floats
from engine.data.sectors import Sectors
from engine.design.extremes.annual import AnnualMaxima, annual_maxima
from engine.design.extremes.fit import ExtremeFit, fit_events
from engine.design.extremes.part import Part
from engine.errors import FitError
from engine.marginals.inversion import solve_rising

_ODDS = np.exp(np.linspace(-28, 28, 1121))
_EXCEEDANCES = 1 / (1 + _ODDS)
_LOG_EXCEEDANCES = np.log(_EXCEEDANCES)


@dataclass(frozen=True, eq=False)
class SectorMaxima:
    records: int
    fit: ExtremeFit | None
    reason: str = ""
    """Why a sector that holds records has no fit."""


@dataclass(frozen=True, eq=False)
class AnnualSectors:
    sectors: tuple[SectorMaxima, ...]
    direct: ExtremeFit
    """Of each year's maximum from any direction."""

    def sector_values(self, index: int, years: Sequence[float]) -> tuple[float | None, ...]:
        fit = self.sectors[index].fit
        return tuple(fit.return_value(each) if fit else None for each in years)

    def return_values(self, years: Sequence[float]) -> tuple[float | None, ...]:
        """For all directions: the highest of the sectors' maxima, taken as independent.

        A sector with no fit is missing from that product. So the direct fit serves as a floor,
        for those sectors and for any storms that have no direction.
        """
        fits = [sector.fit for sector in self.sectors if sector.fit]
        curves = [(fit.law.isf(_EXCEEDANCES), fit.events.rate) for fit in fits]

        def none_higher(heights: Array) -> Array:
            chances = np.ones_like(heights)
            for curve, rate in curves:
                chances *= 1 - rate * np.exp(np.interp(heights, curve, _LOG_EXCEEDANCES))
            return chances

        floor = np.fmax.reduce([fit.heights(years) for fit in (self.direct, *fits)])
        combined = solve_rising(none_higher, 1 - 1 / floats(years), 0.0, 1e4)
        return tuple(None if np.isnan(x) else float(x) for x in np.maximum(combined, floor))


def fit_annual_sectors(
    part: Part,
    sectors: Sectors,
    distribution: str = "gumbel",
    find_maxima: Callable[[Part], AnnualMaxima] = annual_maxima,
) -> AnnualSectors:
    """A `FitError` if even the maxima of all directions cannot be fitted."""
    direct = fit_events(find_maxima(part), distribution)
    found = []
    for within in part.heights_by_sector(sectors):
        count, fit, reason = len(within.records), None, ""
        if count:
            try:
                fit = fit_events(find_maxima(within), distribution)
            except FitError as error:
                reason = str(error)
        found.append(SectorMaxima(count, fit, reason))
    return AnnualSectors(tuple(found), direct)
