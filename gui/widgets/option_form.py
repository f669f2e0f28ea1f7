"""Controls for a list of options, in a column or in a wrapping row."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from engine.analyses.result import Slider
from engine.errors import InputError
from engine.files.devices.dataset import Dataset
from engine.options import Choices, Flag, Option
from gui.widgets.dataset_control import DatasetControl
from gui.widgets.flow_layout import FlowLayout
from gui.widgets.notice import Notice
from gui.widgets.option_controls import Control, ListControl, TypedControl, control_for, tip_of
from gui.widgets.tab_order import order_tabs

Items = Mapping[str, Mapping[str, str]]


class OptionForm(QWidget):
    chosen = Signal(object, str, object)
    """The option, its new valid text, and the drag that this is part of, if any."""

    def __init__(self, in_a_row: bool = False, unlabelled: Collection[str] = ()) -> None:
        """The options whose keys are `unlabelled` take the whole width."""
        super().__init__()
        self._unlabelled = unlabelled
        self.controls: dict[str, Control] = {}
        self._in_a_row = in_a_row
        self._built_for: list[tuple[Option[Any], bool]] = []
        self._choices: Choices = {}
        self._body = QWidget()
        self.problem = Notice()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)
        self._column.addWidget(self._body)
        self._column.addWidget(self.problem)

    def show_options(
        self, options: Sequence[Option[Any]], choices: Choices, items: Items | None = None
    ) -> None:
        """`items` turns the `Text` options that it names into lists."""
        items = items or {}
        wanted = [(option, option.key in items) for option in options]
        if wanted != self._built_for:
            self._built_for = wanted
            self._build(options, items)
        if choices != self._choices:
            self.problem.clear()
        self._choices = choices
        for key, control in self.controls.items():
            if isinstance(control, ListControl) and key in items:
                control.items = items[key]
            control.show_text(self._text(control.option))

    def show_sliders(self, sliders: Mapping[str, Slider]) -> None:
        for key, control in self.controls.items():
            if isinstance(control, TypedControl):
                control.show_slider(sliders.get(key))

    def finish_typing(self) -> None:
        """Take what is typed but not yet entered, as when a button that takes no focus is hit."""
        for control in list(self.controls.values()):
            if isinstance(control, TypedControl):
                control.line.editingFinished.emit()

    def _text(self, option: Option[Any]) -> str:
        text = self._choices.get(option.key, option.format(option.default))
        if isinstance(self.controls[option.key], TypedControl):
            return text
        try:
            return option.format(option.parse(text))
        except InputError:
            return text

    def _build(self, options: Sequence[Option[Any]], items: Items) -> None:
        body = QWidget()
        self._column.replaceWidget(self._body, body)
        self._body.hide()
        self._body.deleteLater()
        self._body = body
        self.problem.clear()
        self.controls = {
            option.key: DatasetControl(option)
            if isinstance(option, Dataset)
            else control_for(option, items.get(option.key), not self._in_a_row)
            for option in options
        }
        layout = FlowLayout(body) if self._in_a_row else QFormLayout(body, verticalSpacing=3)
        layout.setContentsMargins(0, 0, 0, 0)
        for control in self.controls.values():
            option = control.option
            control.edited.connect(partial(self._edited, control))
            unit = getattr(option, "unit", "")
            label = QLabel(f"{option.label} ({unit})" if unit else option.label)
            label.setToolTip(tip_of(option))
            label.setBuddy(control)
            bare = isinstance(option, Flag) or option.key in self._unlabelled
            parts = [control] if bare else [label, control]
            if isinstance(layout, QFormLayout):
                layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
                layout.addRow(*parts)
            else:
                layout.addWidget(side_by_side(*parts))
        order_tabs(self)

    def _edited(self, control: Control, text: str, drag: object) -> None:
        option = control.option
        try:
            option.value({option.key: text})
        except InputError as error:
            control.show_text(self._text(option))
            self.problem.show_error(str(error))
        else:
            self.problem.clear()
            self.chosen.emit(option, text, drag)


def side_by_side(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    row.setSpacing(4)
    for widget in widgets:
        row.addWidget(widget)
    return holder
