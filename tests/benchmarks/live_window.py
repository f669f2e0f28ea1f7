"""What the benchmarks of the real window share: sites, the window, and clocks."""

import gc
import os
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

from main import use_one_numerical_thread

use_one_numerical_thread()

import numpy as np
from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractScrollArea, QApplication

from engine.data.periods import PeriodKind
from engine.data.sectors import Sectors
from engine.data.series.series import Series
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import DirectionTable, ScatterTable
from gui.app import prepare
from gui.window import MainWindow

CELL = (6, 8)  # Hs 3 m and Tz 8 s in the 30 × 21 table.


def sea_states(count=80_000, seed=1):
    generator = np.random.default_rng(seed)
    hs = 0.66 + 2.4 * generator.weibull(1.48, count)
    spread = 0.1334 + 0.0264 * np.exp(-0.19 * hs)
    period = generator.lognormal(0.70 + 1.27 * hs**0.131, spread)
    return hs, period, np.degrees(generator.vonmises(4.5, hs / 3)) % 360


def scatter_site(rows=30, columns=21, seed=1, **choices):
    hs, period = Classes.regular(0, 15, 15 / rows), Classes.regular(0, 21, 21 / columns)
    cells = np.histogram2d(*sea_states(seed=seed)[:2], (hs.edges, period.edges))[0]
    table = ScatterTable(hs=hs, period=period, cells=cells, period_kind=PeriodKind.TZ)
    return Site(f"Site {seed}", table, choices=choices)


def direction_site():
    hs, _, directions = sea_states()
    classes = Classes.regular(0, 15, 0.5)
    cells = np.histogram2d(hs, (directions + 15) % 360, (classes.edges, np.arange(0, 361, 30)))[0]
    return Site("Directions", DirectionTable(hs=classes, sectors=Sectors(12), cells=cells))


def series_site(count=10**6):
    hs, period, directions = sea_states(count)
    times = np.datetime64("2000-01-01T00:00") + 10 * np.arange(count)
    return site_from_series("Series", Series.of(hs, times, period, PeriodKind.TZ, directions))


@contextmanager
def open_window():
    """Set up as `gui.app.run` does it, with a folder of its own for settings and autosaves."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WAVECLIMATE_DATA"] = folder
        prepare(QApplication.instance() or QApplication([]))
        collector = GarbageCollector(interval=1.0)
        window = MainWindow()
        window.showMaximized()
        window.activateWindow()
        QTest.qWaitForWindowActive(window)
        window.editor.view.setFocus()
        gc.freeze()
        yield window
        collector.timer.stop()
        window.shut_down()


def wait_while(condition):
    while condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    # A running application does this whenever it returns to its event loop.
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def settle(window):
    wait_while(lambda: window.busy)
    for _ in range(2):  # One pass for a chart to ask for a paint, and one for the paint.
        QApplication.processEvents()


def type_number(window, number, cell=CELL):
    """Type into a cell, short of the Enter key."""
    window.unfold(window.editor)
    window.editor.view.setFocus()
    window.editor.view.go_to(cell)
    QTest.keyClicks(window.editor.view, str(number)[0])
    QTest.keyClicks(QApplication.focusWidget(), str(number)[1:])
    settle(window)


def press_enter():
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)


class Stalls:
    """The longest time for which the interface thread did not get back to its event loop."""

    def __enter__(self):
        self.timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=self.tick)
        self.timer.start()
        self.last, self.longest = time.perf_counter(), 0.0
        return self

    def __exit__(self, *unused):
        self.tick()
        self.timer.stop()

    def tick(self):
        now = time.perf_counter()
        self.last, self.longest = now, max(self.longest, now - self.last)


class Paints(QObject):
    """Notes whether a chart or a table was painted while what it shows was up to date."""

    def __init__(self, analyses):
        super().__init__()
        self.analyses, self.seen, self.drawn_ahead = analyses, False, False
        analyses.worker.previewed.connect(self.note_charts)
        self.watch()

    def note_charts(self, early):
        self.drawn_ahead |= isinstance(early, tuple)

    @property
    def waiting(self):
        return self.analyses.worker.busy and not self.drawn_ahead

    def watch(self):
        for area in self.analyses.view.findChildren(QAbstractScrollArea):
            area.viewport().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint and not self.waiting:
            self.seen = True
        return False


def time_action(window, act):
    """Milliseconds to the end of the view's paint, to the end of all work, and the worst stall."""
    analyses = window.analyses
    settle(window)
    paints = Paints(analyses)
    with Stalls() as stalls:
        start = time.perf_counter()
        act()
        paints.seen = False
        wait_while(lambda: paints.waiting)
        paints.watch()
        wait_while(lambda: analyses.view.result and not paints.seen)
        redrawn = time.perf_counter() - start
        settle(window)
        finished = time.perf_counter() - start
    return 1000 * np.array([redrawn, finished, stalls.longest])


def time_actions(window, actions):
    return np.median([time_action(window, act) for act in actions], axis=0)


def print_heading():
    print(f"{'Milliseconds':52}{'redrawn':>10}{'all done':>10}{'stall':>10}")


def print_row(name, figures, note=""):
    print(f"{name:52}" + "".join(f"{figure:10.0f}" for figure in figures) + note, flush=True)


def time_edits(window, edits=20, cell=CELL, pause=0):
    """The medians of `time_action`, after two edits that load whatever the view needs.

    Enter comes `pause` ms after the last digit. With none, nothing has been worked out ahead.
    """
    figures = []
    for number in range(edits + 2):
        type_number(window, 1000 + 37 * number, cell)
        if pause:
            waiting = QEventLoop()
            QTimer.singleShot(pause, waiting, waiting.quit)
            waiting.exec()
        figures.append(time_action(window, press_enter))
    return np.median(figures[2:], axis=0)
