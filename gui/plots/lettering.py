"""The text inside a live plot: cells' numbers over every line, and labels that keep off them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QTransform

from engine.arrays import Array, floats
from engine.display.charts import Chart, Label, Line, cell_text, subscripted
from gui.plots.items import CellsItem, WholeViewItem
from gui.plots.label_places import Room, overlap
from gui.widgets.symbols import draw_pieces, width_of

_SMALLEST_TEXT_PIXELS = 8
_LARGEST_TEXT_PIXELS = 11
_cell_text = lru_cache(maxsize=4096)(cell_text)


class LetteringItem(WholeViewItem):
    def __init__(self) -> None:
        super().__init__()
        self.number_boxes = self.label_boxes = np.empty((0, 4))
        """Left, top, right and bottom in pixels, as last painted."""
        self._room = Room(self.number_boxes, np.zeros(4))
        self._chart: Chart | None = None

    def show_text(
        self,
        chart: Chart,
        cells: Sequence[CellsItem],
        labels: Sequence[tuple[Label, QPointF, QColor]],
        ink: QColor,
        ground: QColor,
    ) -> None:
        self._chart, self._cells, self._labels = chart, cells, labels
        self._ink, self._ground = ink, ground
        self.update()

    def paint(self, painter: QPainter, *unused: Any) -> None:
        if self._chart is None:
            return
        to_pixels = painter.transform()
        view = to_pixels.mapRect(self.boundingRect())
        painter.resetTransform()
        ratio = painter.device().devicePixelRatioF()
        numbers = [self._numbers(cells, to_pixels, view, ratio) for cells in self._cells]
        self.number_boxes = np.concatenate([np.empty((0, 4)), *(boxes for _, boxes in numbers)])
        font = QFont(painter.font())
        font.setPixelSize(_LARGEST_TEXT_PIXELS)
        painter.setFont(font)
        self._paint_labels(painter, self._chart, to_pixels, view)
        for patches, boxes in numbers:
            for patch, (left, top) in zip(patches, boxes[:, :2].tolist(), strict=True):
                painter.drawImage(QPointF(left, top), patch)

    def _numbers(
        self, item: CellsItem, to_pixels: QTransform, view: QRectF, ratio: float
    ) -> tuple[list[QImage], Array]:
        """Their pictures and boxes. None, unless all can be read."""
        rows, columns, x, y = item.in_view(to_pixels, view)
        widths, heights = np.diff(x)[columns], -np.diff(y)[rows]
        if len(rows) == 0 or heights.min() < _SMALLEST_TEXT_PIXELS:
            return [], np.empty((0, 4))
        cells = item.cells
        values, first, which = np.unique(
            cells.values[rows, columns], return_index=True, return_inverse=True
        )
        texts = [_cell_text(value, cells.number_format) for value in values.tolist()]
        across = widths.min() / (0.62 * max(map(len, texts)) + 0.3)
        size = int(min(_LARGEST_TEXT_PIXELS, heights.min(), across))
        if size < _SMALLEST_TEXT_PIXELS:
            return [], np.empty((0, 4))
        shades = item.colours[rows[first], columns[first]]
        ground, ink = np.array(self._ground.getRgb())[:3], self._ink.rgb()
        # In steps too fine to see, or an edit of the largest cell would draw every patch anew.
        solid = ground + np.round(shades[:, 3:] / 5) / 51 * (shades[:, :3] - ground)
        packed = (np.round(solid).astype(int) @ [1 << 16, 1 << 8, 1]).tolist()
        patches = [
            _patch(text, size, ink, colour, ratio)
            for text, colour in zip(texts, packed, strict=True)
        ]
        sizes = floats([_measured(text, size) for text in texts])[which]
        middles = np.column_stack([x[columns] + widths / 2, y[rows] - heights / 2])
        corners = np.floor(middles - sizes / 2 + 0.5)
        return [patches[each] for each in which.tolist()], np.hstack([corners, corners + sizes])

    def _paint_labels(
        self, painter: QPainter, chart: Chart, to_pixels: QTransform, view: QRectF
    ) -> None:
        font = painter.font()
        height = round(QFontMetricsF(font).capHeight()) + 5
        room = self._room = self._room.refreshed(self.number_boxes, np.array(view.getCoords()))
        taken = np.empty((0, 4))
        for label, place, colour in self._labels:
            point = to_pixels.map(place)
            if not view.adjusted(-1, -1, 1, 1).contains(point):
                continue
            words = subscripted(label.text, chart.verbatim)
            width = width_of(words, font) + 4
            left = point.x() - width * label.anchor[0]
            left = max(view.left() + 1, min(left, view.right() - width))
            top = max(point.y() - height * (1 - label.anchor[1]), view.top())
            box = floats([left, top, left + width, top + height])
            painter.setPen(colour)
            if len(self.number_boxes) and overlap(box, self.number_boxes):
                found = room.moved(box, *_line_of(label, chart, to_pixels), taken)
                if found is None:
                    continue
                box, foot = found
                if foot is not None:
                    painter.drawLine(QPointF(*foot), QPointF(*np.clip(foot, box[:2], box[2:])))
                    painter.fillRect(QRectF(foot[0] - 2, foot[1] - 2, 4, 4), colour)
            elif overlap(box, taken):
                continue
            taken = np.concatenate([taken, box[None]])
            painter.fillRect(QRectF(box[0], box[1], width, height), self._ground)
            draw_pieces(painter, box[0] + 2, box[3] - 3, words)
        self.label_boxes = taken


def _line_of(label: Label, chart: Chart, to_pixels: QTransform) -> tuple[Array, Array]:
    """In pixels, the piece of line that a label names, its point first, and the other pieces."""
    x, y, start = floats([label.x]), floats([label.y]), 0
    for line in chart.layers:
        if isinstance(line, Line) and (at := (line.x == label.x) & (line.y == label.y)).any():
            x, y, start = line.x, line.y, int(at.argmax())
            break
    x = chart.x.scale.position(x) * to_pixels.m11() + to_pixels.dx()
    y = chart.y.scale.position(y) * to_pixels.m22() + to_pixels.dy()
    points, drawn = np.column_stack([x, y]), np.isfinite(x + y)
    piece = np.cumsum(~drawn)
    is_own = piece == piece[start]
    return np.concatenate([points[start, None], points[drawn & is_own]]), points[drawn & ~is_own]


def _font(size: int) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    return font


@lru_cache(maxsize=4096)
def _measured(text: str, size: int) -> tuple[int, int]:
    metrics = QFontMetricsF(_font(size))
    return round(metrics.horizontalAdvance(text)) + 2, round(metrics.capHeight()) + 2


@lru_cache(maxsize=4096)
def _patch(text: str, size: int, ink: int, ground: int, ratio: float) -> QImage:
    """A number on its cell's own colour, so that no line runs through it."""
    width, height = _measured(text, size)
    patch = QImage(round(width * ratio), round(height * ratio), QImage.Format.Format_RGB32)
    patch.setDevicePixelRatio(ratio)
    patch.fill(QColor.fromRgb(ground))
    with QPainter(patch) as painter:
        painter.setFont(_font(size))
        painter.setPen(QColor.fromRgb(ink))
        painter.drawText(1, height - 1, text)
    return patch.copy()  # Without its paint engine, which is larger than the picture.
