"""`describe`: what a file holds."""

from dataclasses import asdict
from typing import Any

import numpy as np

from engine.analyses.data.series.check import COVERAGE, DATA_CHECK
from engine.analyses.design.extremes.listed import list_table
from engine.analyses.fit.statistics import STATISTICS, record_moments_table
from engine.analyses.result import Result
from engine.arrays import Array
from engine.cli.command import Command, Invocation, Output
from engine.cli.json_keys import table_keys
from engine.data.series.columns import Measure
from engine.data.series.data_check import ColumnSummary, gaps, record_moments
from engine.data.series.series import HS_ORIGIN, Series
from engine.data.series_site import selected_records
from engine.data.tables.extremes import ExtremeList, ExtremesTable
from engine.data.tables.histogram import Moments


def _series_keys(records: Series) -> dict[str, Any]:
    """From the records themselves, not from their classes."""
    hs, period, correlation = record_moments(records)
    time, column, direction = records.time, records.period, records.direction

    def summary(values: Array, directions: bool = False) -> dict[str, Any]:
        return asdict(ColumnSummary.of(values, records.hours, directions))

    keys: dict[str, Any] = {
        "kind": "series",
        "period_kind": column and column.kind,
        "hs": {**asdict(hs), "max": records.hs.max()},
        "period": period and asdict(period),
        "correlation": correlation,
        "records": len(records),
        "valid_years": records.valid_years,
        "calms": np.count_nonzero(records.hs == 0),
        "hs_column": records.origin.get(HS_ORIGIN),
        "period_column": column and column.name,
        "dropped": records.dropped,
        **asdict(records.place),
        "mean_direction": None if direction is None else summary(direction, True)["mean"],
        "periods": [
            {"name": each.name, "kind": each.kind, **summary(each.values)}
            for each in records.periods
        ],
        "partitions": records.partitions,
        "further": [
            {
                "name": each.name,
                "measure": each.measure,
                "partition": each.partition or None,
                "kind": each.kind if each.measure is Measure.PERIOD else None,
                "height": each.height,
                **summary(each.values, each.measure.is_direction),
            }
            for each in records.further
        ],
    }
    if time is None:
        return keys | dict.fromkeys(("first_time", "last_time", "step_hours", "gaps", "coverage"))
    coverage = records.coverage
    return keys | {
        "first_time": f"{time[0]}Z",
        "last_time": f"{time[-1]}Z",
        "step_hours": records.step_hours,
        "gaps": gaps(records, 0)[0],
        "coverage": [
            {"year": year, "share": share, "months": months}
            for year, share, months in zip(
                coverage.years, coverage.by_year, coverage.by_year_and_month, strict=True
            )
        ],
    }


def _list_keys(listed: ExtremeList) -> dict[str, Any]:
    moments = Moments.of(listed.hs, np.ones(len(listed)))
    return {
        "hs": {**asdict(moments), "max": listed.hs.max()},
        "records": len(listed),
        "valid_years": listed.years,
        "list_of": listed.kind,
        "period_kind": None if listed.periods is None else listed.period_kind,
        "maxima": [
            {
                "time": listed.times[row] if listed.times else None,
                "hs": hs,
                "period": None if listed.periods is None else listed.periods[row],
            }
            for row, hs in enumerate(listed.hs)
        ],
    }


def _describe(invocation: Invocation) -> Output:
    study = invocation.study(or_extremes=True)
    data = {"name": study.site.name, **table_keys(study.table)}
    if isinstance(study.table, ExtremesTable):
        shown = list_table(study.table).with_heights_in(study.table.height_unit)
        return Output.of(study, data | _list_keys(study.table.extremes), Result(tables=(shown,)))
    statistics = STATISTICS.run(study)
    if study.site.series is None:
        return Output.of(study, data, statistics)
    records = selected_records(study.site)
    moments = Result(tables=(record_moments_table(records),), notes=statistics.notes)
    checks = [each.run(study) for each in (DATA_CHECK, COVERAGE) if each.suits(study.site)]
    # The checks speak of the whole record; the notes must be those of the selection.
    tables = (Result(tables=check.tables) for check in checks)
    return Output.of(study, data | _series_keys(records), moments, *tables)


COMMANDS = (
    Command(
        "describe",
        "Show what a file holds, and its statistics.",
        _describe,
        STATISTICS.options,
        example="site.xlsx --sheet Winter",
    ),
)
