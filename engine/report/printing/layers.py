"""A chart's layers on matplotlib axes."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch
from matplotlib.transforms import Bbox

from engine.arrays import Array, floats
from engine.report.charts import Area, Cells, Chart, Handle, Label, Line, Points, polygons
from engine.report.palette import FOREGROUND, Ink, Shading

_MARKERS = {"circle": "o", "square": "s", "triangle": "^", "cross": "x"}
_MOST_VECTOR_POINTS = 20_000
_SMALLEST_FONT = 4.5
_DIGIT_WIDTH = 0.64  # Of the font size.


def _colour(ink: Ink) -> str:
    return "black" if ink.colour == FOREGROUND else ink.colour


def draw_layers(axes: Axes, chart: Chart) -> list[tuple[Artist, str]]:
    """Draw everything but text, and return the legend's entries."""
    legend: list[tuple[Artist, str]] = []
    x_at, y_at = chart.x.scale.position, chart.y.scale.position
    for layer in chart.layers:
        artist: Artist
        match layer:
            case Line() | Handle():
                if isinstance(layer, Line):
                    (artist,) = axes.plot(x_at(layer.x), y_at(layer.y))
                elif layer.axis == "x":
                    artist = axes.axvline(float(x_at(layer.value)))
                else:
                    artist = axes.axhline(float(y_at(layer.value)))
                ink = layer.ink
                dashes = (0, ink.dashes) if ink.dashes else "-"
                artist.set(color=_colour(ink), linewidth=ink.width, linestyle=dashes)
            case Points():
                (artist,) = axes.plot(
                    x_at(layer.x),
                    y_at(layer.y),
                    _MARKERS[layer.marker],
                    color=_colour(layer.ink),
                    markersize=layer.size,
                    rasterized=len(layer.x) > _MOST_VECTOR_POINTS,
                    zorder=2.5,
                )
            case Area():
                artist = PolyCollection(
                    polygons(x_at(layer.x), y_at(layer.y)),
                    facecolors=to_rgba(_colour(layer.ink), layer.opacity),
                    edgecolors=_colour(layer.ink),
                    linewidths=0.5,
                )
                axes.add_collection(artist)
            case Cells():
                artist = _draw_cells(axes, x_at(layer.x_edges), y_at(layer.y_edges), layer)
            case Label():
                continue
        if layer.label:
            legend.append((artist, layer.legend if isinstance(layer, Cells) else layer.label))
    return legend


def _draw_cells(axes: Axes, x: Array, y: Array, cells: Cells) -> Patch:
    rows, columns = np.nonzero(np.nan_to_num(cells.values))
    corners_x = x[columns[:, None] + [0, 1, 1, 0]]
    corners_y = y[rows[:, None] + [0, 0, 1, 1]]
    axes.add_collection(
        PolyCollection(
            list(np.stack([corners_x, corners_y], axis=-1)),
            facecolors=cells.shading.colours(cells.values[rows, columns], cells.largest),
            edgecolors="white",
            linewidths=0.3,
        )
    )
    return Patch(facecolor=tuple(Shading.AMOUNT.colours(0.5, 1.0)))


def draw_texts(axes: Axes, chart: Chart, font_size: float) -> None:
    """Labels first, then the numbers of those cells that no label covers."""
    taken: list[Bbox] = []
    plot = axes.get_window_extent()
    for label in (layer for layer in chart.layers if isinstance(layer, Label)):
        place = float(chart.x.scale.position(label.x)), float(chart.y.scale.position(label.y))
        if not plot.padded(1).contains(*axes.transData.transform(place)):
            continue
        text = axes.annotate(
            label.text,
            place,
            (3 - 6 * label.anchor[0], 3 - 6 * label.anchor[1]),
            textcoords="offset points",
            color=_colour(label.ink),
            fontsize=font_size - 1,
            ha=("left", "center", "right")[round(2 * label.anchor[0])],
            va=("bottom", "center", "top")[round(2 * label.anchor[1])],
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.8},
            annotation_clip=False,
        )
        box = text.get_window_extent().padded(1)
        if any(box.overlaps(other) for other in taken):
            text.remove()
        else:
            taken.append(box)
    for layer in chart.layers:
        if isinstance(layer, Cells):
            _draw_numbers(axes, chart, layer, font_size - 2, taken)


def _draw_numbers(
    axes: Axes, chart: Chart, cells: Cells, largest_font: float, taken: list[Bbox]
) -> None:
    x, y = chart.x.scale.position(cells.x_edges), chart.y.scale.position(cells.y_edges)
    origin, unit = axes.transData.transform([(0, 0), (1, 1)])
    pixels_per_point = axes.figure.dpi / 72
    points_per_unit = np.abs(unit - origin) / pixels_per_point
    texts = {(row, column): cells.text(row, column) for row, column in np.argwhere(cells.values)}
    longest = max(map(len, texts.values()), default=1) or 1
    room = floats([np.diff(x).min(), np.diff(y).min()]) * points_per_unit
    size = min(largest_font, room[0] / (_DIGIT_WIDTH * longest + 0.3), room[1] / 0.95)
    if size < _SMALLEST_FONT:
        return
    plot = axes.get_window_extent()
    for (row, column), text in texts.items():
        centre = (x[column] + x[column + 1]) / 2, (y[row] + y[row + 1]) / 2
        pixel = axes.transData.transform(centre)
        half = floats([_DIGIT_WIDTH * len(text), 0.8]) * size * pixels_per_point / 2
        box = Bbox([pixel - half, pixel + half])
        if text and plot.contains(*pixel) and not any(box.overlaps(other) for other in taken):
            axes.text(*centre, text, fontsize=size, ha="center", va="center_baseline", color="0.15")
