"""One live chart: zoom, reset, a read-out under the cursor, and the editor's selected cell."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QPalette, QShortcut
from PySide6.QtWidgets import (
    QGraphicsRectItem,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.display.charts import Cells, Chart, ChartAxis, Handle, Quantity
from engine.display.editing.cropping import cropped
from engine.display.editing.limits import Span
from engine.display.palette import DATA_INK
from engine.display.scales import NamedScale
from gui.plots.axis import ScaleAxis
from gui.plots.layers import LayerItems, pen_for
from gui.plots.legend import Legend
from gui.plots.requests import Part
from gui.plots.sketch_item import SketchItem
from gui.plots.warning_line import WarningLine
from gui.widgets.symbols import as_html

Marked = Mapping[Quantity, tuple[float, float]]
_ZOOM_STEP = 0.7
_PAN_STEP = 0.1
_PAN_KEYS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, 1), "Down": (0, -1)}


class ChartWidget(QWidget):
    handle_dragged = Signal(str, object, object)
    """An option's key, its new value as a number or as text, and the drag."""
    menu_requested = Signal(object, QPoint, bool)
    """This widget, where on the screen, and whether only the edits are wanted."""
    edit_requested = Signal(object, object)
    """The chart, and a `Request`."""
    point_clicked = Signal(object)
    """The value there of each `Quantity` on the axes."""

    def __init__(self) -> None:
        super().__init__(autoFillBackground=True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.chart: Chart | None = None
        self._marked: Marked = {}
        self._drag = object()
        self._axes = {side: ScaleAxis(side) for side in ("bottom", "left")}
        self.plot = pg.PlotWidget(axisItems=self._axes, enableMenu=False)
        self.plot.setAccessibleName("Chart")
        self.plot.hideButtons()
        self.plot.showGrid(True, True, 0.1)
        self.plot.getPlotItem().layout.setContentsMargins(4, 8, 14, 5)
        for axis in self._axes.values():
            axis.setZValue(-1000)  # Its grid goes under the cells' numbers.
        self.view = self.plot.getViewBox()
        self.view.disableAutoRange()
        self.layers = LayerItems(self, self.view, self._handle_moved)
        self.sketch = SketchItem(self, self.handle_dragged.emit)
        self.view.addItem(self.sketch, ignoreBounds=True)
        self.marker = QGraphicsRectItem()
        self.marker.setZValue(1500)
        self.view.addItem(self.marker, ignoreBounds=True)
        self.legend = Legend()
        self.legend.double_clicked.connect(self._request_edit)
        self.hint = QLabel(wordWrap=True, indent=8, textFormat=Qt.TextFormat.PlainText)
        self.hint.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.hint.hide()
        self.warning = WarningLine()
        self.warning.remedy_chosen.connect(self._request_edit)
        self._build_heading()
        self._apply_palette()
        self.view.sigRangeChangedManually.connect(lambda: self.reset_button.show())
        self.view.sigRangeChanged.connect(lambda: self.mark(self._marked))
        self.plot.scene().sigMouseMoved.connect(self._read_out)
        self.plot.scene().sigMouseClicked.connect(self._clicked)
        self.customContextMenuRequested.connect(self._request_menu)
        for key, (across, up) in _PAN_KEYS.items():
            shortcut = QShortcut(key, self.plot, context=Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(partial(self.pan, across, up))

    def _build_heading(self) -> None:
        self._title = QLabel(textFormat=Qt.TextFormat.RichText)
        self.read_out = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.read_out.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.read_out.hide()
        self.reset_button = QToolButton(autoRaise=True)
        self.reset_button.setText("Reset zoom")
        self.reset_button.setToolTip("A double click on the chart does the same.")
        self.reset_button.hide()
        self.reset_button.clicked.connect(self.reset_zoom)
        self.copy_button = copy = QToolButton(autoRaise=True)
        copy.setText("Copy…")
        copy.setToolTip(
            "Copy this chart or its numbers, or export it. A right click does the same."
        )
        copy.clicked.connect(lambda: self._request_menu(copy.geometry().bottomLeft()))
        self.edit_button = edit = QToolButton(autoRaise=True)
        edit.setText("Edit…")
        edit.setToolTip("Or double-click the title, an axis or an entry of the legend.")
        edit.clicked.connect(lambda: self._request_menu(edit.geometry().bottomLeft(), True))
        heading = QHBoxLayout()
        heading.setContentsMargins(8, 0, 0, 0)
        for label in (self._title, self.read_out):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            heading.addWidget(label, 1)
        heading.addWidget(self.reset_button)
        heading.addWidget(edit)
        heading.addWidget(copy)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(heading)
        column.addWidget(self.warning)
        column.addWidget(self.plot, 1)
        column.addWidget(self.legend)
        column.addWidget(self.hint)

    def show_chart(self, chart: Chart, keep_zoom: bool = True) -> None:
        previous, self.chart = self.chart, chart
        if not (keep_zoom and previous and _look_alike(previous, chart)):
            self._draw(chart, previous, keep_zoom)

    def _draw(self, chart: Chart, previous: Chart | None, keep_zoom: bool) -> None:
        title = as_html(chart.title, chart.verbatim)
        self._title.setText(title)
        self._title.setToolTip(title)
        # Names stand at the centres of cells, where a line would strike out the numbers.
        has_cells = any(isinstance(layer, Cells) for layer in chart.layers)
        grid = [
            not (has_cells and isinstance(axis.scale, NamedScale)) for axis in (chart.x, chart.y)
        ]
        self.plot.showGrid(*grid)
        self.plot.setAccessibleDescription(chart.title)
        for side, axis in zip(self._axes, (chart.x, chart.y), strict=True):
            self._axes[side].show_axis(axis)
            if self._axes[side].isVisible() == chart.round:  # Showing it anew lays it out anew.
                self.plot.showAxis(side, not chart.round)
        self.view.setAspectLocked(chart.round)
        self.plot.setAntialiasing(chart.round)
        self.layers.show_chart(chart)
        self.sketch.show_chart(chart)
        self.hint.setText(chart.sketch.hint if chart.sketch else "")
        self.hint.setVisible(bool(chart.sketch))
        self.legend.show_entries(
            [] if chart.legend_place == "none" else chart.legend, chart.verbatim
        )
        if chart.unedited or (previous and previous.unedited):
            self._show_edits(chart)
        same_axes = previous is not None and _frame(previous) == _frame(chart)
        if not (keep_zoom and same_axes and self.zoomed):
            self.reset_zoom()

    def _show_edits(self, chart: Chart) -> None:
        self.warning.show_chart(chart)
        hidden = len((chart.unedited or chart).legend) - len(chart.legend)
        self.edit_button.setText(f"Edit ({hidden} hidden)…" if hidden else "Edit…")

    @property
    def zoom_spans(self) -> tuple[Span, Span] | None:
        """The positions in view, if the user has zoomed a chart that has axes."""
        if not self.zoomed or not self.chart or self.chart.round:
            return None
        (left, right), (low, high) = self.view.viewRange()
        return (float(left), float(right)), (float(low), float(high))

    @property
    def chart_as_seen(self) -> Chart:
        assert self.chart
        return cropped(self.chart, *spans) if (spans := self.zoom_spans) else self.chart

    @property
    def zoomed(self) -> bool:
        return not self.reset_button.isHidden()

    def reset_zoom(self) -> None:
        if self.chart:
            self.view.setRange(xRange=self.chart.span("x"), yRange=self.chart.span("y"), padding=0)
        self.reset_button.hide()

    def zoom(self, steps: int) -> None:
        self.view.scaleBy((_ZOOM_STEP**steps,) * 2)
        self.reset_button.show()

    def pan(self, across: int, up: int) -> None:
        size = self.view.viewRect().size() * _PAN_STEP
        self.view.translateBy((across * size.width(), up * size.height()))
        self.reset_button.show()

    def mark(self, marked: Marked) -> None:
        """Outline a cell, or the band of one of its classes where only one axis shows it."""
        self._marked = marked
        chart = self.chart
        shown = chart is not None and bool({chart.x.quantity, chart.y.quantity} & set(marked))
        self.marker.setVisible(shown)
        if chart and shown:
            x_range, y_range = self.view.viewRange()
            left, right = _marked_span(chart.x, marked, x_range)
            low, high = _marked_span(chart.y, marked, y_range)
            self.marker.setRect(QRectF(left, low, right - left, high - low))
            is_cell = chart.x.quantity in marked and chart.y.quantity in marked
            self.marker.setPen(pen_for(self, DATA_INK) if is_cell else Qt.PenStyle.NoPen)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "warning"):
            self._apply_palette()
        super().changeEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.position().y() < self.copy_button.geometry().bottom():
            self._request_edit(Part.TITLE)

    def leaveEvent(self, event: QEvent) -> None:
        self._show_read_out("")

    def _apply_palette(self) -> None:
        self.plot.setBackground(self.palette().color(QPalette.ColorRole.Base))
        text = self.palette().color(QPalette.ColorRole.Text)
        for axis in self._axes.values():
            axis.set_colour(text)
        text.setAlphaF(0.12)
        self.marker.setBrush(text)
        if self.chart:
            self._draw(self.chart, self.chart, keep_zoom=True)
            self.mark(self._marked)

    def _request_menu(self, point: QPoint, only_edits: bool = False) -> None:
        self.menu_requested.emit(self, self.mapToGlobal(point), only_edits)

    def _request_edit(self, request: object) -> None:
        # Later, or a dialog would take the release of the button from under this widget.
        QTimer.singleShot(0, self, partial(self.edit_requested.emit, self.chart, request))

    def _clicked(self, click: Any) -> None:
        if click.double() and self.sketch.take_double_click(click.scenePos()):
            return
        chart, values = self.chart, self._values_at(click.scenePos())
        plot, point = self.view.sceneBoundingRect(), click.scenePos()
        on_axis = point.x() < plot.left() or point.y() > plot.bottom()
        if click.double() and on_axis and chart and not chart.round:
            self._request_edit(Part.X_AXIS if point.y() > plot.bottom() else Part.Y_AXIS)
        elif click.double():
            self.reset_zoom()
        elif chart and values and click.button() == Qt.MouseButton.LeftButton:
            self.point_clicked.emit({chart.x.quantity: values[0], chart.y.quantity: values[1]})

    def _values_at(self, scene_point: QPointF) -> tuple[float, float] | None:
        chart = self.chart
        if not chart or chart.round or not self.view.sceneBoundingRect().contains(scene_point):
            return None
        point = self.view.mapSceneToView(scene_point)
        return float(chart.x.scale.value(point.x())), float(chart.y.scale.value(point.y()))

    def _read_out(self, scene_point: QPointF) -> None:
        chart, values = self.chart, self._values_at(scene_point)
        if not chart or not values:
            self._show_read_out("")
            return
        x, y = values
        parts = [
            f"{axis.label.split(', ')[-1]}: {axis.scale.text(value)}"
            for axis, value in ((chart.x, x), (chart.y, y))
        ]
        for cells in (layer for layer in chart.layers if isinstance(layer, Cells)):
            row = int(np.searchsorted(cells.y_edges, y)) - 1
            column = int(np.searchsorted(cells.x_edges, x)) - 1
            if 0 <= row < cells.values.shape[0] and 0 <= column < cells.values.shape[1]:
                if text := cells.text(row, column):
                    parts.append(f"cell: {text}")
                break
        self._show_read_out("    ".join(parts))

    def _show_read_out(self, text: str) -> None:
        """In the title's place: beside another chart there is no room for both."""
        self.read_out.setText(text)
        self.read_out.setVisible(bool(text))
        self._title.setVisible(not text or self.width() > 800)

    def _handle_moved(self, handle: Handle, position: float, ended: bool) -> None:
        if self.chart:
            axis = self.chart.x if handle.axis == "x" else self.chart.y
            self.handle_dragged.emit(
                handle.option_key, float(axis.scale.value(position)), self._drag
            )
        if ended:
            self._drag = object()


def _look_alike(one: Chart, other: Chart) -> bool:
    """As a chart that was drawn ahead of its result does, and the one in that result."""
    return all(value is vars(other)[name] for name, value in vars(one).items() if name != "subject")


def _frame(chart: Chart) -> tuple[object, ...]:
    """A zoom is kept while this stays the same."""
    typed = [
        end
        for axis in (chart.x, chart.y)
        for end, is_typed in zip(axis.limits or (), axis.typed_ends, strict=False)
        if is_typed
    ]
    return chart.id, chart.x.scale, chart.y.scale, *(f"{end:.6g}" for end in typed)


def _marked_span(axis: ChartAxis, marked: Marked, visible: list[float]) -> tuple[float, float]:
    low, high = visible
    if axis.quantity not in marked:
        return low, high
    start, end = np.nan_to_num(axis.scale.position(marked[axis.quantity]), nan=low - 1)
    return float(start), float(end)
