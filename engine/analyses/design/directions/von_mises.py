"""A von Mises law of direction for each height class, and the table that they predict."""

import math

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.directions import parts
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.data.naming import comma_list
from engine.data.tables.classes import Classes
from engine.data.tables.histogram import as_shares
from engine.data.tables.table import DirectionTable
from engine.design.directions.statistics import directions_by_class, von_mises_table
from engine.design.extremes.part import LEAST_RECORDS
from engine.display.chart_parts import bars
from engine.display.charts import Area, Chart, ChartAxis, Line, Points
from engine.display.palette import Shading, series_ink
from engine.display.scales import LinearScale
from engine.display.tables import Column, ResultTable, Value
from engine.notes import Note

_POOR_FIT = 0.2


def _class_chart(table: DirectionTable, predicted: Array, selected: int | None) -> Chart:
    totals = table.cells.sum(axis=1)
    usable = selected is not None and selected < len(totals) and totals[selected] > 0
    row = selected if usable and selected is not None else int(totals.argmax())
    places, fitted = floats(range(len(table.sectors))), as_shares(predicted[row])
    observed = bars(Classes.regular(0, len(places), 1), as_shares(table.cells[row]))
    return Chart(
        "von-mises-class",
        f"Directions at {table.row_labels()[row]} {table.height_unit}",
        parts.direction_axis(table),
        ChartAxis("Percent of this height class", scale=LinearScale(0.01)),
        (
            Area(observed.x - 0.5, observed.y, label="Observed"),
            Line(places, fitted, series_ink(0), "von Mises"),
            Points(places, fitted, series_ink(0)),
        ),
    )


def _von_mises(study: Study, table: DirectionTable) -> Result:
    predicted, classes = von_mises_table(table), directions_by_class(table)
    difference = as_shares(table.cells) - predicted
    rows: list[list[Value]] = []
    poor, few = [], []
    for label, each, errors in zip(table.row_labels(), classes, difference, strict=True):
        if each.moments is None or each.concentration is None:
            rows.append([label, None, None, None])
            continue
        misplaced = float(np.abs(errors).sum() / 2 / each.share)
        mean = "none" if each.moments.mean is None else each.moments.mean
        k = "one sector" if math.isinf(each.concentration) else each.concentration
        rows.append([label, mean, k, 100 * misplaced])
        if each.share * (table.observation_count or math.inf) < LEAST_RECORDS:
            few.append(label)
        elif misplaced > _POOR_FIT:
            poor.append(label)
    notes, unit = [], table.height_unit
    if poor:
        notes.append(
            Note.method(
                "von-mises-misfit",
                f"The von Mises law puts over {_POOR_FIT:.0%} of the class in the wrong sector, in "
                f"the height classes ({unit}) {comma_list(poor, 4)}. It has one peak, and cannot "
                "follow waves from two directions.",
            )
        )
    if few:
        notes.append(
            Note.method(
                "von-mises-sparse",
                f"The fits at {comma_list(few)} {unit} rest on under {LEAST_RECORDS} observations.",
            )
        )
    columns = (
        Column(table.row_title),
        Column(f"Mean μ, {table.column_title.lower()}", "°", ".0f"),
        Column("Concentration k"),
        Column("Misplaced, share of class", "%", ".1f"),
    )
    title, residual = "Von Mises, percent of all", "Observed − von Mises, percent of all"
    cells = parts.cells_layer(table, np.round(100 * predicted, 2), title)
    errors_drawn = parts.cells_layer(
        table, np.round(100 * difference, 2), residual, Shading.DIFFERENCE
    )
    return Result(
        (
            _class_chart(table, predicted, study.selected_row),
            parts.cells_chart(table, "von-mises-table", "Table predicted by von Mises", cells),
            parts.cells_chart(table, "von-mises-residuals", "Misfit of von Mises", errors_drawn),
        ),
        (
            ResultTable("Von Mises parameters", columns, rows),
            parts.grid_table(table, title, 100 * predicted),
            parts.grid_table(table, residual, 100 * difference, shading=Shading.DIFFERENCE),
        ),
        tuple(notes),
    )


VON_MISES = Analysis(
    "von-mises",
    "Von Mises fit",
    Step.FIT.more,
    parts.on_table(_von_mises),
    "In each height class, direction has the density exp(k cos(β − μ))/(2π I0(k)), with μ the "
    "mean direction and k solving I1(k)/I0(k) = R (Mardia, 1972). Its integral over a sector, "
    "times the class's share, predicts the cell. Select a row of the table to see its fit.",
    suits=parts.has_directions,
    follows_cursor=True,
)
