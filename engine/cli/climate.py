"""`climate`: Hs by month, sector and year, and the periods that go with it."""

from dataclasses import asdict
from typing import Any

from engine.analyses.data.climate import heights, periods, roses, scatter, years
from engine.analyses.data.climate.source import recorded_climate, site_climate
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.cli.command import Command, Invocation, Output, run_those_that_can, with_summary
from engine.cli.json_keys import cell_class_keys
from engine.data.climate.heights import calendar_mean
from engine.data.climate.scatter import GroupedScatter
from engine.data.climate.trend import Trend
from engine.errors import InputError, WaveClimateError
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Flag

_SCATTER_TABLES = Flag(
    "scatter-tables", "Scatter tables", "Also give a table for each month and each sector.", False
)
_FURTHER = (
    heights.CLIMATE_BY_SECTOR,
    roses.MONTHLY_ROSES,
    periods.PERIOD_RANGE,
    years.YEAR_TO_YEAR,
)
_NO_TRENDS = dict.fromkeys(years.TRENDED)


def _trend_keys(trend: Trend) -> dict[str, Any]:
    interval = trend.low, trend.high
    return {"slope": trend.slope, "interval": interval, "tau": trend.tau, "p_value": trend.p}


def _year_keys(study: Study) -> dict[str, Any]:
    found = years.site_years(study.site)
    return {
        "by_year": [
            {
                key: getattr(year.heights, key)
                for key in ("name", "records", *heights.STATISTIC_NAMES)
            }
            | {"coverage": year.coverage, "used": year.used}
            for year in found.all
        ],
        "trend": _NO_TRENDS | {key: _trend_keys(each) for key, each in found.trends.items()},
    }


def _period_keys(study: Study) -> list[dict[str, float]]:
    listed = periods.listed_heights(study)
    return [
        {"hs": hs, "p5": low, "mean": mean, "p95": high}
        for hs, (low, mean, high) in zip(
            listed, periods.modelled_periods(study, listed), strict=True
        )
    ]


def _add_cells(study: Study, data: dict[str, Any]) -> None:
    climate, table = recorded_climate(study.site), scatter.shared_classes(study)
    records = climate.records
    groups: dict[str, Any] = {}
    if records.time is not None:
        groups["by_month"] = records.months - 1
    if records.direction is not None:
        groups["by_sector"] = climate.sector_indices
    grouped = GroupedScatter(records, table)
    for key, indices in groups.items():
        for keys, hours in zip(data[key], grouped.hours(indices, len(data[key])), strict=True):
            keys["cell_shares"] = hours / hours.sum() if hours.any() else None
    data |= cell_class_keys(table)


def _climate(invocation: Invocation) -> Output:
    study = invocation.study()
    first = {heights.CLIMATE: heights.CLIMATE.run(study)}
    further, notes = run_those_that_can(study, _FURTHER, WaveClimateError)
    results = first | further
    climate = site_climate(study.site)
    data: dict[str, Any] = {
        "whole": asdict(climate.whole),
        "by_month": [*map(asdict, climate.by_month)],
        "by_sector": [*map(asdict, climate.by_sector)],
        "by_year": [],
        "trend": _NO_TRENDS,
        "hs_limits": climate.classes.limits[1:],
        "coming_from": climate.coming_from,
        "calendar_mean": calendar_mean(climate.by_month),
        "period_by_hs": [],
        "period_kind": None,
        "summary": " ".join(each.summary for each in results.values() if each.summary),
    }
    if periods.PERIOD_RANGE in results:
        data |= {"period_by_hs": _period_keys(study), "period_kind": study.scatter.period_kind}
    if years.YEAR_TO_YEAR in results:
        data |= _year_keys(study)
    if _SCATTER_TABLES.value(invocation.choices):
        if not scatter.SCATTER_BY_PART.suits(study.site):
            raise InputError(
                "--scatter-tables needs a series that has periods, and dates or directions."
            )
        results[scatter.SCATTER_BY_PART] = scatter.SCATTER_BY_PART.run(study)
        _add_cells(study, data)
    return Output.of(study, data, *map(with_summary, results.values()), Result(notes=tuple(notes)))


COMMANDS = (
    Command(
        "climate",
        "Statistics of Hs by month, sector and year, and the periods that go with it.",
        _climate,
        (_SCATTER_TABLES, MODEL, *MODEL_OPTIONS),
        example="buoy.txt --sectors 8 --scatter-tables",
    ),
)
