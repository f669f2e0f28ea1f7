"""The longest pause of the window while a series of a million records is binned again.

Run `python tests/benchmarks/rebin_series.py`. A pause is given in the processor time of all
threads, which bounds it on an idle machine, and by the clock, which other work lengthens.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from engine.data.periods import PeriodKind
from engine.data.series import Series
from engine.data.series_site import site_from_series
from engine.data.site import Project
from gui.app import prepare
from gui.window import MainWindow

CHANGES = (("hs-width", "0.25"), ("months", "Jan"), ("months", ""), ("bin-by", "direction"))


def long_site(count=10**6):
    random = np.random.default_rng(0)
    times = np.datetime64("2000-01-01T00:00") + 10 * np.arange(count)
    hs = 2 * random.weibull(1.5, count)
    tz = (4 + 2 * np.sqrt(hs)) * random.lognormal(0, 0.1, count)
    series = Series.of(hs, times, tz, PeriodKind.TZ, random.uniform(0, 360, count))
    return site_from_series("Long", series)


def longest_pause(window, act):
    ticks, loop, timer = [], QEventLoop(), QTimer(interval=2)

    def tick():
        ticks.append((time.process_time(), time.perf_counter()))

    def start():
        tick()
        act()
        timer.timeout.connect(lambda: window.busy or loop.quit())

    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, start)
    loop.exec()
    timer.stop()
    return 1000 * np.diff(ticks, axis=0).max(axis=0)


def main():
    prepare(application := QApplication([]))
    window = MainWindow()
    window.document.load(Project((long_site(),)))
    window.show()
    longest_pause(window, application.processEvents)
    for key, text in CHANGES:
        control = window.series.form.controls[key]
        own, clock = longest_pause(window, lambda c=control, t=text: c.edited.emit(t, None))
        print(f"{key} {text or 'all':12}{own:6.0f} ms of processor{clock:6.0f} ms by the clock")
    window.shut_down()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WAVECLIMATE_DATA"] = folder
        main()
