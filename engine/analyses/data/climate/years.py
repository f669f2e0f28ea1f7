"""How Hs varies from year to year, and whether it has a trend."""

from dataclasses import dataclass, replace
from functools import lru_cache

from engine.analyses.analysis import Analysis, Step
from engine.analyses.data.climate.heights import STATISTIC_NAMES, height_range, statistic_layers
from engine.analyses.data.climate.source import climate_notes
from engine.analyses.result import Result
from engine.analyses.study import Study, has_dates
from engine.arrays import Array, floats
from engine.data.climate.heights import Heights, of_records
from engine.data.climate.trend import LEAST_YEARS, LEVEL, Trend
from engine.data.naming import comma_list
from engine.data.site import Site
from engine.data.tables.table import Table
from engine.design.extremes.annual import covered_years
from engine.design.extremes.chosen import site_selection
from engine.design.extremes.part import Part
from engine.display.chart_parts import hs_axis
from engine.display.charts import Chart, ChartAxis, Layer, Line, Points
from engine.display.palette import GUIDE_INK, series_ink
from engine.display.rounding import height_words
from engine.display.scales import NamedScale
from engine.display.tables import Column, ResultTable, Value
from engine.errors import InputError
from engine.notes import Note

_LEAST_COVERAGE = 0.8
"""Stricter than for a maximum, since any missing season moves a mean."""
TRENDED = ("mean", "p99", "max")


@dataclass(frozen=True, eq=False)
class YearOfSeas:
    number: int
    heights: Heights
    coverage: float
    used: bool


@dataclass(frozen=True, eq=False)
class Years:
    all: tuple[YearOfSeas, ...]
    trends: dict[str, Trend]
    """By statistic, where there are years enough."""

    @property
    def used(self) -> list[YearOfSeas]:
        return [year for year in self.all if year.used]

    def values(self, key: str, used: bool = True) -> tuple[Array, Array]:
        years = [year for year in self.all if year.used == used]
        values = [getattr(year.heights, key) for year in years]
        return floats([year.number for year in years]), floats(values)


def site_years(site: Site) -> Years:
    return _years(site_selection(site).part)


@lru_cache(maxsize=2)
def _years(part: Part) -> Years:
    hs, hours, found = part.records.hs, part.records.hours, []
    for year in covered_years(part, _LEAST_COVERAGE):
        if year.row is not None:
            heights = of_records(year.name, hs[year.rows], hours[year.rows], floats([]), 1.0)
            found.append(YearOfSeas(int(year.name[:4]), heights, year.coverage, year.used))
    years = Years(tuple(found), {})
    trends = {key: Trend.of(*years.values(key)) for key in TRENDED}
    return replace(years, trends={key: trend for key, trend in trends.items() if trend})


def _charts(table: Table, years: Years) -> tuple[Chart, ...]:
    first, names = years.all[0].number, {year.number: year.heights.name for year in years.all}
    span = range(first, years.all[-1].number + 1)
    scale = NamedScale(names=tuple(names.get(number, str(number)) for number in span))
    x = ChartAxis("Year", (-0.5, len(span) - 0.5), scale)
    numbers, means = years.values("mean")
    layers: list[Layer] = [Points(numbers - first, means, label="Yearly mean")] * bool(len(means))
    poor, poor_means = years.values("mean", used=False)
    if len(poor):
        layers.append(Points(poor - first, poor_means, GUIDE_INK, "Poorly covered", "cross"))
    if trend := years.trends.get("mean"):
        ends = numbers[[0, -1]]
        layers.append(
            Line(ends - first, trend.intercept + trend.slope * ends, series_ink(0), "Trend")
        )
    name = table.height_name
    charts = [Chart("yearly-mean", f"Mean {name} by year", x, hs_axis(table), tuple(layers))]
    if used := {year.number: year.heights for year in years.used}:
        groups = [used.get(number, Heights("", 0, 0.0, floats([]))) for number in span]
        spread = tuple(statistic_layers(floats(range(len(span))), groups))
        charts.append(
            Chart("hs-by-year", f"{name} by year", x, height_range(table, groups), spread)
        )
    return tuple(charts)


def _tables(table: Table, years: Years) -> tuple[ResultTable, ...]:
    columns = (
        *(Column("Year"), Column("Coverage", "", ".0%")),
        *(Column(name, "m") for name in STATISTIC_NAMES.values()),
        Column("Used"),
    )
    rows: list[list[Value]] = [
        [
            year.heights.name,
            year.coverage,
            *(getattr(year.heights, key) for key in STATISTIC_NAMES),
            "yes" if year.used else "no",
        ]
        for year in years.all
    ]
    note = "Coverage is the share recorded of that year or of its stormy season, whichever is less."
    by_year = ResultTable(f"{table.height_name} by year", columns, rows, note)
    slopes = ("Change in 10 years", f"{LEVEL:.0%} from", "To")
    columns = (
        *(Column("Yearly value"), *(Column(title, "m", ".3f") for title in slopes)),
        *(Column("Kendall's τ"), Column("p", "", ".3f")),
    )
    rows = [
        [STATISTIC_NAMES[key], 10 * each.slope, 10 * each.low, 10 * each.high, each.tau, each.p]
        for key, each in years.trends.items()
    ]
    note = "Do not extend a trend beyond the record. A change of instrument looks like one."
    return (by_year, ResultTable("Trend", columns, rows, note)) if rows else (by_year,)


def _summary(table: Table, years: Years) -> str:
    used = sorted((year.heights for year in years.used), key=lambda each: each.mean or 0.0)
    text = ""
    if len(used) > 1:
        low, high = (
            f"{height_words(table, e.mean or 0.0)} in {e.name}" for e in (used[0], used[-1])
        )
        text = f"The yearly mean {table.height_name} ranges from {low} to {high}. "
    if len(used) < LEAST_YEARS:
        return f"{text}A trend needs {LEAST_YEARS} well-covered years; the record has {len(used)}."
    if (trend := years.trends.get("mean")) is None:
        return text.strip()
    chance = "p < 0.01" if trend.p < 0.01 else f"p = {trend.p:.2f}"
    if not trend.is_significant:
        return f"{text}Its {len(used)} years show no trend beyond chance ({chance})."
    change = height_words(table, 10 * abs(trend.slope))
    way = "rises" if trend.tau > 0 else "falls"
    return f"{text}It {way} by {change} in ten years, more than chance explains ({chance})."


def _year_to_year(study: Study) -> Result:
    table, years = study.table, site_years(study.site)
    if len(years.all) < 2:
        raise InputError("This needs records from two years or more. Open a longer series.")
    notes = climate_notes(study.site)
    if poor := [year.heights.name for year in years.all if not year.used]:
        text = f"Left out of the trend, as under {_LEAST_COVERAGE:.0%} covered: {comma_list(poor)}."
        notes += (Note.method("years-not-in-trend", text),)
    summary = _summary(table, years)
    return Result(_charts(table, years), _tables(table, years), notes, summary=summary)


YEAR_TO_YEAR = Analysis(
    "year-to-year",
    "Year to year",
    Step.DATA.more,
    _year_to_year,
    "The statistics of each year. The trend is the median of the slopes between all pairs of "
    "well-covered years (Sen, 1968), with Kendall's test, which takes the years as independent.",
    suits=has_dates,
)
