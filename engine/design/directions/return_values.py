"""A direction table's return values, with what a user should know about them."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.data.table import DirectionTable
from engine.design.directions.mixture import SectorMixture, fit_sectors
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.directions.statistics import SectorHeights
from engine.design.return_values import duration_assumptions, record_years, years_text
from engine.joint.open_class import (
    centres_warning,
    likelihood_note,
)
from engine.marginals.family import ESTIMATORS
from engine.numbers import format_percent

Heights = tuple[float | None, ...]
"""One for each return period; None where there is none."""
AGREEMENT = 0.1
_FAR_BEYOND_RECORD = 10
_TOO_OFTEN = 5
_MOST_NAMED = 12


@dataclass(frozen=True, eq=False)
class SectorReturnValues:
    mixture: SectorMixture
    """Its `sectors` give each one's label and share, and the reason for any missing fit."""
    years: tuple[float, ...]
    by_sector: tuple[Heights, ...]
    omnidirectional: Heights
    direct: Heights
    """From one fit to all directions together, as a check."""

    @property
    def warnings(self) -> tuple[str, ...]:
        return (
            *_unfitted(self.mixture),
            *_open_class(self.mixture),
            *_too_rare(self),
            *_doubts(self),
            *duration_assumptions(self.mixture.table),
        )


def sector_return_values(
    table: DirectionTable, years: Sequence[float], estimator: str = SECTOR_FIT.default
) -> SectorReturnValues:
    """Each solves share × exceedance = the chance of one sea state in the return period."""
    mixture = fit_sectors(table, estimator)
    return SectorReturnValues(
        mixture,
        tuple(years),
        tuple(mixture.sector_values(index, years) for index in range(len(table.sectors))),
        mixture.return_values(years),
        mixture.direct_values(years),
    )


def listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def counted(sector: SectorHeights, table: DirectionTable) -> str:
    """A sector's name, with how much it holds."""
    if sector.observations is None:
        return f"{sector.label} ({format_percent(sector.share)} of all sea states)"
    return f"{sector.label} ({sector.observations:.0f} of {table.observation_count:.0f})"


def _unfitted(mixture: SectorMixture) -> list[str]:
    by_reason: dict[str, list[str]] = {}
    for sector in mixture.sectors:
        if sector.reason:
            by_reason.setdefault(sector.reason, []).append(counted(sector.heights, mixture.table))
    found = [f"No fit for {listed(names)}: {reason}." for reason, names in by_reason.items()]
    if found:
        found.append(
            "A sector with no fit still counts towards all directions, with its observed heights "
            "and the whole table's tail. For it, use the value for all directions or wider sectors."
        )
    return found


def _open_class(mixture: SectorMixture) -> tuple[str, ...]:
    histogram, columns = mixture.table.hs_histogram, mixture.table.cells.T
    laws = [each.law for each, column in zip(mixture.sectors, columns, strict=True) if column[-1]]
    if any(law and law.method == ESTIMATORS["moments"] for law in (mixture.direct, *laws)):
        return centres_warning(histogram)
    by_paper = mixture.direct.method == ESTIMATORS["paper"]
    return () if by_paper else likelihood_note(histogram)


def _too_rare(values: SectorReturnValues) -> list[str]:
    names = [
        sector.heights.label
        for sector, heights in zip(values.mixture.sectors, values.by_sector, strict=True)
        if sector.fitted and None in heights
    ]
    text = f"{listed(names)}: less than one sea state comes in the shortest return period."
    return [text] if names else []


def _doubts(values: SectorReturnValues) -> list[str]:
    if not values.years:
        return []
    mixture, table, found = values.mixture, values.mixture.table, []
    years = max(values.years)
    longest, period = values.years.index(years), years_text(years)
    summed, direct = values.omnidirectional[longest], values.direct[longest]
    if summed and direct and abs(summed / direct - 1) > AGREEMENT:
        found.append(
            f"For {period} the sectors add up to {summed:.2f} m, but one fit to all directions "
            f"gives {direct:.2f} m. The tail is uncertain: compare other fits."
        )
    passed = []
    for sector, heights, column in zip(
        mixture.sectors, values.by_sector, table.cells.T, strict=True
    ):
        if (height := heights[longest]) is not None:
            share = column[table.hs.limits[:-1] >= height].sum() / table.total
            if share * mixture.states_per_year * years > _TOO_OFTEN:
                passed.append(sector.heights.label)
    if passed:
        found.append(
            f"In {listed(passed)} the table passes the value for {period} over {_TOO_OFTEN} times "
            "as often as that allows. The fitted tail may be too low: compare other fits."
        )
    if (record := record_years(table)) and years > _FAR_BEYOND_RECORD * record:
        found.append(f"{period} is far beyond the {years_text(float(f'{record:.2g}'))} observed.")
    return found
