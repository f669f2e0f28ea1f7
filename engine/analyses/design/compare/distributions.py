"""The observed distributions of several sites, and their statistics."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.analysis import Analysis, Step, suits_any
from engine.analyses.design.compare.parts import Curve, Inks, SharedPeriod, assumed_at
from engine.analyses.design.compare.picking import SITES, Compared, compared, site_items
from engine.analyses.result import Result
from engine.analyses.study import Study, has_periods
from engine.arrays import floats
from engine.data.site import Site
from engine.data.tables.histogram import Histogram
from engine.data.tables.table import ScatterTable, Table
from engine.display.chart_parts import hs_axis
from engine.display.charts import Chart, ChartAxis
from engine.display.scales import LogScale
from engine.display.tables import Column, ResultTable, Value
from engine.errors import InputError

EXCEEDED = (0.5, 0.1, 0.01)


@dataclass(frozen=True, eq=False)
class Climate:
    table: Table
    scatter: ScatterTable | None

    @classmethod
    def of(cls, site: Site) -> "Climate":
        if site.table.total == 0:
            raise InputError("The table is empty. Type or paste how often each sea state occurs.")
        return cls(site.table, Study(site).scatter if has_periods(site) else None)

    @property
    def exceedance(self) -> Curve:
        """At each class limit that is known, the share of all the time above it."""
        table = self.table
        above = np.append(np.cumsum(table.hs_histogram.shares[::-1])[::-1], 0.0)
        known = slice(None, -1 if table.hs.open_top else None)
        return table.hs.limits[known], above[known] * (1 - table.calm_fraction)

    def hs_exceeded(self, share: float) -> float | None:
        """None where that lies in an open class."""
        limits, above = self.exceedance
        reached = np.flatnonzero(above <= share * (1 + 1e-12))
        if not reached.size:
            return None
        if (end := reached[0]) == 0:
            return 0.0
        return float(np.interp(share, above[[end, end - 1]], limits[[end, end - 1]]))


def climates(study: Study) -> Compared[Climate]:
    return compared(study, Climate.of)


def _density(histogram: Histogram, factor: float = 1.0) -> Curve:
    classes, occupied = histogram.classes, np.flatnonzero(histogram.weights)
    shown = slice(occupied[0], occupied[-1] + 1)
    low, high = histogram.occupied_range
    x = floats([low, *classes.centres[shown], high])
    return x * factor, np.pad((histogram.shares / classes.widths)[shown], 1) / factor


def _row(site: Site, climate: Climate) -> list[Value]:
    table, scatter = climate.table, climate.scatter
    hs = table.hs_histogram.moments
    periods: list[Value] = [None] * 4
    if scatter:
        period = scatter.period_histogram.moments
        periods = [scatter.period_kind.value, period.mean, period.std, scatter.correlation]
    exceeded = map(climate.hs_exceeded, EXCEEDED)
    details = (table.observation_count, table.calm_fraction)
    return [site.name, hs.mean, hs.std, hs.skewness, *exceeded, *periods, *details]


def _statistics(found: Compared[Climate], name: str) -> ResultTable:
    columns = (
        Column("Site"),
        *(Column(f"Mean {name}", "m"), Column("Std", "m"), Column("Skewness")),
        *(Column(f"Exceeded {share:.0%}", "m") for share in EXCEEDED),
        *(Column("Period"), Column("Mean T", "s"), Column("Std", "s"), Column("Correlation")),
        *(Column("Observations", "", ".0f"), Column("Calms", "", ".1%")),
    )
    note = (
        "Moments are of the class centres, without calms, and in each site's own kind of period. "
        "Heights exceeded are for shares of all the time, interpolated within a class."
    )
    rows = list(map(_row, found.sites, found.values))
    return ResultTable("Statistics of the sites", columns, rows, note)


def distributions_result(study: Study, found: Compared[Climate]) -> Result:
    sites, each = found.sites, found.values
    inks = Inks.of(sites, [climate.table.hs_histogram.moments.mean for climate in each])
    heights, unit = hs_axis(study.table), study.table.height_unit
    tails = [(x[y > 0], y[y > 0]) for x, y in (climate.exceedance for climate in each)]
    densities = (_density(climate.table.hs_histogram) for climate in each)
    charts = [
        Chart(
            "sites-hs-density",
            "Observed heights",
            heights,
            ChartAxis(f"Probability density (1/{unit})"),
            inks.lines([(x, y * unit.metres) for x, y in densities]),
        ),
        Chart(
            "sites-hs-exceedance",
            "Observed exceedance",
            heights,
            ChartAxis("Time exceeded (%)", scale=LogScale(unit_size=0.01)),
            inks.lines(tails),
        ),
    ]
    period = SharedPeriod.of(sites, [c.scatter.period_kind if c.scatter else None for c in each])
    curves = [
        _density(table.period_histogram, float(ratio.at(table.hs_histogram.moments.mean)))
        if table
        else None
        for table, ratio in zip((c.scatter for c in each), period.ratios, strict=True)
    ]
    if any(curves):
        # The cursor's class is marked on this axis, which is right only in the site's own period.
        axis = period.axis if curves[0] else ChartAxis(period.axis.label)
        density = ChartAxis("Probability density (1/s)")
        charts.append(Chart("sites-periods", "Observed periods", axis, density, inks.lines(curves)))
    assumed = assumed_at(sites[1:])
    result = Result(tuple(charts), (_statistics(found, study.table.height_name),))
    notes = (*found.notes, *period.notes, *assumed)
    return replace(result, notes=notes, items=site_items(study))


SITE_DISTRIBUTIONS = Analysis(
    "site-distributions",
    "Distributions by site",
    Step.DESIGN.comparison,
    lambda study: distributions_result(study, climates(study)),
    "Each site's table as observed, with no model. A density is a class's share over its width, so "
    "that different classes compare. Exceedance is a share of all the time, calms included. "
    "Periods of another kind are converted with the ratios of a JONSWAP spectrum.",
    (SITES,),
    suits_any,
)
