"""The grid of cells, with Excel's keys and its fill handle."""

from collections.abc import Callable

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QLineEdit, QTableView

from gui.editor.cell_delegate import EditingDelegate
from gui.editor.grid_model import GridModel
from gui.editor.navigation import DOWN, LEFT, RIGHT, UP, Block, Cell, edge_of_data
from gui.widgets.model_index import Index

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_Select = QItemSelectionModel.SelectionFlag
_ARROWS: dict[int, Cell] = {
    _Key.Key_Down: DOWN,
    _Key.Key_Up: UP,
    _Key.Key_Right: RIGHT,
    _Key.Key_Left: LEFT,
}
_ZOOM_KEYS: dict[int, int] = {
    _Key.Key_Plus: 1,
    _Key.Key_Equal: 1,
    _Key.Key_Minus: -1,
    _Key.Key_0: 0,
}
_WHEEL_NOTCH = 120


def _zooms(event: QKeyEvent) -> bool:
    return event.key() in _ZOOM_KEYS and bool(event.modifiers() & _Modifier.ControlModifier)


def _entry_step(event: QKeyEvent) -> Cell | None:
    """The direction of Enter or Tab."""
    back = bool(event.modifiers() & _Modifier.ShiftModifier)
    if event.key() in (_Key.Key_Return, _Key.Key_Enter):
        return UP if back else DOWN
    if event.key() in (_Key.Key_Tab, _Key.Key_Backtab):
        return LEFT if back or event.key() == _Key.Key_Backtab else RIGHT
    return None


class GridView(QTableView):
    filled = Signal(object, object)
    """The block whose handle was dragged, and the block that it was stretched to."""
    ran_over = Signal()
    """The cursor needs a spare row below the last."""
    spilled = Signal(object, str)
    """The last cell of a row, and the entry that one Tab too many pushed beyond it."""
    typing = Signal()
    """The text of the cell that is being edited has changed."""
    zoomed = Signal(int)
    """Steps in or out, or zero to reset."""

    def __init__(
        self, model: GridModel, typed: Callable[[Block, str], None], may_edit: Callable[[], bool]
    ) -> None:
        """`typed` puts text into a block."""
        super().__init__()
        self.setAccessibleName("Table cells")
        self.setMouseTracking(True)
        self._model, self._typed, self._may_edit = model, typed, may_edit
        self._overwriting = False
        self._tab_origin: int | None = None
        self._wrapped_from: int | None = None
        """Where the run of Tabs began, if the last key was a Tab that left its row."""
        self._after_full_row = False
        """Whether the entry being typed follows Tabs through the whole of the row above."""
        self._wheel = 0
        self._stretch: Block | None = None
        self._outlined = Block.at((0, 0))
        self.setModel(model)
        self.setItemDelegate(EditingDelegate(self, model, self._commit, self._key_while_editing))
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.selectionModel().selectionChanged.connect(self._outline_moved)
        self.selectionModel().currentChanged.connect(self._outline_moved)

    @property
    def cell(self) -> Cell:
        index = self.currentIndex()
        return max(index.row(), 0), max(index.column(), 0)

    @property
    def block(self) -> Block:
        parts = list(self.selectionModel().selection())  # type: ignore[call-overload]
        if not parts:
            return Block.at(self.cell)
        return Block(
            range(min(part.top() for part in parts), max(part.bottom() for part in parts) + 1),
            range(min(part.left() for part in parts), max(part.right() for part in parts) + 1),
        )

    def _nearest(self, cell: Cell) -> QModelIndex:
        row = max(0, min(cell[0], self._model.rowCount() - 1))
        return self._model.index(row, max(0, min(cell[1], self._model.columnCount() - 1)))

    def go_to(self, cell: Cell) -> None:
        self._tab_origin = self._wrapped_from = None
        self.selectionModel().setCurrentIndex(self._nearest(cell), _Select.ClearAndSelect)

    def select_block(self, block: Block) -> None:
        last = self._model.index(block.rows[-1], block.columns[-1])
        selection = QItemSelection(self._model.index(*block.corner), last)
        self.selectionModel().select(selection, _Select.ClearAndSelect)

    @property
    def half_typed(self) -> str:
        line = self.indexWidget(self.currentIndex())
        return line.text() if isinstance(line, QLineEdit) else ""

    def finish_edit(self) -> None:
        """Commit what is being typed, as before a save."""
        line = self.indexWidget(self.currentIndex())
        if line is not None:
            self.commitData(line)
            self.closeEditor(line, QAbstractItemDelegate.EndEditHint.NoHint)

    def event(self, event: QEvent) -> bool:
        """The keys that zoom the chart elsewhere zoom the grid while it has the focus."""
        claimed = event.type() == QEvent.Type.ShortcutOverride
        if claimed and isinstance(event, QKeyEvent) and _zooms(event):
            event.accept()
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & _Modifier.ControlModifier:
            super().wheelEvent(event)
            return
        self._wheel += event.angleDelta().y()  # A touchpad sends parts of a notch.
        if steps := int(self._wheel / _WHEEL_NOTCH):
            self._wheel -= steps * _WHEEL_NOTCH
            self.zoomed.emit(steps)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        control = bool(modifiers & _Modifier.ControlModifier)
        alt = bool(modifiers & _Modifier.AltModifier)
        shift = bool(modifiers & _Modifier.ShiftModifier)
        rows, columns = self._model.grid.values.shape
        if not rows:
            super().keyPressEvent(event)
        elif _zooms(event):
            self.zoomed.emit(_ZOOM_KEYS[key])
        elif step := _entry_step(event):
            self._advance(step)
        elif key == _Key.Key_F2:
            self._begin_edit(None)
        elif key == _Key.Key_Backspace:
            self._begin_edit("")
        elif key == _Key.Key_Space and control:
            self.select_block(Block(range(rows), self.block.columns))
        elif key == _Key.Key_Space and shift:
            self.select_block(Block(self.block.rows, range(columns)))
        elif event.text().isprintable() and event.text() and not (control or alt):
            self._begin_edit(event.text())
        elif target := self._key_target(key, control, self._far_corner() if shift else self.cell):
            (self._extend_to if shift else self.go_to)(target)
        else:
            super().keyPressEvent(event)

    def _key_target(self, key: int, control: bool, origin: Cell) -> Cell | None:
        values, (row, column) = self._model.grid.values, origin
        if step := _ARROWS.get(key):
            return (
                edge_of_data(values, origin, step) if control else (row + step[0], column + step[1])
            )
        page = max(self.viewport().height() // self.rowHeight(0), 1)
        targets: dict[int, Cell] = {
            _Key.Key_Home: (0 if control else row, 0),
            _Key.Key_End: (len(values) if control else row, values.shape[1]),
            _Key.Key_PageUp: (row - page, column),
            _Key.Key_PageDown: (row + page, column),
        }
        return targets.get(key)

    def _far_corner(self) -> Cell:
        rows, columns, (row, column) = self.block.rows, self.block.columns, self.cell
        return rows[-1 if row == rows[0] else 0], columns[-1 if column == columns[0] else 0]

    def _extend_to(self, cell: Cell) -> None:
        """The cursor stays where the selection began, as in Excel. Qt would move it along."""
        index = self._nearest(cell)
        self.select_block(Block.between(self.cell, (index.row(), index.column())))
        self.scrollTo(index)

    def _begin_edit(self, first_text: str | None) -> None:
        if not self.currentIndex().isValid():
            self.go_to((0, 0))
        if not self._may_edit():
            return
        self.scrollTo(self.currentIndex())
        self.edit(self.currentIndex())
        line = self.indexWidget(self.currentIndex())
        whole_row = self._wrapped_from == 0 and self._model.columnCount() > 1
        self._after_full_row = first_text is not None and whole_row
        self._overwriting, self._wrapped_from = first_text is not None, None
        if isinstance(line, QLineEdit):
            line.textChanged.connect(self.typing)
            if first_text is not None:
                line.setText(first_text)
                line.setModified(True)
            line.end(False)

    def _commit(self, index: Index, text: str) -> None:
        self._typed(Block.at((index.row(), index.column())), text)

    def _key_while_editing(self, line: QLineEdit, event: QKeyEvent) -> bool:
        step = _entry_step(event)
        if step == DOWN and event.modifiers() & _Modifier.ControlModifier:
            text = line.text()
            line.setModified(False)
            self.finish_edit()
            self._typed(self.block, text)
        elif step == DOWN and self._after_full_row and (text := line.text().strip()):
            # Entered here, it would also put every later row one class too far down.
            line.setModified(False)
            self.finish_edit()
            self.spilled.emit((self.cell[0] - 1, self._model.columnCount() - 1), text)
        elif step:
            self.finish_edit()
            self._advance(step)
        elif event.key() in _ARROWS and self._overwriting:
            self.finish_edit()
            self._step(_ARROWS[event.key()])
        elif event.key() == _Key.Key_F2:
            self._overwriting = not self._overwriting
        else:
            return event.key() in (_Key.Key_Up, _Key.Key_Down)
        return True

    def _advance(self, step: Cell) -> None:
        block, (row, column) = self.block, self.cell
        origin = column if self._tab_origin is None else self._tab_origin
        if block.shape != (1, 1):
            following = self._model.index(*block.next_within(self.cell, step))
            self.selectionModel().setCurrentIndex(following, _Select.NoUpdate)
        elif step == DOWN and self._wrapped_from is not None:
            # A row that ends with both Tab and Enter goes down one row, not two.
            self.go_to((row, self._wrapped_from))
        elif step == DOWN:  # After a run of Tabs, to the column where it began.
            self._enter((row + 1, origin))
        elif step == LEFT and column == 0 and row > 0:
            self.go_to((row - 1, self._model.columnCount() - 1))
        else:
            self._step(step)
            if step[1] and self.cell[0] == row:
                self._tab_origin = origin
            elif step == RIGHT:
                self._wrapped_from = origin

    def _step(self, step: Cell) -> None:
        """Onwards, it never stays in its cell, which the next entry would overwrite."""
        row, column = self.cell[0] + step[0], self.cell[1] + step[1]
        self._enter((row + 1, 0) if column == self._model.columnCount() else (row, column))

    def _enter(self, cell: Cell) -> None:
        if cell[0] == self._model.rowCount():
            self.ran_over.emit()
        self.go_to(cell)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would repaint every cell after each entry, though none looks different in focus."""
        if not self.currentIndex().isValid():
            super().focusInEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab moves between cells. F6 leaves the table."""
        return False

    def _outline(self, block: Block) -> QRect:
        last = self._model.index(block.rows[-1], block.columns[-1])
        return self.visualRect(self._model.index(*block.corner)).united(self.visualRect(last))

    def _handle(self) -> QRect:
        corner = self._outline(self.block).bottomRight()
        return QRect(corner.x() - 3, corner.y() - 3, 7, 7)

    def _outline_moved(self) -> None:
        """Repaint where the outline was and is, with a margin for its handle."""
        previous, self._outlined = self._outlined, self._stretch or self.block
        for block in (previous, self._outlined):
            self.viewport().update(self._outline(block).adjusted(-4, -4, 4, 4))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.currentIndex().isValid():
            colour = self.palette().color(QPalette.ColorRole.Text)
            with QPainter(self.viewport()) as painter:
                painter.setPen(QPen(colour, 1))
                painter.drawRect(self._outline(self._stretch or self.block).adjusted(0, 0, -1, -1))
                painter.setPen(QPen(colour, 2))
                painter.drawRect(self.visualRect(self.currentIndex()).adjusted(1, 1, -1, -1))
                painter.fillRect(self._handle(), colour)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        index = self.indexAt(point)
        cell = index.row(), index.column()
        self.finish_edit()
        if event.button() != Qt.MouseButton.LeftButton:
            if index.isValid() and not self.selectionModel().isSelected(index):
                self.go_to(cell)
        elif self._handle().contains(point):
            self._stretch = self.block
        elif index.isValid():
            (self._extend_to if event.modifiers() & _Modifier.ShiftModifier else self.go_to)(cell)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.indexAt(event.position().toPoint()) == self.currentIndex():
            self._begin_edit(None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, cursors = event.position().toPoint(), Qt.CursorShape
        if self._stretch is None and not event.buttons() & Qt.MouseButton.LeftButton:
            on_handle = self._handle().contains(point)
            self.viewport().setCursor(cursors.CrossCursor if on_handle else cursors.ArrowCursor)
        elif self.currentIndex().isValid() and self.indexWidget(self.currentIndex()) is None:
            # From the cursor's own cell, so that a drag past the edge still finds one, and scrolls.
            offset = point - self.visualRect(self.currentIndex()).topLeft()
            row = self.cell[0] + offset.y() // self.rowHeight(0)
            index = self._nearest((row, self.cell[1] + offset.x() // self.columnWidth(0)))
            if self._stretch is None:
                self._extend_to((index.row(), index.column()))
            else:
                self._stretch = self.block.stretched_to((index.row(), index.column()))
                self.scrollTo(index)
                self._outline_moved()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        stretch, self._stretch = self._stretch, None
        self._outline_moved()
        if stretch not in (None, self.block):
            self.filled.emit(self.block, stretch)
