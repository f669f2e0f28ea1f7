"""A step's main views as a row of buttons, with its checks and More at the end."""

from collections.abc import Sequence
from functools import partial
from html import escape

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from engine.analyses.analysis import Analysis, Step
from gui.navigation.view_search import ViewSearch
from gui.widgets.flow_layout import FlowLayout
from gui.widgets.page_buttons import page_button

_CHECKS_TIP = (
    "The fits behind the design basis, and other methods to set beside it. Design on the basis."
)
_MORE_TIP = "Specialist views and comparisons, and a search of every view (Ctrl+K)."


def main_views(analyses: Sequence[Analysis], step: Step) -> list[Analysis]:
    own = (each for each in analyses if each.place.step is step and each.place.is_main)
    return sorted(own, key=lambda each: not each.place.leads)


class ViewBar(QWidget):
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._analyses: Sequence[Analysis] = ()
        self._step = Step.FIT
        self._current: Analysis | None = None
        self._main: list[Analysis] = []
        self._row = FlowLayout(self, QSize(1, 1))
        self._buttons: list[QToolButton] = []
        self.checks = self._add_button("Checks", _CHECKS_TIP)
        self.more = self._add_button("More", _MORE_TIP)
        self.checks_menu = QMenu(self)
        self.search = ViewSearch(self)
        self.checks.clicked.connect(self._offer_checks)
        self.more.clicked.connect(self.offer_more)
        self.search.chosen.connect(self.chosen)

    @property
    def buttons(self) -> dict[str, QToolButton]:
        """Those of the main views, by their ids."""
        return {each.id: button for each, button in zip(self._main, self._buttons, strict=False)}

    def show_views(
        self, analyses: Sequence[Analysis], step: Step, current: Analysis | None
    ) -> None:
        """`analyses` are all that suit the site."""
        if (analyses, step, current) == (self._analyses, self._step, self._current):
            return
        self._analyses, self._step, self._current = analyses, step, current
        self._main = main_views(analyses, step)
        self._make_buttons(len(self._main))
        for button, analysis in zip(self._buttons, self._main, strict=False):
            button.setText(analysis.place.label)
            button.setToolTip(f"<p><b>{escape(analysis.title)}</b></p>{escape(analysis.method)}")
        for index, button in enumerate(self._buttons):
            button.setVisible(index < len(self._main))
        self.checks.setVisible(bool(self._checks()))
        self._mark_current()

    def offer_more(self) -> None:
        self._mark_current()
        self.search.offer(self._analyses, self._step, _below(self.more))

    def _checks(self) -> list[Analysis]:
        places = ((each, each.place) for each in self._analyses)
        return [each for each, place in places if place.is_check and place.step is self._step]

    def _offer_checks(self) -> None:
        self._mark_current()
        self.checks_menu.clear()
        for analysis in self._checks():
            self.checks_menu.addAction(analysis.title, partial(self.chosen.emit, analysis.id))
        self.checks_menu.popup(_below(self.checks))

    def _mark_current(self) -> None:
        """A click toggles its button, whether or not a view is then chosen."""
        current = self._current
        for button, analysis in zip(self._buttons, self._main, strict=False):
            button.setChecked(analysis is current)
        holder = None
        if current and not current.place.is_main:
            holder = self.checks if current.place.is_check else self.more
        for button in (self.checks, self.more):
            title = f": {current.title}" if current and button is holder else ""
            button.setText(f"{button.accessibleName()}{title} ▾")
            button.setChecked(button is holder)

    def _make_buttons(self, count: int) -> None:
        if count <= len(self._buttons):
            return
        for index in range(len(self._buttons), count):
            self._buttons.append(self._add_button())
            self._buttons[index].clicked.connect(partial(self._clicked, index))
        for last in (self.checks, self.more):
            self._row.removeWidget(last)
            self._row.addWidget(last)

    def _add_button(self, name: str = "", tip: str = "") -> QToolButton:
        button = page_button()
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # A click leaves the keys with the table.
        button.setAccessibleName(name)
        button.setToolTip(tip)
        self._row.addWidget(button)
        return button

    def _clicked(self, index: int) -> None:
        self.chosen.emit(self._main[index].id)
        self._mark_current()


def _below(button: QWidget) -> QPoint:
    return button.mapToGlobal(button.rect().bottomLeft())
