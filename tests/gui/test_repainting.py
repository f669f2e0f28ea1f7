"""The window repaints only what has changed, and must leave nothing out of date on the screen."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.analyses.fit.statistics import STEEP_CELLS
from engine.analyses.study import Study
from gui.editor.navigation import Block


def enter(window, text):
    QTest.keyClicks(window.editor.view, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)


def drag_handle_and_return(window):
    view = window.editor.view
    start = view.visualRect(view.currentIndex()).bottomRight()
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=start)
    for point in (start + QPoint(0, 50), start):
        QTest.mouseMove(view.viewport(), point)
        QTest.qWait(20)
    QTest.mouseRelease(view.viewport(), Qt.MouseButton.LeftButton, pos=start)


ACTIONS = {
    "a small entry": lambda window: enter(window, "3"),
    "an entry that changes every shade": lambda window: enter(window, "999"),
    "an entry that changes the decimals": lambda window: enter(window, "0.25"),
    "a move": lambda window: window.editor.view.go_to((1, 1)),
    "a selection": lambda window: window.editor.view.select_block(Block.between((2, 4), (4, 6))),
    "a drag of the fill handle": drag_handle_and_return,
    "a new steepness limit": lambda window: window.document.choose("", {STEEP_CELLS.key: "40"}),
}


@pytest.mark.parametrize("action", ACTIONS)
def test_the_table_on_screen_is_the_same_as_one_painted_afresh_after(window, action):
    window.editor.view.go_to((2, 4))
    QTest.qWait(20)
    ACTIONS[action](window)
    window.settle()
    QTest.qWait(20)
    grid = window.editor.grid
    place = QRect(grid.mapTo(window, QPoint()), grid.size())
    pictures = window.screen().grabWindow(window.winId()), window.grab()
    on_screen, afresh = (
        each.copy(place).toImage().convertToFormat(QImage.Format.Format_RGB32) for each in pictures
    )
    assert on_screen == afresh


def test_the_plot_marks_the_cell_that_enter_moved_to(window):
    window.editor.view.go_to((4, 7))
    enter(window, "3")
    window.settle()
    marker = window.analyses.view.chart_widgets[0].marker
    assert marker.rect().top() == pytest.approx(window.document.site.table.hs.edges[5])


def test_contours_drawn_ahead_of_their_tables_are_those_of_the_result(window):
    ahead, view = [], window.analyses.view
    window.analyses.worker.previewed.connect(
        lambda _: ahead.append((view.chart_widgets[0].chart, view.result, window.busy))
    )
    former = view.result
    window.editor.view.go_to((20, 10))
    enter(window, "30")
    window.settle()
    ((chart, result_then, busy_then),) = ahead
    assert result_then is former and busy_then
    assert chart.layers is view.result.charts[0].layers is not former.charts[0].layers


def start_typing(window, qtbot, text):
    window.editor.view.go_to((20, 10))
    with qtbot.waitSignal(window.analyses.rehearsal.worker.finished, timeout=60_000):
        QTest.keyClicks(window.editor.view, text[0])
        QTest.keyClicks(QApplication.focusWidget(), text[1:])


def numbers(result):
    return [table.rows for table in result.tables], result.notes, result.summary


def test_a_number_worked_out_while_it_is_typed_shows_at_enter_as_it_would_afresh(window, qtbot):
    before = window.analyses.view.result
    start_typing(window, qtbot, "30")
    assert window.analyses.view.result is before and not window.document.modified
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    assert not window.analyses.worker.busy
    at_once, site = window.analyses.view.result, window.document.site
    assert site.table.cells[20, 10] == 30
    window.document.change_table("", replace(site.table))
    window.settle()
    assert numbers(before) != numbers(at_once) == numbers(window.analyses.view.result)


@pytest.mark.parametrize(("keys", "cell"), [("0\r", 300), ("\x1b", 0)])
def test_what_was_worked_out_for_another_number_is_never_shown(window, qtbot, keys, cell):
    start_typing(window, qtbot, "30")
    for key in keys:
        QTest.keyClick(QApplication.focusWidget(), key)
    window.settle()
    site = window.document.site
    assert site.table.cells[20, 10] == cell
    assert numbers(window.analyses.view.result) == numbers(
        window.analyses.analysis.run(Study(site))
    )
