"""What the table holds, before any model."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from engine.analyses.analysis import Analysis, Step, suits_any
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.data.periods import PeriodKind
from engine.data.series.data_check import record_moments
from engine.data.series.series import Series
from engine.data.series_site import site_period_ratio, table_records
from engine.data.site import Site
from engine.data.tables.histogram import Histogram
from engine.data.tables.table import ScatterTable, Table
from engine.data.units import DEFAULT_STATE_HOURS
from engine.display.tables import Column, ResultTable, Value
from engine.notes import Note, Notes
from engine.numbers import format_percent
from engine.options import Bounds, Number

STEEP_CELLS = Number(
    "steep-cells",
    "Mark cells steeper than 1 in",
    "Cells wholly beyond this steepness, 2π Hs/(g Tz²), are often typing errors. Burrows and "
    "Salih (1986) find 1 in 12 to bound most measured sites.",
    12.0,
    bounds=Bounds(1, 1000),
)


def steep_cells(site: Site, table: ScatterTable) -> tuple[NDArray[np.bool_], Notes]:
    """The occupied cells beyond the limit, and a note if there are any."""
    one_in = STEEP_CELLS.value(site.choices)
    to_tz = site_period_ratio(site, table.period_kind, PeriodKind.TZ).at(table.hs.centres)
    steep = table.steeper_than(1 / one_in, to_tz) & (table.cells > 0)
    if not steep.any():
        return steep, ()
    count, last = int(steep.sum()), table.cell_name(*np.argwhere(steep)[-1])
    which = f"The cell at {last} is" if count == 1 else f"{count} cells, such as {last}, are"
    slip = "a typing error" if site.series is None or site.table_edited else "faulty records"
    return steep, (
        Note.check(
            "steep-cells",
            f"{which} steeper than 1 in {one_in:g}. Check for {slip}, the unit of height "
            "and the kind of period.",
        ),
    )


def moments_table(table: Table) -> ResultTable:
    histograms: list[tuple[Histogram, str, float]] = [(table.hs_histogram, "m", 1.0)]
    if table.height_unit.metres != 1:
        histograms.append((table.hs_histogram, table.height_unit, table.height_unit.metres))
    if isinstance(table, ScatterTable):
        histograms.append((table.period_histogram, "s", 1.0))
    rows: list[list[Value]] = [
        [
            f"{each.name} ({unit})",
            each.moments.mean / size,
            each.moments.std / size,
            each.moments.skewness,
        ]
        for each, unit, size in histograms
    ]
    columns = (
        Column("Variable"),
        *(Column(title, "", ".3f") for title in ("Mean", "Standard deviation", "Skewness")),
    )
    if isinstance(table, ScatterTable):
        columns += (Column("Correlation", "", ".3f"),)
        rows = [[*row, table.correlation if row is rows[-1] else ""] for row in rows]
    return ResultTable("Moments", columns, rows)


def record_moments_table(records: Series) -> ResultTable:
    hs, period, correlation = record_moments(records)
    rows: list[list[Value]] = [["Hs (m)", hs.mean, hs.std, hs.skewness, ""]]
    if period and records.period:
        name = f"{records.period.kind.symbol} (s)"
        rows.append([name, period.mean, period.std, period.skewness, correlation])
    titles = ("Mean", "Standard deviation", "Skewness", "Correlation")
    columns = (Column("Variable"), *(Column(title, "", ".3f") for title in titles))
    note = "Each record is weighted by the time that it stands for. Calms are included."
    return ResultTable("Moments of the records", columns, rows, note)


def details_table(site: Site) -> ResultTable:
    table = site.table
    count = table.observation_count
    rows: list[list[Value]] = [
        ["Classes", f"{len(table.hs)} × {table.column_count}"],
        [f"Total ({table.cell_unit.label})", table.total],
        ["Observations", "not stated" if count is None else count],
        ["Sea-state duration (h)", table.state_hours or f"{DEFAULT_STATE_HOURS:g} (assumed)"],
        ["Calms", format_percent(table.calm_fraction)],
    ]
    if table.part.name:
        rows.append(["Covers", f"{table.part.name} ({format_percent(table.part.share)})"])
    if isinstance(table, ScatterTable):
        rows.insert(0, ["Kind of period", table.period_kind.value])
    return ResultTable("Data", (Column("Item"), Column("Value", "", ".6g")), rows, site.source)


def _statistics(study: Study) -> Result:
    tables: tuple[ResultTable, ...] = (moments_table(study.table), details_table(study.site))
    if records := table_records(study.site):
        note = "At class centres, without calms. Models that are fitted by moments match these."
        of_table = replace(tables[0], title="Moments of the table", note=note)
        tables = (record_moments_table(records), of_table, tables[1])
    notes = study.table.assumptions()
    if isinstance(study.table, ScatterTable):
        notes += steep_cells(study.site, study.table)[1]
    return Result(tables=tables, notes=notes)


STATISTICS = Analysis(
    "statistics",
    "Statistics",
    Step.DATA.main("Statistics"),
    _statistics,
    "Moments of a series' records, weighted by time, and of a table's class centres, weighted by "
    "the cells. There is no small-sample correction.",
    (STEEP_CELLS,),
    suits_any,
    applies=lambda site, option: isinstance(site.table, ScatterTable),
)
