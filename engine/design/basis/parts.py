"""The months, seasons and sectors of a design basis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, floats
from engine.data.months import MONTH_NAMES, SEASONS, month_span, share_of_year
from engine.data.sectors import Sectors
from engine.data.series.by_height import ByHeight
from engine.data.series.options import MONTHS
from engine.data.series.selection import sector_known
from engine.data.series.series import Series
from engine.design.basis.curve import Curve
from engine.design.basis.sharing import STORMY_PERCENTILE, Rates, Storms, shared_by_storms
from engine.design.directions.mixture import SectorMixture
from engine.design.extremes.part import Part

NO_WAVES, NO_DATA = "no waves", "no data"
ALL_YEAR = "All year"
FULL_RECORD_YEARS = 0.9


@dataclass(frozen=True, eq=False)
class Share:
    """Some of a site's sea states, and their share of a curve."""

    name: str
    kind: str
    """`all`, `selection` for a site that is itself restricted, `month`, `season` or `sector`."""
    time_share: float
    """Of a calendar year."""
    rates: Rates | None
    records: Series | None = None
    """The highest of them, for their periods."""
    absent: str = ""
    """Why it has no rates."""
    months: tuple[int, ...] = ()
    sector: int | None = None

    def curve(self, whole: Curve) -> Curve | None:
        return self.rates.curve_below(whole) if self.rates else None


def sector_name(sectors: Sectors, index: int, coming_from: bool) -> str:
    return f"{'From' if coming_from else 'Towards'} {sectors.labels()[index]}"


def season_name(months: Sequence[int], kept: Sequence[int]) -> str:
    return month_span(months) + ("" if kept == months else f" ({MONTHS.format(tuple(kept))} only)")


@dataclass(frozen=True, eq=False)
class Sharer:
    """Shares out the curve of these records by their own storms."""

    whole: Rates
    part: Part
    gap_hours: float
    seed: int

    def by_month(self) -> dict[int, Share]:
        records, watched, months = self.part.records, self.part.watched, self.part.months
        hours = np.append(0.0, watched.coverage.hours.sum(axis=0))
        watched_years = self._years * share_of_year(self.part.months) * hours / hours.sum()
        years = [watched_years[month] / share_of_year([month]) for month in months]
        of_month = records.by_height.split(records.months - 1, 12)
        own = [of_month[month - 1] for month in months]
        names = [MONTH_NAMES[month - 1] for month in months]
        absent = [NO_WAVES if hours[month] else NO_DATA for month in months]
        shares = self._shares("month", names, own, years, absent, _neighbours(months))
        return {m: replace(each, months=(m,)) for m, each in zip(months, shares, strict=True)}

    def by_sector(self, sectors: Sectors) -> list[Share]:
        records, count = self.part.records, len(sectors)
        known = records.hours[sector_known(records)].sum() / records.hours.sum()
        names = [sector_name(sectors, index, records.coming_from) for index in range(count)]
        absent = NO_WAVES if known * self._years >= FULL_RECORD_YEARS else NO_DATA
        shares = self._shares(
            "sector",
            names,
            records.by_height.split(records.sector_indices(sectors), count),
            [known * self._years] * count,
            [absent] * count,
            np.zeros((count, count)),
        )
        return [replace(each, sector=index) for index, each in enumerate(shares)]

    def seasons(self, months: dict[int, Share]) -> list[Share]:
        found = []
        for span in SEASONS.values():
            kept = tuple(month for month in span if month in months)
            if kept and len(kept) < len(months):  # Or it would repeat the whole.
                records = self.part.records.in_months(kept)
                members = [months[month] for month in kept]
                found.append(joined(season_name(span, kept), "season", members, records))
        return found

    @property
    def _years(self) -> float:
        return self.part.years if self.part.watched.time is None else self.part.storm_years

    def _shares(
        self,
        kind: str,
        names: Sequence[str],
        own: Sequence[ByHeight],
        years: Sequence[float],
        absent: Sequence[str],
        beside: Array,
    ) -> list[Share]:
        records = self.part.records
        held = [index for index, each in enumerate(own) if each.hs[-1:].any()]
        rates: dict[int, Rates] = {}
        if held:
            everything = Storms.of(records, records.by_height, self.gap_hours)
            storms = [Storms.of(records, own[index], self.gap_hours) for index in held]
            shared = shared_by_storms(
                self.whole,
                everything,
                storms,
                [years[i] for i in held],
                beside[np.ix_(held, held)],
                self.seed,
            )
            rates = dict(zip(held, shared, strict=True))
        watched = self.part.years / self._years
        return [
            Share(
                name,
                kind,
                min(each.years / (years[index] * watched), 1.0) if each.years else 0.0,
                rates.get(index),
                _highest(records, each),
                "" if index in rates else absent[index],
            )
            for index, (name, each) in enumerate(zip(names, own, strict=True))
        ]


def _highest(series: Series, ranked: ByHeight) -> Series:
    lowest = ranked.quantile(STORMY_PERCENTILE / 100) if ranked.years else 0.0
    return series.at(ranked.rows_from(lowest))


def _neighbours(months: Sequence[int]) -> Array:
    return floats(np.isin(np.subtract.outer(months, months) % 12, (1, 11)))


def joined(name: str, kind: str, members: Sequence[Share], records: Series) -> Share:
    rates = [each.rates for each in members if each.rates]
    time_share = min(sum(each.time_share for each in members), 1.0)
    months = tuple(month for each in members for month in each.months)
    total, absent = (Rates.total(rates), "") if rates else (None, members[0].absent)
    return Share(
        name, kind, time_share, total, _highest(records, records.by_height), absent, months
    )


def table_sectors(curve: Curve, mixture: SectorMixture) -> list[Share]:
    """A table by direction has no storms, so its sectors claim by their fitted distributions.

    They share the estimate alone: the basis gives each the sampling error of its own curve.
    """
    table, whole = mixture.table, Rates.of(curve, with_draws=False)
    held = [index for index, sector in enumerate(mixture.sectors) if sector.law]
    owns = [mixture.sectors[index].exceedance(whole.heights)[None] for index in held]
    rates = dict(zip(held, whole.shared(owns, [*map(whole.claim_of, owns)]), strict=True))
    return [
        Share(
            sector_name(table.sectors, index, table.coming_from),
            "sector",
            sector.heights.share * table.time_share,
            rates.get(index),
            absent="" if index in rates else NO_WAVES,
            sector=index,
        )
        for index, sector in enumerate(mixture.sectors)
    ]
