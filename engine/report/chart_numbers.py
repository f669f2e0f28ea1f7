"""The numbers behind a chart, as they read on its axes."""

import numpy as np

from engine.report.charts import Area, Cells, Chart, Line, Points
from engine.report.tables import Column, ResultTable, Value


def chart_numbers(chart: Chart) -> ResultTable:
    """A row for each point or cell of every layer that the legend names."""
    x_shown, y_shown = chart.x.scale.shown, chart.y.scale.shown
    rows: list[list[Value]] = []
    for layer in chart.legend:
        if isinstance(layer, Line | Points | Area):
            for x, y in zip(x_shown(layer.x).tolist(), y_shown(layer.y).tolist(), strict=True):
                # A blank row keeps the pieces of a line apart in a spreadsheet's chart too.
                rows.append([layer.label, x, y, ""] if np.isfinite(x + y) else ["", "", "", ""])
        elif isinstance(layer, Cells):
            xs = x_shown((layer.x_edges[:-1] + layer.x_edges[1:]) / 2).tolist()
            ys = y_shown((layer.y_edges[:-1] + layer.y_edges[1:]) / 2).tolist()
            rows += [
                [layer.label, xs[column], ys[row], float(layer.values[row, column])]
                for row, column in np.argwhere(np.nan_to_num(layer.values))
            ]
    titles = ("Series", chart.x.label, chart.y.label, "Value")
    return ResultTable(chart.title, tuple(Column(title, "", ".6g") for title in titles), rows)
