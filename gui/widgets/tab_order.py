"""Tab goes through a window as it is laid out. Qt would put every newly made control last."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QMainWindow, QScrollArea, QSplitter, QStatusBar, QWidget


def order_tabs(changed: QWidget) -> None:
    """Call it after adding controls to a widget that may be in a window already."""
    for first, second in pairwise(list(_stops(changed.window()))):
        QWidget.setTabOrder(first, second)


def _stops(part: QWidget | QLayout | None) -> Iterator[QWidget]:
    if isinstance(part, QLayout):
        for item in filter(None, map(part.itemAt, range(part.count()))):
            yield from _stops(item.widget() or item.layout())
    elif isinstance(part, QMainWindow):
        yield from _stops(part.centralWidget())
        yield from _stops(part.findChild(QStatusBar))
    elif isinstance(part, QSplitter):
        for index in range(part.count()):
            yield from _stops(part.widget(index))
    elif isinstance(part, QScrollArea):
        yield from _stops(part.widget())
    elif part and part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    elif part:
        yield from _stops(part.layout())
