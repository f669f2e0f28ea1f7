"""Tab goes through a window as it is laid out. Qt would put every newly made control last."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QMainWindow, QScrollArea, QSplitter, QStatusBar, QWidget


def order_tabs(changed: QWidget) -> None:
    """Call it after adding controls to a widget that may be in a dialog already."""
    if not isinstance(changed.window(), QMainWindow):  # That does it as Tab is pressed.
        order_window(changed.window())


def order_window(window: QWidget) -> None:
    for first, second in pairwise(list(_stops(window))):
        QWidget.setTabOrder(first, second)


def _stops(part: QWidget | None) -> Iterator[QWidget]:
    if isinstance(part, QMainWindow):
        yield from _stops(part.centralWidget())
        yield from _stops(part.findChild(QStatusBar))
    elif isinstance(part, QSplitter):
        for index in range(part.count()):
            yield from [part.handle(index)] * (index > 0)
            yield from _stops(part.widget(index))
    elif isinstance(part, QScrollArea):
        yield from _stops(part.widget())
    elif part and part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    elif part and (layout := part.layout()):
        for child in _in_order(layout, [w for w in part.children() if isinstance(w, QWidget)]):
            yield from _stops(child)


def _in_order(layout: QLayout, widgets: list[QWidget]) -> Iterator[QWidget]:
    """Not by `itemAt`: PySide keeps its items after Qt deletes them, and then crashes."""
    inner = (each for each in layout.children() if isinstance(each, QLayout))
    parts: list[QWidget | QLayout] = [*widgets, *inner]
    places = {layout.indexOf(each): each for each in parts}
    for each in (places[place] for place in sorted(places) if place >= 0):
        yield from _in_order(each, widgets) if isinstance(each, QLayout) else [each]
