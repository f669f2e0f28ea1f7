"""The models, best fit first. The button on the left chooses one; a tick on the right overlays."""

from collections.abc import Collection
from html import escape

from PySide6.QtCore import QEvent, QRect, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPalette
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyleOptionButton,
    QStyleOptionViewItem,
    QToolTip,
    QTreeWidget,
    QTreeWidgetItem,
)

from engine.analyses.fit.model_tables import tail_note
from engine.display.tables import Column
from engine.joint.ranking import RankedModel, Ranking
from engine.joint.registry import DEFAULT_MODEL, MODELS
from gui.theme import with_visible_ticks
from gui.widgets.model_index import Index

_ID = Qt.ItemDataRole.UserRole
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_CHI2 = Column("χ²", number_format=".0f")
_TAIL = Column("Misfit in high seas", number_format=".0%")
_BUTTON_WIDTH = QStyle.PixelMetric.PM_ExclusiveIndicatorWidth
_OVERLAY = 3
RECOMMENDED = "★"
_HEADINGS = {
    "Use": "The model that gives the design values and contours their periods. For a table it also "
    "gives the design Hs.",
    "Misfit\n(χ²)": "Misfit over the whole table: lower is better.",
    "In high\nseas": "Misfit to the heights of the highest sea states: lower is better.",
    "Also\ndraw": "Draw this model's own lines on the chart, to compare. No design value changes.",
}


def _notes(ranked: RankedModel) -> tuple[str, ...]:
    tail = ranked.goodness.tail
    side = (
        f"On average the model lies {abs(tail.bias):.1%} {'below' if tail.bias < 0 else 'above'}."
    )
    return (ranked.model.method, f"{tail_note(tail)} {side}", *ranked.model.warnings)


def _toggle(row: QTreeWidgetItem) -> None:
    ticked = row.checkState(_OVERLAY) == Qt.CheckState.Checked
    row.setCheckState(_OVERLAY, Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)


def _name(model_id: str) -> str:
    return MODELS[model_id].name + f" {RECOMMENDED}" * (model_id == DEFAULT_MODEL)


class ModelList(QTreeWidget):
    model_chosen = Signal(str)
    overlays_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Models")
        self.setIndentation(self.style().pixelMetric(_BUTTON_WIDTH) + 4)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setUniformRowHeights(True)
        self.setHeaderLabels(list(_HEADINGS))
        for column, tip in enumerate(_HEADINGS.values()):
            self.headerItem().setToolTip(column, f"<p>{tip}</p>")
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._chosen, self._ranking = "", Ranking((), ())
        self._overlays: Collection[str] = ()
        self.rows = [QTreeWidgetItem(self) for _ in MODELS]
        for row, model in zip(self.rows, MODELS.values(), strict=True):
            row.setData(0, _ID, model.id)
            row.setText(0, _name(model.id))
            row.setCheckState(_OVERLAY, Qt.CheckState.Unchecked)
            for column in range(1, self.columnCount()):
                row.setTextAlignment(column, _RIGHT)
        self.setFixedHeight(
            len(MODELS) * self.sizeHintForRow(0) + self.header().sizeHint().height() + 6
        )
        self.currentItemChanged.connect(self._current_changed)
        self.itemChanged.connect(self._ticked)

    def row_of(self, model_id: str) -> QTreeWidgetItem:
        return next(row for row in self.rows if row.data(0, _ID) == model_id)

    def show_choice(self, chosen: str, overlays: Collection[str]) -> None:
        self._chosen, self._overlays = chosen, overlays
        self.blockSignals(True)
        for row in self.rows:
            ticked = row.data(0, _ID) in overlays
            row.setCheckState(
                _OVERLAY, Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
            )
        self.setCurrentItem(self.row_of(chosen))
        self.blockSignals(False)

    def show_ranking(self, ranking: Ranking) -> None:
        self._ranking = ranking
        lines = [
            (each.model.id, _CHI2.text(each.goodness.chi2), _TAIL.text(each.goodness.tail.error))
            for each in ranking.fitted
        ] + [(each.definition.id, "no fit", "") for each in ranking.unfitted]
        self.blockSignals(True)
        for row, (model_id, *figures) in zip(self.rows, lines, strict=True):
            row.setData(0, _ID, model_id)
            for column, text in enumerate([_name(model_id), *figures]):
                row.setText(column, text)
        self.blockSignals(False)
        self.show_choice(self._chosen, self._overlays)
        self.set_stale(False)

    def tip(self, model_id: str) -> str:
        fitted = (_notes(each) for each in self._ranking.fitted if each.model.id == model_id)
        reasons = (each.reason for each in self._ranking.unfitted if each.definition.id == model_id)
        notes = (MODELS[model_id].source, *next(fitted, ()), *reasons)
        return "".join(f"<p>{escape(note)}</p>" for note in notes)

    def viewportEvent(self, event: QEvent) -> bool:
        """A tip is worded when it is asked for, not at every edit."""
        if isinstance(event, QHelpEvent) and (row := self.itemAt(event.pos())) is not None:
            tip = self.tip(row.data(0, _ID))
            QToolTip.showText(event.globalPos(), tip, self.viewport(), self.visualItemRect(row))
            return True
        return super().viewportEvent(event)

    def set_stale(self, stale: bool) -> None:
        self.blockSignals(True)
        grey = self.palette().brush(QPalette.ColorRole.PlaceholderText)
        for row in self.rows:
            for column in range(1, self.columnCount()):
                row.setData(column, Qt.ItemDataRole.ForegroundRole, grey if stale else None)
        self.blockSignals(False)

    def drawRow(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        option = QStyleOptionViewItem(option)
        option.palette = with_visible_ticks(option.palette)
        super().drawRow(painter, option, index)

    def drawBranches(self, painter: QPainter, rect: QRect, index: Index) -> None:
        """A radio button, where a tree would have its branch."""
        button = QStyleOptionButton()
        button.initFrom(self)
        side = self.style().pixelMetric(_BUTTON_WIDTH) - 1
        button.rect = QRect(rect.x() + 2, rect.y() + (rect.height() - side) // 2, side, side)
        button.palette = with_visible_ticks(self.palette())
        states = QStyle.StateFlag
        chosen = index.data(_ID) == self._chosen
        button.state = states.State_Enabled | (states.State_On if chosen else states.State_Off)
        self.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorRadioButton, button, painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click on a tick box overlays that model without also choosing it."""
        row = self.itemAt(event.position().toPoint())
        if row is not None and self.columnAt(round(event.position().x())) == _OVERLAY:
            _toggle(row)
        elif row is not None:
            self.setCurrentItem(row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and (row := self.currentItem()) is not None:
            _toggle(row)
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Qt would toggle the box again here."""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Dragging chooses nothing."""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def _current_changed(self, row: QTreeWidgetItem | None) -> None:
        if row is not None and row.data(0, _ID) != self._chosen:
            self.model_chosen.emit(row.data(0, _ID))

    def _ticked(self) -> None:
        ticked = {
            row.data(0, _ID)
            for row in self.rows
            if row.checkState(_OVERLAY) == Qt.CheckState.Checked
        }
        kept = [each for each in self._overlays if each in ticked]
        self.overlays_chosen.emit((*kept, *sorted(ticked.difference(kept))))
