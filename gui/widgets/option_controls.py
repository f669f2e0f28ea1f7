"""The control for each kind of option. Controls deal in the option's text."""

from collections.abc import Mapping
from functools import partial
from html import escape
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QSlider,
    QWidget,
)

from engine.analyses.result import Slider
from engine.numbers import format_number
from engine.options import (
    Choice,
    Flag,
    Number,
    Option,
    OptionalLevel,
    OptionalNumber,
    SeveralChoices,
)

_SLIDER_STEPS = 200
_MOST_TICKS = 3


def tip_of(option: Option[Any]) -> str:
    """As a paragraph, which Qt wraps. Plain text would run across the screen."""
    return f"<p>{escape(option.help)}</p>"


class QuietComboBox(QComboBox):
    """Scrolling a panel must not change a choice that happens to pass under the mouse."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def set_items(self, items: Mapping[str, str], current: str) -> None:
        if [(self.itemData(i), self.itemText(i)) for i in range(self.count())] != [*items.items()]:
            self.clear()
            for value, words in items.items():
                self.addItem(words, value)
        self.setCurrentIndex(self.findData(current))


class Control(QWidget):
    edited = Signal(str, object)
    """The new text, and the drag that it is part of, if any."""

    def __init__(self, option: Option[Any]) -> None:
        super().__init__()
        self.option = option
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(4)

    def _add(self, widget: QWidget, name: str = "") -> None:
        widget.setAccessibleName(f"{self.option.label} {name}".strip())
        widget.setToolTip(tip_of(self.option))
        self._row.addWidget(widget)
        if self.focusProxy() is None:
            self.setFocusProxy(widget)
            self.setFocusPolicy(widget.focusPolicy())

    def show_text(self, text: str) -> None:
        raise NotImplementedError


class ListControl(Control):
    def __init__(self, option: Option[Any], items: Mapping[str, str], compact: bool) -> None:
        super().__init__(option)
        self.items = items
        self.box = QuietComboBox()
        policies = QComboBox.SizeAdjustPolicy
        if compact:
            self.box.setMinimumContentsLength(6)
            self.box.setSizeAdjustPolicy(policies.AdjustToMinimumContentsLengthWithIcon)
        else:
            self.box.setSizeAdjustPolicy(policies.AdjustToContents)
        self.box.activated.connect(lambda index: self.edited.emit(self.box.itemData(index), None))
        self._add(self.box)

    def show_text(self, text: str) -> None:
        # A project may hold a value that the list does not offer, such as a band of 0.68.
        unlisted = {text: text} if text and text not in self.items else {}
        self.box.set_items({**self.items, **unlisted}, text)
        self.box.view().setMinimumWidth(self.box.view().sizeHintForColumn(0) + 24)


class TickControl(Control):
    def __init__(self, option: Flag) -> None:
        super().__init__(option)
        self.box = QCheckBox(option.label)
        self.box.clicked.connect(lambda ticked: self.edited.emit(option.format(ticked), None))
        self._add(self.box)

    def show_text(self, text: str) -> None:
        self.box.setChecked(text == "yes")


class SeveralControl(Control):
    def __init__(self, option: SeveralChoices) -> None:
        super().__init__(option)
        self.button = QPushButton()
        menu = QMenu(self.button)
        self.entries = {value: menu.addAction(words) for value, words in option.items.items()}
        for action in self.entries.values():
            action.setCheckable(True)
            action.triggered.connect(self._ticked)
        self.button.setMenu(menu)
        self._add(self.button)

    def _ticked(self) -> None:
        self.edited.emit(_ticked_text(self.entries), None)

    def show_text(self, text: str) -> None:
        ticked = text.split(",")
        for value, action in self.entries.items():
            action.setChecked(value in ticked)
        words = [action.text() for action in self.entries.values() if action.isChecked()]
        summary = ", ".join(words) or "None"
        self.button.setText(summary if len(summary) < 40 else f"{len(words)} chosen")


class TicksControl(Control):
    """For a few choices, which then take one click each."""

    def __init__(self, option: SeveralChoices) -> None:
        super().__init__(option)
        self.entries = {value: QCheckBox(words) for value, words in option.items.items()}
        for box in self.entries.values():
            box.clicked.connect(self._ticked)
            self._add(box, box.text())
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Or Tab would stop at the first box alone.

    def _ticked(self) -> None:
        self.edited.emit(_ticked_text(self.entries), None)

    def show_text(self, text: str) -> None:
        for value, box in self.entries.items():
            box.setChecked(value in text.split(","))


def _ticked_text(entries: Mapping[str, QAction | QCheckBox]) -> str:
    return ",".join(value for value, entry in entries.items() if entry.isChecked())


class TypedControl(Control):
    """A line of text, with a slider and a way back to automatic where a result offers a range."""

    def __init__(self, option: Option[Any], compact: bool) -> None:
        super().__init__(option)
        self.line = QLineEdit()
        self.line.setPlaceholderText(getattr(option, "when_blank", ""))
        if not compact:
            single = isinstance(option, Number | OptionalNumber)
            sample = max(option.format(option.default), self.line.placeholderText(), key=len)
            sample = max(sample, "0" * (5 if single else 9), key=len)
            self.line.setFixedWidth(self.fontMetrics().horizontalAdvance(sample) + 22)
        self.line.editingFinished.connect(self._typed)
        self._add(self.line)
        self._text = ""
        self._range: Slider | None = None
        self._drag: object = None
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(_SLIDER_STEPS)
        self.slider.setMinimumWidth(140)
        self.slider.sliderPressed.connect(self._start_drag)
        self.slider.valueChanged.connect(self._slid)
        self._add(self.slider, "slider")
        self.automatic = QPushButton(self.line.placeholderText().capitalize(), autoDefault=False)
        self.automatic.clicked.connect(partial(self._emit, ""))
        self._add(self.automatic, self.line.placeholderText())
        self.show_slider(None)

    def show_text(self, text: str) -> None:
        # Setting the same text would repaint every field at each edit of the table.
        if text != self._text or not (self.line.isModified() or text == self.line.text()):
            self.line.setText(text)
            self.line.setCursorPosition(0)
            if self.line.hasFocus():  # Or the next value would be typed in front of this one.
                self.line.selectAll()
        self._text = text
        self.automatic.setEnabled(bool(text))

    def show_slider(self, slider: Slider | None) -> None:
        self._range = slider if slider and slider.high > slider.low else None
        self.slider.setVisible(bool(self._range))
        self.automatic.setVisible(bool(self._range) and isinstance(self.option, OptionalNumber))
        if self._range and not self.slider.isSliderDown():
            part = (self._range.value - self._range.low) / (self._range.high - self._range.low)
            self.slider.blockSignals(True)
            self.slider.setValue(round(_SLIDER_STEPS * min(max(part, 0), 1)))
            self.slider.blockSignals(False)

    def _emit(self, text: str) -> None:
        self.edited.emit(text, None)

    def _typed(self) -> None:
        if self.line.isModified():
            self.line.setModified(False)
            self._emit(self.line.text())

    def _start_drag(self) -> None:
        self._drag = object()

    def _slid(self, step: int) -> None:
        if self._range:
            width = self._range.high - self._range.low
            value = self._range.low + width * step / _SLIDER_STEPS
            drag = self._drag if self.slider.isSliderDown() else None
            self.edited.emit(format_number(value, 2 if width > 2 else 4), drag)


def control_for(option: Option[Any], items: Mapping[str, str] | None, compact: bool) -> Control:
    if items is not None or isinstance(option, Choice | OptionalLevel):
        return ListControl(
            option, getattr(option, "items", {}) if items is None else items, compact
        )
    if isinstance(option, SeveralChoices):
        in_sight = not compact and len(option.items) <= _MOST_TICKS
        return TicksControl(option) if in_sight else SeveralControl(option)
    if isinstance(option, Flag):
        return TickControl(option)
    return TypedControl(option, compact)
