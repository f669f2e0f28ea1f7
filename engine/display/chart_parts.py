"""Axes and layers that many charts share."""

import math
from collections.abc import Iterable

import numpy as np

from engine.arrays import Array, floats
from engine.data.periods import period_at_steepness, wind_sea_tz
from engine.data.tables.classes import Classes
from engine.data.tables.table import ScatterTable, Table
from engine.display.charts import Area, Cells, ChartAxis, Label, Layer, Line, Quantity
from engine.display.palette import GREY, GUIDE_INK, Ink
from engine.display.scales import LinearScale, round_step
from engine.display.tables import cell_decimals
from engine.options import Bounds, Numbers

STEEPNESS_LINES = Numbers(
    "steepness-lines",
    "Steepness lines, 1 in",
    "Lines of constant steepness 2π Hs/(g Tz²). Measured seas are seldom steeper than 1 in 16.",
    (12.0, 16.0, 30.0),
    bounds=Bounds(1, 1000),
)


def hs_axis(table: Table, limits: tuple[float, float] | None = None) -> ChartAxis:
    label = "Significant wave height, " if table.height_name == "Hs" else ""
    scale = LinearScale(table.height_unit.metres)
    return ChartAxis(label + table.row_title, limits, scale, Quantity.HS)


def period_axis(table: ScatterTable, limits: tuple[float, float] | None = None) -> ChartAxis:
    label = f"{table.period_kind.description}, {table.column_title}"
    return ChartAxis(label, limits, quantity=Quantity.PERIOD)


def joined(pieces: Iterable[Array]) -> Array:
    """Pieces end to end, with the NaN between them that breaks a line or an area."""
    parts = [part for piece in pieces for part in (floats(piece), floats([np.nan]))]
    return np.concatenate(parts[:-1]) if parts else floats([])


def path_line(paths: Iterable[Array], ink: Ink, label: str = "") -> Line:
    """Paths of (Hs, period) rows, as one line on a chart of Hs against period."""
    paths = list(paths)
    return Line(
        joined(path[:, 1] for path in paths), joined(path[:, 0] for path in paths), ink, label
    )


def bars(classes: Classes, heights: Array, label: str = "", base: float = 0.0) -> Area:
    shown = np.flatnonzero(heights)
    edges = floats(classes.edges)
    return Area(
        joined(edges[[index, index, index + 1, index + 1]] for index in shown),
        joined(base + heights[index] * floats([0, 1, 1, 0]) for index in shown),
        label=label,
    )


def data_label(table: Table) -> str:
    return "Synthesised" if table.synthesised else "Observed"


def visible_cells(table: Table, values: Array, number_format: str) -> Array:
    """A model gives every cell a trace, which would hide where its sea states really lie."""
    if not table.synthesised or not number_format.endswith("f"):
        return values
    return np.where(values < 0.5 * 10.0 ** -int(number_format[1:-1]), 0.0, values)


def table_cells(table: ScatterTable) -> Cells:
    label, form = f"{data_label(table)} ({table.cell_unit.label})", cell_format(table.cells, 3)
    edges = floats(table.period.edges), floats(table.hs.edges)
    values = visible_cells(table, table.cells, form)
    return Cells(*edges, values, label, number_format=form, backdrop=True)


def cell_format(cells: Array, digits: int) -> str:
    """One number of decimals for a whole table, giving its largest cell at most these digits."""
    largest = float(cells.max())
    if not 1e-3 < largest < 1e7:
        return ".3g"
    return f".{min(cell_decimals(cells), max(0, digits - 1 - int(np.floor(np.log10(largest)))))}f"


def joint_limits(
    table: ScatterTable, lines: Iterable[Line] = ()
) -> tuple[tuple[float, float], tuple[float, float]]:
    """Period and Hs ranges that hold the observations and the lines, with room for labels."""
    if table.total > 0:
        periods = [*table.period_histogram.occupied_range]
        heights = [table.hs_histogram.occupied_range[1]]
    else:
        periods, heights = [table.period.edges[0], table.period.edges[-1]], [table.hs.edges[-1]]
    for line in lines:
        if len(line.x):
            periods += [float(np.nanmin(line.x)), float(np.nanmax(line.x))]
            heights.append(float(np.nanmax(line.y)))
    margin = 0.03 * (max(periods) - min(periods))
    period_limits = _rounded_outwards(max(min(periods) - margin, 0.0), max(periods) + margin)
    return period_limits, _rounded_outwards(0.0, 1.08 * max(heights))


def _rounded_outwards(low: float, high: float) -> tuple[float, float]:
    """So that a small edit moves the lines and leaves the axes still."""
    step = round_step((high - low) / 50)
    return step * math.floor(low / step), step * math.ceil(high / step)


def steepness_guides(
    table: ScatterTable,
    one_in: Iterable[float],
    period_limits: tuple[float, float],
    hs_limits: tuple[float, float],
    to_tz: float,
) -> list[Layer]:
    """Lines of constant steepness and the wind-sea line, in the table's own kind of period."""
    hs = np.linspace(0, np.sqrt(hs_limits[1]), 80) ** 2
    wind_sea = Ink(GREY, (8, 2, 1.5, 2), 1.0)
    in_metres = "" if table.height_unit.metres == 1 else " (Hs in m)"
    label = f"Wind sea, Tz = 3.55 √Hs{in_metres}"
    layers: list[Layer] = [Line(wind_sea_tz(hs) / to_tz, hs, wind_sea, label)]
    for index, denominator in enumerate(one_in):
        period = period_at_steepness(hs, 1 / denominator) / to_tz
        layers.append(Line(period, hs, GUIDE_INK, "" if index else "Steepness"))
        in_view = np.flatnonzero((period > period_limits[0]) & (period < period_limits[1]))
        if len(in_view) > 2:
            top = in_view[-2]
            layers.append(Label(period[top], hs[top], f"1/{denominator:g}", GUIDE_INK, (1.0, 1.0)))
    return layers
