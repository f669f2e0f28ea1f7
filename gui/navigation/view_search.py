"""The list under More: a step's other views, or those of any step whose name is typed."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from engine.analyses.analysis import Analysis, Step

_ID = Qt.ItemDataRole.UserRole
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}


def matching(analyses: Sequence[Analysis], typed: str) -> list[Analysis]:
    """By name, its start first, and then by method, which names the authors."""

    def found_in(text: str) -> bool:
        return all(word in text.casefold() for word in typed.casefold().split())

    named = [each for each in analyses if found_in(f"{each.title} {each.place.label}")]
    named.sort(key=lambda each: not each.title.casefold().startswith(typed.casefold()))
    return list(dict.fromkeys([*named, *(each for each in analyses if found_in(each.method))]))


def under_more(analyses: Sequence[Analysis], step: Step) -> list[Analysis]:
    own = (each for each in analyses if each.place.step is step)
    others = (each for each in own if not (each.place.is_main or each.place.is_check))
    return sorted(others, key=lambda each: each.place.is_comparison)


class ViewSearch(QFrame):
    chosen = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._analyses: Sequence[Analysis] = ()
        self._step = Step.FIT
        self.line = QLineEdit(placeholderText="Search every view by name")
        self.line.setAccessibleName("Search the views")
        self.list = QListWidget()
        self.list.setSpacing(1)
        self.list.setAccessibleName("Views")
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.addWidget(self.line)
        column.addWidget(self.list)
        self.resize(self.fontMetrics().averageCharWidth() * 50, self.fontMetrics().height() * 20)
        self.line.textChanged.connect(self._fill)
        self.list.itemClicked.connect(self._choose)

    def offer(self, analyses: Sequence[Analysis], step: Step, corner: QPoint) -> None:
        self._analyses, self._step = analyses, step
        self.line.clear()
        self._fill()
        room = (self.parentWidget() or self).screen().availableGeometry()
        self.move(
            min(corner.x(), room.right() - self.width()),
            min(corner.y(), room.bottom() - self.height()),
        )
        self.show()
        self.line.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.list.currentItem())
        elif key in _STEPS and self.list.count():
            self.list.setCurrentRow((self.list.currentRow() + _STEPS[key]) % self.list.count())
        else:
            super().keyPressEvent(event)

    def _fill(self) -> None:
        typed = self.line.text().strip()
        found = matching(self._analyses, typed) if typed else under_more(self._analyses, self._step)
        self.list.clear()
        for analysis in found:
            place = analysis.place
            kinds = [place.step.value] * bool(typed)
            kinds += ["check"] * place.is_check + ["comparison"] * place.is_comparison
            item = QListWidgetItem(analysis.title + f"  ({', '.join(kinds)})" * bool(kinds))
            item.setData(_ID, analysis.id)
            item.setToolTip(f"<p>{escape(analysis.method)}</p>")
            self.list.addItem(item)
        if not found:
            self.list.addItem("No such view suits this site." if typed else "Type a view's name.")
            self.list.item(0).setFlags(Qt.ItemFlag.NoItemFlags)
        self.list.setCurrentRow(0)

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(_ID):
            self.hide()
            self.chosen.emit(item.data(_ID))
