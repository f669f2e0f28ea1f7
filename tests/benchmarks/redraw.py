"""Keystroke to redrawn plot, in the real window: python tests/benchmarks/redraw.py [ANALYSIS ...]

The table is 30 × 21, drawn from a published model. Each figure runs from the Enter key to the end
of the paint that shows the new result, and is the median of 20 edits.
"""

import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.data.classes import Classes
from engine.data.periods import PeriodKind
from engine.data.sectors import Sectors
from engine.data.site import Project, Site
from engine.data.table import DirectionTable, ScatterTable
from engine.joint.fitting import MODEL
from engine.report.analyses.registry import analyses_for
from gui.app import prepare
from gui.window import MainWindow

FIVE = "weibull-weibull,weibull-lognormal,lognormal-2d,nmi,weibull-2d"


def sea_states(count=80_000):
    generator = np.random.default_rng(1)
    hs = 0.66 + 2.4 * generator.weibull(1.48, count)
    spread = 0.1334 + 0.0264 * np.exp(-0.19 * hs)
    period = generator.lognormal(0.70 + 1.27 * hs**0.131, spread)
    return hs, period, np.degrees(generator.vonmises(4.5, hs / 3)) % 360


def scatter_site(rows=30, columns=21, **choices):
    hs, period = Classes.regular(0, 15, 15 / rows), Classes.regular(0, 21, 21 / columns)
    cells = np.histogram2d(*sea_states()[:2], (hs.edges, period.edges))[0]
    table = ScatterTable(hs=hs, period=period, cells=cells, period_kind=PeriodKind.TZ)
    return Site("Benchmark", table, choices=choices)


def direction_site():
    hs, _, directions = sea_states()
    classes = Classes.regular(0, 15, 0.5)
    cells = np.histogram2d(hs, (directions + 15) % 360, (classes.edges, np.arange(0, 361, 30)))[0]
    return Site("Directions", DirectionTable(hs=classes, sectors=Sectors(12), cells=cells))


def wait_while(condition):
    while condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


class Stalls:
    """The longest time for which the interface thread did not get back to its event loop."""

    def __init__(self):
        self.timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        self.timer.timeout.connect(self.tick)
        self.timer.start()
        self.reset()

    def reset(self):
        self.last, self.longest = time.perf_counter(), 0.0

    def tick(self):
        now = time.perf_counter()
        self.last, self.longest = now, max(self.longest, now - self.last)


def edit(window, number):
    """Type into a cell, and return the moment of the Enter key."""
    window.editor.view.go_to((6, 8))
    QTest.keyClicks(window.editor.view, str(number)[0])
    QTest.keyClicks(QApplication.focusWidget(), str(number)[1:])
    QTest.qWait(5)
    start = time.perf_counter()
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    return start


def measure(window, name, site, analysis="density", edits=20):
    window.document.load(Project((site,)))
    window.analyses.show_analysis(analysis)
    stalls, redrawn, ranked, frozen = Stalls(), [], [], []
    for number in range(edits + 2):
        wait_while(lambda: window.busy)
        start = edit(window, 1000 + 37 * number)
        stalls.last, stalls.longest = start, 0.0
        wait_while(lambda: window.analyses.worker.busy)
        for _ in range(2):  # One pass for the scene to ask for a paint, and one for the paint.
            QApplication.processEvents()
        redrawn.append(time.perf_counter() - start)
        wait_while(lambda: window.busy)
        ranked.append(time.perf_counter() - start)
        frozen.append(stalls.longest)
    stalls.timer.stop()
    figures = [1000 * statistics.median(each[2:]) for each in (redrawn, ranked, frozen)]
    note = "" if window.analyses.view.result else "  (no result with these data)"
    print(f"{name:44}" + "".join(f"{figure:12.0f}" for figure in figures) + note, flush=True)


def open_window():
    application = QApplication.instance() or QApplication([])
    prepare(application)
    window = MainWindow()
    window.show()
    window.activateWindow()
    QTest.qWaitForWindowActive(window)
    window.editor.view.setFocus()
    return window


def main(only):
    window = open_window()
    print(f"{'Milliseconds':44}{'redrawn':>12}{'all ranked':>12}{'longest stall':>14}")
    if not only or "density" in only:
        moments = scatter_site(model="weibull-lognormal")
        measure(window, "Contours, a model fitted by moments", moments)
        measure(
            window, "Contours, the five published models", moments.with_choices({"overlay": FIVE})
        )
        measure(window, f"Contours, {MODEL.default}", scatter_site())
        measure(window, "Contours, 100 × 100 table", scatter_site(100, 100))
    done = {"density"}
    for site in (scatter_site(), direction_site()):
        for analysis in analyses_for(site):
            if analysis.id not in done and (not only or analysis.id in only):
                done.add(analysis.id)
                measure(window, analysis.title, site, analysis.id)
    window.shut_down()


if __name__ == "__main__":
    main(sys.argv[1:])
