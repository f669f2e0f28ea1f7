"""Statistics and non-exceedance of Hs: in all, by month and by sector."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.analyses.analysis import Analysis, Step, suits_any
from engine.analyses.data.climate import sentences
from engine.analyses.data.climate.source import climate_notes, site_climate
from engine.analyses.result import Result
from engine.analyses.study import Study, has_directions
from engine.arrays import Array, floats
from engine.data.climate.groups import Climate
from engine.data.climate.heights import Heights, calendar_mean
from engine.data.tables.classes import Classes
from engine.data.tables.table import Table
from engine.display.chart_parts import bars, hs_axis
from engine.display.charts import Chart, ChartAxis, Layer, Line, Marker, Points
from engine.display.palette import DATA_INK, Shading, series_ink
from engine.display.rounding import height_words
from engine.display.scales import NamedScale
from engine.display.tables import Column, ResultTable, Value
from engine.errors import InputError

STATISTIC_NAMES = {
    "mean": "Mean",
    "std": "Std",
    "p50": "P50",
    "p90": "P90",
    "p99": "P99",
    "max": "Highest",
}
_DRAWN: dict[str, Marker] = {"p99": "triangle", "p90": "square", "mean": "circle"}


def _values(groups: Sequence[Heights], key: str) -> Array:
    return floats([getattr(each, key) for each in groups])


def _named_axis(title: str, names: Sequence[str]) -> ChartAxis:
    return ChartAxis(title, (-0.5, len(names) - 0.5), NamedScale(names=tuple(names)))


def statistic_layers(x: Array, groups: Sequence[Heights]) -> list[Layer]:
    layers: list[Layer] = [Points(x, _values(groups, "max"), label="Highest", marker="cross")]
    for index, (key, marker) in enumerate(_DRAWN.items()):
        y, ink = _values(groups, key), series_ink(len(_DRAWN) - 1 - index)
        layers += [Line(x, y, ink, STATISTIC_NAMES[key]), Points(x, y, ink, marker=marker)]
    return layers


def height_range(table: Table, groups: Sequence[Heights]) -> ChartAxis:
    top = max(each.max or (table.hs.edges[-1] if each.share else 0.0) for each in groups)
    return hs_axis(table, (0, 1.06 * top or 1.0))


def statistics_table(
    title: str, heading: str, groups: Sequence[Heights], note: str = ""
) -> ResultTable:
    columns = (
        *(Column(heading), Column("Records", "", ".0f"), Column("Share of all", "", ".1%")),
        *(Column(name, "m") for name in STATISTIC_NAMES.values()),
    )
    rows: list[list[Value]] = [
        [each.name, each.records, each.share]
        + [getattr(each, key) if each.share else "" for key in STATISTIC_NAMES]
        for each in groups
    ]
    meaning = "P90 is the height that is not passed for 90% of the time."
    return ResultTable(title, columns, rows, f"{meaning} {note}".strip())


def _shown_limits(climate: Climate) -> Array:
    """The classes' upper limits, as far as the first that nothing reaches."""
    limits = climate.classes.limits[1:]
    limits = limits[: int(np.searchsorted(climate.whole.below, 1 - 1e-12)) + 1]
    return floats(limits[np.isfinite(limits)])


def _below_table(
    table: Table, climate: Climate, of_what: str, percents: dict[str, Array]
) -> ResultTable:
    columns = (
        Column(f"{table.height_name} below ({table.height_unit})"),
        *(Column(name) for name in percents),
    )
    rows: list[list[Value]] = [
        [
            f"{limit / table.height_unit.metres:.4g}",
            *(float(each[row]) if np.isfinite(each[row]) else "" for each in percents.values()),
        ]
        for row, limit in enumerate(_shown_limits(climate))
    ]
    title = f"Non-exceedance of {table.height_name}, % of {of_what}"
    return ResultTable(title, columns, rows, shading=Shading.AMOUNT if len(percents) > 1 else None)


def _below_chart(table: Table, climate: Climate, months: Sequence[Heights]) -> Chart:
    limits = _shown_limits(climate)
    inks = (DATA_INK, series_ink(0), series_ink(3))
    lines = tuple(
        Line(limits, 100 * each.below[: len(limits)], ink, each.name if months else "")
        for each, ink in zip((climate.whole, *months), inks, strict=False)
    )
    x = hs_axis(table, (0, float(limits[-1]) if len(limits) else 1.0))
    y = ChartAxis("Time below that height (%)", (0, 102))
    return Chart("non-exceedance", f"Non-exceedance of {table.height_name}", x, y, lines)


def _climate(study: Study) -> Result:
    table, climate = study.table, site_climate(study.site)
    if not climate.whole.share:
        raise InputError("The table is empty. Type or paste how often each sea state occurs.")
    name, whole, months = table.height_name, climate.whole, climate.by_month
    seen = [each for each in months if each.share]
    by_mean = sorted(seen, key=lambda each: each.mean or 0.0)
    ends = (by_mean[-1], by_mean[0]) if len(seen) > 1 else ()
    charts, note = [_below_chart(table, climate, ends)], ""
    if months:
        x = _named_axis("Month", [each.name[:3] for each in months])
        layers = tuple(statistic_layers(floats(range(12)), months))
        y = height_range(table, months)
        charts.insert(0, Chart("hs-by-month", f"{name} by month", x, y, layers))
    if (even := calendar_mean(months)) and abs(even - (whole.mean or 0.0)) >= 0.005:
        note = f"With each month weighted by its length, the mean is {height_words(table, even)}."
    title = f"{name} by month" if months else f"Percentiles of {name}"
    percents = {each.name[:3]: 100 * each.below for each in (*seen, whole)}
    return Result(
        tuple(charts),
        (
            statistics_table(title, "Month" if months else "Sea states", (*seen, whole), note),
            _below_table(table, climate, "each month" if months else "the time", percents),
        ),
        climate_notes(study.site),
        summary=sentences.of_whole(table, climate, ends),
    )


def _by_sector(study: Study) -> Result:
    table, climate = study.table, site_climate(study.site)
    if not climate.whole.share or not any(each.share for each in climate.by_sector):
        raise InputError("No sea state has both waves and a direction. Choose a wider selection.")
    name, sectors = table.height_name, climate.by_sector
    way = "Coming from" if climate.coming_from else "Going to"
    x, shares = _named_axis(way, [each.name for each in sectors]), _values(sectors, "share")
    layers = tuple(statistic_layers(floats(range(len(sectors))), sectors))
    columns = bars(Classes.regular(0, len(sectors), 1), 100 * shares)
    centred = replace(columns, x=columns.x - 0.5)
    charts = (
        Chart("hs-by-sector", f"{name} by sector", x, height_range(table, sectors), layers),
        Chart("time-by-sector", "Time in each sector", x, ChartAxis("Time (%)"), (centred,)),
    )
    own = {each.name: 100 * each.below for each in sectors}
    of_all = {each.name: each.share * np.nan_to_num(own[each.name]) for each in sectors}
    note = "Calms are in no sector. Shares leave out any waves whose direction is not known."
    tables = (
        statistics_table(f"{name} by sector", way, (*sectors, climate.whole), note),
        _below_table(table, climate, "each sector", own),
        _below_table(
            table, climate, "all the time", of_all | {"Sum": np.sum([*of_all.values()], axis=0)}
        ),
    )
    summary = sentences.of_sectors(table, climate)
    return Result(charts, tables, climate_notes(study.site), summary=summary)


_METHOD = (
    "Statistics of a series come from its records, each weighted by the time that it stands for, "
    "with percentiles interpolated between ranks. Those of a bare table come from its classes. A "
    "height on a limit is not below it."
)
CLIMATE = Analysis(
    "climate", "Wave climate", Step.DATA.main("Climate"), _climate, _METHOD, suits=suits_any
)
CLIMATE_BY_SECTOR = Analysis(
    "climate-by-sector",
    "Climate by sector",
    Step.DATA.main("By sector"),
    _by_sector,
    _METHOD,
    suits=has_directions,
)
