"""Every choice that a reading made, as a control, with its guesses marked."""

from collections.abc import Mapping
from html import escape

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from engine.files.detection.reading import Reading
from engine.files.series.options import POINT
from engine.files.tables.options import TABLE
from engine.options import Choices
from gui.theme import warning_colour
from gui.widgets.heading import heading
from gui.widgets.option_controls import Control, ListControl
from gui.widgets.option_form import OptionForm, side_by_side

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class TableList(QWidget):
    ticked = Signal(str)
    """The numbers of the tables ticked, as the option takes them."""

    def __init__(self) -> None:
        super().__init__()
        self.list = QListWidget()
        self.list.setAccessibleName("Tables to import")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemChanged.connect(self._report)
        self.none = QPushButton("&None", autoDefault=False)
        self.none.clicked.connect(lambda: self._tick_all(_UNTICKED))
        self.all = QPushButton("&All", autoDefault=False)
        self.all.clicked.connect(lambda: self._tick_all(_TICKED))
        self._items: Mapping[str, str] = {}
        top = QHBoxLayout()
        top.addWidget(heading("Tables to import"), 1)
        top.addWidget(self.all)
        top.addWidget(self.none)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.list)

    @property
    def nothing_ticked(self) -> bool:
        return bool(self._items) and not self._numbers()

    def show_tables(self, items: Mapping[str, str], ticked: str) -> None:
        self.setVisible(bool(items))
        self.list.blockSignals(True)
        if items != self._items:
            self._items = items
            self.list.clear()
            for number, words in items.items():
                QListWidgetItem(f"{number}. {words}", self.list).setToolTip(
                    f"<p>{escape(words)}</p>"
                )
        for row, number in enumerate(items):
            self.list.item(row).setCheckState(_TICKED if number in ticked.split(",") else _UNTICKED)
        self.list.blockSignals(False)
        self.list.setFixedHeight(
            min(len(items), 6) * self.list.sizeHintForRow(0) + 6 if items else 0
        )

    def _numbers(self) -> list[str]:
        rows = enumerate(self._items)
        return [number for row, number in rows if self.list.item(row).checkState() == _TICKED]

    def _tick_all(self, state: Qt.CheckState) -> None:
        self.show_tables(self._items, ",".join(self._items) if state == _TICKED else "")
        self._report()

    def _report(self) -> None:
        self.ticked.emit(",".join(self._numbers()))


class Controls(QScrollArea):
    chosen = Signal(str, str)
    """An option's key and its new text."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 48)
        self.tables = TableList()
        self.tables.ticked.connect(lambda numbers: self.chosen.emit(TABLE.key, numbers))
        self.form = OptionForm()
        self.form.chosen.connect(lambda option, text, _: self.chosen.emit(option.key, text))
        self._key = QLabel("Guesses are in italics.")
        body = QWidget()
        column = QVBoxLayout(body)
        column.setContentsMargins(6, 0, 2, 0)
        title = side_by_side(heading("How to read it"), self._key)
        for widget in (self.tables, title, self.form):
            column.addWidget(widget)
        column.addStretch(1)
        self.setWidget(body)

    def show_reading(self, reading: Reading, choices: Choices) -> None:
        self.tables.show_tables(reading.items.get(TABLE.key, {}), reading.used.get(TABLE.key, ""))
        options = [option for option in reading.options if option is not TABLE]
        texts = {**choices, **reading.used}
        # A value that no list offers, such as a column given by its letter, must still show.
        items = {
            key: {**each, texts[key]: texts[key]} if texts.get(key, "") not in ("", *each) else each
            for key, each in reading.items.items()
        }
        self.form.show_options(options, texts, items)
        for label in self.form.findChildren(QLabel):
            if isinstance(control := label.buddy(), Control):
                key = control.option.key
                self._mark(label, key in reading.guessed or key in reading.questions)
                if key in reading.questions and isinstance(control, ListControl):
                    control.box.setPlaceholderText("Choose…")
                    control.box.setCurrentIndex(-1)
                if key == POINT.key and isinstance(control, ListControl):
                    _allow_typing(control)
        self._mark(self._key, True)
        self._key.setVisible(bool(reading.guessed))

    def point_at(self, key: str) -> None:
        if control := self.form.controls.get(key):
            control.setFocus()
            QTimer.singleShot(0, control, lambda: self._reveal(control))

    def _reveal(self, control: Control) -> None:
        self.ensureWidgetVisible(control)
        if isinstance(control, ListControl) and control.isVisible():
            control.box.showPopup()

    def _mark(self, label: QLabel, guessed: bool) -> None:
        font, palette = label.font(), QPalette()
        font.setItalic(guessed)
        if guessed:
            palette.setColor(QPalette.ColorRole.WindowText, warning_colour(self))
        label.setFont(font)
        label.setPalette(palette)


def _allow_typing(control: ListControl) -> None:
    """A grid has too many points to list, and the user knows the site's position, not theirs."""
    box = control.box
    if box.isEditable():
        return
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    box.setCompleter(None)  # type: ignore[arg-type]
    line = box.lineEdit()
    assert line is not None
    line.setPlaceholderText("Choose or type…")

    def typed() -> None:
        if line.isModified() and box.findText(line.text()) < 0:
            line.setModified(False)
            control.edited.emit(line.text(), None)

    line.editingFinished.connect(typed)
