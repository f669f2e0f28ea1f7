"""A chart as plain data, in SI units. pyqtgraph draws it live and matplotlib for print."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal

import numpy as np

from engine.arrays import Array, floats
from engine.display.palette import DATA_INK, FILL_INK, Ink, Shading
from engine.display.scales import LinearScale, Scale
from engine.display.sketches import Sketch

_FAINTEST = 0.08
Marker = Literal["circle", "square", "triangle", "cross"]
Which = Literal["x", "y"]
RAISED = re.compile(r"\^(?:\(([^()]*)\)|(\w+))")
"""A power in a formula: the bracket or the word after a ^."""
SUBSCRIPTED = re.compile(r"\b(?:(H)(s|max|m0|rms)|(T)(z|p|e|m01|m02))\b")


def subscripted(text: str, verbatim: Iterable[str] = ()) -> list[tuple[str, bool]]:
    """A text's pieces, each with whether it is a subscript. Names in `verbatim` stay as typed."""
    kept = [found.span() for name in verbatim for found in re.finditer(re.escape(name), text)]
    pieces, start = [], 0
    for symbol in SUBSCRIPTED.finditer(text):
        if not any(first <= symbol.start() and symbol.end() <= last for first, last in kept):
            pieces += [(text[start : symbol.start() + 1], False), (symbol[0][1:], True)]
            start = symbol.end()
    return [piece for piece in (*pieces, (text[start:], False)) if piece[0]]


class Quantity(Enum):
    """What an axis shows, so that a selected cell can be marked on it."""

    HS = "hs"
    PERIOD = "period"
    OTHER = "other"


@dataclass(frozen=True)
class ChartAxis:
    label: str
    limits: tuple[float, float] | None = None
    """None fits the layers."""
    scale: Scale = field(default_factory=LinearScale)
    quantity: Quantity = Quantity.OTHER
    typed_ends: tuple[bool, bool] = (False, False)
    """Which of the limits are a user's, and so are never rounded."""


@dataclass(frozen=True, eq=False)
class Line:
    x: Array
    """NaN breaks the line, so that one entry in the legend can have several pieces."""
    y: Array
    ink: Ink
    label: str = ""
    """In the legend, unless empty."""
    detail: Callable[[float, float], tuple[Array, Array]] | None = None
    """Of a line that was thinned: its points between two x values, for a zoomed view."""


@dataclass(frozen=True, eq=False)
class Points:
    x: Array
    y: Array
    ink: Ink = DATA_INK
    label: str = ""
    marker: Marker = "circle"
    size: float = 4.0


@dataclass(frozen=True, eq=False)
class Area:
    """Filled polygons, separated by NaN: bars, bands and the petals of a rose."""

    x: Array
    y: Array
    ink: Ink = FILL_INK
    label: str = ""
    opacity: float = 0.45


def polygons(x: Array, y: Array) -> list[Array]:
    """An area's pieces, each an array of (x, y) rows."""
    points = np.column_stack([x, y])
    pieces = np.split(points, np.flatnonzero(np.isnan(points).any(axis=1)))
    finite = (piece[np.isfinite(piece).all(axis=1)] for piece in pieces)
    return [piece for piece in finite if len(piece) > 2]


@dataclass(frozen=True, eq=False)
class Cells:
    x_edges: Array
    y_edges: Array
    values: Array
    """A row for each y class. Each is printed in its cell where there is room; NaN is blank."""
    label: str
    shading: Shading = Shading.AMOUNT
    number_format: str = ".3g"
    totals: bool = False
    """The margins of a table, which are tinted evenly."""
    backdrop: bool = False
    """Whether the chart is about the curves over them, which their numbers must not bury."""

    def colours(self) -> Array:
        """Red, green, blue and opacity, on a new last axis."""
        if self.totals:
            return np.broadcast_to(floats([0.5, 0.5, 0.5, 0.14]), (*self.values.shape, 4))
        colours = self.shading.colours(self.values, self.largest)
        if self.shading is Shading.AMOUNT:  # The rarest sea states are the ones that matter most.
            colours[..., 3] = np.maximum(colours[..., 3], _FAINTEST * (self.values > 0))
        return colours

    @property
    def largest(self) -> float:
        return float(np.abs(np.nan_to_num(self.values)).max())

    @property
    def legend(self) -> str:
        if self.shading is Shading.DIFFERENCE:
            return f"{self.label}, up to ±{self.largest:.3g}"
        return self.label

    def text(self, row: int, column: int) -> str:
        return cell_text(float(self.values[row, column]), self.number_format)


def cell_text(value: float, number_format: str) -> str:
    if math.isnan(value) or value == 0:
        return ""
    text = format(value, ".0f" if 1000 <= abs(value) < 1e7 else number_format)
    # A rare cell must not read as an empty one.
    return f"<{text[:-1]}1" if not text.strip("0.") else text


@dataclass(frozen=True)
class Label:
    """Text in the plot. One that would cover an earlier label is left out."""

    x: float
    y: float
    text: str
    ink: Ink = DATA_INK
    anchor: tuple[float, float] = (0.5, 0.5)
    """The point of the text that sits at (x, y): (0, 0) is its bottom left."""


@dataclass(frozen=True)
class Handle:
    """A line across the plot that the user drags to set an option."""

    option_key: str
    value: float
    axis: Which
    ink: Ink
    label: str = ""


Layer = Line | Points | Area | Cells | Label | Handle


@dataclass(frozen=True)
class Subject:
    """What a chart is of."""

    site: str = ""
    settings: tuple[str, ...] = ()
    """The model and the options that it was made with."""
    origin: str = ""
    """The same in words, as `ResultTable.origin`."""
    model: str = ""
    """The joint model's name, if it rests on one."""


@dataclass(frozen=True, eq=False)
class Chart:
    id: str
    """Names its files, so it is unique among a site's charts."""
    title: str
    x: ChartAxis
    y: ChartAxis
    layers: tuple[Layer, ...]
    """From back to front."""
    round: bool = False
    """Equal scales and no axes, as for a wave rose."""
    verbatim: tuple[str, ...] = ()
    """A user's words in the title, legend or labels, such as sites' names: never subscripted."""
    coarser: tuple["Chart", ...] = ()
    """The same with ever wider classes, for a page on which these cells' numbers do not fit."""
    sketch: Sketch | None = None
    """What the mouse can draw or drag on it in the window. The layers show the outcome."""
    subject: Subject = Subject()
    unedited: "Chart | None" = None
    """If a user has edited it. `engine.display.editing` sets this and the rest."""
    title_is_typed: bool = False
    legend_place: str = ""
    cautions: tuple[str, ...] = ()
    """What a reader must know of the edits. They are part of the picture, wherever it goes."""
    set_aside: tuple[str, ...] = ()
    """Why any edit is not used. This is for the user, and is no part of the picture."""

    @property
    def warnings(self) -> list[str]:
        return [f"Chart “{self.title}”: {text}" for text in (*self.cautions, *self.set_aside)]

    def axis(self, which: Which) -> ChartAxis:
        return self.x if which == "x" else self.y

    @property
    def legend(self) -> list[Line | Points | Area | Cells | Handle]:
        return [layer for layer in self.layers if not isinstance(layer, Label) and layer.label]

    def span(self, which: Which) -> tuple[float, float]:
        """The positions at the two ends of an axis."""
        axis = self.axis(which)
        values = [floats(axis.limits)] if axis.limits else self._values(which)
        places = axis.scale.position(np.concatenate([floats([]), *values]))
        places = places[np.isfinite(places)]
        if len(places) == 0:
            return 0.0, 1.0
        low, high = float(places.min()), float(places.max())
        if high == low:
            return low - 0.5, high + 0.5
        margin = 0.0 if axis.limits else 0.04 * (high - low)
        return (low if low == 0 else low - margin), high + margin

    def _values(self, which: Which) -> list[Array]:
        values = []
        for layer in self.layers:
            if isinstance(layer, Cells):
                values.append(layer.x_edges if which == "x" else layer.y_edges)
            elif not isinstance(layer, Handle):
                values.append(np.atleast_1d(floats(layer.x if which == "x" else layer.y)))
        return values
