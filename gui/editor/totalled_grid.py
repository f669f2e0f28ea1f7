"""The grid with its row and column totals, which stay in sight while it scrolls."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QGridLayout,
    QHeaderView,
    QLabel,
    QScrollBar,
    QTableView,
)
from shiboken6 import isValid

from engine.arrays import Array
from gui.editor.cell_delegate import CellDelegate
from gui.editor.grid_model import Grid, GridModel
from gui.editor.grid_view import GridView

_OFF = Qt.ScrollBarPolicy.ScrollBarAlwaysOff
_ZOOMS = (0.6, 0.7, 0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0, 2.5)


class _Totals(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.numbers = GridModel(self)
        self.setModel(self.numbers)
        self.setItemDelegate(CellDelegate(self, self.numbers))
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.viewport().setBackgroundRole(QPalette.ColorRole.AlternateBase)


class TotalledGrid(QFrame):
    def __init__(self, view: GridView, model: GridModel) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._view, self._model = view, model
        self.row_totals, self.column_totals = _Totals("Row totals"), _Totals("Column totals")
        self.grand_total = _Totals("Total")
        self.corner = QLabel(view, textFormat=Qt.TextFormat.PlainText)
        self.corner.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.corner.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.row_totals.verticalHeader().hide()
        self.grand_total.verticalHeader().hide()
        self.column_totals.horizontalHeader().hide()
        self.grand_total.horizontalHeader().hide()
        self.zoom = 1.0
        self._row_height = 0
        self._empty_total = ""
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self._parts = (view, self.row_totals, self.column_totals, self.grand_total)
        for place, part in enumerate(self._parts):
            part.setFrameShape(QFrame.Shape.NoFrame)
            part.setHorizontalScrollBarPolicy(_OFF)
            part.setVerticalScrollBarPolicy(_OFF)
            for header in (part.horizontalHeader(), part.verticalHeader()):
                header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
                header.setMinimumSectionSize(1)
                header.setHighlightSections(False)
            part.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
            layout.addWidget(part, *divmod(place, 2))
        # The scroll bars lie outside the totals, and move them with the cells.
        down = _LinkedScrollBar(view.verticalScrollBar(), self.row_totals.verticalScrollBar())
        across = _LinkedScrollBar(
            view.horizontalScrollBar(), self.column_totals.horizontalScrollBar()
        )
        layout.addWidget(down, 0, 2)
        layout.addWidget(across, 2, 0)
        self._narrowest_column = 0
        self._fit_rows()
        view.zoomed.connect(self.zoom_by)

    def zoom_by(self, steps: int) -> None:
        """Zero resets it."""
        level = min(max(_ZOOMS.index(self.zoom) + steps, 0), len(_ZOOMS) - 1)
        self.zoom = _ZOOMS[level] if steps else 1.0
        self._view.finish_edit()
        font = QFont(self.font())
        font.setPointSizeF(self.fontInfo().pointSizeF() * self.zoom)
        for part in self._parts:
            for each in (part, part.horizontalHeader(), part.verticalHeader(), self.corner):
                each.setFont(font)
        self._fit_rows()
        self.show_grid(self._model.grid, self.corner.text(), self._empty_total)
        self._view.scrollTo(self._view.currentIndex())

    def _fit_rows(self) -> None:
        self._row_height = self._view.fontMetrics().height() + 4
        for part in self._parts:
            part.verticalHeader().setDefaultSectionSize(self._row_height)
            part.horizontalHeader().setFixedHeight(self._row_height + 3)
        for part in (self.column_totals, self.grand_total):
            part.setFixedHeight(self._row_height)

    def show_grid(self, grid: Grid, corner: str, empty_total: str = "") -> None:
        self._model.show_grid(grid)
        self._empty_total = empty_total

        def totals(values: Array, rows: list[str], columns: list[str]) -> Grid:
            plain = replace(grid, shading=None, marked=None, when_empty=empty_total)
            blank = {(i, j): "" for i, j in np.ndindex(values.shape) if not grid.is_class(i, j)}
            plain = replace(plain, texts=blank, slips={}, body=None, spare=0)
            return replace(plain, values=values, row_labels=rows, column_labels=columns)

        values = grid.values
        self.row_totals.numbers.show_grid(totals(values.sum(1, keepdims=True), [], ["Total"]))
        self.column_totals.numbers.show_grid(totals(values.sum(0, keepdims=True), ["Total"], []))
        self.grand_total.numbers.show_grid(totals(values.sum(keepdims=True), [], []))

        def width(*texts: str) -> int:
            advance = self._view.fontMetrics().horizontalAdvance
            return max(map(advance, sorted(texts, key=len)[-4:])) + 10

        sums = self.column_totals.numbers.grid
        widest = sums.text(0, int(np.abs(sums.values).argmax())) if values.size else ""
        largest = np.unravel_index(np.abs(values).argmax(), values.shape) if values.size else None
        cell = grid.text(int(largest[0]), int(largest[1])) if largest else ""
        self._narrowest_column = width(widest, cell, empty_total or "000", *grid.column_labels)
        side = width(corner, "Total", *grid.row_labels) + 4
        for part in (self._view, self.column_totals):
            if part.verticalHeader().maximumWidth() != side:
                part.verticalHeader().setFixedWidth(side)
                part.updateGeometries()  # Qt would leave the cells where they were.
        total_width = (
            width("Total", self.grand_total.numbers.grid.text(0, 0), widest, empty_total) + 8
        )
        for part in (self.row_totals, self.grand_total):
            part.setFixedWidth(total_width)
            part.horizontalHeader().setDefaultSectionSize(total_width)
        self.corner.setText(corner)
        self.corner.setGeometry(0, 0, side, self._row_height + 3)
        self.corner.raise_()
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _share_width(self) -> None:
        room = self.width() - self._view.verticalHeader().maximumWidth() - self.row_totals.width()
        room -= self._view.verticalScrollBar().sizeHint().width() + 4
        share = min(room // max(self._model.columnCount(), 1), round(110 * self.zoom))
        width = max(self._narrowest_column, share)
        for part in (self._view, self.column_totals):
            if part.horizontalHeader().defaultSectionSize() != width:
                part.horizontalHeader().setDefaultSectionSize(width)


class _LinkedScrollBar(QScrollBar):
    """Moves the cells and their totals together. It also hears them as they are destroyed."""

    def __init__(self, cells: QScrollBar, totals: QScrollBar) -> None:
        super().__init__(cells.orientation())
        self._cells, self._totals = cells, totals
        self._follow_range(0, 0)
        cells.rangeChanged.connect(self._follow_range)
        totals.rangeChanged.connect(self._place_totals)
        totals.actionTriggered.connect(self._follow_totals)
        for source, target in ((self, cells), (cells, self), (cells, totals)):
            source.valueChanged.connect(target.setValue)

    def _follow_range(self, low: int, high: int) -> None:
        self.setRange(low, high)
        self.setVisible(high > low)
        if high > low and isValid(self._cells):
            self.setPageStep(self._cells.pageStep())

    def _place_totals(self) -> None:
        if isValid(self) and isValid(self._totals) and self.maximum():
            self._totals.setValue(self.value())

    def _follow_totals(self) -> None:
        self.setValue(self._totals.sliderPosition())
