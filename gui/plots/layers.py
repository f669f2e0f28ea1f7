"""A chart's layers as pyqtgraph items, reused from one redraw to the next."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QSignalBlocker, Qt
from PySide6.QtGui import QBrush, QColor, QPalette, QPen
from PySide6.QtWidgets import QGraphicsPathItem, QWidget

from engine.display.charts import Area, Cells, Chart, Handle, Label, Line, Points
from engine.display.palette import Ink
from gui.plots.items import CellsItem, CurveItem
from gui.plots.lettering import LetteringItem
from gui.theme import ink_colour

MARKERS = {"circle": "o", "square": "s", "triangle": "t1", "cross": "x"}
_PIXELS_PER_POINT = 4 / 3
_NO_PEN = QPen(Qt.PenStyle.NoPen)


def pen_for(widget: QWidget, ink: Ink) -> QPen:
    # A cosmetic pen counts the screen's own pixels, of which a scaled display has more.
    width = max(1.0, ink.width * _PIXELS_PER_POINT) * widget.devicePixelRatioF()
    pen = QPen(ink_colour(widget, ink.colour), width)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if ink.dashes:
        pen.setDashPattern(list(ink.dashes))
    return pen


@cache
def _brush(colour: int) -> QBrush:
    """pyqtgraph would draw its symbols anew for each new pen or brush."""
    return QBrush(QColor.fromRgba(colour))


def fill_for(widget: QWidget, area: Area) -> QColor:
    colour = ink_colour(widget, area.ink.colour)
    colour.setAlphaF(area.opacity)
    return colour


class LayerItems:
    def __init__(
        self, widget: QWidget, view: Any, dragged: Callable[[Handle, float, bool], None]
    ) -> None:
        """`dragged` gets a handle, its new position, and whether the drag has ended."""
        self._widget, self._view, self._dragged = widget, view, dragged
        self._pools: dict[type, list[Any]] = {}
        self.lettering = LetteringItem()
        self.lettering.setZValue(900)  # Over lines, and under points, which its ground would cut.
        view.addItem(self.lettering, ignoreBounds=True)
        self._thinned: list[tuple[Any, Line, Chart]] = []
        view.sigXRangeChanged.connect(self._show_detail)

    def _show_detail(self) -> None:
        for item, line, chart in self._thinned:
            assert line.detail
            x, y = line.detail(*chart.x.scale.value(self._view.viewRange()[0]))
            self._update(item, replace(line, x=x, y=y), chart)

    def show_chart(self, chart: Chart) -> None:
        used = dict.fromkeys(self._pools, 0)
        labels = []
        self._thinned = []
        x_at, y_at = chart.x.scale.position, chart.y.scale.position
        for depth, layer in enumerate(chart.layers):
            if isinstance(layer, Label):
                place = QPointF(float(x_at(layer.x)), float(y_at(layer.y)))
                labels.append((layer, place, ink_colour(self._widget, layer.ink.colour)))
                continue
            kind = type(layer)
            item = self._item(kind, used.get(kind, 0))
            used[kind] = used.get(kind, 0) + 1
            self._update(item, layer, chart)
            if isinstance(layer, Line) and layer.detail:
                self._thinned.append((item, layer, chart))
            item.setZValue(depth + (1000 if kind in (Points, Handle) else 0))
            item.show()
        self._show_detail()
        for kind, pool in self._pools.items():
            for item in pool[used[kind] :]:
                item.hide()
        roles = QPalette.ColorRole.Text, QPalette.ColorRole.Base
        ink, ground = map(self._widget.palette().color, roles)
        cells = self._pools.get(Cells, [])[: used.get(Cells, 0)]
        self.lettering.show_text(chart, cells, labels, ink, ground)

    def _item(self, kind: type, index: int) -> Any:
        pool = self._pools.setdefault(kind, [])
        if index == len(pool):
            makers: dict[type, Callable[[], Any]] = {
                Line: CurveItem,
                Points: pg.ScatterPlotItem,
                Area: QGraphicsPathItem,
                Cells: CellsItem,
                Handle: self._new_handle,
            }
            pool.append(makers[kind]())
            self._view.addItem(pool[-1], ignoreBounds=True)
        return pool[index]

    def _new_handle(self) -> Any:
        line = pg.InfiniteLine(movable=True)
        line.sigDragged.connect(lambda: self._dragged(line.handle, line.value(), False))
        line.sigPositionChangeFinished.connect(
            lambda: self._dragged(line.handle, line.value(), True)
        )
        return line

    def _update(
        self, item: Any, layer: Line | Points | Area | Cells | Handle, chart: Chart
    ) -> None:
        widget = self._widget
        x_at, y_at = chart.x.scale.position, chart.y.scale.position
        match layer:
            case Line():
                item.show_curve(x_at(layer.x), y_at(layer.y), pen_for(widget, layer.ink))
            case Points():
                x, y = x_at(layer.x), y_at(layer.y)
                placed = np.isfinite(x + y)
                item.setData(
                    x[placed],
                    y[placed],
                    symbol=MARKERS[layer.marker],
                    size=layer.size * 1.5,
                    pen=_NO_PEN,
                    brush=_brush(ink_colour(widget, layer.ink.colour).rgba()),
                )
            case Area():
                item.setPath(pg.arrayToQPath(x_at(layer.x), y_at(layer.y), connect="finite"))
                item.setPen(pen_for(widget, Ink(layer.ink.colour, width=0.5)))
                item.setBrush(fill_for(widget, layer))
            case Cells():
                item.show_cells(layer, x_at(layer.x_edges), y_at(layer.y_edges))
            case Handle():
                item.handle = layer
                item.setAngle(90 if layer.axis == "x" else 0)
                item.setPen(pen_for(widget, layer.ink))
                vertical = layer.axis == "x"
                item.setCursor(
                    Qt.CursorShape.SplitHCursor if vertical else Qt.CursorShape.SplitVCursor
                )
                if not item.moving:
                    # Silently, since new bounds count as a move. They keep it within reach.
                    with QSignalBlocker(item):
                        item.setBounds(chart.span(layer.axis))
                    item.setValue(float((x_at if vertical else y_at)(layer.value)))
