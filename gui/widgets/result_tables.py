"""Result tables on screen, ready to select and copy."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QTableView, QVBoxLayout, QWidget

from engine.display.tables import Column, ResultTable
from gui.clipboard import copy_table
from gui.widgets.model_index import Index
from gui.widgets.option_controls import QuietComboBox
from gui.widgets.symbols import note_as_html

_Role = Qt.ItemDataRole


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = ResultTable("", (Column(""),), [])
        self._headings = [""]
        self._largest = 0.0

    def show(self, table: ResultTable, headings: list[str]) -> None:
        self.beginResetModel()
        self.table, self._headings = table, headings
        numbers = (value for row in table.rows for value in row[1:] if isinstance(value, float))
        self._largest = max(map(abs, numbers), default=0.0) if table.shading else 0.0
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.table.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.table.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            column = index.column()
            return self.table.columns[column].text(self.table.rows[index.row()][column])
        if role == _Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == _Role.BackgroundRole and self.table.shading and index.column():
            value = self.table.rows[index.row()][index.column()]
            if isinstance(value, float):
                return QColor.fromRgbF(*self.table.shading.colours(value, self._largest))
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.table.columns):
            if role == _Role.DisplayRole:
                return self._headings[section]
            if role == _Role.TextAlignmentRole:
                return self._alignment(section)
        return None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        flags = Qt.AlignmentFlag
        side = flags.AlignRight if self.table.numeric_columns[column] else flags.AlignLeft
        return side | flags.AlignVCenter


class _Grid(QTableView):
    def __init__(self) -> None:
        super().__init__(wordWrap=False)
        self.setAccessibleName("Results")
        self.setTabKeyNavigation(False)
        self.numbers = _Model(self)
        self.setModel(self.numbers)
        self.verticalHeader().hide()
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        with_labels = QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+Shift+C")
        if event.matches(QKeySequence.StandardKey.Copy) or with_labels:
            self.copy()
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        copy_table(self.selected_table())

    def selected_table(self) -> ResultTable:
        """The selected rows and columns with their headings, or all if none is selected."""
        table, selected = self.numbers.table, self.selectedIndexes()
        if selected:
            rows = sorted({index.row() for index in selected})
            columns = sorted({index.column() for index in selected})
            table = replace(table, rows=[table.rows[row] for row in rows]).with_columns(columns)
        return table


class ResultTables(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.tables: Sequence[ResultTable] = ()
        self.grid = _Grid()
        self._title = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.chooser = QuietComboBox()
        self.chooser.setAccessibleName("Table of results")
        self.chooser.setSizeAdjustPolicy(QuietComboBox.SizeAdjustPolicy.AdjustToContents)
        self.chooser.activated.connect(self._show_current)
        self._note = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        copy = QPushButton("Copy table")
        copy.setToolTip("Copy the whole table, to paste into Excel or Word.")
        copy.clicked.connect(lambda: copy_table(self.grid.numbers.table))
        top = QHBoxLayout()
        top.addWidget(self._title)
        top.addWidget(self.chooser)
        top.addStretch()
        top.addWidget(copy)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(top)
        column.addWidget(self.grid, 1)
        column.addWidget(self._note)

    def show_tables(self, tables: Sequence[ResultTable]) -> None:
        current = self.chooser.currentIndex() if len(tables) == len(self.tables) else 0
        self.tables = tables
        titles = {str(index): table.title for index, table in enumerate(tables)}
        self.chooser.set_items(titles, str(current))
        self.chooser.setVisible(len(tables) > 1)
        self._show_current()

    def _show_current(self) -> None:
        table = self.tables[self.chooser.currentIndex()].without_empty_columns()
        place = f"Table {self.chooser.currentIndex() + 1} of {len(self.tables)}"
        self._title.setText(place if len(self.tables) > 1 else table.title)
        self._note.setText(note_as_html(table.note))
        self._note.setVisible(bool(table.note))
        # Measured from the texts: asking the view to would call the model for every role.
        advance = self.grid.fontMetrics().horizontalAdvance
        rows, headings = table.rows[:200], [column.heading for column in table.columns]
        longest = [
            sorted((column.text(row[index]) for row in rows), key=len)[-3:]
            for index, column in enumerate(table.columns)
        ]

        def widths() -> list[int]:
            pairs = zip(headings, longest, strict=True)
            return [max(map(advance, [*words.split("\n"), *texts])) + 14 for words, texts in pairs]

        room = (self.parentWidget() or self).width()
        if sum(widths()) > room - self.grid.verticalScrollBar().sizeHint().width():
            headings = [_on_two_lines(each) for each in headings]
        self.grid.numbers.show(table, headings)
        for index, width in enumerate(widths()):
            self.grid.setColumnWidth(index, width)


def _on_two_lines(heading: str) -> str:
    """Broken at the space nearest to its middle."""
    spaces = [place for place, letter in enumerate(heading) if letter == " "]
    if not spaces:
        return heading
    place = min(spaces, key=lambda each: abs(2 * each + 1 - len(heading)))
    return f"{heading[:place]}\n{heading[place + 1 :]}"
