"""A pyqtgraph axis whose ticks come from a chart's scale, at any zoom."""

from html import escape
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from engine.report.charts import SUBSCRIPTED, ChartAxis
from engine.report.scales import LinearScale, Scale


class ScaleAxis(pg.AxisItem):  # type: ignore[misc]
    def __init__(self, orientation: str) -> None:
        super().__init__(orientation)
        self._scale: Scale = LinearScale()
        self._label = ""
        self._texts: dict[float, str] = {}
        self.enableAutoSIPrefix(False)
        self.setStyle(hideOverlappingLabels=False, maxTextLevel=0)

    def show_axis(self, axis: ChartAxis) -> None:
        if axis.scale != self._scale:
            self._scale = axis.scale
            self.picture = None
            self.update()
        if axis.label != self._label:
            self._label = axis.label
            self.setLabel(SUBSCRIPTED.sub(r"\1\3<sub>\2\4</sub>", escape(axis.label)))

    def set_colour(self, colour: QColor) -> None:
        self.setPen(colour)
        self.setTextPen(colour)

    def boundingRect(self) -> QRectF:
        """With room for the labels at the ends, which pyqtgraph would otherwise drop."""
        return QRectF(super().boundingRect()).adjusted(-14, -8, 14, 8)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        room = 52 if self.orientation == "bottom" else 28
        self._texts = dict(self._scale.ticks(low, high, int(size / room)))
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], *unused: Any) -> list[str]:
        return [self._texts.get(value, "") for value in values]
