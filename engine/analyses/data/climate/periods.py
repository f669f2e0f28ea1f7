"""The range of periods that goes with each Hs."""

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.data.climate.source import recorded_climate
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats, rows_by_group
from engine.data.climate.heights import class_quantiles, weighted_quantiles
from engine.data.series.auto_classes import nearest_class_indices
from engine.display.chart_parts import data_label, hs_axis
from engine.display.charts import Area, Chart, ChartAxis, Line, Points, Quantity
from engine.display.palette import series_ink
from engine.display.rounding import height_words, period_column
from engine.display.scales import round_values
from engine.display.tables import Column, ResultTable, Value

_ENDS = (0.05, 0.95)
_LEAST_FOR_ENDS = 20
"""Fewer sea states than this have no 5% to speak of."""
_HEADINGS = ("5%", "Mean", "95%")


def _observed(study: Study) -> Array:
    """A row for each occupied class: its index, its mean Hs, and the three periods."""
    table, found = study.scatter, []
    if study.site.series is None or study.site.table_edited:
        counts = (table.observation_count or np.inf) / table.total
        for row in np.flatnonzero(table.hs_histogram.shares).tolist():
            periods = table.row_histogram(row)
            enough = counts * table.cells[row].sum() >= _LEAST_FOR_ENDS
            low, high = class_quantiles(periods, _ENDS) if enough else (None, None)
            found.append([row, table.hs.centres[row], low, periods.moments.mean, high])
        return floats(found)
    records = recorded_climate(study.site).records
    assert records.period is not None
    used = np.isfinite(records.period.values) & (records.hs > 0)
    classes = np.where(used, nearest_class_indices(records.hs, table.hs), -1)
    for row, rows in enumerate(rows_by_group(classes, len(table.hs))):
        if len(rows):
            values, hours = records.period.values[rows], records.hours[rows]
            enough = len(rows) >= _LEAST_FOR_ENDS
            low, high = weighted_quantiles(values, hours, _ENDS) if enough else (None, None)
            hs, mean = (np.average(each, weights=hours) for each in (records.hs[rows], values))
            found.append([row, hs, low, mean, high])
    return floats(found)


def modelled_periods(study: Study, hs: Array) -> Array:
    """A row for each height: the 5%, the mean and the 95% of the chosen model."""
    given = study.model.period_given(hs)
    return np.column_stack([given.ppf(_ENDS[0]), given.mean(), given.ppf(_ENDS[1])])


def listed_heights(study: Study) -> Array:
    """Round in the site's unit, as far as its highest class."""
    unit = study.table.height_unit.metres
    low, high = (each / unit for each in study.scatter.hs_histogram.occupied_range)
    return unit * floats([each for each in round_values(low, high, 24) if each > 0])


def _period_range(study: Study) -> Result:
    table, model, seen = study.scatter, study.model, _observed(study)
    symbol, (low, top) = table.period_kind.symbol, table.hs_histogram.occupied_range
    hs = np.linspace(max(low, min(seen[0, 1], top / 20)), top, 120)
    curves, label = modelled_periods(study, hs), data_label(table)
    band = np.append(hs, hs[::-1]), np.append(curves[:, 0], curves[::-1, 2])
    layers = (
        Area(*band, label="Model, 5% to 95%", opacity=0.3),
        Line(hs, curves[:, 1], series_ink(0, 2), "Model, mean"),
        Points(seen[:, 1], seen[:, 3], label=f"{label} mean"),
        Points(
            np.tile(seen[:, 1], 2),
            np.append(seen[:, 2], seen[:, 4]),
            label=f"{label} 5% and 95%",
            marker="cross",
        ),
    )
    y = ChartAxis(table.column_title, quantity=Quantity.PERIOD)
    title = f"{symbol} against {table.height_name}"
    chart = Chart("period-range", title, hs_axis(table, (0, top)), y, layers)
    heights, labels = listed_heights(study), table.row_labels()
    listed = np.column_stack([heights, modelled_periods(study, heights)]).tolist()
    periods = tuple(map(period_column, _HEADINGS))
    rows: list[list[Value]] = [
        [labels[int(row)], *(value if np.isfinite(value) else "" for value in values)]
        for row, _, *values in seen.tolist()
    ]
    few = f"A class of under {_LEAST_FOR_ENDS} sea states gives only its mean."
    tables = (
        ResultTable(
            f"{title}, {model.name} model", (Column(table.height_name, "m"), *periods), listed
        ),
        ResultTable(f"{title}, {label.lower()}", (Column(table.row_title), *periods), rows, few),
    )
    usual = listed[int(np.argmin(np.abs(heights - table.hs_histogram.moments.mean)))]
    parts = (
        f"{mean:.1f} s ({shortest:.1f} to {longest:.1f} s) at {height_words(table, height)}"
        for height, shortest, mean, longest in dict.fromkeys(map(tuple, (usual, listed[-1])))
    )
    summary = f"The model's mean {symbol}, with its 5% and 95%, is {', and '.join(parts)}."
    return Result((chart,), tables, summary=summary)


PERIOD_RANGE = Analysis(
    "period-range",
    "Period against Hs",
    Step.DATA.more,
    _period_range,
    "The 5%, mean and 95% of the period at each Hs, from the chosen joint model. Beside them are "
    "those of each Hs class: from the records of a series, or else from the table's cells.",
)
